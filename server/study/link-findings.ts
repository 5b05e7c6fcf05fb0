// How every view orders and words a finding about one microwave link.
import type { Finding } from "./report.js";
import { rankOf, shownMarginDb, type Status } from "./status.js";
import { showMarginDb } from "./text.js";

/** The worst first. An unknown finding with no figure at all could be worse than any that has one. */
export const bySeriousness = (a: Finding, b: Finding): number =>
  rankOf(a.status) - rankOf(b.status) || (a.marginDb ?? -Number.MAX_VALUE) - (b.marginDb ?? -Number.MAX_VALUE);

export const objectiveName = (isDefault?: boolean): string => (isDefault ? "default objective" : "objective");

export const linkStatusWords = (status: Status, isDefault?: boolean): string =>
  status === "unknown" ? "unknown" : `${status === "pass" ? "under" : "over"} the ${objectiveName(isDefault)}`;

/** Such as "3.20 dB over the default objective". */
export function linkResult(finding: Finding): string {
  const marginDb = shownMarginDb(finding);
  const size = marginDb === undefined ? "" : `${finding.isBound ? "at least " : ""}${showMarginDb(marginDb)} `;
  return size + linkStatusWords(finding.status, finding.defaultObjectives);
}

/** An objective for less of the time than this is a short-term one. */
const LONG_TERM_FROM_PERCENT = 1;

export interface Level {
  percent: number;
  isLongTerm: boolean;
  levelDbwMhz: number;
  objectiveDbwMhz: number;
  marginDb: number;
}

/** One for each objective. There are none where the case could not be worked out. */
export const levelsOf = ({ objectives = [], levelsDbwMhz = [] }: Finding): Level[] =>
  objectives.map(({ percent, dbwMhz }, i) => ({
    percent,
    isLongTerm: percent >= LONG_TERM_FROM_PERCENT,
    levelDbwMhz: levelsDbwMhz[i],
    objectiveDbwMhz: dbwMhz,
    marginDb: dbwMhz - levelsDbwMhz[i],
  }));

/** For a table's columns. Where a term has several objectives, it is the one with the least margin. */
export function termLevels(finding: Finding): { long?: Level; short?: Level } {
  const levels = levelsOf(finding).sort((a, b) => a.marginDb - b.marginDb);
  return { long: levels.find(({ isLongTerm }) => isLongTerm), short: levels.find(({ isLongTerm }) => !isLongTerm) };
}
