// Which column of a table holds which field, and in which unit.
import type { Reading } from "../formats/reading.js";
import { usedWidth } from "../formats/tables/rows.js";
import type { Row, Table } from "../formats/tables/table.js";
import { decimalMarkOf, isBlank, type DecimalMark } from "../formats/typed/numbers.js";
import { InputError, type Problem } from "../study/errors.js";
import { listInWords } from "../study/text.js";
import { KEY, rankOf, speaksOf, squash, unitOf, WEAK, type FieldSpec } from "./headers.js";

export interface Column {
  index: number;
  /** The header as written, or `#3` for a third column that has none. */
  header: string;
  /** What the user's map knows it by: the header, or `#3` if that is blank or repeated. */
  name: string;
  field: string;
  /** From the map, or else from the header. */
  unit?: string;
  /** Chosen by the user, not guessed. */
  isMapped: boolean;
}

export interface Mapping {
  /** By field. The first, for a field that repeats. */
  columns: Map<string, Column>;
  all: Column[];
  /** Columns that speak of a field, in a header that is not understood, and their rows with a figure. */
  unread: (FieldSpec & { filled: Set<number> })[];
  /** The user's defaults, by field. */
  defaults: Map<string, string>;
  how: Reading["how"];
  /** The table's own, or what the cells of the mapped columns show. */
  decimalMark?: DecimalMark;
}

const SAMPLES = 3;

/** The file's headers, for a message. */
export function columnList({ columns }: Reading): string {
  const headers = columns.map(({ column }) => column.slice(0, 60));
  return listInWords(headers, 20);
}

export const cellOf = (row: Row, column: Column | undefined): string => (column && row.cells[column.index]) ?? "";

const specNamed = (specs: FieldSpec[], name: string): FieldSpec | undefined =>
  specs.find((spec) => spec.field === name) ?? specs.find((spec) => squash(spec.field) === squash(name));

const fieldChoices = (specs: FieldSpec[]): string => `the fields are ${specs.map((spec) => spec.field).join(", ")}`;

function columnsNamed(headers: string[], name: string): number[] {
  const where = (test: (header: string, i: number) => boolean) =>
    headers.flatMap((each, i) => (test(each, i) ? i : []));
  const tries = [
    where((_, i) => name.trim() === `#${i + 1}`),
    where((header) => header === name.trim()),
    where((header) => squash(name) !== "" && squash(header) === squash(name)),
  ];
  return tries.find((found) => found.length > 0) ?? [];
}

type Choice = { spec: FieldSpec; unit?: string } | "ignore";

