// The tables of cases: their results, the terms that add up to them, and the geometry behind those.
import { bold, given, note, numberColumn, table, textColumn } from "../../../study/blocks.js";
import type { Block, Text } from "../../../study/blocks.js";
import { groupBy } from "../../../study/group.js";
import { decimal, exact, listInWords, position, sentences } from "../../../study/text.js";
import type { Term } from "../../../study/types.js";
import { missingInWords } from "../../documents/missing.js";
import { marginOf, NOT_GIVEN } from "../../documents/phrases.js";
import type { Filing } from "../../views.js";
import { END_NAMES, endOf, INTO_LINK, LINK_CHECKS, NEAR_END, type LinkCheck } from "../ends.js";
import { isOpen, type ShownCase } from "./cases.js";

const wayOf = (check: LinkCheck): string =>
  check === INTO_LINK
    ? "From the earth station into a link's receiver"
    : "From a link's transmitter into the earth station";

const byWay = (cases: ShownCase[]): ShownCase[][] =>
  LINK_CHECKS.map((check) => cases.filter((each) => each.check === check)).filter(({ length }) => length > 0);

const shown = (value: number | undefined, decimals = 2): string =>
  value === undefined ? "" : decimal(value, decimals);
const stated = (value: number | undefined): string => (value === undefined ? NOT_GIVEN : decimal(value, 1));
const caption = (text: Text): Block => ({ kind: "paragraph", text, roomPt: 60 });

/** The station is named only where there are several. */
function nameOf({ context }: Filing, { link, finding }: ShownCase): string {
  const callSign = given(link.callSign);
  const name = callSign && !link.id.includes(callSign) ? `${link.id} (${callSign})` : link.id;
  return context.applicants.length > 1 ? `${name}, at ${finding.station}` : name;
}

function resultOf(each: ShownCase): Text {
  if (!isOpen(each)) return "Meets";
  return bold(each.finding.status === "unknown" ? "Not settled" : "Over");
}

/** These share their objectives, or have no figures. */
function resultTable(filing: Filing, cases: ShownCase[], namesLicensees: boolean): Block[] {
  const [{ check, finding: first }] = cases;
  const { objectives = [], defaultObjectives } = first;
  const rows = cases.map((each) => {
    const { band, distanceKm, azimuthDeg, levelsDbwMhz = [], isBound, marginDb } = each.finding;
    // With no margin, a level counts only part of the inputs, and could look like a pass.
    const levels = levelsDbwMhz.map((level) =>
      marginDb === undefined ? "" : (isBound ? "≤\u00a0" : "") + decimal(level),
    );
    return [
      nameOf(filing, each),
      ...(namesLicensees ? [given(each.link.licensee) ?? NOT_GIVEN] : []),
      band ? band.map(exact).join("–") : NOT_GIVEN,
      shown(distanceKm),
      shown(azimuthDeg, 1),
      ...levels,
      marginOf(each.finding),
      resultOf(each),
    ];
  });
  const columns = [
    textColumn("Link", 2.4),
    ...(namesLicensees ? [textColumn("Licensee", 2.4)] : []),
    textColumn("Shared\nMHz", 1.75),
    numberColumn("Distance\nkm", 1.05),
    numberColumn("Azimuth\n°", 1.05),
    ...objectives.map(({ percent }) => numberColumn(`Level for\n${exact(percent)}%`, 1.15)),
    numberColumn("Margin\ndB", 0.95),
    textColumn("Result", 1.25),
  ];
  const limits = listInWords(objectives.map(({ percent, dbwMhz }) => `${exact(dbwMhz)} for ${exact(percent)}%`));
  const about = objectives.length
    ? `Levels are in dBW/MHz, against ${defaultObjectives ? "a default objective" : "the applicant's objective"} of ${limits} of the time.`
    : "No level can be worked out for these.";
  const lacking = missingInWords(cases.filter(isOpen).map(({ finding }) => finding));
  const remarks = sentences(
    cases.some(({ finding }) => finding.isBound) && "A level marked ≤ is a worst case, since an input is lacking.",
    lacking && `For the open cases, the study lacks ${lacking}.`,
    cases.some(({ finding }) => finding.collocated) && "The level is the sum from all the antennas of the site.",
  );
  return [caption([bold(`${wayOf(check)}. `), about]), table(columns, rows, true), ...(remarks ? [note(remarks)] : [])];
}

export const resultTables = (filing: Filing, cases: ShownCase[], namesLicensees: boolean): Block[] =>
  byWay(cases)
    .flatMap((own) => groupBy(own, ({ finding }) => JSON.stringify(finding.objectives ?? [])))
    .flatMap((alike) => resultTable(filing, alike, namesLicensees));

/** A column for each term that any of the cases has. A term of 0 dB is left out of a finding. */
function termColumns(cases: ShownCase[], isWanted: (term: Term) => boolean) {
  const all = cases.flatMap(({ finding }) => finding.terms!.filter(isWanted));
  const kinds = groupBy(all, ({ name }) => name).map(([first]) => first);
  return {
    columns: kinds.map(({ name, unit }) => numberColumn(`${name}\n${unit}`, unit.length > 3 ? 1.2 : 1)),
    cellsOf: ({ finding }: ShownCase): string[] =>
      kinds.map(({ name }) => shown(finding.terms!.find((term) => term.name === name)?.value)),
  };
}

const isInDb = ({ unit }: Term): boolean => unit.startsWith("dB");

function termTablesOf(filing: Filing, cases: ShownCase[]): Block[] {
  const [{ check }] = cases;
  const [sum, geometry] = [termColumns(cases, isInDb), termColumns(cases, (term) => !isInDb(term))];
  const isSender = check !== INTO_LINK;
  const endRow = (each: ShownCase): Text[] => {
    const { place, heightM, gainDbi } = endOf(each.link, NEAR_END[check]);
    return [
      nameOf(filing, each),
      position([place!.lonDeg, place!.latDeg]),
      ...[heightM, gainDbi, ...(isSender ? [each.link.eirpDbw] : [])].map(stated),
      ...geometry.cellsOf(each),
    ];
  };
  const endColumns = [
    textColumn("Link", 1.4),
    textColumn(`Its ${END_NAMES[NEAR_END[check]]}`, 2.6),
    ...["Height\nm", "Peak gain\ndBi", ...(isSender ? ["EIRP\ndBW"] : [])].map((title) => numberColumn(title, 0.85)),
    ...geometry.columns.map((column, i) => ({ ...column, width: i === 0 ? 1.25 : 0.95 })),
  ];
  return [
    caption(bold(`${wayOf(check)}.`)),
    table(
      [textColumn("Link", 1.6), ...sum.columns],
      cases.map((each) => [nameOf(filing, each), ...sum.cellsOf(each)]),
      true,
    ),
    table(endColumns, cases.map(endRow), true),
  ];
}

export function termTables(filing: Filing, cases: ShownCase[]): Block[] {
  const tables = byWay(cases.filter(({ finding }) => finding.terms)).flatMap((own) => termTablesOf(filing, own));
  const key =
    "A level is the power into the sending antenna, plus both gains along the ray and any term for power control or more antennas, less the path loss and any shielding or line loss. A ray's angle is its elevation.";
  return tables.length > 0 ? [...tables, note(key)] : [];
}
