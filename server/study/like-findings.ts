// Findings that call for the same thing are one row, on the page and in the command's table.
import { oncePerPad } from "./collocated.js";
import { groupBy } from "./group.js";
import type { Finding, Need } from "./report.js";
import { needsAction } from "./status.js";
import { listInWords } from "./text.js";

export interface Row {
  /** Worst first. A pad's finding is here once. */
  members: Finding[];
  /** It stands for every check that waits for some stations' antennas or emissions. */
  isPrompt: boolean;
}

export const PROMPT_TITLE = "Antenna and emissions";

/** One check with one status, in one band, gets no more rows than this. */
const MAX_ROWS = 5;

/** The fields to fill in: the inputs that are missing, and any others that the to-do names. */
export const fieldsOf = ({ needs = [], fields = [] }: Finding): Need[] => [...needs, ...fields];

/** For findings of one status. Where there is no margin in dB, the distance from the limit counts as a share of it. */
export function worstFirst(a: Finding, b: Finding): number {
  const slack = ({ status, value, limit }: Finding): number => {
    if (value === undefined || limit === undefined || status === "unknown") return Number.MAX_VALUE / 2;
    return ((needsAction(status) ? -1 : 1) * Math.abs(value - limit)) / (Math.abs(limit) || 1);
  };
  const marginDb = (finding: Finding): number => finding.marginDb ?? Number.MAX_VALUE / 2;
  return marginDb(a) - marginDb(b) || slack(a) - slack(b);
}

/** Tells the findings that wait for a station to be described: it has no emissions yet, or no antenna. */
function awaitsStation(findings: readonly Finding[]): (finding: Finding) => boolean {
  const lacked = new Map<string | undefined, Set<string>>();
  for (const { station, needs = [] } of findings) {
    for (const { station: owner = station, paths } of needs) {
      if (!lacked.has(owner)) lacked.set(owner, new Set());
      for (const path of paths) lacked.get(owner)!.add(path);
    }
  }
  return ({ status, station, needs = [] }) => {
    const paths = lacked.get(station);
    if (status !== "unknown" || station === undefined || !paths) return false;
    const hasNoAntenna = paths.has("antenna.gainDbi") && paths.has("antenna.pattern");
    const asksForAntenna = needs.some((need) => need.paths.some((path) => /^(antenna\.|pointing)/.test(path)));
    return paths.has("emissions") || (hasNoAntenna && asksForAntenna);
  };
}

const kindOf = ({ rule, check, status, othersOnly, standing, caution }: Finding): string =>
  JSON.stringify([rule, check, status, !othersOnly, !standing, !caution]);

/** The same field of another station, or of another emission, is the same task. */
function taskOf({ needs = [], todo = "" }: Finding): string {
  const asked = needs.map(({ paths, words }) => paths.join().replace(/\[\d+\]/g, "") || words);
  return asked.length > 0 ? [...new Set(asked)].sort().join() : todo;
}

/** By subject and task while that gives few rows, then by task alone, and at last not at all. */
function split(findings: Finding[]): Finding[][] {
  const keys = [(finding: Finding) => JSON.stringify([finding.subject, taskOf(finding)]), taskOf];
  return keys.map((key) => groupBy(findings, key)).find(({ length }) => length <= MAX_ROWS) ?? [findings];
}

/** A rule's few bands are kept apart. The channels of microwave links are too many for that. */
function byBand(findings: Finding[]): Finding[][] {
  const bands = groupBy(findings, ({ band }) => String(band));
  return bands.length <= MAX_ROWS && !findings[0].objectives ? bands : [findings];
}

/** `findings` are a report's, most serious first, and so are the rows. */
export function likeFindings(findings: readonly Finding[]): Row[] {
  const isWaiting = awaitsStation(findings);
  const placeOf = new Map(findings.map((finding, i) => [finding, i]));
  return groupBy(findings, (finding) => (isWaiting(finding) ? "prompt" : kindOf(finding)))
    .flatMap((kind) => (isWaiting(kind[0]) ? [kind] : byBand(oncePerPad(kind)).flatMap(split)))
    .sort((a, b) => placeOf.get(a[0])! - placeOf.get(b[0])!)
    .map((group) => ({ members: group.toSorted(worstFirst), isPrompt: isWaiting(group[0]) }));
}

/** The stations that a row concerns, those of the worst finding first. */
export const stationsIn = ({ members }: Row): string[] => [
  ...new Set(
    members.flatMap(({ station, collocated = [] }) => (station === undefined ? [] : [station, ...collocated])),
  ),
];

/** The row's subjects, or else its stations: "dish-1 and 7 more". */
export function namesIn(row: Row): string {
  const subjects = row.isPrompt ? [] : [...new Set(row.members.flatMap(({ subject }) => subject ?? []))];
  const names = subjects.length > 0 ? subjects : stationsIn(row);
  return listInWords(names, names.length === 2 ? 2 : 1);
}

/** For each station of a prompt, one finding that asks once for each of its own fields. */
export const promptsIn = ({ members }: Row): Finding[] =>
  groupBy(members, ({ station }) => station!).map((own) => {
    const { station } = own[0];
    const needs = own
      .flatMap((finding) => finding.needs ?? [])
      .filter((need) => need.paths.length > 0 && (need.station ?? station) === station);
    return { ...own[0], needs: groupBy(needs, ({ paths }) => paths.join()).map(([need]) => need) };
  });

export function promptMessage(row: Row): string {
  const checks = new Set(row.members.map(({ check }) => check)).size;
  const stations = new Set(row.members.map(({ station }) => station)).size;
  const whom = stations === 1 ? "the station is" : `these ${stations} stations are`;
  return `${checks === 1 ? "One check" : `${checks} checks`} cannot be run until ${whom} described.`;
}
