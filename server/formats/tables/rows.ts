// What the readers of grids share about cells and rows.
import { InputError } from "../../study/errors.js";
import { listInWords } from "../../study/text.js";
import { MAX_ROWS } from "../limits.js";
import type { Row } from "./table.js";

export type IsKnownHeader = (header: string) => boolean;

export const MAX_COLUMNS = 16_384;
export const MAX_CELLS = 20_000_000;

export const overLimit = (limit: number, noun: string): InputError =>
  new InputError({ message: `is over the limit of ${limit.toLocaleString("en-US")} ${noun}; split it up` });

export function checkRowCount(count: number): void {
  if (count > MAX_ROWS) throw overLimit(MAX_ROWS, "rows");
}

/** Without invisible marks, and with each odd space or line break as a plain space. */
export const cleanCell = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text.trim()
    : text
        .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, "")
        .replace(/[\n\r]+|[\u00a0\u2000-\u200a\u202f\u3000]/g, " ")
        .trim()
        .normalize();

/** Numbers the records, and leaves out the blank ones. */
export const toRows = <T>(records: T[][], toCell: (value: T) => string, firstNumber = 1): Row[] =>
  records
    .map((record, i) => ({ number: firstNumber + i, cells: record.map(toCell) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ""));

export const filledCells = ({ cells }: Row): string[] => cells.filter((cell) => cell !== "");

/** The number of cells up to the last that is filled. */
export const usedWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell !== "") + 1;

/** A number, a coordinate, a date or a time. */
export const isNumeric = (cell: string): boolean =>
  cell.length < 50 && /\d/.test(cell) && /^[NSEW]?[-+−–\d\s.,:/°º'"′″’”TZeE]+[NSW]?$/.test(cell);

/** Such as "row 4" or "rows 1, 3 and 9". */
export const rowNumbers = (rows: readonly Pick<Row, "number">[]): string =>
  `${rows.length === 1 ? "row" : "rows"} ${listInWords(rows.map(({ number }) => String(number)))}`;

/** The rows' numbers, and how the first few start. */
export function quoteRows(rows: Row[]): string {
  const starts = rows.slice(0, 3).map((row) => {
    const text = filledCells(row).join(", ");
    return `"${text.length > 50 ? `${text.slice(0, 50)}…` : text}"`;
  });
  return `${rowNumbers(rows)} (${starts.join("; ")}${rows.length > 3 ? "; …" : ""})`;
}
