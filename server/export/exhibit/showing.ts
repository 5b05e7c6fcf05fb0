// The showing under each rule: what was found, and the calculation behind it.
import { likeAntennas } from "../../rules/documents/like-antennas.js";
import { foundIn, resultOf } from "../../rules/documents/phrases.js";
import { checkOf, findingPlots, type Filing } from "../../rules/views.js";
import { bold, heading, onLines, paragraph, plotBlocks, table, textColumn } from "../../study/blocks.js";
import type { Block, ExhibitParts, Section, Text } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { needsAction } from "../../study/status.js";
import { listInWords } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { workings } from "./workings.js";

/** Under one check, this many passes are worked out. The rest get a row each. */
const MAX_WORKED_PASSES = 10;
const MAX_PLOTS = 6;
/** A wider margin needs no plot. */
const PLOTTED_WITHIN_DB = 20;

/** The findings of like antennas under one check, the worst first. The exhibit gives that one. */
type Alike = Finding[];

/** An engineering check has no paragraph. */
export const isFccRule = (rule: string): boolean => /^\d/.test(rule);
export const isStanding = ({ standing, status }: Finding): boolean => standing === true && !needsAction(status);
export const applies = (finding: Finding): boolean => finding.status !== "not-applicable" && !isStanding(finding);

/** In the edition's order of checks, and within one check the most serious first. */
export function inRuleOrder({ rules }: Filing, findings: Finding[]): Finding[] {
  const checks = rules.flatMap(({ rule }) => Object.keys(rule.checks));
  return findings.toSorted((a, b) => checks.indexOf(a.check) - checks.indexOf(b.check));
}

function onceForLikeAntennas({ study }: Filing, findings: Finding[]): Alike[] {
  const groups = likeAntennas(study.stations.filter(({ role }) => role === "proposed"));
  const groupOf = new Map(groups.flatMap((group, i) => group.map(({ id }) => [id, i])));
  return groupBy(findings, ({ rule, check, station = "", subject, band, status, collocated }) =>
    JSON.stringify([rule, check, subject, band, status, collocated ?? groupOf.get(station) ?? station]),
  );
}

/** Nothing, where they are about the whole proposal. */
function stationNames({ report }: Filing, findings: Finding[]): string {
  const ids = new Set(findings.flatMap(({ station, collocated }) => collocated ?? station ?? []));
  const isAll = report.stations.every(({ id, role }) => role !== "proposed" || ids.has(id));
  return isAll ? "" : listInWords([...ids], 3);
}

/** The result in bold, whom it is about, and what was found. */
function statement(filing: Filing, alike: Alike): Text[] {
  const [worst] = alike;
  const names = stationNames(filing, alike);
  const differ = !worst.collocated && alike.some((each) => foundIn(each) !== foundIn(worst));
  const { subject, place, licensee } = worst;
  const isNamed = subject !== undefined && place?.replaceAll(" ", "").includes(subject.replaceAll(" ", ""));
  const about = [!isNamed && subject, licensee, names].filter(Boolean).join(", ");
  const lacks = [...new Set(worst.needs?.map(({ words }) => words))];
  const result = checkOf(filing, worst.check).isNoLimit && worst.status === "pass" ? [] : [resultOf(worst)];
  const label = [...result, ...(about ? [`for ${about}`] : [])].join(", ");
  return [
    label && bold(`${label[0].toUpperCase()}${label.slice(1)}. `),
    foundIn(worst),
    differ ? ` That is for ${worst.station}, the worst of ${alike.length} like antennas.` : "",
    lacks.length > 0 && worst.status === "unknown" ? ` Not given: ${listInWords(lacks)}.` : "",
  ];
}

const titleOf = (filing: Filing, { rule, check }: Finding): string =>
  [checkOf(filing, check).title, ...(isFccRule(rule) ? [`§\u00a0${rule}`] : [])].join(", ");

const hasWorkings = ({ terms, contributions, stretches }: Finding): boolean =>
  Boolean(terms ?? contributions ?? stretches);

