// The conclusion, with the figures that decide it. It may never say more than the findings do.
import { saying } from "../../rules/documents/caveats.js";
import { marginOf, resultOf } from "../../rules/documents/phrases.js";
import { checkOf, type Filing } from "../../rules/views.js";
import { bold, numberColumn, onLines, paragraph, table, textColumn } from "../../study/blocks.js";
import type { Block, ExhibitParts, Text } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { mostSerious, needsAction, rankOf, type Status } from "../../study/status.js";
import { allOf, counted, decimalsOf, exact, grouped, listInWords, sentences, withUnit } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { applies, inRuleOrder, isFccRule } from "./showing.js";

/** The table must leave room on the first page. Every test that needs action is in it all the same. */
const MAX_ROWS = 9;

/** Each gets the rules that it is about. */
const VERDICTS: Record<Status, (rules: string) => string> = {
  fail: (rules) => `The proposal fails ${rules} as it stands.`,
  coordinate: (rules) =>
    `The proposal requires coordination under ${rules}. This exhibit does not show that it has been done.`,
  notify: (rules) =>
    `The proposal calls for a notice or another step under ${rules}. This exhibit does not show that it has been taken.`,
  unknown: (rules) => `Compliance is not shown, because the study is incomplete under ${rules}.`,
  pass: () => "The proposal passes every check in this exhibit that applies to it.",
  "not-applicable": () => "None of the checks in this exhibit applies to the proposal, so it shows no compliance.",
};

/** A rule's paragraph gets its section sign. A check that is no rule goes by its title. */
const cited = (filing: Filing, { rule, check }: Finding): string =>
  isFccRule(rule) ? `§\u00a0${rule}` : `the check of “${checkOf(filing, check).title}”`;

/** How much of a limit that is not in dB it takes up. */
const fullness = ({ value = 0, limit, marginDb }: Finding): number =>
  marginDb === undefined && limit ? value / limit : 0;

/** The report's order puts the least margin first. Counts have none, so the fullest of a status is taken. */
function worstOf(findings: Finding[]): Finding {
  const alike = findings.filter(({ status }) => status === findings[0].status);
  const isCount = alike.every(({ unit }) => unit === "people" || unit === "stations");
  return isCount ? alike.reduce((a, b) => (fullness(b) > fullness(a) ? b : a)) : alike[0];
}

function figureRow(filing: Filing, findings: Finding[]): Text[] {
  const worst = worstOf(findings);
  const { rule, check, status, value, limit, unit = "", place, subject, licensee, station, collocated } = worst;
  const hasOtherStations = findings.some(
    (each) => each.value !== value && each.station !== station && !collocated?.includes(each.station!),
  );
  const held = subject && worst.levelsDbwMhz && licensee ? `${subject} (${licensee})` : subject;
  const where = place ?? held ?? (hasOtherStations ? station : undefined);
  const asBad = findings.filter((each) => each.status === status && each.subject !== subject);
  const more =
    needsAction(status) &&
    asBad.length > 0 &&
    `and ${counted(new Set(asBad.map((each) => each.subject)).size, "other")}`;
  const { title } = checkOf(filing, check);
  const result = resultOf(worst);
  // Part of a figure could look like a pass.
  const shown = value !== undefined && status !== "unknown";
  return [
    onLines([title, ...(where && !where.startsWith(title) ? [sentences(where, more)] : [])]),
    rule,
    shown ? withUnit(grouped(value, decimalsOf(value, unit) && 2), unit) : "",
    shown && limit !== undefined
      ? withUnit(exact(Number(limit.toFixed(2))), unit) + (worst.defaultObjectives ? " (default)" : "")
      : "",
    marginOf(worst),
    needsAction(status) ? bold(result) : result,
  ];
}

function decidingFigures(filing: Filing, parts: ExhibitParts[]): Block[] {
  const tests = filing.report.findings.filter(
    (each) => applies(each) && (needsAction(each.status) || !checkOf(filing, each.check).isNoLimit),
  );
  const main = new Set(parts.flatMap(({ section }) => section?.checks ?? []));
  const byCheck = groupBy(inRuleOrder(filing, tests), ({ check }) => check)
    .filter(
      ([{ status, limit, check, rule }]) =>
        needsAction(status) || (limit !== undefined && isFccRule(rule)) || main.has(check),
    )
    .sort(([a], [b]) => rankOf(a.status) - rankOf(b.status))
    .filter(([{ status }], i) => needsAction(status) || i < MAX_ROWS);
  const columns = [
    textColumn("Test, at its worst", 3.6),
    textColumn("Rule", 1.9),
    numberColumn("Figure", 2.6),
    numberColumn("Limit", 2.2),
    numberColumn("Margin\ndB", 1.1),
    numberColumn("Result", 2.1),
  ];
  return byCheck.length > 0
    ? [
        table(
          columns,
          byCheck.map((findings) => figureRow(filing, findings)),
        ),
      ]
    : [];
}

function caveats(filing: Filing, parts: ExhibitParts[]): string[] {
  const { findings } = filing.report;
  const partial = findings.filter(({ status, missing }) => status !== "unknown" && missing?.length);
  const cautions = findings.filter(({ caution, check }) => caution && !checkOf(filing, check).isNoLimit);
  return [
    ...saying(
      findings.filter(({ status }) => status === "unknown"),
      () => "An unknown result is not a showing of compliance.",
    ),
    ...saying(partial, (some) => `An input is missing from ${some} with a result, so the true figures may be worse.`),
    ...saying(
      findings.filter(({ marginal }) => marginal),
      (some) => `The error of the boundary or census data could turn ${some}, marked marginal.`,
    ),
    ...saying(
      cautions,
      () => `The showing gives a caution under ${allOf(cautions.map((each) => cited(filing, each)))}.`,
    ),
    ...parts.flatMap((part) => part.caveats ?? []),
  ];
}

export function conclusion(filing: Filing, parts: ExhibitParts[]): Block[] {
  const { license, report } = filing;
  const { findings, notChecked } = report;
  const status = mostSerious(findings);
  const hasSiteFindings = findings.some(
    (each) => each.subject !== license && !each.licenses && needsAction(each.status),
  );
  const rules = new Set(findings.filter((each) => each.status === status).map((each) => cited(filing, each)));
  const verdict = VERDICTS[status](listInWords([...rules], 4) || "every rule");
  const scope = sentences(
    license === undefined
      ? "This conclusion covers only the rules shown in this exhibit, and rests on the inputs and the assumptions that it lists."
      : `This exhibit covers license ${license} alone${hasSiteFindings ? ", with any bar on the site itself or doubt about an antenna's gain" : ""}. It says nothing of any other boundary or rule, or of the proposal as a whole.`,
    notChecked.length > 0 &&
      `It draws no conclusion under ${listInWords([...new Set(notChecked.map(({ rule }) => `§\u00a0${rule}`))], Infinity)}.`,
  );
  return [
    {
      kind: "verdict",
      text: license === undefined || hasSiteFindings ? verdict : `As to license ${license} alone: ${verdict}`,
    },
    ...decidingFigures(filing, parts),
    paragraph(sentences(...caveats(filing, parts), scope)),
  ];
}
