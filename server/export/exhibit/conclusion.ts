// The conclusion. It may never say more than the findings do.
import type { Content } from "pdfmake/interfaces.js";
import type { Finding } from "../../study/report.js";
import { mostSerious, needsAction, STATUSES, type Status } from "../../study/status.js";
import { counted, listInWords } from "../../study/text.js";
import { dutyInWords } from "../coverage.js";
import type { Dossier } from "../writer.js";
import { bullets, heading, paragraph, strong, table, textColumn, figureColumn } from "./blocks.js";
import { EDITION_TEXT } from "./editions.js";
import { aboutWhom, isStanding, prose, STATUS_NAMES } from "./figures.js";

const STANDING = "Standing";

const VERDICTS: Record<Status, string> = {
  fail: "The proposal fails at least one check as it stands.",
  coordinate: "The proposal requires coordination. This exhibit does not show that it has been done.",
  notify: "The proposal calls for a notice or another step. This exhibit does not show that it has been taken.",
  unknown: "Compliance is not shown, because the study is incomplete.",
  pass: "The proposal passes every check in this exhibit that applies to it.",
  "not-applicable": "None of the checks in this exhibit applies to the proposal, so it shows no compliance.",
};

/** "25.203(l): L1 and L2", a line for each rule. */
function byRule(findings: Finding[]): string {
  const lines = [...new Set(findings.map(({ rule }) => rule))].map((rule) => {
    const names = new Set(findings.filter((each) => each.rule === rule).map(aboutWhom));
    return [rule, listInWords([...names].filter(Boolean), 5)].filter(Boolean).join(": ");
  });
  return lines.join("\n");
}

function caveats({ report: { findings } }: Dossier): string[] {
  const say = (isIt: (finding: Finding) => unknown, words: (some: string) => string): string[] => {
    const { length } = findings.filter(isIt);
    return length === 0 ? [] : [words(counted(length, "finding"))];
  };
  return [
    ...say(
      ({ status }) => status === "unknown",
      (some) => `The result is unknown for ${some}. An unknown result is not a showing of compliance.`,
    ),
    ...say(
      ({ status, missing }) => status !== "unknown" && missing?.length,
      (some) => `An input is missing from ${some} with a result, so the true figures may be worse.`,
    ),
    ...say(
      ({ marginal }) => marginal,
      (some) => `The error of the boundary data could turn ${some}, marked marginal.`,
    ),
    ...say(
      ({ ifLicensed }) => ifLicensed,
      (some) => `The study lists no licenses, so each nearby area is treated as if licensed, in ${some}.`,
    ),
    ...say(
      ({ othersOnly }) => othersOnly,
      (some) =>
        `In ${some}, the sum of all stations is over the threshold while the applicant alone is more than 20 dB under it.`,
    ),
    ...(findings.some(isStanding)
      ? ["Standing conditions bind every licensee. The study neither contradicts nor proves them."]
      : []),
    ...say(
      ({ caution, check }) => caution && check !== "umfus-contour",
      (some) => `A caution is given in ${some}.`,
    ),
  ];
}

const titledList = (title: string, items: string[]): Content[] =>
  items.length === 0 ? [] : [heading(title, 30), ...bullets(items.map(prose))];

export function conclusion(dossier: Dossier): Content[] {
  const { license, report } = dossier;
  const { findings } = report;
  const status = mostSerious(findings);
  const hasSiteFindings = findings.some(({ subject }) => subject !== license);
  const scope =
    license === undefined
      ? "This conclusion covers only the rules listed under Findings, and rests on the inputs and declarations as given."
      : `This exhibit covers license ${license} alone${hasSiteFindings ? ", with any bar on the site itself or doubt about an antenna's gain" : ""}. It says nothing of any other boundary or rule, or of the proposal as a whole.`;
  const rowName = (finding: Finding): string => (isStanding(finding) ? STANDING : STATUS_NAMES[finding.status]);
  const rows = [...STATUSES.map((each) => STATUS_NAMES[each]), STANDING].flatMap((name) => {
    const own = findings.filter((finding) => rowName(finding) === name);
    if (own.length === 0) return [];
    const rules = needsAction(own[0].status)
      ? byRule(own)
      : [...new Set(own.map(({ rule }) => rule))].sort().join("; ");
    return [[strong(name), String(own.length), "", rules]];
  });
  const verdict =
    license === undefined || hasSiteFindings
      ? VERDICTS[status]
      : `As to license ${license} alone: ${VERDICTS[status].replace(/^./, (first) => first.toLowerCase())}`;
  const { notice } = EDITION_TEXT[report.rules];
  return [
    { text: verdict, bold: true, fontSize: 10.5, margin: [0, 0, 0, 6] },
    paragraph(scope),
    table(
      [textColumn("Result", 2), figureColumn("Findings", 1.2), textColumn("", 0.3), textColumn("Rules", 8.5)],
      rows,
      8.5,
    ),
    ...bullets(caveats(dossier)),
    ...(notice ? [paragraph(notice)] : []),
    ...titledList("Assumed, where the study does not say", report.assumptions),
    ...titledList("Duties that apply, and are not checked here", report.notChecked.map(dutyInWords)),
  ];
}