/** The findings that get their plots. Those about one boundary share one. */
function plottedOf(filing: Filing, findings: Finding[]): Set<Finding> {
  const close = findings.filter(
    ({ status, marginDb = Infinity, check }) =>
      needsAction(status) || marginDb < PLOTTED_WITHIN_DB || checkOf(filing, check).isNoLimit,
  );
  const distinct = groupBy(close.filter(hasWorkings), ({ contributions, subject, check, station }) =>
    JSON.stringify(contributions ? [subject] : [check, subject, station]),
  ).map(([first]) => first);
  const open = distinct.filter(({ status }) => needsAction(status));
  return new Set(
    (open.length > 0 ? [...open, ...distinct.filter((each) => !each.contributions)] : distinct).slice(0, MAX_PLOTS),
  );
}

/** One row for each thing that was found, however many stations it holds for. */
function briefTable(filing: Filing, groups: Alike[]): Block[] {
  const rows = groupBy(groups, ([each]) => JSON.stringify([each.rule, each.check, each.subject, foundIn(each)]))
    .map((same) => same.flat())
    .map((alike) => [
      onLines([checkOf(filing, alike[0].check).title, alike[0].rule]),
      isStanding(alike[0]) ? foundIn(alike[0]) : statement(filing, alike),
    ]);
  return rows.length > 0 ? [table([textColumn("", 1), textColumn("", 3.2)], rows)] : [];
}

function notApplying(filing: Filing): Block[] {
  const byCheck = groupBy(inRuleOrder(filing, filing.report.findings), ({ check }) => check);
  const idle = byCheck.filter((own) => own.every((each) => !applies(each) && !isStanding(each)));
  const names = idle.map(([first]) => titleOf(filing, first));
  return names.length > 0 ? [paragraph(bold("Checked, and found not to apply: "), `${names.join("; ")}.`)] : [];
}

export function showings(filing: Filing, parts: ExhibitParts[]): Section[] {
  const summarized = new Set(parts.flatMap((part) => part.summarized ?? []));
  const given = filing.report.findings.filter((each) => !summarized.has(each) && (applies(each) || isStanding(each)));
  const leading = onceForLikeAntennas(filing, given).map(([worst]) => worst);
  const plotted = plottedOf(filing, leading);
  const said = new Set<string>();

  function worked(alike: Alike): Block[] {
    const [worst] = alike;
    const notes = (worst.notes ?? []).filter((each) => !said.has(each) && said.add(each));
    const plots = plotted.has(worst)
      ? findingPlots(filing, worst).filter(({ kind, series }) => series && kind !== "pattern")
      : [];
    return [
      { kind: "paragraph", text: statement(filing, alike), roomPt: hasWorkings(worst) ? 50 : undefined },
      ...workings(filing, worst, parts, notes),
      ...plotBlocks(plots),
    ];
  }

  /** With `isLarge`, every check has a heading. Else the plain passes share a table. */
  function showing(findings: Finding[], isLarge: boolean): Block[] {
    const brief: Alike[] = [];
    const byCheck = groupBy(
      onceForLikeAntennas(filing, inRuleOrder(filing, findings)),
      ([{ rule, check }]) => rule + check,
    );
    const blocks = byCheck.flatMap((groups) => {
      const isWorked = ([worst]: Alike, i: number): boolean =>
        hasWorkings(worst) ? needsAction(worst.status) || i < MAX_WORKED_PASSES : isLarge && i < MAX_WORKED_PASSES;
      const full = groups.filter(isWorked);
      brief.push(...groups.filter((each) => !full.includes(each)));
      return full.length > 0 ? [heading(titleOf(filing, full[0][0]), 80), ...full.flatMap(worked)] : [];
    });
    const rest = briefTable(filing, brief);
    return [...blocks, ...(blocks.length > 0 && rest.length > 0 ? [heading("Further findings")] : []), ...rest];
  }

  const sections = parts.flatMap(({ section }) => section ?? []);
  const claimed = new Set(sections.flatMap(({ checks }) => checks ?? []));
  return [
    ...sections.map(({ checks = [], blocks, ...section }) => ({
      ...section,
      blocks: [
        ...showing(
          given.filter(({ check }) => checks.includes(check)),
          true,
        ),
        ...blocks,
      ],
    })),
    {
      title: sections.length > 0 ? "Other rules" : "Showing under each rule",
      blocks: [
        ...showing(
          given.filter(({ check }) => !claimed.has(check)),
          false,
        ),
        ...notApplying(filing),
      ],
    },
  ];
}
