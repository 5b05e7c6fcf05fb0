// The report as a person reads it in a terminal.
import { oncePerPad } from "../study/collocated.js";
import { BLOCK_HEADINGS, blockCells } from "../study/counted-blocks.js";
import { fieldsOf, likeFindings, namesIn, promptMessage, promptsIn, type Row } from "../study/like-findings.js";
import { showNeed } from "../study/needs.js";
import { needsAction, shownValue, STATUSES, type Status } from "../study/status.js";
import { counted, decimalsOf, fixed, listInWords } from "../study/text.js";
import type { Finding, Report, Solution, StationReport, Stretch } from "../study/types.js";
import { linkLines, marginCell } from "./link-lines.js";
import { plain } from "./output.js";

const WIDTH = 110;
const MAX_STATIONS_SHOWN = 12;

const VERDICTS: Record<Status, string> = {
  fail: "the proposal breaks a rule",
  coordinate: "coordination is needed",
  notify: "a notice is due",
  unknown: "compliance is not shown, for want of an input or a rule",
  pass: "every check that applies passes",
  "not-applicable": "no rule that was checked applies",
};

function wrap(text: string, indent: string): string[] {
  const lines = [""];
  for (const word of plain(text).split(" ")) {
    if (lines.at(-1) && indent.length + lines.at(-1)!.length + word.length >= WIDTH) lines.push("");
    lines[lines.length - 1] += lines.at(-1) ? ` ${word}` : word;
  }
  return lines.map((line) => indent + line);
}

function cellsOf(row: Row): string[] {
  const [finding] = row.members;
  const { status, check, rule, unit, marginal } = finding;
  if (row.isPrompt) return [status.toUpperCase(), "(several)", plain(namesIn(row)), "", "", ""];
  const value = shownValue(finding);
  const margin = marginCell(finding);
  return [
    status.toUpperCase(),
    check,
    namesIn(row),
    rule,
    value === undefined ? "" : `${fixed(value, decimalsOf(value, unit))} ${unit ?? ""}`.replace(" °", "°"),
    (margin ? `${margin} dB` : "") +
      (marginal ? " (marginal)" : "") +
      (finding.defaultObjectives && margin ? " (default objective)" : ""),
  ].map(plain);
}

function stretchLines({ stretches = [], unit }: Finding): string[] {
  const at = ({ point, time }: Stretch["entry"]): string =>
    `${fixed(point[1], 5)}, ${fixed(point[0], 5)}${time ? ` at ${time}` : ""}`;
  return stretches.flatMap(({ entry, exit, lengthKm, value, reduceDb }) => {
    const worst =
      value === undefined ? "" : `; worst ${fixed(value)} ${unit}${reduceDb ? `, cut ${fixed(reduceDb)} dB` : ""}`;
    return wrap(`- ${fixed(lengthKm)} km from ${at(entry)} to ${at(exit)}${worst}`, "    ");
  });
}

function azimuthLines({ byAzimuth }: Finding): string[] {
  if (!byAzimuth) return [];
  const rows = byAzimuth.map(({ azimuthDeg, horizonDeg, offAxisDeg, gainDbi, value, limit }) =>
    [azimuthDeg, horizonDeg, offAxisDeg, gainDbi, value, limit].map((cell) =>
      cell === undefined ? "none" : fixed(cell),
    ),
  );
  const header = ["Azimuth°", "Horizon°", "Off axis°", "Gain dBi", "EIRP", "Limit"];
  return [header, ...rows].map((row) => row.map((cell) => cell.padStart(12)).join(""));
}

function blockLines({ blocks = [] }: Finding): string[] {
  const rows = blocks.length > 0 ? [BLOCK_HEADINGS, ...blocks.map(blockCells)] : [];
  return rows.map(
    ([name, ...figures]) => `    ${plain(name).padEnd(26)}${figures.map((cell) => cell.padStart(12)).join("")}`,
  );
}

const leadLines = ({ lead = [] }: Report): string[] =>
  lead.map(({ status, title, text }) => `  ${status.toUpperCase().padEnd(12)}${plain(`${title}: ${text}`)}`);

/** The messages are in plain words, so this names what to type. */
function keyLines(finding: Finding, whose: string): string[] {
  const keys = fieldsOf(finding).filter(({ paths, text, words }) => paths.length > 0 || text !== words);
  const shown = listInWords([...new Set(keys.map((need) => showNeed(need)))], 12);
  return keys.length > 0 ? wrap(`Keys${whose}: ${shown}`, "    ") : [];
}

function explanation(row: Row): string[] {
  const members = row.isPrompt ? promptsIn(row) : row.members;
  const [worst] = members;
  const whose = members.length > 1 ? ` for ${namesIn({ ...row, members: [worst] })}` : "";
  if (row.isPrompt) return [...wrap(promptMessage(row), "    "), ...keyLines(worst, whose)];
  const isOneMessage = members.every(({ message }) => message === worst.message);
  const message = isOneMessage ? worst.message : `First of ${members.length},${whose}: ${worst.message}`;
  return [
    ...wrap(message, "    "),
    ...stretchLines(worst),
    ...linkLines(members),
    ...keyLines(worst, isOneMessage ? "" : whose),
  ];
}

