// The microwave links of one row of the report's table.
import { levelsOf, objectiveName, termLevels, type Level } from "../study/link-findings.js";
import { shownMarginDb } from "../study/status.js";
import { counted, fixed } from "../study/text.js";
import type { Finding } from "../study/types.js";
import { plain } from "./output.js";

const MAX_LINKS_SHOWN = 10;
const MAX_NAME_LENGTH = 24;
const HEADINGS = ["Link", "Licensee", "Call sign", "Shared MHz", "Long term", "Short term", "Margin"];

/** Such as "-3.20", or ">=+3.20" for a worst case that passes. */
export function marginCell(finding: Finding): string | undefined {
  const marginDb = shownMarginDb(finding);
  if (marginDb === undefined) return undefined;
  return `${finding.isBound ? ">=" : ""}${marginDb < 0 ? "-" : "+"}${fixed(Math.abs(marginDb))}`;
}

function cellsOf(finding: Finding): string[] {
  const { subject = "", licensee = "", callSign = "", band = [] } = finding;
  const { long, short } = termLevels(finding);
  const against = (level?: Level): string =>
    level ? `${finding.isBound ? "<=" : ""}${fixed(level.levelDbwMhz)} / ${level.objectiveDbwMhz}` : "";
  return [
    subject,
    licensee.length > MAX_NAME_LENGTH ? `${licensee.slice(0, MAX_NAME_LENGTH - 1)}…` : licensee,
    callSign,
    band.join("-"),
    against(long),
    against(short),
    marginCell(finding) ?? "unknown",
  ].map(plain);
}

/** Nothing for findings of any other kind. A lone finding's message has its levels already. */
export function linkLines(members: readonly Finding[]): string[] {
  if (!members.some(({ objectives, callSign }) => objectives ?? callSign)) return [];
  if (members.length === 1) {
    const [{ callSign, band }] = members;
    const facts = [callSign && `Call sign ${plain(callSign)}.`, band && `Shared: ${band.join("-")} MHz.`];
    return callSign || band ? [`    ${facts.filter(Boolean).join(" ")}`] : [];
  }
  const shown = members.slice(0, MAX_LINKS_SHOWN);
  const cells = shown.map(cellsOf);
  const rows = [HEADINGS, ...cells].map((row) => row.filter((_, column) => cells.some((each) => each[column])));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const objective = objectiveName(shown.some(({ defaultObjectives }) => defaultObjectives));
  const bound = shown.some(({ isBound }) => isBound) ? " <= marks a worst case, where an input is missing." : "";
  return [
    ...rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join("  ")),
    ...(members.length > shown.length ? [`and ${counted(members.length - shown.length, "more case")}`] : []),
    ...(shown.some((each) => levelsOf(each).length > 0)
      ? [`Each term gives level / ${objective}, in dBW/MHz.${bound}`]
      : []),
  ].map((line) => `      ${line}`.trimEnd());
}
