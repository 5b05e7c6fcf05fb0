// What 25.203(e) and (g) share: the PFD at a receiving site, and the guide to who should consult.
import { course } from "../../geo/geodesy.js";
import { azimuthSpreadDeg } from "../../geo/viewpoint.js";
import { fromDb, spreadingLossDb, toDb } from "../../radio/decibels.js";
import { missingForPosition, onlyReceives } from "../../radio/inputs.js";
import { NEAREST_M } from "../../radio/pfd/field.js";
import type { Site } from "../../radio/site.js";
import { EVERY_BAND, type Band } from "../../radio/spectrum/index.js";
import { ofStation } from "../../study/needs.js";
import { decimal, exact, fixed, round, showMarginDb } from "../../study/text.js";
import type { Finding, Need } from "../../study/types.js";
import { perContext, type Applicant, type RuleContext } from "../context.js";
import {
  assumesOneAntenna,
  exceeds,
  figures,
  gainNotes,
  missingCounts,
  notApplicable,
  ONLY_RECEIVES,
  pointOf,
  term,
  unknown,
  unlessOneCarrierPasses,
  withMissing,
  withOneCarrier,
} from "../findings.js";
import type { Heading } from "../findings.js";
import { areCollocated, linkedGroups } from "../pads.js";
import { eachApplicant, type Rule } from "../rule.js";
import { isFixed, nearestSite, withLaterText, type ProtectedSite } from "./sites.js";

const GUIDE = [
  { withinKm: 2.5, erpW: 0 },
  { withinKm: 5, erpW: 50 },
  { withinKm: 15, erpW: 1000 },
  { withinKm: 80, erpW: 25_000 },
];
const GUIDE_REACH_KM = 80;
const DIPOLE_GAIN = fromDb(2.15);

export interface QuietSiteRule {
  rule: string;
  check: string;
  title: string;
  zoneName: string;
  color: string;
  /** For a message: "the station is over 80 km from …". */
  kindOfSite: string;
  sites: ProtectedSite[];
  /** The protected ground around each site's coordinates. */
  extentM: number;
  limits: { band: Band; limitDbwM2: number }[];
  /** The band in which the distance guide by itself calls for consulting. */
  guideBand: Band;
  advice: string;
}

/** Each key with its station's id, where a pad has several. */
const keysOf = (pad: Site[], keys: (site: Site) => Need[]): Need[] =>
  pad.flatMap((site) => (pad.length > 1 ? ofStation(site.id, keys(site)) : keys(site)));

/** The field at a protected site is the sum of the applicant's antennas on one pad. */
function judgePad(pad: Site[], nearest: ProtectedSite, spec: QuietSiteRule, heading: Heading): Finding {
  const { azimuthDeg, distanceM } = pad
    .map((site) => course(site, nearest))
    .reduce((a, b) => (b.distanceM < a.distanceM ? b : a));
  const distanceKm = distanceM / 1000;
  const toEdgeKm = distanceKm - spec.extentM / 1000;
  const found = {
    ...heading,
    point: pointOf(nearest),
    place: nearest.name,
    distanceKm: round(distanceKm, 4),
    azimuthDeg: round(azimuthDeg, 4),
    collocated: pad.length > 1 ? pad.map(({ id }) => id) : undefined,
  };
  const spreadDeg = spec.extentM > 0 ? azimuthSpreadDeg(distanceM, spec.extentM) : 0;
  const transmittersIn = (band: Band) => pad.flatMap((site) => site.transmitters(band));
  const eirpW = (band: Band): number =>
    transmittersIn(band).reduce((sum, { site, band: part, gain, peakGainDbi }) => {
      const gainDbi = gain.boundDbi(course(site, nearest).azimuthDeg, spreadDeg);
      return (
        sum + site.antennaCount * site.spectrum.eirpW(...part) * fromDb(site.powerControlDb - peakGainDbi + gainDbi)
      );
    }, 0);
  const missing = keysOf(pad, (site) => site.missing(EVERY_BAND));
  if (eirpW(EVERY_BAND) === 0) return unknown(found, missing);

  const lossDb = spreadingLossDb(Math.max(NEAREST_M, distanceM - spec.extentM));
  const { band, limitDbwM2, pfdDbwM2 } = spec.limits
    .map((limit) => ({ ...limit, pfdDbwM2: toDb(eirpW(limit.band)) - lossDb }))
    .reduce((a, b) => (b.pfdDbwM2 - b.limitDbwM2 > a.pfdDbwM2 - a.limitDbwM2 ? b : a));
  const meetsGuide = (watts: number): boolean =>
    watts > 0 && GUIDE.some(({ withinKm, erpW }) => toEdgeKm <= withinKm && !exceeds(erpW, watts / DIPOLE_GAIN));
  const isOver = exceeds(pfdDbwM2, limitDbwM2);
  const consults = isOver || meetsGuide(eirpW(spec.guideBand));
  const inGuide = meetsGuide(eirpW(EVERY_BAND));
  const sentences = [
    `The free-space PFD at ${nearest.name}, ${fixed(distanceKm, 1)} km away, is ${decimal(pfdDbwM2)} dBW/m²,` +
      ` ${showMarginDb(pfdDbwM2 - limitDbwM2)} ${isOver ? "over" : "under"} the advisory level of ${exact(limitDbwM2)} dBW/m².`,
    inGuide && "At this distance and power, the rule suggests consultation.",
    inGuide &&
      !consults &&
      "In this band, that applies only near a satellite monitoring facility, and the FCC's list marks none.",
  ];
  const finding: Finding = {
    ...found,
    band,
    status: consults ? "notify" : "pass",
    message: sentences.filter(Boolean).join(" "),
    todo: consults ? spec.advice : undefined,
    ...figures(pfdDbwM2, limitDbwM2, "dBW/m²"),
    caution: (inGuide && !consults) || undefined,
    terms: [
      term("EIRP toward the site, all emissions", pfdDbwM2 + lossDb, "dBW"),
      term("Spreading loss", lossDb, "dB"),
    ],
    notes: gainNotes(transmittersIn(band)),
  };
  return withMissing(finding, missing);
}