function tableLines(shown: readonly Row[], showsAll: boolean): string[] {
  const explains = ({ status, marginal, caution }: Finding): boolean =>
    showsAll || status !== "pass" || Boolean(marginal ?? caution);
  if (shown.length === 0) return [];
  const rows = [["STATUS", "CHECK", "FOR", "RULE", "VALUE", "MARGIN"], ...shown.map(cellsOf)];
  const widths = rows[0].map((_, column) =>
    rows.reduce((width, row) => Math.max(width, Math.min(30, row[column].length)), 0),
  );
  const padded = (row: string[]) => row.map((cell, column) => cell.padEnd(widths[column])).join("  ");
  const [header, ...lines] = rows.map((row) => padded(row).trimEnd());
  const details = (row: Row): string[] => [
    ...(row.members.some(explains) ? explanation(row) : []),
    ...(showsAll ? [...azimuthLines(row.members[0]), ...blockLines(row.members[0])] : []),
  ];
  const hint = shown.some(({ members }) => members.length > 1)
    ? ["Like findings share a row. Add --all to list each.", ""]
    : [];
  return [header, ...shown.flatMap((row, i) => [lines[i], ...details(row)]), "", ...hint];
}

function stationLines({ id, ea, eaName, azimuthDeg, elevationDeg, pattern, defaults, notes }: StationReport): string[] {
  const facts = [
    eaName ? `EA ${ea} (${eaName})` : "EA unknown",
    azimuthDeg !== undefined && `beam at azimuth ${fixed(azimuthDeg)}°, elevation ${fixed(elevationDeg!)}°`,
    pattern,
  ];
  const details = [...notes, ...(defaults.length > 0 ? [`Defaults used: ${defaults.join("; ")}.`] : [])];
  return [
    ...wrap(`${id}: ${facts.filter(Boolean).join("; ")}`, ""),
    ...details.flatMap((detail) => wrap(detail, "    ")),
  ];
}

function listLines(heading: string, items: string[]): string[] {
  const bulleted = items.flatMap((item) =>
    wrap(item, "    ").map((line, i) => (i === 0 ? `  - ${line.trimStart()}` : line)),
  );
  return items.length > 0 ? [heading, ...bulleted, ""] : [];
}

/** A pass is folded away unless it is near its limit or has something to add. */
const isNotable = (finding: Finding): boolean =>
  needsAction(finding.status) ||
  finding.marginal === true ||
  finding.caution === true ||
  (finding.marginDb ?? Infinity) < 3;

export function formatReport(report: Report, showsAll: boolean): string {
  const findings = oncePerPad(report.findings);
  const othersOnly = showsAll ? [] : findings.filter((finding) => finding.othersOnly);
  const shown = showsAll
    ? findings.map((finding) => ({ members: [finding], isPrompt: false }))
    : likeFindings(report.findings.filter((finding) => isNotable(finding) && !finding.othersOnly));
  const folded = findings.filter((finding) => !showsAll && !isNotable(finding));
  const proposed = report.stations.filter(({ role }) => role === "proposed");
  const stations = showsAll ? report.stations : proposed.slice(0, MAX_STATIONS_SHOWN);

  const lines = [
    ...(report.name ? [plain(report.name)] : []),
    `${report.status.toUpperCase()}: ${VERDICTS[report.status]}.`,
    ...leadLines(report),
    "",
    ...tableLines(shown, showsAll),
  ];
  if (othersOnly.length > 0) {
    const subjects = othersOnly.map(({ subject }) => subject!);
    const text = `COORDINATE, owing to others' stations: at ${counted(othersOnly.length, "license")} the sum is over the threshold, while the applicant is more than 20 dB under it: ${listInWords(subjects, 200)}.`;
    lines.push(...wrap(text, ""), "");
  }
  if (folded.length > 0) {
    const summary = STATUSES.flatMap((status) => {
      const { length } = folded.filter((finding) => finding.status === status);
      return length > 0 ? `${length} ${status.replace("-", " ")}` : [];
    });
    const standing = [...new Set(folded.filter((finding) => finding.standing).map(({ rule }) => rule))];
    const conditions =
      standing.length > 0 ? ` Among them are the standing conditions of ${listInWords(standing)}.` : "";
    lines.push(...wrap(`Not shown: ${summary.join(", ")}.${conditions} Add --all to list them.`, ""), "");
  }
  const notChecked = report.notChecked.map(({ rule, what }) => `${what} (${rule}).`);
  lines.push(
    ...listLines("Assumed:", report.assumptions),
    ...listLines("Not checked:", notChecked),
    ...stations.flatMap(stationLines),
  );
  if (stations.length < proposed.length)
    lines.push(`and ${counted(proposed.length - stations.length, "more station")}`);
  lines.push(
    `Rules: ${report.edition}${report.defaults.length > 0 ? " (the default)" : ""}.`,
    ...wrap(`Boundaries: ${report.boundarySource}.`, ""),
  );
  return `${lines.join("\n")}\n`;
}

export function formatSolution({ station, pad, status, remedies, notes, edition }: Solution): string {
  const changed = pad ? `the pad of ${listInWords(pad, 1)}` : station;
  const lines = [
    `${status.toUpperCase()}: ${VERDICTS[status]}.`,
    ...(remedies.length > 0 ? ["", `For ${plain(changed)}, each of these stands alone:`] : []),
    ...remedies.flatMap(({ kind, message }) => ["", kind, ...wrap(message, "    ")]),
    "",
    ...notes.flatMap((note) => wrap(note, "")),
    `Rules: ${edition}.`,
  ];
  return `${lines.join("\n")}\n`;
}
