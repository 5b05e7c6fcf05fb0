// Tries changes to one station against the findings that it should clear, with the rules' own code.
import { bandsOverlap } from "../../radio/spectrum/index.js";
import { RULEBOOKS } from "../../rules/editions.js";
import { FEEDER_BAND } from "../../rules/feeder-links/fields.js";
import type { Rule, RuleContext } from "../../rules/rule.js";
import type { Remedy } from "../../study/remedies.js";
import type { Finding } from "../../study/report.js";
import type { Station } from "../../study/schema.js";
import { rankOf } from "../../study/status.js";
import { findingsOf } from "../check.js";
import type { Prepared } from "../prepare.js";

export type Change = Partial<Station>;

/** A remedy that is yet to be confirmed by the full check. */
export type Proposal = Omit<Remedy, "status" | "cures" | "leaves"> & { targets: Finding[] };

export const isBreach = ({ status }: Finding): boolean => rankOf(status) < rankOf("unknown");

export function isSameFinding(a: Finding, b: Finding): boolean {
  const isSameBand = !a.band || !b.band || bandsOverlap(a.band, b.band);
  return a.check === b.check && a.station === b.station && a.subject === b.subject && isSameBand;
}

/** A range has two ends, and a cut that cures the high one may go on to break the low one. */
export const isStillBreached = (target: Finding, findings: readonly Finding[]): boolean =>
  findings.some(
    (now) =>
      isBreach(now) && isSameFinding(now, target) && (now.check !== "emission-eirp" || now.limit === target.limit),
  );

export class Trials {
  readonly context: RuleContext;
  /** The whole study's, as it stands. */
  readonly findings: Finding[];
  /** The breaches that the station has a part in. */
  readonly targets: Finding[];
  /** With no license list: whether it exceeds at its own area's boundary, which is no target. */
  readonly exceedsAtHome: boolean;
  private readonly ruleOf = new Map<Finding, Rule>();

  constructor(
    private readonly prepared: Prepared,
    readonly station: Station,
  ) {
    this.context = prepared.context;
    const own = this.focus(this.context);
    for (const rule of RULEBOOKS[this.context.edition].rules) {
      for (const finding of rule.findings(own)) this.ruleOf.set(finding, rule);
    }
    const ownFindings = [...this.ruleOf.keys()];
    this.findings = own === this.context ? ownFindings : findingsOf(this.context);
    // With no license list, the station's own area is either unlicensed or barred, and no cut matters either way.
    const site = this.context.sites.find(({ id }) => id === station.id);
    const homeEa = this.context.study.licenses ? undefined : site && this.context.locations.get(site)?.area.ea;
    const isHome = ({ contributions, subject }: Finding): boolean =>
      Boolean(contributions) && subject === `EA${homeEa}`;
    const hasPart = (finding: Finding): boolean =>
      finding.station === station.id || (finding.contributions?.some((each) => each.station === station.id) ?? false);
    this.exceedsAtHome = ownFindings.some((finding) => isBreach(finding) && isHome(finding));
    this.targets = ownFindings.filter((finding) => isBreach(finding) && hasPart(finding) && !isHome(finding));
  }

  /** A finding gives only the worst window, so a louder proposed station in another channel would hide this one. */
  focus(context: RuleContext): RuleContext {
    const feeders = context.sites.filter((site) => site.isProposed && site.transmitter(FEEDER_BAND));
    const isOneOfSeveral = feeders.length > 1 && feeders.some(({ id }) => id === this.station.id);
    return isOneOfSeveral ? { ...context, onlyBandsOf: this.station.id } : context;
  }

  revise(change: Change): Promise<RuleContext> {
    return this.prepared.revise({ ...this.station, ...change });
  }

  /** The targets that a change clears. Only their own rules and licenses are run. */
  async cleared(change: Change, targets: Finding[]): Promise<Finding[]> {
    const isAllAboutLicenses = targets.every(({ check }) => check !== "licensed-area");
    const onlyLicenses = isAllAboutLicenses ? new Set(targets.flatMap(({ subject }) => subject ?? [])) : undefined;
    const context = { ...this.focus(await this.revise(change)), onlyLicenses };
    const rules = new Set(targets.map((target) => this.ruleOf.get(target)!));
    const findings = [...rules].flatMap((rule) => rule.findings(context));
    return targets.filter((target) => !isStillBreached(target, findings));
  }

  /** What the utmost change clears. A license counts only if it is then clear of both its checks. */
  async curable(utmost: Change, targets = this.targets): Promise<Finding[]> {
    const cleared = await this.cleared(utmost, targets);
    const stuck = new Set(targets.filter((target) => !cleared.includes(target)).map(({ subject }) => subject));
    return cleared.filter(({ subject }) => subject === undefined || !stuck.has(subject));
  }

  /** The whole number nearest `failing` at which every target is clear. At `clearing` they are. */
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
