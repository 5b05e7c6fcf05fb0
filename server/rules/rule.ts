// A rule owns everything that is about it. docs/architecture.md walks through one.
import type { Place } from "../geo/geodesy.js";
import type { Box, Polygons } from "../geo/polygons/shapes.js";
import { showNeed } from "../study/needs.js";
import type { Duty, EditionInfo, Finding, Lead } from "../study/types.js";
import type { Check, Reading } from "./check.js";
import type { Applicant, RuleContext } from "./context.js";
import type { Assumption } from "./findings.js";
import type { Readers } from "./readers.js";
import type { RuleViews } from "./views.js";

/** A protected place, for the map. */
export type Zone = { zone: string; title: string; rule: string; description: string; color: string } & (
  { center: Place; radiusKm: number } | { polygons: Polygons }
);

export interface Rule<Data = void> {
  /** Every check that its findings can name, by id. */
  checks: Record<string, Check>;
  /** By check. Each is printed only where its check applies. */
  readings?: Record<string, Reading>;
  /** The optional parts of a study that it reads. The page shows their forms only in an edition that has it. */
  parts?: EditionInfo["parts"];
  /** Gets what it needs from outside the study. What it reads may depend on its contours. */
  load?(context: RuleContext, readers: Readers): Promise<Data>;
  /** The boxes of the contours in which it looks for people and places, so that those can be downloaded. */
  contourBoxes?(data: Data): Box[];
  findings(context: RuleContext, data: Data): Finding[];
  /** The few tests that the verdict leads with. `findings` are those of every rule. */
  lead?(findings: readonly Finding[]): Lead[];
  /** What its findings rest on that the study did not state. Give only those that bear on this study. */
  assumptions?(context: RuleContext, findings: readonly Finding[], data: Data): Assumption[];
  /** The duties beside it that apply to this study, and that Sidelobe does not judge. */
  notChecked?(context: RuleContext, data: Data): Duty[];
  zones?(context: RuleContext): Zone[];
  /** What the legend calls each kind of its zones. */
  zoneNames?: Record<string, string>;
  /** A dynamic import, so that a plain check does not load it. */
  views?(): Promise<RuleViews<Data>>;
}

/** A rule's `message` says only what was found. The report's goes on to the `todo`, and `missing` comes from `needs`. */
export function asReported(finding: Finding): Finding {
  const { message, todo, needs } = finding;
  if (!todo && !needs) return finding;
  return {
    ...finding,
    ...(todo && { message: `${message} ${todo}`, result: message }),
    ...(needs && { missing: needs.map((each) => showNeed(each)) }),
  };
}

export const findingsOfRule = (rule: Rule<unknown>, context: RuleContext): Finding[] =>
  rule.findings(context, context.loaded.get(rule)).map(asReported);

/** The findings of a rule that judges each proposed station by itself. */
export function eachApplicant(
  judge: (applicant: Applicant, context: RuleContext) => Finding | Finding[],
): (context: RuleContext) => Finding[] {
  return (context) => context.applicants.flatMap((applicant) => judge(applicant, context));
}
