// The conclusion. It may never say more than the findings do.
import { saying } from "../../rules/documents/caveats.js";
import { EDITION_TEXT } from "../../rules/documents/edition-text.js";
import { statusName } from "../../rules/documents/phrases.js";
import { checkOf, type Filing } from "../../rules/views.js";
import { bold, bullet, heading, numberColumn, onLines, paragraph, table, textColumn } from "../../study/blocks.js";
import type { Block, ExhibitParts, Text } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { mostSerious, needsAction, STATUSES, type Status } from "../../study/status.js";
import { listInWords } from "../../study/text.js";
import type { Finding, Lead } from "../../study/types.js";
import { dutyInWords } from "../../study/checklist.js";
import { aboutWhom, isStanding } from "./findings.js";

const STANDING = "Standing";

const VERDICTS: Record<Status, string> = {
  fail: "The proposal fails at least one check as it stands.",
  coordinate: "The proposal requires coordination. This exhibit does not show that it has been done.",
  notify: "The proposal calls for a notice or another step. This exhibit does not show that it has been taken.",
  unknown: "Compliance is not shown, because the study is incomplete.",
  pass: "The proposal passes every check in this exhibit that applies to it.",
  "not-applicable": "None of the checks in this exhibit applies to the proposal, so it shows no compliance.",
};

/** A line for each rule, with those whom its findings are about. */
function byRule(findings: Finding[]): Text {
  const lines = groupBy(findings, ({ rule }) => rule).map((group) => {
    const names = new Set(group.map(aboutWhom));
    return [group[0].rule, listInWords([...names].filter(Boolean), 5)].filter(Boolean).join(": ");
  });
  return onLines(lines);
}

function caveats(filing: Filing, parts: ExhibitParts[]): string[] {
  const { findings } = filing.report;
  const unknown = findings.filter(({ status }) => status === "unknown");
  const partial = findings.filter(({ status, missing }) => status !== "unknown" && missing?.length);
  const marginal = findings.filter((each) => each.marginal);
  const cautions = findings.filter(({ caution, check }) => caution && !checkOf(filing, check).isNoLimit);
  return [
    ...saying(
      unknown,
      (some) => `The result is unknown for ${some}. An unknown result is not a showing of compliance.`,
    ),
    ...saying(partial, (some) => `An input is missing from ${some} with a result, so the true figures may be worse.`),
    ...saying(marginal, (some) => `The error of the boundary data could turn ${some}, marked marginal.`),
    ...parts.flatMap((part) => part.caveats ?? []),
    ...(findings.some(isStanding)
      ? ["Standing conditions bind every licensee. The study neither contradicts nor proves them."]
      : []),
    ...saying(cautions, (some) => `A caution is given in ${some}.`),
  ];
}

const titledList = (title: string, items: string[]): Block[] =>
  items.length === 0 ? [] : [heading(title, 30), ...items.map(bullet)];

function leadTable(lead: Lead[] = []): Block[] {
  const columns = [
    textColumn("Test", 2.2),
    textColumn("Rule", 2.2),
    textColumn("Result", 1.6),
    textColumn("At its worst", 6),
  ];
  const rows = lead.map(({ title, rule, status, text }) => [title, rule, bold(statusName(status)), text]);
  return rows.length > 0 ? [table(columns, rows)] : [];
}

export function conclusion(filing: Filing, parts: ExhibitParts[]): Block[] {
  const { license, report } = filing;
  const { findings } = report;
  const status = mostSerious(findings);
  const hasSiteFindings = findings.some(
    (each) => each.subject !== license && !each.licenses && needsAction(each.status),
  );
  const scope =
    license === undefined
      ? "This conclusion covers only the rules listed under Findings, and rests on the inputs and declarations as given."
      : `This exhibit covers license ${license} alone${hasSiteFindings ? ", with any bar on the site itself or doubt about an antenna's gain" : ""}. It says nothing of any other boundary or rule, or of the proposal as a whole.`;
  const rowName = (finding: Finding): string => (isStanding(finding) ? STANDING : statusName(finding.status));
  const rows = [...STATUSES.map(statusName), STANDING].flatMap((name) => {
    const own = findings.filter((finding) => rowName(finding) === name);
    if (own.length === 0) return [];
    const rules = needsAction(own[0].status)
      ? byRule(own)
      : [...new Set(own.map(({ rule }) => rule))].sort().join("; ");
    return [[bold(name), String(own.length), "", rules]];
  });
  const verdict =
    license === undefined || hasSiteFindings ? VERDICTS[status] : `As to license ${license} alone: ${VERDICTS[status]}`;
  return [
    { kind: "verdict", text: verdict },
    ...leadTable(report.lead),
    paragraph(scope),
    table(
      [textColumn("Result", 2), numberColumn("Findings", 1.2), textColumn("", 0.3), textColumn("Rules", 8.5)],
      rows,
    ),
    ...caveats(filing, parts).map(bullet),
    paragraph(EDITION_TEXT[report.rules].notice),
    ...titledList("Assumed, where the study does not say", report.assumptions),
    ...titledList("Duties that apply, and are not checked here", report.notChecked.map(dutyInWords)),
  ];
}