const proposedPads = perContext(({ sites }) =>
  linkedGroups(
    sites.filter(({ isProposed, kind }) => isProposed && kind === "fixed"),
    areCollocated,
  ),
);

function judge({ station, site }: Applicant, spec: QuietSiteRule, context: RuleContext): Finding {
  const heading = { rule: spec.rule, check: spec.check, station: station.id };
  if (onlyReceives(station)) return notApplicable(heading, ONLY_RECEIVES);
  if (!isFixed(station)) return notApplicable(heading, "The rule does not cover mobile stations.");
  if (!site) return unknown(heading, missingForPosition(station));
  const { nearest, distanceKm } = nearestSite(site, spec.sites);
  if (distanceKm - spec.extentM / 1000 > GUIDE_REACH_KM)
    return notApplicable(heading, `The site is more than ${GUIDE_REACH_KM} km from ${spec.kindOfSite}.`);

  const pad = proposedPads(context).find((each) => each.includes(site)) ?? [site];
  const withOneEach = () => pad.map((each) => each.with({ emissions: withOneCarrier(each.station.emissions) }));
  return unlessOneCarrierPasses(
    judgePad(pad, nearest, spec, heading),
    keysOf(pad, (each) => missingCounts(each.station.emissions, EVERY_BAND)),
    () => judgePad(withOneEach(), nearest, spec, heading),
  );
}

const READING = withLaterText(
  "These are advisory, and are checked in free space with all emissions at once. Table Mountain's 1,800 acres are read as a circle.",
);

export function quietSiteRule(spec: QuietSiteRule): Rule {
  // There are fifteen such sites, so each is drawn only when a proposed station is near it.
  const isNearApplicant = ({ applicants }: RuleContext, place: ProtectedSite): boolean =>
    applicants.some(({ site }) => site && course(site, place).distanceM < 3000 * GUIDE_REACH_KM);
  return {
    checks: { [spec.check]: { title: spec.title } },
    readings: { [spec.check]: READING },
    findings: eachApplicant((applicant, context) => judge(applicant, spec, context)),
    assumptions: ({ applicants }, findings) =>
      assumesOneAntenna(
        applicants
          .map(({ station }) => station)
          .filter(({ id }) => findings.some((each) => each.check === spec.check && each.station === id && each.point)),
      ),
    zoneNames: { [spec.check]: `${spec.zoneName}, ${GUIDE_REACH_KM} km` },
    zones: (context) =>
      spec.sites
        .filter((place) => isNearApplicant(context, place))
        .map((center) => ({
          zone: spec.check,
          color: spec.color,
          title: center.name,
          rule: spec.rule,
          description: `A fixed station within ${GUIDE_REACH_KM} km may need to consult, depending on its power.`,
          center,
          radiusKm: GUIDE_REACH_KM + spec.extentM / 1000,
        })),
  };
}
