import { toDb } from "../../radio/decibels.js";
import { bandsOverlap } from "../../radio/spectrum/index.js";
import type { RuleContext } from "../../rules/context.js";
import { UTMOST_CUT, type Change, type ChangeAt, type PadChange, type Trials } from "../../rules/remedies.js";
import { findingsOfRule, type Rule } from "../../rules/rule.js";
import { groupBy } from "../../study/group.js";
import { rankOf } from "../../study/status.js";
import type { Finding, Station } from "../../study/types.js";
import { findingsOf } from "../check.js";
import type { Prepared } from "../prepare.js";
import type { LoadedRule } from "../views.js";
import { deeperCut, narrow, type Outcome, type Tried } from "./search.js";

const isBreach = ({ status }: Finding): boolean => rankOf(status) < rankOf("unknown");

/** A count, such as of people, is compared with its limit as a ratio. */
function excessOf({ marginDb, value = 0, limit = 0 }: Finding): number | undefined {
  if (marginDb !== undefined) return -marginDb;
  return value > 0 && limit > 0 ? toDb(value / limit) : undefined;
}

function worstDb(eachDb: (number | undefined)[]): number | undefined {
  const known = eachDb.filter((db) => db !== undefined);
  return known.length > 0 ? Math.max(...known) : undefined;
}

const uncut = (targets: Finding[]): Tried => ({ step: 0, excessDb: worstDb(targets.map(excessOf)) });

const keyOf = ({ check, station, subject }: Finding): string => JSON.stringify([check, station, subject]);
/** Thousands of microwave links are too many to search for each target. */
const indexes = new WeakMap<readonly Finding[], Map<string, Finding[]>>();

/** The findings that stand for a target after a change. */
export function sameAs(target: Finding, findings: readonly Finding[]): Finding[] {
  if (!indexes.has(findings))
    indexes.set(findings, new Map(groupBy(findings, keyOf).map((alike) => [keyOf(alike[0]), alike])));
  const alike = indexes.get(findings)!.get(keyOf(target)) ?? [];
  return alike.filter(({ band }) => !band || !target.band || bandsOverlap(band, target.band));
}

export class StationTrials implements Trials {
  readonly context: RuleContext;
  readonly station: Station;
  readonly findings: Finding[];
  readonly targets: Finding[] = [];
  /** Why some breaches are not among the targets. */
  readonly sparedNotes = new Set<string>();
  private readonly ruleOf = new Map<Finding, Rule<unknown>>();
  private readonly tried = new Map<string, Map<Finding, Outcome>>();
  /** A search mostly offers the last change that cleared, and the full check can then use its contours again. */
  private lastClear: { key: string; context: RuleContext } | undefined;

  constructor(
    readonly prepared: Prepared,
    readonly rules: LoadedRule[],
    readonly pad: Station[],
  ) {
    this.station = pad[0];
    this.context = prepared.context;
    const own = this.focus(this.context);
    const hasPart = (finding: Finding): boolean =>
      pad.some(({ id }) => finding.station === id || finding.contributions?.some((each) => each.station === id));
    for (const { rule, views } of rules) {
      const spared = views.remedies?.spared;
      for (const finding of findingsOfRule(rule, own)) {
        this.ruleOf.set(finding, rule);
        if (!isBreach(finding)) continue;
        if (spared?.holds(own, this.station, finding)) this.sparedNotes.add(spared.why);
        else if (hasPart(finding)) this.targets.push(finding);
      }
    }
    this.findings = own === this.context ? [...this.ruleOf.keys()] : findingsOf(this.context);
  }

  /** Tells the rules which station is on trial, where several are proposed. */
  focus(context: RuleContext): RuleContext {
    return context.applicants.length > 1 ? { ...context, trial: { station: this.station.id } } : context;
  }

  /** In the pad's order. */
  changesOf(change: PadChange): Change[] {
    return this.pad.map((station) => (typeof change === "function" ? change(station) : change));
  }

  async revise(change: PadChange): Promise<RuleContext> {
    const changes = this.changesOf(change);
    if (this.lastClear?.key === JSON.stringify(changes)) return this.lastClear.context;
    return this.prepared.revise(changes.map((each, i) => ({ ...this.pad[i], ...each })));
  }

