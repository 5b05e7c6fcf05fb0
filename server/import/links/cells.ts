// From a table's cells to numbers in the study's units, a column at a time.
import { ANY_UNIT } from "../../formats/controls.js";
import type { Table } from "../../formats/tables/table.js";
import { isBlank, parseNumber, tidy } from "../../formats/typed/numbers.js";
import { FREQUENCY, GAIN, LENGTH, orList, splitRange, splitUnit } from "../../formats/typed/units.js";
import { ValueError } from "../../study/errors.js";
import { cellOf, type Column, type Mapping } from "../columns.js";
import { DEFAULTS_ROW } from "../remarks.js";
import type { Remarks } from "../stations/remarks.js";
import { LINK_NUMBERS, type LinkNumber, type LinkNumbers } from "./numbers.js";

export interface NumberRow {
  number: number;
  values: LinkNumbers;
}

/** A number as typed. */
interface Figure {
  row: NumberRow;
  field: LinkNumber;
  text: string;
  value: number;
  unit?: string;
}

/** Most cells are such, and read alike under either decimal mark unless three digits follow the point. */
const PLAIN = /^-?\d{1,12}(\.\d+)?$/;

function figureOf(row: NumberRow, field: LinkNumber, text: string, { decimalMark }: Mapping): Figure {
  if (decimalMark !== "," && PLAIN.test(text)) return { row, field, text, value: Number(text) };
  const bare = tidy(text).replace(/Ground/.test(field) ? / ?(amsl|asl|\bmsl)$/i : / ?agl$/i, "");
  const { digits, unit } = splitUnit(bare, LINK_NUMBERS[field].quantity);
  return { row, field, text, value: parseNumber(digits, decimalMark), unit };
}

function figuresOf(row: NumberRow, field: string, text: string, mapping: Mapping): Figure[] {
  if (field !== "frequencyMhz") return [figureOf(row, field as LinkNumber, text, mapping)];
  const ends = splitRange(text);
  if (!ends) return [figureOf(row, "centerMhz", text, mapping)];
  // Taken as one wide channel, two frequencies would thin the power out.
  if (/[/;]|, /.test(text) || splitRange(ends[1])) {
    throw new ValueError("holds more than one frequency; give each a row of its own");
  }
  const [low, high] = [figureOf(row, "lowMhz", ends[0], mapping), figureOf(row, "highMhz", ends[1], mapping)];
  return [low, high].map((figure) => ({ ...figure, text, unit: figure.unit ?? high.unit ?? low.unit }));
}

function store({ row, field, value: typed }: Figure, unit: string): void {
  const { quantity, least, most } = LINK_NUMBERS[field];
  // Databases write 0 where they have no figure.
  if (typed === 0 && /eirp/i.test(field)) return;
  const value = quantity.convert(typed, unit);
  if (!(value >= least && value <= most)) {
    const [own] = quantity.units;
    throw new ValueError(`${unit === own ? "" : `is ${value} ${own}, and `}must be from ${least} to ${most} ${own}`);
  }
  if ((row.values[field] ?? value) !== value) {
    throw new ValueError(`disagrees with the row's other frequency column, which gives ${row.values[field]} MHz`);
  }
  row.values[field] = value;
}

/** Whether a link on this frequency could have such a bandwidth. */
function isLikelyWidth({ values }: NumberRow, widthMhz: number): boolean {
  const frequencyMhz = values.centerMhz ?? values.lowMhz;
  const leastMhz = frequencyMhz !== undefined && frequencyMhz > 3000 ? 0.1 : 0.005;
  return widthMhz >= leastMhz && widthMhz <= 0.07 * (frequencyMhz ?? 100_000);
}

