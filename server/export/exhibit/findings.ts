// Every finding, grouped by what it calls for.
import { marginOf, resultOf } from "../../rules/documents/phrases.js";
import { checkOf, type Filing } from "../../rules/views.js";
import { bold, heading, numberColumn, onLines, table, textColumn } from "../../study/blocks.js";
import type { Block, ExhibitParts } from "../../study/blocks.js";
import { stationsOf } from "../../study/collocated.js";
import { needsAction } from "../../study/status.js";
import type { Finding } from "../../study/types.js";

export const aboutWhom = (finding: Finding): string =>
  [stationsOf(finding), finding.subject].filter(Boolean).join(", ");

export const isStanding = ({ standing, status }: Finding): boolean => standing === true && !needsAction(status);

/** The findings that no rule gives in a summary of its own. */
export function inFull({ report }: Filing, parts: ExhibitParts[]): Finding[] {
  const summarized = new Set(parts.flatMap(({ summary }) => summary?.findings ?? []));
  return report.findings.filter((finding) => !summarized.has(finding));
}

function fullTable(filing: Filing, findings: Finding[]): Block {
  const columns = [
    textColumn("Rule and check", 2.3),
    textColumn("For", 1.4),
    textColumn("Result", 1.6),
    textColumn("Finding", 7),
    numberColumn("Margin, dB", 1.1),
  ];
  const rows = findings.map((finding) => [
    onLines([finding.rule, checkOf(filing, finding.check).title]),
    aboutWhom(finding),
    needsAction(finding.status) ? bold(resultOf(finding)) : isStanding(finding) ? "Standing" : resultOf(finding),
    finding.message,
    marginOf(finding),
  ]);
  return table(columns, rows);
}

export function findingTables(filing: Filing, parts: ExhibitParts[]): Block[] {
  const full = inFull(filing, parts);
  const groups: [title: string, findings: Finding[]][] = [
    ["Findings that need action", full.filter(({ status }) => needsAction(status))],
    ["Findings that need no action", full.filter((each) => each.status === "pass" && !isStanding(each))],
    ["Standing conditions", full.filter(isStanding)],
    ["Checks that do not apply", full.filter((each) => each.status === "not-applicable" && !isStanding(each))],
  ];
  return [
    ...groups.flatMap(([title, own]) => (own.length === 0 ? [] : [heading(title), fullTable(filing, own)])),
    ...parts.flatMap(({ summary }) => summary?.blocks ?? []),
  ];
}
