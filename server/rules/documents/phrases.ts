// What the letters and the exhibit have in common.
import { blank, given, orBlank, type Fact, type Letter, type Text } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { shownMarginDb } from "../../study/status.js";
import { quantity, signed } from "../../study/text.js";
import type { Finding, Status, Term } from "../../study/types.js";
import type { Filing, LetterKind } from "../views.js";

export const cite = (rule: string): string => `47 CFR §\u00a0${rule}`;

export const applicantName = ({ study }: Filing): Text => orBlank(study.applicant?.name, "applicant's name");

export function addressLines(address: string | undefined, what: string): Text[] {
  const lines = (address ?? "").split(/[\n-\r\u0085\u2028\u2029]/).flatMap((line) => given(line) ?? []);
  return lines.length > 0 ? lines : [blank(what)];
}

export const OLD_ADDRESS =
  "This address is the one printed in the rule, and may be out of date. Confirm it before sending.";

export const CONTACT_US = "Please direct any questions to the undersigned.";

export const termFacts = (terms: Term[] = []): Fact[] =>
  terms.map(({ name, value, unit }) => [name, quantity(value, unit)]);

export const NOT_GIVEN = "not given";

const RESULTS: Record<Status, string> = {
  fail: "Fails",
  coordinate: "Coordination due",
  notify: "Notice due",
  unknown: "Unknown",
  pass: "Passes",
  "not-applicable": "Does not apply",
};
export const resultOf = ({ status, marginal }: Finding): string => RESULTS[status] + (marginal ? " (marginal)" : "");
export const marginOf = (finding: Finding): string =>
  shownMarginDb(finding) === undefined ? "" : signed(finding.marginDb!);

/** What a finding found, without what the filer must do about it. */
export const foundIn = ({ result, message }: Finding): string => result ?? message;

/** A letter for each paragraph under which a check calls for one. Vessels and vehicles can fall under different ones. */
export const letterPerRule = (
  name: string,
  check: string,
  write: (filing: Filing, due: Finding[]) => Letter,
): LetterKind => ({
  name,
  checks: [check],
  write(filing) {
    const due = filing.report.findings.filter(
      (each) => each.check === check && ["coordinate", "notify"].includes(each.status),
    );
    return groupBy(due, ({ rule }) => rule).map((findings) => write(filing, findings));
  },
});
