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
