// One finding for each case. A worst case that passes is a pass, and one that does not is unknown.
import { fromDb, toDb } from "../../radio/decibels.js";
import { isPending, missingForEirp, missingForGain, missingForPosition } from "../../radio/inputs.js";
import { FREQUENCY_RANGE_MHZ } from "../../radio/propagation/clear-air.js";
import { bandsOverlap, type Band } from "../../radio/spectrum/index.js";
import { groupBy } from "../../study/group.js";
import { ASSUMED_AT } from "../../study/links.js";
import { marginInWords } from "../../study/link-findings.js";
import { distinctNeeds, howToSupply, need, needInWords, ofStation, studyNeed } from "../../study/needs.js";
import { decimal, exact, fixed, listInWords, round } from "../../study/text.js";
import type { Finding, Need, Status, Study } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import { exceeds, figures, pointOf, roundBand, term, withMissing } from "../findings.js";
import { areCollocated, linkedGroups } from "../pads.js";
import { oncePerChannel, type Case } from "./cases.js";
import { channelOf, END_NAMES, endOf, hopOf, INTO_LINK, NEAR_END, otherEnd } from "./ends.js";
import { patternShortfallDb } from "./gains.js";
import { interferenceOf, middleMhz, objectivesOf, type Interference } from "./levels.js";
import { NEAREST_M } from "./paths.js";

export const RULE = "25.203(c)";
export const REACH = "link-reach";
const UNIT = "dBW/MHz";

const ASK_LICENSEE = "Correct the link in the file of links, or ask its licensee.";
const ofLink = (what: string): Need => needInWords(`the link's ${what}`, undefined, ASK_LICENSEE);
const byOtherMeans = (what: string): Need => needInWords(what, undefined, "Study this case by other means.");

const lackedByStation = oncePerChannel(({ check, applicant: { station }, band }) => [
  ...missingForPosition(station),
  ...(check === INTO_LINK ? missingForEirp(station, band) : isPending(station, "receive") ? [need("receive")] : []),
  ...missingForGain(station),
]);

/** What leaves a case with no figure at all. */
function obstaclesOf(study: Study, each: Case): Need[] {
  const { link, band, path } = each;
  const ofThisStation = lackedByStation(each, study);
  if (ofThisStation.length > 0) return ofThisStation;
  if (link.unreadable) return [ofLink("technical details")];
  if (!channelOf(link)) return [ofLink("frequencies")];
  if (!path) return [ofLink("position")];
  if (path.distanceM < NEAREST_M) return [byOtherMeans(`a path longer than ${NEAREST_M} m`)];
  const isInRange = middleMhz(band) >= FREQUENCY_RANGE_MHZ[0] && middleMhz(band) <= FREQUENCY_RANGE_MHZ[1];
  return isInRange ? [] : [byOtherMeans("a propagation model for this frequency")];
}

/** What a worst plausible value stands in for. */
function gapsOf({ check, applicant: { station }, link, path }: Case): Need[] {
  const { near, far } = hopOf({ check, link });
  const { hop, lacksTerrain } = path!;
  const hasHeights = near.heightM !== undefined && far.heightM !== undefined;
  return [
    lacksTerrain && studyNeed("terrain", " along the path"),
    !lacksTerrain && hop && hasHeights && hop.riseM === undefined && studyNeed("terrain", " at the link's far end"),
    station.antennaHeightM === undefined && need("antennaHeightM", "", " at the earth station"),
    !hop && ofLink("direction"),
    (near.heightM === undefined || (hop && !hasHeights)) && ofLink("antenna height"),
    (near.gainDbi ?? near.pattern) === undefined && ofLink("antenna gain"),
    patternShortfallDb(near) > 0 && ofLink("antenna pattern that agrees with its gain"),
    check !== INTO_LINK && link.eirpDbw === undefined && ofLink("EIRP"),
    ...(link.assumed ?? []).filter((what) => what !== ASSUMED_AT[otherEnd(NEAR_END[check])]).map(ofLink),
  ].filter((gap) => typeof gap === "object");
}

/** Callers add to it in place: copying a finding's many keys is much of the time that thousands of links take. */
function findingOf({ check, applicant, link, band, path }: Case, status: Status, message: string): Finding {
  const { place } = endOf(link, NEAR_END[check]);
  return {
    rule: RULE,
    check,
    station: applicant.station.id,
    subject: link.id,
    status,
    message,
    licensee: link.licensee,
    callSign: link.callSign,
    band: Number.isFinite(band[1]) ? roundBand(band) : undefined,
    point: place && pointOf(place),
    distanceKm: path && round(path.distanceM / 1000, 4),
    azimuthDeg: path && round(path.azimuthDeg, 4),
  };
}

const linkName = ({ link }: Case): string => `link ${link.id}${link.licensee ? ` (${link.licensee})` : ""}`;

function unsettled(each: Case, needs: Need[]): Finding {
  const why = each.link.unreadable ? ` The link ${each.link.unreadable}.` : "";
  const message = `Interference ${each.check === INTO_LINK ? "into" : "from"} ${linkName(each)} cannot be worked out.${why}`;
  return Object.assign(findingOf(each, "unknown", message), { todo: howToSupply(needs), needs });
}

