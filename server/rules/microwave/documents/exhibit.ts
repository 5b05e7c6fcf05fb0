// What 25.203(c) adds to the exhibit: the interference analysis.
import { facts, heading, note, numberColumn, paragraph, plotBlocks, table, textColumn } from "../../../study/blocks.js";
import type { Block, ExhibitParts } from "../../../study/blocks.js";
import { LINK_REACH_KM } from "../../../study/links.js";
import { grouped, listInWords, sentences, signed } from "../../../study/text.js";
import { NOT_GIVEN } from "../../documents/phrases.js";
import { findingPlots, type Filing } from "../../views.js";
import { DUTY } from "../duty.js";
import { LINK_CHECKS } from "../ends.js";
import { REACH } from "../findings.js";
import type { Microwave } from "../load.js";
import { bandPlots } from "../plots.js";
import {
  A_CASE,
  byOutcome,
  firstEachWay,
  callSignsOf,
  carriersOf,
  groupsIn,
  proposedGroups,
  shownCases,
  tallyOf,
  worthListing,
} from "./cases.js";
import type { ShownCase } from "./cases.js";
import { horizonGainOf } from "./horizon.js";
import { criteria, methodOf, NOT_COMPUTED } from "./method.js";
import { resultTables, termTables } from "./tables.js";

/** For each way. */
const WORKED_CASES = 2;
const MAX_BAND_CHARTS = 4;
const MAX_CALL_SIGNS = 6;

function caseBlocks(filing: Filing, cases: ShownCase[]): Block[] {
  const { listed, scope } = worthListing(cases);
  return [
    heading("Cases", 100),
    paragraph(sentences(A_CASE, tallyOf(cases), scope)),
    facts(criteria(filing.study, cases)),
    ...resultTables(filing, listed, true),
  ];
}

function workedBlocks(filing: Filing, cases: ShownCase[]): Block[] {
  const worst = firstEachWay(
    cases.filter(({ finding }) => finding.terms),
    WORKED_CASES,
  );
  const profiles = worst.flatMap(({ finding }) => findingPlots(filing, finding));
  return worst.length > 0
    ? [heading("The worst cases, term by term", 110), ...termTables(filing, worst), ...plotBlocks(profiles)]
    : [];
}

function carrierBlocks(cases: ShownCase[]): Block[] {
  const rows = carriersOf(cases).map(({ name, cases: own }) => {
    const [over, unknown, passes] = byOutcome(own);
    // Beside a case that is not settled, the margin of a pass would look like the worst.
    const worst = over.at(0) ?? (unknown.length > 0 ? undefined : passes[0]);
    return [
      name ?? "No licensee given",
      listInWords(callSignsOf(own), MAX_CALL_SIGNS) || NOT_GIVEN,
      ...[over, unknown, passes].map(({ length }) => grouped(length, 0)),
      worst ? signed(worst.finding.marginDb!) : "not settled",
    ];
  });
  const columns = [
    textColumn("Licensee", 3.2),
    textColumn("Call signs", 3.2),
    ...["Over", "Not settled", "Meet"].map((title) => numberColumn(title)),
    numberColumn("Worst margin, dB", 1.6),
  ];
  return [
    heading("Carriers", 80),
    table(columns, rows, true),
    note(
      "The counts are of cases. Every licensee within the coordination contour is owed notice, whatever its margin.",
    ),
  ];
}

function horizonBlocks(filing: Filing, cases: ShownCase[], data: Microwave): Block[] {
  return groupsIn(proposedGroups(filing), cases).flatMap(([{ id }, ...others]) => {
    const site = filing.context.sites.find((each) => each.id === id);
    const gain = site && horizonGainOf(site, data);
    const whose = others.length > 0 ? `${id}, the first of ${others.length + 1} like antennas` : id;
    return gain ? [heading(`Horizon gain by azimuth: ${whose}`, 200), ...plotBlocks([gain.plot]), gain.table] : [];
  });
}

function bandBlocks(filing: Filing, cases: ShownCase[]): Block[] {
  const charts = groupsIn(proposedGroups(filing), cases)
    .flatMap(([station]) => plotBlocks(bandPlots(station, filing.report.findings)))
    .slice(0, MAX_BAND_CHARTS);
  return charts.length > 0 ? [heading("Frequencies that are clear", 200), ...charts] : [];
}

function linksInput(
  { name, content: { links, keptAround, notes } }: NonNullable<Microwave["file"]>,
  cases: ShownCase[],
): Block[] {
  const sharing = new Set(cases.map(({ link }) => link)).size;
  return [
    heading("Microwave links"),
    facts([
      ["File", name],
      ["As read", sentences(...notes)],
      ["Links", `${grouped(links.length, 0)}, each one path on one channel`],
      ["In the station's frequencies", grouped(sharing, 0)],
      [
        "Reach",
        keptAround && `The file was cut down to the links near the site. None beyond ${LINK_REACH_KM} km is judged.`,
      ],
    ]),
  ];
}

export function linkExhibit(filing: Filing, data: Microwave): ExhibitParts {
  if (!data.file || filing.license !== undefined) return {};
  const cases = shownCases(filing, data);
  const hasDefaults = cases.some(({ finding }) => finding.defaultObjectives);
  const inputs = linksInput(data.file, cases);
  if (cases.length === 0) return { inputs };
  return {
    section: {
      title: "Interference analysis with microwave links: § 25.203(c)",
      checks: [DUTY, REACH, ...LINK_CHECKS],
      blocks: [
        ...caseBlocks(filing, cases),
        ...workedBlocks(filing, cases),
        ...carrierBlocks(cases),
        ...bandBlocks(filing, cases),
        ...horizonBlocks(filing, cases, data),
      ],
    },
    summarized: cases.flatMap(({ findings }) => findings),
    caveats: [
      sentences(hasDefaults && "An objective marked as a default is not taken from ITU Appendix 7.", NOT_COMPUTED),
    ],
    inputs,
    method: methodOf(cases),
  };
}
