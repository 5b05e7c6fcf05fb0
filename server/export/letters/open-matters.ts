// What the sender must know beside the letters: failures, unsettled checks, and duties that have no letter.
import { saying } from "../../rules/documents/caveats.js";
import { checkOf, type Filing, type LetterKind } from "../../rules/views.js";
import { bullet, given, paragraph, type Block } from "../../study/blocks.js";
import { stationsOf } from "../../study/collocated.js";
import { groupBy } from "../../study/group.js";
import { listInWords } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { coverageLines } from "../coverage.js";

const MAX_NAMED = 5;

interface OpenMatters {
  failing: Finding[];
  /** Unknown, and a letter could follow. */
  unsettled: Finding[];
  otherUnknown: Finding[];
  /** They need action, and no kind of letter deals with them. */
  otherDuties: Finding[];
  othersOnly: Finding[];
  /** They pass, so no letter is written, but a finer boundary could turn them. */
  marginal: Finding[];
}

export function openMatters(filing: Filing, findings: Finding[], letterChecks: string[]): OpenMatters {
  const unknown = findings.filter(({ status }) => status === "unknown");
  const exceeded = new Set(findings.filter(({ status }) => status === "coordinate").map(({ subject }) => subject));
  const mayHideLetter = ({ check }: Finding): boolean =>
    letterChecks.includes(check) || checkOf(filing, check).mayHideLetters === true;
  return {
    failing: findings.filter(({ status }) => status === "fail"),
    unsettled: unknown.filter(mayHideLetter),
    otherUnknown: unknown.filter((finding) => !mayHideLetter(finding)),
    otherDuties: findings.filter(
      ({ status, check }) => (status === "coordinate" || status === "notify") && !letterChecks.includes(check),
    ),
    othersOnly: findings.filter(({ othersOnly }) => othersOnly),
    marginal: findings.filter(
      ({ status, check, marginal, subject }) =>
        marginal && status === "pass" && letterChecks.includes(check) && !exceeded.has(subject),
    ),
  };
}

/** Such as "25.205, Minimum elevation (north and south)". */
function named(filing: Filing, findings: Finding[]): string {
  const groups = groupBy(findings, ({ rule, check }) => `${rule} ${check}`).map((group) => {
    const about = listInWords([...new Set(group.flatMap((each) => stationsOf(each) ?? each.subject ?? []))], 3);
    return `${group[0].rule}, ${checkOf(filing, group[0].check).title}${about ? ` (${about})` : ""}`;
  });
  return [...groups.slice(0, MAX_NAMED), ...(groups.length > MAX_NAMED ? ["and more"] : [])].join("; ");
}

/** `say` gets "3 findings", and is followed by their names. */
const listing = (filing: Filing, findings: Finding[], say: (count: string) => string, after = ""): string[] =>
  saying(findings, (count) => `${say(count)}: ${named(filing, findings)}.${after}`);

export const senderWarnings = (
  filing: Filing,
  { failing, unsettled, otherDuties, marginal }: OpenMatters,
): string[] => [
  ...listing(
    filing,
    failing,
    (count) => `The study fails on ${count}`,
    " Resolve that before you send or file anything.",
  ),
  ...listing(filing, unsettled, (count) => `More letters may be due, since the study leaves ${count} unknown`),
  ...listing(filing, otherDuties, (count) => `Sidelobe writes no letter for ${count} on which you must still act`),
  ...listing(
    filing,
    marginal,
    (count) => `The error of the mapped boundary could turn ${count} from a pass to a letter`,
  ),
];

/** It names no station or licensee, since the file may go to the other side as it is. */
export const failureReminders = ({ failing }: OpenMatters): string[] =>
  saying(
    failing,
    (count) =>
      `The study fails on ${count} (${listInWords([...new Set(failing.map(({ rule }) => rule))])}). Resolve that before sending, since the figures here may change.`,
  );

export function noLetterPage(filing: Filing, matters: OpenMatters, kinds: LetterKind[]) {
  const { study, report } = filing;
  const { unsettled, otherUnknown, otherDuties, othersOnly } = matters;
  const lines = [
    ...senderWarnings(filing, { ...matters, unsettled: [] }),
    ...listing(filing, unsettled, (count) => `The study leaves ${count} unknown, and a letter may follow`),
    ...listing(filing, otherUnknown, (count) => `The study leaves ${count} unknown, with no bearing on these letters`),
    ...listing(
      filing,
      othersOnly,
      (count) => `In ${count}, the sum exceeds the threshold while the applicant is over 20 dB under it`,
      " The rule still calls for coordination. Export one license by itself to get its letter.",
    ),
    ...coverageLines(report),
  ];
  const label =
    othersOnly.length + otherDuties.length > 0
      ? "No letter was written"
      : `None of these letters is due${unsettled.length > 0 ? " so far" : ""}`;
  const blocks: Block[] = [
    { kind: "section", text: label },
    ...(given(study.name) ? [paragraph(`Study: ${given(study.name)}`)] : []),
    paragraph(
      othersOnly.length > 0 ? "Apart from the sums below, no" : "No",
      ` finding calls for any of these: ${kinds.map(({ name }) => name).join("; ")}.`,
    ),
    paragraph(
      unsettled.length > 0
        ? "That is still open: some checks that could call for a letter are unknown. Settle them, and export the letters again."
        : "No unknown finding leaves that open.",
    ),
    ...lines.map(bullet),
  ];
  return { label, blocks };
}
