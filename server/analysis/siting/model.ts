// How a station would fare at any position, with all else in the study unchanged.
import type { Place } from "../../geo/geodesy.js";
import { lacksPowerControl, WIDEST_POWER_CONTROL_DB } from "../../radio/inputs.js";
import { Site } from "../../radio/site.js";
import { bandsOverlap, Spectrum } from "../../radio/spectrum/index.js";
import { judgeGain } from "../../rules/limits/antenna-gain.js";
import { boundaryPfd } from "../../rules/feeder-links/boundary-pfd.js";
import { RULEBOOKS } from "../../rules/editions.js";
import {
  atWidestPowerControl,
  FEEDER_BAND,
  feederFields,
  licenseAreas,
  withoutPowerControl,
} from "../../rules/feeder-links/fields.js";
import { showBand } from "../../rules/findings.js";
import type { RuleContext } from "../../rules/rule.js";
import { InputError } from "../../study/errors.js";
import type { Station } from "../../study/schema.js";
import type { SiteVerdict } from "../../study/siting.js";
import { listInWords, round } from "../../study/text.js";
import { LocalRules } from "./local-rules.js";
import { BoundaryMargins, type Margins } from "../../rules/feeder-links/siting/margins.js";

export interface SitingModel {
  at(place: Place): SiteVerdict;
  /**
   * Whether the place is on land, not barred, in view of the satellite, and clear of 25.203(l) by what is known. A
   * boundary that is over without the station counts as clear where the station is over 20 dB under the threshold.
   */
  isClear(place: Place): boolean;
  zonesAt(place: Place): SiteVerdict["zones"];
  /** A sentence on the horizon and the ground elevation. */
  horizonAssumption: string;
  /** Sentences on why no position can pass. */
  caveats: string[];
}

/** Whether the full check would work out the station's horizon from terrain, which this model does not. */
export const takesTerrainHorizon = ({ study }: RuleContext, { horizon }: Station): boolean =>
  !horizon && Boolean(study.terrain?.length);

/** Why a station cannot be tried at other positions, if it cannot. */
export function sitingRefusal(
  { edition }: RuleContext,
  { id, track, emissions = [] }: Station,
): InputError | undefined {
  const { rules, title } = RULEBOOKS[edition];
  if (!rules.includes(boundaryPfd)) {
    const message = `the siting map shows the margin under 25.203(l), which ${title} lacks. Use the 2010 rules`;
    return new InputError({ field: "rules", value: edition, message });
  }
  const refuse = (message: string) => new InputError({ field: "station", value: id, message });
  if (track) return refuse("follows a track, and the siting map is for a station at one position");
  if (new Spectrum(emissions).bands.some((band) => bandsOverlap(band, FEEDER_BAND))) return undefined;
  return refuse(
    `has no known power in ${showBand(FEEDER_BAND)}, the band of 25.203(l) that the siting map is for. Add an emission there, with its EIRP`,
  );
}

function describeHorizon({ study }: RuleContext, { horizon, groundElevationM }: Station): string {
  const ground =
    groundElevationM === undefined
      ? "The ground is taken to be at sea level."
      : `The typed ground elevation of ${groundElevationM} m is kept.`;
  if (horizon) return `The station's typed horizon is kept at every position. ${ground}`;
  const terrain = study.terrain?.length
    ? " It is not worked out from the study's terrain, so the full check at a position can differ either way."
    : "";
  return `The horizon is taken to be flat, at 0°, at every position.${terrain} ${ground}`;
}

/** What the PFD checks lack wherever the station goes. */
function missingInputs(context: RuleContext, site: Site, others: Site[]): string[] {
  const { study } = context;
  const { station } = site;
  const moved: RuleContext = {
    ...context,
    study: { ...study, stations: study.stations.map((each) => (each.id === site.id ? station : each)) },
    sites: [site, ...others],
    applicants: [{ station, site, route: undefined }, ...context.applicants.filter((it) => it.station.id !== site.id)],
  };
  const lacksHeight = takesTerrainHorizon(context, station) && station.antennaHeightM === undefined;
  return [
    ...(study.licenses ? [] : ["licenses"]),
    ...feederFields(moved).cumulative.missing,
    ...[site, ...others]
      .filter((each) => each.transmitter(FEEDER_BAND) && judgeGain(each.station)?.status === "unknown")
      .map(({ id }) => `an antenna.gainDbi that the dish can have (${id})`),
    ...(lacksHeight ? [`antennaHeightM (${site.id})`] : []),
    ...licenseAreas(context).flatMap(({ id, area }) => (area ? [] : `the boundary of ${id}`)),
  ];
}