/** The unit of a column's bare numbers, and why. Nothing tells dBW from dBm, so a power never gets one. */
function settleUnit(bare: Figure[], stated: Set<string>, { all }: Mapping): [unit: string, why: string] | undefined {
  const { field } = bare[0];
  const { quantity } = LINK_NUMBERS[field];
  if (quantity === GAIN) return stated.has("dBd") ? undefined : ["dBi", "as a microwave antenna's gain is given"];
  if (quantity === LENGTH) {
    if (stated.size > 0) return stated.size === 1 ? [[...stated][0], "like the column's other cells"] : undefined;
    return all.some(({ unit }) => unit === "ft") ? undefined : ["m", "the study's unit"];
  }
  if (quantity !== FREQUENCY) return undefined;
  const isWidth = field === "widthMhz" || field === "carrierMhz";
  const fitting = quantity.units.filter((unit) =>
    bare.every(({ row, value }) => {
      const mhz = quantity.convert(value, unit);
      return isWidth ? isLikelyWidth(row, mhz) : mhz >= 100 && mhz < 100_000;
    }),
  );
  return fitting.length === 1 ? [fitting[0], "from the size of its numbers"] : undefined;
}

function readColumn(table: Table, column: Column, rows: NumberRow[], mapping: Mapping, remarks: Remarks): void {
  const { field, header, name } = column;
  const { units } = LINK_NUMBERS[field === "frequencyMhz" ? "centerMhz" : (field as LinkNumber)].quantity;
  const columnUnit = column.unit ?? (units.length === 1 ? units[0] : undefined);
  const bare: Figure[] = [];
  const stated = new Set<string>();
  table.rows.forEach((cells, i) => {
    const text = cellOf(cells, column);
    if (!PLAIN.test(text) && isBlank(text)) return;
    remarks.attempt(cells.number, field, text, () => {
      for (const figure of figuresOf(rows[i], field, text, mapping)) {
        if (figure.unit) stated.add(figure.unit);
        const unit = figure.unit ?? columnUnit;
        if (unit) store(figure, unit);
        else bare.push(figure);
      }
    });
  });
  if (bare.length === 0) return;
  const [unit, why] = settleUnit(bare, stated, mapping) ?? [];
  if (!unit) {
    const fix = `put the unit in the header or the cell, or ${mapping.how.map([name, field, ANY_UNIT])}`;
    return remarks.fault(bare[0].row.number, field, bare[0].text, `has no unit, and could be ${orList(units)}; ${fix}`);
  }
  const isShown = /(low|high|center|frequency)Mhz/i.test(field);
  remarks.reading[isShown ? "notes" : "warnings"].push(`"${header}" has no unit, and is taken as ${unit}, ${why}.`);
  remarks.reading.columns[column.index].unit = unit;
  for (const figure of bare) remarks.attempt(figure.row.number, field, figure.text, () => store(figure, unit));
}

const isNumberField = (field: string): boolean => field === "frequencyMhz" || Object.hasOwn(LINK_NUMBERS, field);

/** Each row's own numbers. */
export function readNumbers(table: Table, mapping: Mapping, remarks: Remarks): NumberRow[] {
  const rows = table.rows.map(({ number }) => ({ number, values: {} }));
  // A bandwidth's unit may be settled by its frequency.
  const isWidth = ({ field }: Column) => Number(field === "widthMhz" || field === "carrierMhz");
  for (const column of mapping.all.toSorted((a, b) => isWidth(a) - isWidth(b))) {
    if (isNumberField(column.field)) readColumn(table, column, rows, mapping, remarks);
  }
  return rows;
}

/** A default's name states its unit. */
export function defaultNumbers(mapping: Mapping, remarks: Remarks): LinkNumbers {
  const row = { number: DEFAULTS_ROW, values: {} };
  for (const [field, text] of mapping.defaults) {
    if (!isNumberField(field)) continue;
    remarks.attempt(DEFAULTS_ROW, field, text, () => {
      for (const figure of figuresOf(row, field, text, { ...mapping, decimalMark: undefined })) {
        store(figure, figure.unit ?? LINK_NUMBERS[figure.field].quantity.units[0]);
      }
    });
  }
  return row.values;
}
