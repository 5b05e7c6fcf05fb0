import type { RuleContext } from "../rules/context.js";
import { RULEBOOKS } from "../rules/editions.js";
import { findingsOfRule } from "../rules/rule.js";
import { presetsInUse } from "../study/presets.js";
import { reportProgress } from "../study/progress.js";
import { mostSerious, rankOf } from "../study/status.js";
import { groupBy } from "../study/group.js";
import { listInWords } from "../study/text.js";
import type { Finding, Report } from "../study/types.js";
import { leadsOf } from "./lead.js";
import type { Prepared } from "./prepare.js";
import { stationReports } from "./station-report.js";

/** By status. Within one, the applicant's own doing comes first, then the least margin. */
function bySeriousness(a: Finding, b: Finding): number {
  const marginDb = (finding: Finding): number => finding.marginDb ?? Number.MAX_VALUE / 2;
  return (
    rankOf(a.status) - rankOf(b.status) ||
    Number(a.othersOnly ?? false) - Number(b.othersOnly ?? false) ||
    marginDb(a) - marginDb(b)
  );
}

export function findingsOf(context: RuleContext): Finding[] {
  const { rules } = RULEBOOKS[context.edition];
  const findings = rules.flatMap((rule, i) => {
    reportProgress("Checking the rules", i, rules.length);
    return findingsOfRule(rule, context);
  });
  return findings.sort(bySeriousness);
}

function marginalPasses(findings: readonly Finding[]): string[] {
  const places = findings.flatMap(({ status, marginal, place }) =>
    status === "pass" && marginal ? (place ?? []) : [],
  );
  return places.length > 0
    ? [
        `The boundary and census data are taken as exact. Finer data could turn the pass at ${listInWords([...new Set(places)], 4)}.`,
      ]
    : [];
}

/** Whom an assumption concerns. That goes without saying where it is the proposed stations, or all stations. */
function whoseInWords(ids: Set<string>, { study, applicants }: RuleContext): string {
  const proposed = new Set(applicants.map(({ station }) => station.id));
  if (proposed.size === 0 || ![...proposed].every((id) => ids.has(id))) return ` (${listInWords([...ids], 4)})`;
  const others = [...ids].filter((id) => !proposed.has(id));
  if (others.length === 0 || study.stations.every(({ id }) => ids.has(id))) return "";
  return ` (${listInWords([proposed.size > 1 ? "the proposed stations" : [...proposed][0], ...others], 4)})`;
}

export function assumptionsOf(context: RuleContext, findings: readonly Finding[]): string[] {
  const ofRules = RULEBOOKS[context.edition].rules.flatMap(
    (rule) => rule.assumptions?.(context, findings, context.loaded.get(rule)) ?? [],
  );
  const worded = groupBy(ofRules, (each) => (typeof each === "string" ? each : each.assumption)).map((alike) => {
    const [first] = alike;
    if (typeof first === "string") return first;
    const ids = new Set(alike.flatMap((each) => (typeof each === "string" ? [] : each.ids)));
    return `${first.assumption}${whoseInWords(ids, context)}.`;
  });
  return [...worded, ...marginalPasses(findings)];
}

export function leadOf({ edition }: RuleContext, findings: readonly Finding[]): Report["lead"] {
  const lead = leadsOf(RULEBOOKS[edition].rules, findings);
  return lead.length > 0 ? lead : undefined;
}

export function buildReport({ context, warnings, inventedFiles }: Prepared): Report {
  const { study, edition, areas } = context;
  const findings = findingsOf(context);
  const { rules } = RULEBOOKS[edition];
  const standIns = [
    ...presetsInUse(study.stations ?? []),
    ...inventedFiles.map((name) => `The data in ${name} is invented.`),
  ];
  return {
    formatVersion: 1,
    name: study.name,
    rules: edition,
    edition: RULEBOOKS[edition].title,
    boundarySource: areas.source.name,
    status: mostSerious(findings),
    lead: leadOf(context, findings),
    defaults: study.rules ? [] : [`rules: ${edition}`],
    warnings,
    assumptions: assumptionsOf(context, findings),
    standIns: standIns.length > 0 ? standIns : undefined,
    notChecked: rules.flatMap((rule) => rule.notChecked?.(context, context.loaded.get(rule)) ?? []),
    stations: stationReports(context),
    findings,
  };
}
