// How findings are named and grouped. The server has already judged and ordered them.
import { likeFindings, type Row } from "../server/study/like-findings.js";
import type { Finding, Report, Status } from "../server/study/types.js";

export const STATUS_TEXT: Record<Status, { label: string; symbol: string; verdict: string }> = {
  fail: { label: "Fail", symbol: "×", verdict: "A limit is not met" },
  coordinate: { label: "Coordinate", symbol: "!", verdict: "Coordination is required" },
  notify: { label: "Notify", symbol: "i", verdict: "Notice is required" },
  unknown: { label: "Unknown", symbol: "?", verdict: "More input is needed" },
  pass: { label: "Pass", symbol: "✓", verdict: "Every check that was run passes" },
  "not-applicable": { label: "Not applicable", symbol: "–", verdict: "None of Sidelobe’s checks applies" },
};

/** The same from one check to the next, so that a selection survives an edit. */
export const keyOf = ({ rule, check, station, subject, band }: Finding): string =>
  JSON.stringify([rule, check, station, subject, band]);

export type Group = "action" | "others" | "standing" | "pass" | "not-applicable";

export function groupOf({ status, othersOnly, standing, caution }: Finding): Group {
  if (standing) return "standing";
  if (!caution && (status === "pass" || status === "not-applicable")) return status;
  return othersOnly && status === "coordinate" ? "others" : "action";
}

const knownRows = new WeakMap<Report, Row[]>();

/** A national study has thousands of findings, so they are sorted into rows once. */
export function rowsOf(report: Report, group: Group): Row[] {
  if (!knownRows.has(report)) knownRows.set(report, likeFindings(report.findings));
  return knownRows.get(report)!.filter(({ members }) => groupOf(members[0]) === group);
}
