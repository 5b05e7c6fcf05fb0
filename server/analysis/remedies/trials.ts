import { bandsOverlap } from "../../radio/spectrum/index.js";
import type { RuleContext } from "../../rules/context.js";
import type { Change, Trials } from "../../rules/remedies.js";
import { findingsOfRule, type Rule } from "../../rules/rule.js";
import { rankOf } from "../../study/status.js";
import type { Finding, Station } from "../../study/types.js";
import { findingsOf } from "../check.js";
import type { Prepared } from "../prepare.js";
import type { LoadedRule } from "../views.js";

const isBreach = ({ status }: Finding): boolean => rankOf(status) < rankOf("unknown");

export function isSameFinding(a: Finding, b: Finding): boolean {
  const isSameBand = !a.band || !b.band || bandsOverlap(a.band, b.band);
  return a.check === b.check && a.station === b.station && a.subject === b.subject && isSameBand;
}

export class StationTrials implements Trials {
  readonly context: RuleContext;
  /** The whole study's, as it stands. */
  readonly findings: Finding[];
  readonly targets: Finding[] = [];
  /** Why some breaches are not among the targets. */
  readonly sparedNotes = new Set<string>();
  private readonly ruleOf = new Map<Finding, Rule<unknown>>();

  constructor(
    private readonly prepared: Prepared,
    readonly rules: LoadedRule[],
    readonly station: Station,
  ) {
    this.context = prepared.context;
    const own = this.focus(this.context);
    const hasPart = (finding: Finding): boolean =>
      finding.station === station.id || (finding.contributions?.some((each) => each.station === station.id) ?? false);
    for (const { rule, views } of rules) {
      const spared = views.remedies?.spared;
      for (const finding of findingsOfRule(rule, own)) {
        this.ruleOf.set(finding, rule);
        if (!isBreach(finding)) continue;
        if (spared?.holds(own, station, finding)) this.sparedNotes.add(spared.why);
        else if (hasPart(finding)) this.targets.push(finding);
      }
    }
    this.findings = own === this.context ? [...this.ruleOf.keys()] : findingsOf(this.context);
  }

  /** Tells the rules which station is on trial, where several are proposed. */
  focus(context: RuleContext): RuleContext {
    return context.applicants.length > 1 ? { ...context, trial: { station: this.station.id } } : context;
  }

  revise(change: Change): Promise<RuleContext> {
    return this.prepared.revise({ ...this.station, ...change });
  }

  /** A cut that cures the high end of a range may go on to break the low end, which is another breach. */
  isStillBreached(target: Finding, findings: readonly Finding[]): boolean {
    const { isRange } = this.ruleOf.get(target)!.checks[target.check];
    return findings.some(
      (now) => isBreach(now) && isSameFinding(now, target) && (!isRange || now.limit === target.limit),
    );
  }

  /** Only the targets' own rules are run, and only on the targets' subjects. */
  async cleared(change: Change, targets: Finding[]): Promise<Finding[]> {
    const context = this.focus(await this.revise(change));
    const findings = [...new Set(targets.map((target) => this.ruleOf.get(target)!))].flatMap((rule) => {
      const named = targets.filter((target) => this.ruleOf.get(target) === rule).map(({ subject }) => subject);
      const subjects = named.every((subject) => subject !== undefined) ? new Set(named) : undefined;
      return findingsOfRule(rule, { ...context, trial: { ...context.trial, subjects } });
    });
    return targets.filter((target) => !this.isStillBreached(target, findings));
  }

  async curable(utmost: Change): Promise<Finding[]> {
    const cleared = await this.cleared(utmost, this.targets);
    const stuck = new Set(this.targets.filter((target) => !cleared.includes(target)).map(({ subject }) => subject));
    return cleared.filter(({ subject }) => subject === undefined || !stuck.has(subject));
  }

  async bisect(
    failing: number,
    clearing: number,
    changeAt: (step: number) => Change,
    targets: Finding[],
  ): Promise<number> {
    while (Math.abs(clearing - failing) > 1) {
      const middle = Math.floor((failing + clearing) / 2);
      if ((await this.cleared(changeAt(middle), targets)).length === targets.length) clearing = middle;
      else failing = middle;
    }
    return clearing;
  }
}
