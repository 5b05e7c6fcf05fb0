// The report as a person reads it in a terminal.
import type { Finding, Report, StationReport } from "../study/report.js";
import { needsAction, STATUSES, type Status } from "../study/status.js";
import { counted, fixed, listInWords } from "../study/text.js";
import { plain } from "./output.js";

const WIDTH = 110;
const MAX_STATIONS_SHOWN = 12;

const VERDICTS: Record<Status, string> = {
  fail: "the proposal breaks a rule",
  coordinate: "coordination is needed",
  notify: "a notice is due",
  unknown: "inputs are missing, so compliance is not shown",
  pass: "nothing is left to do",
  "not-applicable": "no rule that was checked applies",
};

export function wrap(text: string, indent: string): string[] {
  const lines = [""];
  for (const word of plain(text).split(" ")) {
    if (lines.at(-1) && indent.length + lines.at(-1)!.length + word.length >= WIDTH) lines.push("");
    lines[lines.length - 1] += lines.at(-1) ? ` ${word}` : word;
  }
  return lines.map((line) => indent + line);
}

function cellsOf({ status, check, station, subject, rule, value, unit, marginDb, marginal }: Finding): string[] {
  return [
    status.toUpperCase(),
    check,
    subject ?? station ?? "",
    rule,
    value === undefined ? "" : `${fixed(value)} ${unit ?? ""}`.replace(" °", "°"),
    (marginDb === undefined ? "" : `${marginDb >= 0 ? "+" : "-"}${fixed(Math.abs(marginDb))} dB`) +
      (marginal ? " (marginal)" : ""),
  ].map(plain);
}

function tableLines(findings: readonly Finding[], explains: (finding: Finding) => boolean): string[] {
  if (findings.length === 0) return [];
  const rows = [["STATUS", "CHECK", "FOR", "RULE", "VALUE", "MARGIN"], ...findings.map(cellsOf)];
  const widths = rows[0].map((_, column) =>
    rows.reduce((width, row) => Math.max(width, Math.min(30, row[column].length)), 0),
  );
  const [header, ...lines] = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
  return [
    header,
    ...findings.flatMap((finding, i) => [lines[i], ...(explains(finding) ? wrap(finding.message, "    ") : [])]),
    "",
  ];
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

/** A pass is folded away unless it is near its limit or has something to add. */
const isNotable = (finding: Finding): boolean =>
  needsAction(finding.status) ||
  finding.marginal === true ||
  finding.caution === true ||
  (finding.marginDb ?? Infinity) < 3;

export function formatReport(report: Report, showsAll: boolean): string {
  const othersOnly = showsAll ? [] : report.findings.filter((finding) => finding.othersOnly);
  const shown = report.findings.filter((finding) => showsAll || (isNotable(finding) && !finding.othersOnly));
  const folded = report.findings.filter((finding) => !showsAll && !isNotable(finding));
  const proposed = report.stations.filter(({ role }) => role === "proposed");
  const stations = showsAll ? report.stations : proposed.slice(0, MAX_STATIONS_SHOWN);

  const lines = [
    ...(report.name ? [plain(report.name)] : []),
    `${report.status.toUpperCase()}: ${VERDICTS[report.status]}.`,
    "",
    ...tableLines(
      shown,
      (finding) => showsAll || finding.status !== "pass" || finding.marginal === true || finding.caution === true,
    ),
  ];
  if (othersOnly.length > 0) {
    const subjects = listInWords(
      othersOnly.map(({ subject }) => subject!),
      200,
    );
    const text = `COORDINATE, owing to others' stations: at ${counted(othersOnly.length, "license")} the sum is over the threshold, while the applicant is more than 20 dB under it: ${subjects}.`;
    lines.push(...wrap(text, ""), "");
  }
  if (folded.length > 0) {
    const counts = STATUSES.map(
      (status) => [folded.filter((finding) => finding.status === status).length, status] as const,
    );
    const summary = counts
      .filter(([count]) => count > 0)
      .map(([count, status]) => `${count} ${status.replace("-", " ")}`);
    lines.push(`Not shown: ${summary.join(", ")}. Add --all to list them.`, "");
  }
  lines.push(...stations.flatMap(stationLines));
  if (stations.length < proposed.length)
    lines.push(`and ${counted(proposed.length - stations.length, "more station")}`);
  lines.push(
    `Rules: ${report.edition}${report.defaults.length > 0 ? " (the default)" : ""}.`,
    ...wrap(`Boundaries: ${report.boundarySource}.`, ""),
  );
  return `${lines.join("\n")}\n`;
}