function judged(study: Study, each: Case, { levelsDbwMhz, terms, windowMhz }: Interference, gaps: Need[]): Finding {
  const { list: objectives, areDefaults } = objectivesOf(study, each);
  const marginsDb = objectives.map(({ dbwMhz }, i) => dbwMhz - levelsDbwMhz[i]);
  const closest = marginsDb.indexOf(Math.min(...marginsDb));
  const isOver = exceeds(levelsDbwMhz[closest], objectives[closest].dbwMhz);
  const isBound = gaps.length > 0;

  const end = `the ${END_NAMES[NEAR_END[each.check]]} of ${linkName(each)}, ${fixed(each.path!.distanceM / 1000, 1)} km away,`;
  const levels = objectives.map(
    ({ percent, dbwMhz }, i) =>
      `${decimal(levelsDbwMhz[i])}${i === 0 ? ` ${UNIT}` : ""} for ${exact(percent)}%${i === 0 ? " of the time" : ""}, against ${exact(dbwMhz)}`,
  );
  const message =
    `Interference ${each.check === INTO_LINK ? "into" : "from"} ${end} ${isBound && isOver ? "could be" : "is"}` +
    ` ${marginInWords(marginsDb[closest], isBound && !isOver)} ${isOver ? "over" : "under"} the ${areDefaults ? "default " : ""}objective.` +
    ` It is ${isBound ? "at most " : ""}${levels.join("; and ")}.` +
    (isBound
      ? ` That is a worst case, for lack of ${listInWords([...new Set(gaps.map(({ words }) => words))])}.`
      : "") +
    (each.path!.untyped
      ? " A ground elevation that is given contradicts the terrain, and the worse of the two is taken."
      : "");
  const status = isOver ? (isBound ? "unknown" : "coordinate") : "pass";
  const finding = Object.assign(
    findingOf(each, status, message),
    figures(levelsDbwMhz[closest], objectives[closest].dbwMhz, UNIT),
    {
      levelsDbwMhz: levelsDbwMhz.map((level) => round(level, 4)),
      objectives,
      defaultObjectives: areDefaults || undefined,
      isBound: isBound || undefined,
      windowMhz: windowMhz && roundBand(windowMhz),
      terms,
    },
  );
  if (!isOver) return finding;
  if (isBound) return { ...finding, todo: howToSupply(gaps), needs: gaps };
  const cure = each.check === INTO_LINK ? "keep off the link's channel, cut the power" : "keep off the link's channel";
  return { ...finding, todo: `Coordinate with the licensee, or ${cure} or shield the antenna.` };
}

/** The cases of one link and one pad. The antennas' signals add in watts at its receiver. */
function judgeTogether(study: Study, cases: Case[]): Finding[] {
  const results = cases.map((each) => {
    const obstacles = obstaclesOf(study, each);
    if (obstacles.length > 0) return { each, obstacles, gaps: [] };
    const own = interferenceOf(study, each);
    return { each, obstacles, own, gaps: gapsOf(each) };
  });
  if (results.length === 1) {
    const [{ each, obstacles, own, gaps }] = results;
    return [own ? judged(study, each, own, gaps) : unsettled(each, obstacles)];
  }
  const owned = (id: string, needs: Need[]): Need[] =>
    needs.map((it) => (it.paths.length > 0 && !it.isOfStudy ? ofStation(id, [it])[0] : it));
  const lacking = results.flatMap(({ each, obstacles }) => owned(each.applicant.station.id, obstacles));
  const gaps = results.flatMap(({ each, gaps: own }) => owned(each.applicant.station.id, own));
  const collocated = cases.map(({ applicant }) => applicant.station.id);
  return results.map(({ each, obstacles, own }) => {
    if (!own) return unsettled(each, obstacles);
    // An antenna that keeps over 1 MHz away from this one's frequencies is in none of its windows.
    const reach: Band = [each.band[0] - 1, each.band[1] + 1];
    const known = results.flatMap((other) => (bandsOverlap(other.each.band, reach) ? (other.own ?? []) : []));
    const sums = own.levelsDbwMhz.map((_, i) => toDb(known.reduce((sum, it) => sum + fromDb(it.levelsDbwMhz[i]), 0)));
    const added = objectivesOf(study, each).list.map(({ percent }, i) =>
      term(`The pad's other antennas, for ${exact(percent)}%`, sums[i] - own.levelsDbwMhz[i], "dB"),
    );
    const together = { ...own, levelsDbwMhz: sums, terms: [...own.terms, ...added] };
    return withMissing({ ...judged(study, each, together, distinctNeeds(gaps)), collocated }, lacking);
  });
}

export function linkFindings({ study, applicants, trial }: RuleContext, all: Case[]): Finding[] {
  const cases = trial?.subjects ? all.filter(({ link }) => trial.subjects!.has(link.id)) : all;
  const sharing = applicants.flatMap(({ site, station }) =>
    station.declarations?.sharesFrequencies === false ? [] : (site ?? []),
  );
  const pads = cases.length > 0 ? linkedGroups(sharing, areCollocated).filter((pad) => pad.length > 1) : [];
  if (pads.length === 0) return cases.flatMap((each) => judgeTogether(study, [each]));
  const padOf = new Map(pads.flatMap((pad) => pad.map(({ id }) => [id, pad[0].id])));
  return groupBy(cases, ({ check, link, applicant: { station } }) =>
    JSON.stringify([check, link.id, (check === INTO_LINK && padOf.get(station.id)) || station.id]),
  ).flatMap((together) => judgeTogether(study, together));
}
