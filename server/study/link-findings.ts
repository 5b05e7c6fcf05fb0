// How every view orders and words a finding about one microwave link.
import type { Finding } from "./report.js";
import { rankOf, shownMarginDb, type Status } from "./status.js";
import { fixed, showMarginDb } from "./text.js";

/** The worst first. An unknown finding with no figure at all could be worse than any that has one. */
export const bySeriousness = (a: Finding, b: Finding): number =>
  rankOf(a.status) - rankOf(b.status) || (a.marginDb ?? -Number.MAX_VALUE) - (b.marginDb ?? -Number.MAX_VALUE);

export const objectiveName = (isDefault?: boolean): string => (isDefault ? "default objective" : "objective");

export const linkStatusWords = (status: Status, isDefault?: boolean): string =>
  status === "unknown" ? "unknown" : `${status === "pass" ? "under" : "over"} the ${objectiveName(isDefault)}`;

/** `isLeast` marks a worst case that passes, whose true margin is wider. */
export const marginInWords = (marginDb: number, isLeast?: boolean): string =>
  isLeast ? `at least ${fixed(Math.abs(marginDb))} dB` : showMarginDb(marginDb);

/** Such as "3.20 dB over the default objective". */
export function linkResult(finding: Finding): string {
  const marginDb = shownMarginDb(finding);
  const words = linkStatusWords(finding.status, finding.defaultObjectives);
  if (marginDb === undefined) return words;
  return `${marginInWords(marginDb, finding.isBound)} ${words}`;
}

export const NOT_COMPUTED = "Rain scatter and the coordination contour of ITU Appendix 7 are not computed.";

/** An objective for less of the time than this is a short-term one. */
const LONG_TERM_FROM_PERCENT = 1;

export interface Level {
  percent: number;
  isLongTerm: boolean;
  levelDbwMhz: number;
  objectiveDbwMhz: number;
  marginDb: number;
}

/** One for each objective. A finding with no margin has none: its levels count only some antennas, and would look like a pass. */
export const levelsOf = ({ objectives = [], levelsDbwMhz = [], marginDb }: Finding): Level[] =>
  (marginDb === undefined ? [] : objectives).map(({ percent, dbwMhz }, i) => ({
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
