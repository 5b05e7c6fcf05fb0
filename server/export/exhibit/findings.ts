// Every finding. In a large study, the boundaries that the applicant barely touches get one line each.
import type { Content } from "pdfmake/interfaces.js";
import type { Finding } from "../../study/report.js";
import { needsAction } from "../../study/status.js";
import { figureColumn, heading, note, strong, table, textColumn, type Cell } from "./blocks.js";
import { aboutWhom, inWords, isStanding, margin, number, prose, quantity, resultOf } from "./figures.js";

/** Beyond the boundaries that call for action or are marginal, this many of the closest are given in full. */
const MAX_OTHERS_IN_FULL = 8;

export function splitByDetail(findings: Finding[]): { full: Finding[]; brief: Finding[] } {
  const minor = findings.filter(
    ({ contributions, status, othersOnly, marginal }) =>
      contributions && (othersOnly || (status === "pass" && !marginal)),
  );
  const ownPfd = ({ contributions }: Finding): number =>
    contributions!.find(({ role }) => role === "proposed")?.pfdDbwM2Mhz ?? -Number.MAX_VALUE;
  const brief = new Set(minor.sort((a, b) => ownPfd(b) - ownPfd(a)).slice(MAX_OTHERS_IN_FULL));
  return { full: findings.filter((each) => !brief.has(each)), brief: findings.filter((each) => brief.has(each)) };
}

function fullTable(findings: Finding[]): Content {
  const columns = [
    textColumn("Rule and check", 2.3),
    textColumn("For", 1.4),
    textColumn("Result", 1.6),
    textColumn("Finding", 7),
    figureColumn("Margin, dB", 1.1),
  ];
  const rows = findings.map((finding) => [
    `${finding.rule}\n${inWords(finding.check)}`,
    aboutWhom(finding),
    needsAction(finding.status) ? strong(resultOf(finding)) : isStanding(finding) ? "Standing" : resultOf(finding),
    prose(finding.message),
    margin(finding.marginDb),
  ]);
  return table(columns, rows);
}

/** A row for each license, and a group of columns for each check. */
function briefTable(brief: Finding[], all: Finding[]): Content[] {
  const checks = [...new Map(brief.map((each) => [each.check, each])).values()].sort((a, b) =>
    a.check.localeCompare(b.check),
  );
  const found = new Map(all.map((each) => [JSON.stringify([each.subject, each.check]), each]));
  const licenses = [...new Map(brief.map((each) => [each.subject, each])).values()];
  const rows = licenses.map(({ subject = "", place = "" }) => [
    subject,
    place,
    ...checks.flatMap(({ check }): Cell[] => {
      const finding = found.get(JSON.stringify([subject, check]));
      return finding ? [number(finding.value), margin(finding.marginDb), resultOf(finding)] : ["", "", ""];
    }),
  ]);
  const columns = checks.flatMap(({ check }) => [
    figureColumn(inWords(check), 1.25),
    figureColumn("Margin, dB"),
    textColumn("Result", 1.2),
  ]);
  const limits = checks.map(
    ({ check, rule, limit, unit }) => `${inWords(check)} is under ${rule}, against ${quantity(limit, unit)}.`,
  );
  return [
    heading("Other license boundaries"),
    note(
      `Each of these passes, or is over the threshold only with others' stations while the applicant is more than 20 dB under it, or is given in full above. ${limits.join(" ")}`,
    ),
    table([textColumn("License", 1.3), textColumn("Area", 4.6), ...columns], rows, 7),
  ];
}

export function findingTables(findings: Finding[]): Content[] {
  const { full, brief } = splitByDetail(findings);
  const groups: [title: string, findings: Finding[]][] = [
    ["Findings that need action", full.filter(({ status }) => needsAction(status))],
    ["Findings that need no action", full.filter((each) => each.status === "pass" && !isStanding(each))],
    ["Standing conditions", full.filter(isStanding)],
    ["Checks that do not apply", full.filter((each) => each.status === "not-applicable" && !isStanding(each))],
  ];
  return [
    ...groups.flatMap(([title, own]) => (own.length === 0 ? [] : [heading(title), fullTable(own)])),
    ...(brief.length > 0 ? briefTable(brief, findings) : []),
  ];
}
