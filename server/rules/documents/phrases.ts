// What the letters and the exhibit have in common.
import { blank, given, orBlank, type Fact, type Text } from "../../study/blocks.js";
import type { Finding, Term } from "../../study/report.js";
import type { Status } from "../../study/status.js";
import { inWords, quantity, signed } from "../../study/text.js";
import type { Filing } from "../views.js";

export const cite = (rule: string): string => `47 CFR §\u00a0${rule}`;

export const applicantName = ({ study }: Filing): Text => orBlank(study.applicant?.name, "applicant's name");

export function addressLines(address: string | undefined, what: string): Text[] {
  const lines = (address ?? "").split(/[\n-\r\u0085\u2028\u2029]/).flatMap((line) => given(line) ?? []);
  return lines.length > 0 ? lines : [blank(what)];
}

export const OLD_ADDRESS =
  "This address is the one printed in the rule, and may be out of date. Confirm it before sending.";

export const CONTACT_US = "Please direct any questions to the undersigned.";

/** In order of first appearance. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** The findings that call for a letter, for each paragraph. Vessels and vehicles can fall under different ones. */
export const dueByRule = ({ report }: Filing, check: string, status: Status = "coordinate"): Finding[][] =>
  groupBy(
    report.findings.filter((each) => each.check === check && each.status === status),
    ({ rule }) => rule,
  );

export const termFacts = (terms: Term[] = []): Fact[] =>
  terms.map(({ name, value, unit }) => [name, quantity(value, unit)]);

export const NOT_GIVEN = "not given";

export const statusName = (status: Status): string =>
  ({ fail: "Fails", pass: "Passes" })[status as string] ?? inWords(status);
export const resultOf = ({ status, marginal }: Finding): string => statusName(status) + (marginal ? " (marginal)" : "");
export const marginOf = ({ marginDb }: Finding): string => (marginDb === undefined ? "" : signed(marginDb));

const shown = (value: unknown): string => (typeof value === "boolean" ? (value ? "yes" : "no") : String(value));

/** Such as "Temporary: no; Filed on: 2017-01-02". */
export const declared = (values: object): string =>
  Object.entries(values)
    .flatMap(([key, value]) => (value === undefined ? [] : [`${inWords(key)}: ${shown(value)}`]))
    .join("; ");
