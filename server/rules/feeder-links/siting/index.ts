// How a station would fare under 25.203(l) at any position.
import type { EconomicArea } from "../../../geo/polygons/areas.js";
import { lacksPowerControl, WIDEST_POWER_CONTROL_DB } from "../../../radio/inputs.js";
import type { Site } from "../../../radio/site.js";
import { bandsOverlap, Spectrum } from "../../../radio/spectrum/index.js";
import { fixedLicenses } from "../../../study/licenses.js";
import { howToSupply, need, needInWords, ofStation, studyNeed } from "../../../study/needs.js";
import { listInWords, quotedList } from "../../../study/text.js";
import type { Need } from "../../../study/types.js";
import { takesTerrainHorizon, type RuleContext } from "../../context.js";
import { showBand } from "../../findings.js";
import { judgeGain } from "../../limits/antenna-gain.js";
import type { RuleSiting, SiteJudge } from "../../views.js";
import { atWidestPowerControl, FEEDER_BAND, feederFields, licenseAreas, withoutPowerControl } from "../fields.js";
import { barringLicenses } from "../licensed-area.js";
import { BoundaryMargins, type Margins } from "./margins.js";

const SCOPE = [
  "The margin is the smallest on any license boundary under 25.203(l), to 0.01 dB, in free space, with the other stations counted." +
    " Only the station's position changes, and its look angles with it.",
  "A pass covers 25.203(l) and the beam's elevation. Protected zones are listed apart, and other rules are not mapped.",
];

/** What the PFD checks lack wherever the station goes. */
function missingInputs(context: RuleContext, site: Site, others: Site[]): Need[] {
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
    ...(fixedLicenses(study) ? [] : [studyNeed("licenses")]),
    ...feederFields(moved).cumulative.missing,
    ...[site, ...others]
      .filter((each) => each.transmitter(FEEDER_BAND) && judgeGain(each.station)?.status === "unknown")
      .flatMap(({ id }) => ofStation(id, [needInWords("a peak gain that the dish can have")])),
    ...(lacksHeight ? ofStation(site.id, [need("antennaHeightM")]) : []),
    ...licenseAreas(context).flatMap(({ id, area }) => (area ? [] : needInWords(`the boundary of ${id}`))),
  ];
}

/** The ids of the licenses that bar a site. They depend only on its Economic Area and the drawn areas that hold it. */
function barsIn(context: RuleContext): (site: Site, home: EconomicArea | undefined) => string[] {
  const drawn = licenseAreas(context).filter(({ ea, area }) => ea === undefined && area);
  const known = new Map<string, string[]>();
  return (site, home) => {
    const key = `${home?.ea} ${drawn.map(({ area }) => Number(area!.contains(site))).join("")}`;
    if (!known.has(key))
      known.set(
        key,
        barringLicenses(context, site, home).map(({ id }) => id),
      );
    return known.get(key)!;
  };
}

function judge(context: RuleContext, moving: Site): SiteJudge {
  const { station } = moving;
  const others = context.sites.filter(({ id }) => id !== station.id);
  const missing = missingInputs(context, moving, others);
  const lacking = missing.length > 0 ? howToSupply(missing) : undefined;
  const isListed = fixedLicenses(context.study) !== undefined;
  const barring = barsIn(context);
  const doubted = [
    ...(lacksPowerControl(station) ? [moving] : []),
    ...withoutPowerControl(context).filter((site) => others.includes(site)),
  ];
  const asGiven = (site: Site) => site.transmitter(FEEDER_BAND);
  const atLoudest = (site: Site) => asGiven(atWidestPowerControl(site));
  const marginsWith = (transmitterOf: typeof asGiven): BoundaryMargins | undefined => {
    const [transmitter, staying] = [transmitterOf(moving), others.flatMap((site) => transmitterOf(site) ?? [])];
    return transmitter && new BoundaryMargins(transmitter, staying, licenseAreas(context));
  };
  const boundaries = marginsWith(asGiven);
  const loudest = doubted.length > 0 ? marginsWith(atLoudest) : undefined;
  const powerControlDoubt = `It would not pass with ${WIDEST_POWER_CONTROL_DB} dB of power control. Add the power control range for ${quotedList(doubted.map(({ id }) => id))}.`;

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

  const overIds = licenseAreas(context).flatMap(({ id, area }) => (boundaries?.overAlready.has(area!) ? id : []));
  const caveats = [
    lacking && `No position can pass while inputs are missing. ${lacking}`,
    loudest &&
      `Where a station's power control is not given, a position passes only if it would with ${WIDEST_POWER_CONTROL_DB} dB.`,
    !isListed && "With no license list, the margins are those if every Economic Area were licensed.",
    isListed &&
      overIds.length > 0 &&
      `Other stations exceed the threshold on their own at ${listInWords(overIds, 4)}, so the margin is negative at every position.` +
        " The colors leave out such a boundary wherever the applicant is more than 20 dB under the threshold on it.",
  ];
  return {
    at(site, home, obstacle) {
      const { isOver, marginDb, ownMarginDb, license } = marginsAt(site);
      const margins = { marginDb, ownMarginDb, license };
      const ids = barring(site, home);
      if (ids.length > 0) return { status: "barred", ...margins, reason: `Licensed here: ${listInWords(ids)}.` };
      if (obstacle) return { ...obstacle, ...margins };
      if (isOver && isListed && ownMarginDb !== undefined) return { status: "coordinate", ...margins };
      if (lacking) return { status: "unknown", ...margins, reason: lacking };
      if (loudest?.at(atLoudest(site)!).isOver)
        return { status: "unknown", marginDb: undefined, ownMarginDb: undefined, license, reason: powerControlDoubt };
      return { status: "pass", ...margins };
    },
    // With no license list, no site is known to be allowed.
    isClear:
      boundaries && isListed
        ? (site, home) => barring(site, home).length === 0 && boundaries.isClear(asGiven(site)!)
        : undefined,
    caveats: caveats.filter((caveat) => typeof caveat === "string"),
    scope: SCOPE,
  };
}

export const siting: RuleSiting = {
  checks: ["licensed-area", "boundary-pfd", "cumulative-pfd"],
  refusal: ({ emissions = [] }) =>
    new Spectrum(emissions).bands.some((band) => bandsOverlap(band, FEEDER_BAND))
      ? undefined
      : `has no known power in ${showBand(FEEDER_BAND)}, the band of 25.203(l) that the siting map is for. Add an emission there, with its EIRP`,
  judge,
};
