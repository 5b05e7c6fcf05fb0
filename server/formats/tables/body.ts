// Sorting the rows under a header into data and the rest.
import { InputError, type Problem } from "../../study/errors.js";
import type { Reading } from "../reading.js";
import { DELIMITERS } from "./delimited.js";
import { filledCells, isNumeric, quoteRows, rowNumbers, usedWidth } from "./rows.js";
import type { Row } from "./table.js";

const MARK = /^([*†‡§¹²³©]|#(?![\dA-Z/]+[!?]?$)|\/\/|[([]\w[)\]] |\d\) )/;
const LABEL = /^((foot)?notes?( \d+)?|sources?|n\.?b\.?|legend|key|remarks?|disclaimer) ?:/i;
const SUMMARY =
  /^((grand |sub)?totals?( rows| records| stations| licenses)?:?( \d+( \w+)?)?|\(?\d+ (rows?|records?|stations|licenses)( \w+)?\)?|page \d+( of \d+)?|end( of \w+)?|(generated|exported|printed|prepared|last updated) .*)\.?$/i;

const wordCount = (text: string): number => text.match(/\p{L}{2,}/gu)?.length ?? 0;
const keyOf = (row: Row): string => filledCells(row).join("\n").toLowerCase();

function isMarkedNote(cells: string[], columns: number): boolean {
  const [first] = cells;
  if (cells.length === 1) return MARK.test(first) || LABEL.test(first) || SUMMARY.test(first);
  if (/^(grand |sub)?totals?:?$/i.test(first)) return cells.slice(1).every(isNumeric);
  // A note's unquoted commas spread it over cells. A starred name beside numbers is data.
  if (LABEL.test(first) && cells.length < columns) return true;
  if (cells.some(isNumeric) && cells.length > columns / 2) return false;
  return (
    LABEL.test(first) || (MARK.test(first) && wordCount(first) > 3) || (SUMMARY.test(first) && wordCount(first) > 1)
  );
}

/** The rows that hold data. Each one left out is named in the notes or the warnings. */
export function dataRows(rows: Row[], headerRows: Row[], titles: Row[], columns: number, reading: Reading): Row[] {
  const repeatable = new Set([...headerRows, ...titles.filter((row) => filledCells(row).length === 1)].map(keyOf));
  const [data, repeats, notes]: Row[][] = [[], [], []];
  for (const row of rows) {
    const cells = filledCells(row);
    if (cells.every((cell) => /^[-=_:+` ]{3,}$/.test(cell))) continue;
    if (repeatable.has(keyOf(row))) repeats.push(row);
    else (isMarkedNote(cells, columns) ? notes : data).push(row);
  }

  // Unmarked text after the table could be a row that has only its name, so it gets a warning.
  const prose: Row[] = [];
  while (columns > 1 && data.length > 1) {
    const [before, last] = data.slice(-2);
    const cells = filledCells(last);
    const isApart = last.number > before.number + 1;
    const isWordy = wordCount(cells[0]) >= (isApart && columns > 2 ? 3 : 6) && !/[,;|\t]-?\d+[.,;|\t]/.test(cells[0]);
    if (!isWordy || (cells.length > 1 && (cells.length >= columns / 2 || cells.some(isNumeric)))) break;
    prose.push(data.pop()!);
  }
  if (repeats.length > 0) reading.notes.push(`Skipped the repeated header or title in ${rowNumbers(repeats)}.`);
  if (notes.length > 0) reading.notes.push(`Skipped as notes or totals: ${quoteRows(notes)}.`);
  if (prose.length > 0) {
    reading.warnings.push(`Skipped as text after the table: ${quoteRows(prose.reverse())}. Check that it is not data.`);
  }
  return data;
}

/** As "41,28" leaves when it is split at its comma. */
const hasSplitNumber = ({ cells }: Row): boolean =>
  cells.some((cell, i) => /^[-+]?\d+$/.test(cell) && /^\d+$/.test(cells[i + 1] ?? ""));

/** In text, a delimiter too many or too few moves values into the wrong columns. */
export function checkWidths(rows: Row[], headers: string[], delimiter: string, reading: Reading): void {
  const named = usedWidth(headers);
  const someRowFits = rows.some(({ cells }) => cells.length === headers.length);
  const fix =
    delimiter === ","
      ? "put quotes around any value that has a comma, such as a decimal comma, or save the file with semicolons"
      : `put quotes around any value that holds ${delimiter === "\t" ? "a tab" : `"${delimiter}"`}`;
  const problems: Problem[] = [];
  const doubtful: Row[] = [];
  for (const row of rows) {
    const { number, cells } = row;
    const used = usedWidth(cells);
    const isLong = cells.length > headers.length;
    // If the last column is blank, a shift fills it and leaves only an empty cell over.
    const mayBeShifted = isLong && used === named && delimiter === "," && hasSplitNumber(row);
    if ((isLong && used > named) || (mayBeShifted && someRowFits)) {
      const message = `has ${cells.length} cells, and the header has ${headers.length}; ${fix}, or give each column a header`;
      problems.push({ field: `row ${number}`, message });
    } else if (named > 2 && used === 1 && DELIMITERS.some((other) => cells[0].split(other).length >= named)) {
      const message = "is all in one cell; take off the quotes around it, and part its cells as the header's are";
      problems.push({ field: `row ${number}`, message });
    } else if (mayBeShifted || cells.length < named) doubtful.push(row);
  }
  if (problems.length > 0) throw new InputError(problems);
  if (doubtful.length > 0) {
    reading.warnings.push(
      `The number of cells differs from the header's in ${rowNumbers(doubtful)}. Check that each value is in its column.`,
    );
  }
}
