// 25.203(l): the PFD at each 24 GHz fixed service license boundary, from the applicant and, by (l)(3), from all stations.
import type { Area } from "../../geo/polygons/areas.js";
import { AT_LIMIT, fromDb, toDb } from "../../radio/decibels.js";
import { mayUseBand, WIDEST_POWER_CONTROL_DB } from "../../radio/inputs.js";
import { NEAREST_M, type Field } from "../../radio/pfd/field.js";
import { findPeak, mayReach, type Peak } from "../../radio/pfd/peak.js";
import { bandsOverlap, clipBand } from "../../radio/spectrum/index.js";
import { WINDOW_MHZ } from "../../radio/spectrum/windows.js";
import { InputError } from "../../study/errors.js";
import { fixedLicenses } from "../../study/licenses.js";
import { need, needInWords, ofStation } from "../../study/needs.js";
import { decimal, fixed, listInWords, quoted, quotedList, round, showMarginDb } from "../../study/text.js";
import type { Contribution, Finding, Scope } from "../../study/types.js";
import { assumedOfSum } from "../conditions/station-defaults.js";
import { perContext, type RuleContext } from "../context.js";
import {
  figures,
  gainNotes,
  notApplicable,
  pointOf,
  roundBand,
  showBand,
  unknown,
  withMissing,
  type Assumption,
} from "../findings.js";
import type { Heading } from "../findings.js";
import {
  FEEDER_BAND,
  feederFields,
  licenseAreas,
  loudestFields,
  THRESHOLD_DBW_M2_MHZ,
  THRESHOLD_WM2,
  withoutPowerControl,
} from "./fields.js";
import type { LicenseArea } from "./fields.js";
import { contributionsAt, sumWM2 } from "./pfd-terms.js";

const UNIT = "dBW/m²/MHz";
/** Below this, the applicant adds under 0.05 dB to a sum at the threshold. */
export const FAR_UNDER_WM2 = THRESHOLD_WM2 / fromDb(20);

/** The applicant alone must coordinate at the threshold; the sum only above it. */
export const PFD_SCOPES = {
  applicant: { rule: "25.203(l)", check: "boundary-pfd", triggerWM2: THRESHOLD_WM2 / fromDb(AT_LIMIT) },
  cumulative: { rule: "25.203(l)(3)", check: "cumulative-pfd", triggerWM2: THRESHOLD_WM2 * fromDb(AT_LIMIT) },
} as const;

function refuseStationOnBoundary(context: RuleContext, field: Field, peak: Peak, { area, label }: LicenseArea): void {
  for (const [i, { site }] of field.transmitters.entries()) {
    if (peak.courses[i].distanceM > 1000 || area!.boundaryDistanceM(site, NEAREST_M) > NEAREST_M) continue;
    throw new InputError({
      field: `stations[${context.study.stations.indexOf(site.station)}] (${site.id})`,
      value: { latDeg: site.latDeg, lonDeg: site.lonDeg },
      message: `lies on the boundary of ${label}, where its PFD has no finite value; it must be over ${NEAREST_M} m from it`,
    });
  }
}

/** Licenses in one Economic Area share a boundary, and so a peak. */
const knownPeaks = perContext(() => ({ applicant: new Map<Area, Peak>(), cumulative: new Map<Area, Peak>() }));

function peakOf(context: RuleContext, scope: Scope, license: LicenseArea): Peak {
  const fields = feederFields(context);
  const field = fields[scope].field!;
  // With no authorized station the two fields are one, and differ only in how a tie with the threshold is judged.
  if (scope === "cumulative" && field === fields.applicant.field) {
    const alone = peakOf(context, "applicant", license);
    if (Math.abs(toDb(alone.pfdWM2) - THRESHOLD_DBW_M2_MHZ) > 0.02) return alone;
  }
  const known = knownPeaks(context)[scope];
  let peak = known.get(license.area!);
  if (!peak) {
    peak = findPeak(field, license.area!.boundary, PFD_SCOPES[scope].triggerWM2);
    refuseStationOnBoundary(context, field, peak, license);
    known.set(license.area!, peak);
  }
  return peak;
}

