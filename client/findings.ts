// How findings are named and grouped. The server has already judged and ordered them.
import { stationsOf } from "../server/study/collocated.js";
import type { Finding, Status } from "../server/study/types.js";

export const STATUS_TEXT: Record<Status, { label: string; symbol: string; verdict: string }> = {
  fail: { label: "Fail", symbol: "×", verdict: "A limit is not met" },
  coordinate: { label: "Coordinate", symbol: "!", verdict: "Coordination is required" },
  notify: { label: "Notify", symbol: "i", verdict: "Notice is required" },
  unknown: { label: "Unknown", symbol: "?", verdict: "More input is needed" },
  pass: { label: "Pass", symbol: "✓", verdict: "Every check that was run passes" },
  "not-applicable": { label: "Not applicable", symbol: "–", verdict: "None of Sidelobe’s checks applies" },
};

export const titleOf = (finding: Finding, checkTitle = finding.check): string =>
  [checkTitle, finding.subject ?? stationsOf(finding)].filter(Boolean).join(" · ");

/** The same from one check to the next, so that a selection survives an edit. */
export const keyOf = ({ rule, check, station, subject, band }: Finding): string =>
  JSON.stringify([rule, check, station, subject, band]);

export type Group = "action" | "others" | "standing" | "pass" | "not-applicable";

export function groupOf({ status, othersOnly, standing, caution }: Finding): Group {
  if (standing) return "standing";
  if (!caution && (status === "pass" || status === "not-applicable")) return status;
  return othersOnly && status === "coordinate" ? "others" : "action";
}
