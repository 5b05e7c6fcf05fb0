// The figure that decides the verdict. It is read off a finding, so a new rule needs nothing of its own.
import type { Check } from "../rules/check.js";
import type { Rule } from "../rules/rule.js";
import { likeFindings, namesIn, PROMPT_TITLE, worstFirst, type Row } from "../study/like-findings.js";
import { linkResult } from "../study/link-findings.js";
import { mostSerious, needsAction, rankOf } from "../study/status.js";
import { quantity, showMarginDb } from "../study/text.js";
import type { Finding, Lead } from "../study/types.js";

/** A pass that rests on something else than its figure, such as a declaration, has no margin to speak of. */
const hasRealMargin = ({ value, limit, marginDb = 0 }: Finding): boolean =>
  value !== undefined && limit !== undefined && marginDb >= 0;

function againstLimit(finding: Finding): string | undefined {
  const { value, limit, unit, marginDb, objectives } = finding;
  if (objectives) return linkResult(finding);
  if (value === undefined || limit === undefined) return undefined;
  if (marginDb === undefined) return `against a limit of ${quantity(limit, unit)}`;
  return value === limit ? "at the limit" : `${showMarginDb(marginDb)} ${value > limit ? "over" : "under"} the limit`;
}

function figureInWords(finding: Finding, { placeWords }: Check): string {
  const { value, unit, place, marginal, ifLicensed } = finding;
  const name = namesIn({ members: [finding], isPrompt: false });
  const where = place ? `${placeWords ?? (unit === "km" ? "from" : "at")} ${place}` : name && `for ${name}`;
  const figure = `${quantity(value!, unit)} ${where}`.trim();
  const parts = [figure, againstLimit(finding), ifLicensed && "if licensed", marginal && "marginal"];
  return parts.filter(Boolean).join(", ");
}

function leadOfRow(row: Row, checks: Record<string, Check>): Lead {
  const [worst] = row.members;
  const { check, rule, status, value, place } = worst;
  const title = row.isPrompt ? PROMPT_TITLE : checks[check].title;
  const forWhom = namesIn(row) && ` for ${namesIn(row)}`;
  // An unknown finding's figure counts only part of the inputs, and would look like a pass.
  if (status === "unknown") return { check, title, rule, status, text: `not settled${forWhom}` };
  if (value !== undefined) return { check, title, rule, status, text: figureInWords(worst, checks[check]) };
  const where = place && row.members.every((each) => each.place === place) ? `, ${place}` : "";
  return { check, title, rule, status, text: `${status === "fail" ? "not met" : "due"}${forWhom}${where}` };
}

/** The rules' own leads, and the deciding one of the other findings unless the rules' own already decide. */
export function leadsOf(rules: readonly Rule<unknown>[], findings: readonly Finding[]): Lead[] {
  const own = rules.flatMap((rule) => rule.lead?.(findings) ?? []);
  const checks = Object.fromEntries(rules.flatMap((rule) => Object.entries(rule.checks)));
  const others = findings.filter(({ check }) => !own.some((lead) => lead.check === check));
  const status = mostSerious(others);
  const aheadBy = own.length > 0 ? rankOf(mostSerious(own)) - rankOf(status) : 1;
  if (aheadBy < 0 || (aheadBy === 0 && !needsAction(status))) return own;

  const canDecide = (finding: Finding): boolean =>
    finding.status === status &&
    (needsAction(status) || (status === "pass" && hasRealMargin(finding) && !checks[finding.check].isNoLimit));
  const deciding = likeFindings(others.filter(canDecide))
    .sort(
      ({ members: [a], isPrompt }, { members: [b], isPrompt: isOtherPrompt }) =>
        Number(isOtherPrompt) - Number(isPrompt) ||
        Number(a.othersOnly ?? false) - Number(b.othersOnly ?? false) ||
        worstFirst(a, b),
    )
    .slice(0, 1)
    .map((row) => leadOfRow(row, checks));
  return aheadBy > 0 ? [...deciding, ...own] : [...own, ...deciding];
}
