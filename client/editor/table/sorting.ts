// Searching and sorting, for any table of the page.
import { exact } from "../../../server/study/text.js";

export interface Column<Row> {
  label: string;
  /** What it is sorted by. */
  value: (row: Row) => string | number | undefined;
  /** What a cell shows, where that is not the value. */
  text?: (row: Row) => string;
  isNumber?: boolean;
}

export interface Sort {
  /** A column's label. */
  sortBy: string;
  isDescending: boolean;
}

export function cellText<Row>(row: Row, column: Column<Row>): string {
  if (column.text) return column.text(row);
  const value = column.value(row);
  return typeof value === "number" ? exact(value) : (value ?? "");
}

const searchable = (text: string): string => text.toLowerCase().replaceAll("−", "-");

/** Each row's cells are written out once, and not at every keystroke. */
const lines = new WeakMap<object, string>();

/** The rows that have every word of the text, in any cell. */
export function withWords<Row extends object>(rows: Row[], columns: Column<Row>[], text: string): Row[] {
  const words = searchable(text).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter((row) => {
    if (!lines.has(row)) lines.set(row, searchable(columns.map((column) => cellText(row, column)).join(" ")));
    return words.every((word) => lines.get(row)!.includes(word));
  });
}

/** So that "Station 10" follows "Station 9". */
const collator = new Intl.Collator("en", { numeric: true });

export function sorted<Row>(rows: Row[], columns: Column<Row>[], { sortBy, isDescending }: Sort): Row[] {
  const { value } = columns.find(({ label }) => label === sortBy) ?? columns[0];
  return rows
    .map((row) => ({ row, key: value(row) }))
    .sort(({ key: a }, { key: b }) => {
      // Blanks come last either way.
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      const order = typeof a === "number" ? a - Number(b) : collator.compare(a, String(b));
      return isDescending ? -order : order;
    })
    .map(({ row }) => row);
}
