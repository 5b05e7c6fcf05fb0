// The microwave links of one row of the report's table.
import { objectiveName, termLevels, type Level } from "../study/link-findings.js";
import { shownMarginDb } from "../study/status.js";
import { counted, fixed } from "../study/text.js";
import type { Finding } from "../study/types.js";
import { plain } from "./output.js";

const MAX_LINKS_SHOWN = 10;
const MAX_NAME_LENGTH = 24;
const HEADINGS = ["Link", "Licensee", "Call sign", "Shared MHz", "Long term", "Short term", "Margin"];

const against = (level?: Level): string => (level ? `${fixed(level.levelDbwMhz)} / ${level.objectiveDbwMhz}` : "");

function cellsOf(finding: Finding): string[] {
  const { subject = "", licensee = "", callSign = "", band = [] } = finding;
  const { long, short } = termLevels(finding);
  const marginDb = shownMarginDb(finding);
  return [
    subject,
    licensee.length > MAX_NAME_LENGTH ? `${licensee.slice(0, MAX_NAME_LENGTH - 1)}…` : licensee,
    callSign,
    band.join("-"),
    against(long),
    against(short),
    marginDb === undefined ? "" : `${marginDb < 0 ? "-" : "+"}${fixed(Math.abs(marginDb))}`,
  ].map(plain);
}

/** Nothing for findings of any other kind. A lone finding's message has its levels already. */
export function linkLines(members: readonly Finding[]): string[] {
  if (!members.some(({ objectives, callSign }) => objectives ?? callSign)) return [];
  if (members.length === 1) {
    const [{ callSign, band }] = members;
    const facts = [callSign && `Call sign ${plain(callSign)}.`, band && `Shared: ${band.join("-")} MHz.`];
    return [`    ${facts.filter(Boolean).join(" ")}`];
  }
  const shown = members.slice(0, MAX_LINKS_SHOWN);
  const rows = [HEADINGS, ...shown.map(cellsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const objective = objectiveName(shown.some(({ defaultObjectives }) => defaultObjectives));
  const bound = shown.some(({ isBound }) => isBound) ? " Levels are worst cases where an input is missing." : "";
  return [
    ...rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join("  ")),
    ...(members.length > shown.length ? [`and ${counted(members.length - shown.length, "more case")}`] : []),
    `Each term gives level / ${objective}, in dBW/MHz.${bound}`,
  ].map((line) => `      ${line}`.trimEnd());
}