export function sitingModel(context: RuleContext, station: Station): SitingModel {
  const refusal = sitingRefusal(context, station);
  if (refusal) throw refusal;
  const siteAt = ({ latDeg, lonDeg }: Place): Site => new Site({ ...station, latDeg, lonDeg }, context.edition);
  // Neither the station's power nor what it lacks depends on where it is.
  const anywhere = siteAt({ latDeg: 0, lonDeg: 0 });
  const others = context.sites.filter(({ id }) => id !== station.id);
  const missing = missingInputs(context, anywhere, others);
  const lacking = missing.length > 0 ? `Add ${listInWords(missing)}.` : undefined;
  const skipsTerrain = takesTerrainHorizon(context, station);
  const isListed = context.study.licenses !== undefined;
  const transmitter = anywhere.transmitter(FEEDER_BAND);
  const staying = others.flatMap((site) => site.transmitter(FEEDER_BAND) ?? []);
  const boundaries = transmitter && new BoundaryMargins(transmitter, staying, licenseAreas(context));
  const local = new LocalRules(context);
  const doubted = [
    ...(lacksPowerControl(station) ? [anywhere] : []),
    ...withoutPowerControl(context).filter((site) => others.includes(site)),
  ];
  const loudOf = (site: Site) => atWidestPowerControl(site).transmitter(FEEDER_BAND);
  const loudest =
    transmitter && doubted.length > 0
      ? new BoundaryMargins(
          loudOf(anywhere)!,
          others.flatMap((site) => loudOf(site) ?? []),
          licenseAreas(context),
        )
      : undefined;
  const powerControlDoubt = `It would not pass with ${WIDEST_POWER_CONTROL_DB} dB of power control. Add powerControlDb for ${listInWords(doubted.map(({ id }) => id))}.`;

  function marginsAt(site: Site): Margins {
    // The check refuses a station whose satellite has set.
    const hasSet = site.beam && site.beam.lowestElevationDeg < 0 && station.pointing?.elevationDeg === undefined;
    if (!boundaries || hasSet) return { isOver: false };
    const margins = boundaries.at(site.transmitter(FEEDER_BAND)!);
    // Part of the inputs can show an excess, but never room to spare.
    if (missing.length === (isListed ? 0 : 1)) return margins;
    return margins.ownMarginDb! < 0
      ? margins
      : { isOver: margins.isOver, ...(margins.isOver && { marginDb: margins.marginDb }) };
  }

  function at(place: Place): SiteVerdict {
    const site = siteAt(place);
    const home = context.areas.locate(place)?.area;
    const { isOver, marginDb, ownMarginDb, license } = marginsAt(site);
    const verdict = (status: SiteVerdict["status"], reason?: string): SiteVerdict => ({
      status,
      marginDb,
      ownMarginDb,
      license,
      ea: home?.ea,
      elevationDeg: site.beam && round(site.beam.lowestElevationDeg, 2),
      reason,
      zones: local.zones(site),
    });
    const barring = local.barring(site, home);
    if (barring.length > 0) return verdict("barred", `Licensed here: ${listInWords(barring)}.`);
    const hidden = local.hidden(site);
    if (hidden) return verdict("out-of-view", hidden.message);
    if (!home) return verdict("unknown", "It is in no mapped Economic Area.");
    if (isOver && isListed && ownMarginDb !== undefined) return verdict("coordinate");
    if (lacking) return verdict("unknown", lacking);
    if (loudest?.at(loudOf(site)!).isOver)
      return { ...verdict("unknown", powerControlDoubt), marginDb: undefined, ownMarginDb: undefined };
    // A hill toward the beam can add 10 dB, and the full check would count it.
    return skipsTerrain
      ? verdict("unknown", "It passes with a flat horizon. Run the full check here for the terrain's.")
      : verdict("pass");
  }

  function isClear(place: Place): boolean {
    const home = context.areas.locate(place, 0)?.area;
    if (!home || !boundaries) return false;
    const site = siteAt(place);
    return (
      local.barring(site, home).length === 0 &&
      !local.hidden(site) &&
      boundaries.isClear(site.transmitter(FEEDER_BAND)!)
    );
  }

  const overIds = licenseAreas(context).flatMap(({ id, area }) => (boundaries?.overAlready.has(area!) ? id : []));
  const caveats = [
    lacking && `No position can pass while inputs are missing. ${lacking}`,
    skipsTerrain &&
      "The margins leave out the terrain, so no position is shown as a pass. Check the one that you choose.",
    loudest &&
      `Where a station's power control is not given, a position passes only if it would with ${WIDEST_POWER_CONTROL_DB} dB.`,
    !isListed && "With no license list, the margins are those if every Economic Area were licensed.",
    isListed &&
      overIds.length > 0 &&
      `Other stations exceed the threshold on their own at ${listInWords(overIds, 4)}, so marginDb is negative at every position.` +
        " ownMarginDb, which sets the colors, leaves out the sum on such a boundary where the applicant is over 20 dB under the threshold.",
  ];
  return {
    at,
    isClear,
    zonesAt: (place) => local.zones(siteAt(place)),
    horizonAssumption: describeHorizon(context, station),
    caveats: caveats.filter((caveat) => typeof caveat === "string"),
  };
}