  /** A cut that cures the high end of a range may go on to break the low end, which is another breach. */
  isStillBreached(target: Finding, findings: readonly Finding[]): boolean {
    const { isRange } = this.ruleOf.get(target)!.checks[target.check];
    return sameAs(target, findings).some((now) => isBreach(now) && (!isRange || now.limit === target.limit));
  }

  /** Only the targets' own rules are run, and only on the targets' subjects. No change is tried twice on a target. */
  private async outcomes(change: PadChange, targets: Finding[]): Promise<Outcome[]> {
    const key = JSON.stringify(this.changesOf(change));
    const known = this.tried.get(key) ?? new Map<Finding, Outcome>();
    this.tried.set(key, known);
    const untried = targets.filter((target) => !known.has(target));
    if (untried.length > 0) {
      const revised = await this.revise(change);
      const context = this.focus(revised);
      const findings = [...new Set(untried.map((target) => this.ruleOf.get(target)!))].flatMap((rule) => {
        const named = untried.filter((target) => this.ruleOf.get(target) === rule).map(({ subject }) => subject);
        const subjects = named.every((subject) => subject !== undefined) ? new Set(named) : undefined;
        return findingsOfRule(rule, { ...context, trial: { ...context.trial, subjects } });
      });
      for (const target of untried) {
        const excessDb = worstDb(sameAs(target, findings).map(excessOf));
        known.set(target, { isClear: !this.isStillBreached(target, findings), excessDb });
      }
      if (untried.some((target) => known.get(target)!.isClear)) this.lastClear = { key, context: revised };
    }
    return targets.map((target) => known.get(target)!);
  }

  private async outcome(change: PadChange, targets: Finding[]): Promise<Outcome> {
    const each = await this.outcomes(change, targets);
    return { isClear: each.every(({ isClear }) => isClear), excessDb: worstDb(each.map(({ excessDb }) => excessDb)) };
  }

  async cleared(change: PadChange, targets: Finding[]): Promise<Finding[]> {
    const outcomes = await this.outcomes(change, targets);
    return targets.filter((_, i) => outcomes[i].isClear);
  }

  /** The targets that are not stuck, and share no subject with one that is. */
  private apartFrom(stuck: Finding[]): Finding[] {
    const subjects = new Set(stuck.flatMap(({ subject }) => subject ?? []));
    return this.targets.filter(
      (each) => !stuck.includes(each) && (each.subject === undefined || !subjects.has(each.subject)),
    );
  }

  private get hopeless(): Finding[] {
    return this.targets.filter((target) => this.ruleOf.get(target)!.checks[target.check].ignoresPower);
  }

  async curable(utmost: PadChange): Promise<Finding[]> {
    const cleared = await this.cleared(utmost, this.apartFrom(this.hopeless));
    return this.apartFrom(this.targets.filter((target) => !cleared.includes(target)));
  }

  async curableByCut(changeAt: ChangeAt): Promise<Finding[]> {
    let left = this.apartFrom(this.hopeless);
    let last = uncut(left);
    while (left.length > 0 && last.step < UTMOST_CUT) {
      const step = deeperCut(last);
      const cleared = await this.cleared(changeAt(step), left);
      left = left.filter((target) => !cleared.includes(target));
      last = { step, ...(await this.outcome(changeAt(step), left)) };
    }
    return this.apartFrom([...this.hopeless, ...left]);
  }

  async leastCut(changeAt: ChangeAt, targets: Finding[]): Promise<number> {
    const tryAt = (step: number) => this.outcome(changeAt(step), targets);
    for (let failing = uncut(targets); ;) {
      const step = deeperCut(failing);
      const { isClear, excessDb } = await tryAt(step);
      if (isClear) return narrow(failing, { step, excessDb }, tryAt);
      if (step === UTMOST_CUT) return step;
      failing = { step, excessDb };
    }
  }

  async bisect(failing: number, clearing: number, changeAt: ChangeAt, targets: Finding[]): Promise<number> {
    const tryAt = (step: number) => this.outcome(changeAt(step), targets);
    return narrow({ step: failing }, { step: clearing, ...(await tryAt(clearing)) }, tryAt);
  }
}