/** What the applicant adds to the sum, and what can be done about an exceedance. */
function explainSum(
  contributions: Contribution[],
  isOver: boolean,
  whom: string,
): { addedDb?: number; shares: string; advice: string } {
  const othersWM2 = sumWM2(contributions.filter(({ role }) => role === "authorized"));
  const advice = `Change the proposal, or coordinate with ${whom}.`;
  if (othersWM2 === 0) return { shares: "No authorized station adds to it there.", advice };
  const addedDb = toDb(sumWM2(contributions) / othersWM2);
  const adds = `The applicant adds ${addedDb < 0.005 ? "less than 0.01" : fixed(addedDb)} dB there.`;
  if (!isOver || othersWM2 <= THRESHOLD_WM2) return { addedDb: round(addedDb, 4), shares: adds, advice };
  return {
    addedDb: round(addedDb, 4),
    shares: `${adds} The authorized stations exceed the threshold on their own, at ${decimal(toDb(othersWM2))} ${UNIT}.`,
    advice: `Coordinate with ${whom}, since no power cut cures it.`,
  };
}

function measure(context: RuleContext, scope: Scope, license: LicenseArea, heading: Heading): Finding {
  const field = feederFields(context)[scope].field!;
  const peak = peakOf(context, scope, license);
  const { triggerWM2 } = PFD_SCOPES[scope];
  // The search goes on until its bound and its best point are on the same side of the threshold. If they still
  // straddle it on a piece of boundary a millimeter long, the bound decides, so that a tie cannot pass.
  const isOver = peak.boundWM2 >= triggerWM2 * (scope === "cumulative" ? fromDb(1e-5) : 1) || peak.pfdWM2 >= triggerWM2;
  const pfdDb = toDb(peak.pfdWM2);
  const contributions = contributionsAt(field, peak);
  const main = contributions.find(({ role }) => role === "proposed") ?? contributions[0];

  const { errorM, area, licensee, ifLicensed } = license;
  const marginal =
    errorM > 0 &&
    (isOver ? sumWM2(contributions, errorM) < THRESHOLD_WM2 : mayReach(field, area!.boundary, errorM, THRESHOLD_WM2));

  const whom = licensee ?? "the licensee";
  const { addedDb, shares, advice } =
    scope === "cumulative"
      ? explainSum(contributions, isOver, whom)
      : { addedDb: undefined, shares: "", advice: `Coordinate with ${whom}.` };
  const counted = new Set(
    contributions.filter((each) => each === main || each.sharePercent >= 0.1).map(({ station }) => station),
  );
  const behind = field.transmitters.filter(({ site }) => counted.has(site.id));
  const onEnvelope = behind.some(({ site }) => typeof site.station.antenna?.pattern === "string");
  const emitted = context.sites.flatMap((site) => (site.isProposed ? site.spectrum.bands : []));
  const overlapsLicense = license.bands?.length
    ? license.bands.some((band) => emitted.some((each) => bandsOverlap(clipBand(each, FEEDER_BAND), band)))
    : undefined;
  const sentences = [
    `The ${scope === "applicant" ? "applicant's PFD" : "PFD of all stations together"} on the boundary of ${license.label}` +
      ` peaks at ${decimal(pfdDb)} ${UNIT}, ${showMarginDb(pfdDb - THRESHOLD_DBW_M2_MHZ)} ${isOver ? "over" : "under"} the threshold.` +
      ` That point is ${fixed(main.distanceKm, 1)} km from ${quoted(main.station)} at azimuth ${fixed(main.azimuthDeg, 1)}°.`,
    ifLicensed && "This matters only if the area is licensed.",
    shares,
    overlapsLicense !== undefined &&
      (overlapsLicense
        ? "The applicant's frequencies overlap the license's."
        : "The applicant's frequencies do not overlap the license's, but the rule applies all the same."),
    marginal && `A boundary error of ${errorM / 1000} km could turn this result.`,
    onEnvelope && "The figure rests on a reference envelope, where the rule asks for the measured pattern.",
  ];
  return {
    ...heading,
    status: isOver ? "coordinate" : "pass",
    message: sentences.filter(Boolean).join(" "),
    todo: isOver ? advice : undefined,
    ...figures(pfdDb, THRESHOLD_DBW_M2_MHZ, UNIT),
    point: pointOf(peak.place),
    distanceKm: main.distanceKm,
    azimuthDeg: main.azimuthDeg,
    windowMhz: roundBand([peak.windowStartMhz, peak.windowStartMhz + WINDOW_MHZ]),
    addedDb,
    overlapsLicense,
    marginal: marginal || undefined,
    othersOnly:
      (scope === "cumulative" && isOver && peakOf(context, "applicant", license).pfdWM2 < FAR_UNDER_WM2) || undefined,
    notes: gainNotes(behind),
    contributions,
  };
}