/** The user's map, by column index. */
function readMap(headers: string[], specs: FieldSpec[], reading: Reading, problems: Problem[]): Map<number, Choice> {
  const choices = new Map<number, Choice>();
  for (const [name, target] of Object.entries(reading.map ?? {})) {
    const refuse = (message: string) => problems.push({ field: "map", value: `${name}=${target}`, message });
    const indexes = columnsNamed(headers, name);
    const [field, typedUnit] = target.split(/:(.*)/s).map((part) => part.trim());
    const spec = specNamed(specs, field);
    const unit =
      spec && typedUnit ? (spec.units.find((each) => each === typedUnit) ?? unitOf(spec, typedUnit)) : undefined;
    if (indexes.length === 0) refuse(`no column has that name; the columns are ${listInWords(headers, 60)}`);
    else if (squash(field) === "ignore") for (const index of indexes) choices.set(index, "ignore");
    else if (!spec) refuse(`there is no such field; ${fieldChoices(specs)}, or ignore`);
    else if (typedUnit && !unit) refuse(`${spec.field} takes ${spec.units.join(", ") || "nothing"} after the colon`);
    else if (indexes.length > 1 && !spec.repeats) {
      refuse(`several columns have that name; pick one by its number: ${indexes.map((i) => `#${i + 1}`).join(" or ")}`);
    } else for (const index of indexes) choices.set(index, { spec, unit });
  }
  return choices;
}

function readDefaults(specs: FieldSpec[], reading: Reading, problems: Problem[]): Map<string, string> {
  const defaults = new Map<string, string>();
  for (const [name, value] of Object.entries(reading.defaults ?? {})) {
    const spec = specNamed(specs, name);
    const message = `there is no such field; ${fieldChoices(specs)}`;
    if (!spec) problems.push({ field: "defaults", value: `${name}=${value}`, message });
    else if (value.trim() !== "") defaults.set(spec.field, value.trim());
  }
  return defaults;
}

function samplesOf(table: Table, index: number): string[] {
  const samples: string[] = [];
  for (const { cells } of table.rows) {
    if (!isBlank(cells[index] ?? "") && samples.push(cells[index]) === SAMPLES) break;
  }
  return samples;
}

type Claim = Column & { rank: number };

function claimColumns(
  headers: string[],
  samples: string[][],
  specs: FieldSpec[],
  choices: Map<number, Choice>,
): Claim[] {
  const claims: Claim[] = [];
  for (const [index, header] of headers.entries()) {
    const choice = choices.get(index);
    if (choice === "ignore") continue;
    const last = claims.at(-1);
    const surroundings = {
      header,
      samples: samples[index],
      nextHeader: headers[index + 1] ?? "",
      previous: last?.index === index - 1 ? { ...last, samples: samples[index - 1] } : undefined,
      fieldsBefore: claims.map((claim) => claim.field),
    };
    const ranks = specs.map((spec) => (spec.fits?.(surroundings) ? KEY : rankOf(spec, header)));
    const rank = choice ? Infinity : Math.max(...ranks);
    if (!(rank > 0)) continue;
    const spec = choice?.spec ?? specs[ranks.indexOf(rank)];
    const name = headers.indexOf(header) === headers.lastIndexOf(header) ? header : `#${index + 1}`;
    const unit = choice?.unit ?? unitOf(spec, header);
    claims.push({ index, header, name, field: spec.field, unit, isMapped: choice !== undefined, rank });
  }
  return claims;
}

/** The columns that keep a field, of those that claim it. Whenever one loses, the user is told. */
function settleClaims(table: Table, spec: FieldSpec, claims: Claim[], reading: Reading, problems: Problem[]): Claim[] {
  if (claims.length < 2) return claims;
  if (spec.repeats)
    return claims.some((claim) => claim.rank > WEAK) ? claims.filter((claim) => claim.rank > WEAK) : claims;
  const filled = claims.filter((claim) => claim.isMapped || samplesOf(table, claim.index).length > 0);
  const [best, ...others] = (filled.length > 0 ? filled : [claims[0]]).sort((a, b) => b.rank - a.rank);
  const differs = (claim: Claim) =>
    claim.unit !== best.unit || table.rows.some((row) => cellOf(row, claim) !== cellOf(row, best));
  const rivals = others.filter((claim) => claim.rank === best.rank && differs(claim));
  const names = (list: Claim[]) => listInWords(list.map((claim) => `"${claim.name}"`));
  if (rivals.length > 0) {
    const fix = best.isMapped ? "choose only one for it" : `to pick one, ${reading.how.map([best.name, spec.field])}`;
    problems.push({
      field: `columns ${names([best, ...rivals])}`,
      message: `each could be ${reading.how.name(spec.field)}; ${fix}`,
    });
  } else if (!best.isMapped) {
    const isDoubt = others.some((claim) => claim.rank > WEAK && differs(claim));
    const losers = names(claims.filter((claim) => claim !== best));
    (isDoubt ? reading.warnings : reading.notes).push(
      `Took ${reading.how.name(spec.field)} from "${best.name}", not from ${losers}.`,
    );
  }
  return [best];
}

function* cellsOf(table: Table, columns: Column[]): Generator<string> {
  for (const row of table.rows) for (const column of columns) yield cellOf(row, column);
}

/** Fills `reading.columns` first, even if it then throws. */
export function mapColumns(table: Table, specs: FieldSpec[], reading: Reading): Mapping {
  const problems: Problem[] = [];
  const width = table.rows.reduce((most, { cells }) => Math.max(most, usedWidth(cells)), table.headers.length);
  const headers = Array.from({ length: width }, (_, i) => table.headers[i] || `#${i + 1}`);
  const choices = readMap(headers, specs, reading, problems);
  const defaults = readDefaults(specs, reading, problems);

  const samples = headers.map((_, index) => samplesOf(table, index));
  const claims = claimColumns(headers, samples, specs, choices);
  const claimsTo = ({ field }: FieldSpec) => claims.filter((claim) => claim.field === field);
  const all = specs
    .flatMap((spec) => settleClaims(table, spec, claimsTo(spec), reading, problems))
    .map(({ rank, ...column }): Column => column)
    .sort((a, b) => a.index - b.index);

  const columns = new Map(all.toReversed().map((column) => [column.field, column]));
  const wanted = specs.filter(({ field, adds }) => adds || !columns.has(field)).sort((a, b) => +!a.adds - +!b.adds);
  const unread = headers.flatMap((header, index) => {
    const isOpen = !choices.has(index) && !claims.some((claim) => claim.index === index);
    const spec =
      isOpen && samples[index].some((cell) => /\d/.test(cell)) && wanted.find((each) => speaksOf(each, header));
    if (!spec) return [];
    const fixes = [spec.field, "ignore"].map((field) => reading.how.map([header, field]));
    reading.warnings.push(
      `"${header}" was not read, since part of its header is not understood. If it is plainly "${spec.label}", ${fixes[0]}. If it does not matter, ${fixes[1]}.`,
    );
    const filled = table.rows.filter(({ cells }) => /\d/.test(cells[index] ?? "")).map(({ number }) => number);
    return { ...spec, index, filled: new Set(filled) };
  });

  const uses = headers.map((column, index) => {
    const { field, unit } = all.find((each) => each.index === index) ?? {};
    const isUnread = unread.some((each) => each.index === index);
    return {
      column,
      ...(field && { field }),
      ...(unit && { unit }),
      ...(isUnread && { isUnread }),
      samples: samples[index],
    };
  });
  reading.columns.splice(0, Infinity, ...uses);
  if (problems.length > 0) throw new InputError(problems);
  // Coordinates are often pasted in from elsewhere, so their decimal mark counts last.
  const figures = all.filter(({ field }) => !/^(lat|lon|position|satellite|arc)/.test(field));
  const decimalMark = table.decimalMark ?? decimalMarkOf(cellsOf(table, figures)) ?? decimalMarkOf(cellsOf(table, all));
  return { columns, all, unread, defaults, how: reading.how, decimalMark };
}