/** A pass must hold with the widest power control, for each station that does not give its own. */
function unlessPowerControlTurns(finding: Finding, context: RuleContext, scope: Scope, { area }: LicenseArea): Finding {
  const doubted = withoutPowerControl(context).filter(({ isProposed }) => isProposed || scope === "cumulative");
  if (finding.status !== "pass" || doubted.length === 0 || finding.marginDb! > WIDEST_POWER_CONTROL_DB + 0.02)
    return finding;
  const field = loudestFields(context)[scope].field!;
  const { triggerWM2 } = PFD_SCOPES[scope];
  const peak = findPeak(field, area!.boundary, triggerWM2, triggerWM2);
  if (peak.boundWM2 < triggerWM2) return finding;
  const adding = contributionsAt(field, peak).filter(({ station }) => doubted.some(({ id }) => id === station));
  const ids = adding.filter(({ sharePercent }, i) => i === 0 || sharePercent >= 1).map(({ station }) => station);
  return {
    ...finding,
    status: "unknown",
    needs: ids.flatMap((id) => ofStation(id, [need("powerControlDb")])),
    message:
      `The PFD on the boundary of ${finding.place} peaks at ${decimal(finding.value!)} ${UNIT} with no power control for ${quotedList(ids)},` +
      ` but would be over the threshold, at ${decimal(toDb(peak.pfdWM2))}, with ${WIDEST_POWER_CONTROL_DB} dB of it.`,
    todo: "Add the power control range, which is 0 dB if there is none.",
  };
}

function judge(context: RuleContext, scope: Scope, license: LicenseArea): Finding {
  const { field, missing } = feederFields(context)[scope];
  const { rule, check } = PFD_SCOPES[scope];
  const { licensee, label: place, ifLicensed } = license;
  const heading = { rule, check, subject: license.id, band: FEEDER_BAND, licensee, place, ifLicensed };
  if (!field && missing.length === 0)
    return notApplicable(heading, `No proposed station transmits in ${showBand(FEEDER_BAND)}.`);
  if (!license.area) {
    const text = `geometry in place of ea for ${license.id}, since the boundaries have no ${place}`;
    return unknown(heading, [needInWords(text, "the boundary of the license area")]);
  }
  if (!field) return unknown(heading, missing);
  const measured = withMissing(measure(context, scope, license, heading), missing);
  return unlessPowerControlTurns(measured, context, scope, license);
}

/** With no license list, only the areas where the applicant comes within 20 dB of the threshold are reported. */
function isWorthReporting(context: RuleContext, license: LicenseArea): boolean {
  if (!license.ifLicensed) return true;
  return (
    feederFields(context).applicant.field !== undefined &&
    peakOf(context, "applicant", license).boundWM2 >= FAR_UNDER_WM2
  );
}

/** The Economic Areas that the license list leaves out, where the applicant comes within 20 dB of the threshold. */
function takenAsUnlicensed(context: RuleContext): string[] {
  const { field } = loudestFields(context).applicant;
  const { study, areas } = context;
  const licenses = fixedLicenses(study);
  if (!field || !licenses) return [];
  const listed = new Set(licenses.map(({ ea }) => ea));
  const homes = field.transmitters.map(({ site }) => context.locations.get(site)?.area);
  const isReached = (area: Area): boolean => mayReach(field, area.boundary, 0, FAR_UNDER_WM2, 100);
  const labels = areas.all
    .filter((area) => !listed.has(area.ea) && (homes.includes(area) || isReached(area)))
    .map(({ label }) => label);
  if (labels.length === 0) return [];
  const parts = licenses.some(({ ea }) => ea === undefined) ? ", other than those listed" : "";
  return [
    `No 24 GHz fixed service license is held in ${listInWords(labels, 8)}${parts}. The site is there, or its PFD there comes within 20 dB of the threshold.`,
  ];
}

export function boundaryAssumptions(context: RuleContext): Assumption[] {
  if (!feederFields(context).cumulative.field) return [];
  const stations = context.study.stations.filter((station) => mayUseBand(station, FEEDER_BAND));
  return [...takenAsUnlicensed(context), ...assumedOfSum(stations, FEEDER_BAND, context)];
}

export const boundaryFindings = (context: RuleContext): Finding[] =>
  licenseAreas(context)
    .filter((license) => isWorthReporting(context, license))
    .flatMap((license) => [judge(context, "applicant", license), judge(context, "cumulative", license)]);
