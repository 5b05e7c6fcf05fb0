// CSV and its kin, with the delimiter told from the content.
import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../study/errors.js";
import { bestHeader, HEADER_SEARCH_ROWS } from "./header.js";
import { checkRowCount, cleanCell, MAX_CELLS, MAX_COLUMNS, overLimit, toRows, type IsKnownHeader } from "./rows.js";
import type { Grid } from "./table.js";

/** The comma is last, since it is also found in the cells of files that use the others. */
export const DELIMITERS = ["\t", ";", "|", ","];
const FORMATS: Record<string, string> = { "\t": "TSV", ";": "CSV (semicolons)", "|": "CSV (pipes)" };
/** Binary files are refused earlier, so no text holds this. */
const NO_DELIMITER = "\0";
const SAMPLE_LENGTH = 100_000;

// Trimming on the right would make the parser refuse the inner quote of "34°14'20"N".
const OPTIONS = { relax_quotes: true, relax_column_count: true, ltrim: true, record_delimiter: "\n" };

/** Takes off the quotes that the parser leaves, and Excel's ="007". */
const toCell = (text: string): string => cleanCell(cleanCell(text).replace(/^=?"([^"]*|.*\d"[NSEW]?)"$/, "$1"));

/** Text with no quotes needs no parser, and is split many times faster. */
const splitLines = (lines: string[], delimiter: string): string[][] => lines.map((line) => line.split(delimiter));

function chooseDelimiter(text: string, isKnown: IsKnownHeader): string | undefined {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const lines = sample.includes('"')
    ? undefined
    : sample
        .split("\n")
        .filter((line) => /[^ ]/.test(line))
        .slice(0, HEADER_SEARCH_ROWS);
  const trials = DELIMITERS.map((delimiter) => {
    const options = { ...OPTIONS, delimiter, skip_empty_lines: true, skip_records_with_error: true };
    const records = lines ? splitLines(lines, delimiter) : parse(sample, { ...options, to: HEADER_SEARCH_ROWS });
    const rows = toRows(records, toCell);
    const split = rows.filter(({ cells }) => cells.length > 1);
    return { delimiter, rows, split: split.length, known: bestHeader(split, isKnown).known };
  });
  const mostKnown = Math.max(...trials.map(({ known }) => known));
  // Under a lone header, commas belong to the cells, as in "Bangor, ME".
  if (
    mostKnown === 0 &&
    trials[0].rows[0]?.cells.length === 1 &&
    bestHeader(trials[0].rows.slice(0, 1), isKnown).known
  ) {
    const isTitle = trials.some(({ rows }) => rows.length > 2 && rows.slice(1).every(({ cells }) => cells.length > 2));
    if (!isTitle) return undefined;
  }
  const likely = trials.filter(({ known }) => known === mostKnown);
  const mostSplit = Math.max(...likely.map(({ split }) => split));
  // An open quote hides every row from the trials, and so does a file of bare delimiters.
  if (mostSplit === 0 && (sample.includes('"') || trials.some(({ rows }) => rows.length === 0))) {
    return DELIMITERS.find((delimiter) => sample.includes(delimiter));
  }
  return likely.find(({ split }) => split > 0.6 * mostSplit)?.delimiter;
}

/** Counts before parsing, so that a file over a limit is refused at once. */
function checkSize(text: string, delimiter: string): void {
  let lines = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) checkRowCount(++lines);
  let cells = 0;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    if (++cells > MAX_CELLS) throw overLimit(MAX_CELLS, "cells");
  }
}

const openQuote = (row: number): InputError =>
  new InputError({
    field: `row ${row}`,
    message: 'a cell starts with a quote (") that is not closed in its row; remove the quote or close it',
  });

/** Two stray quotes make one cell of all the rows between them. */
function swallowsRows(cell: string, delimiter: string, width: number): boolean {
  if (!cell.includes("\n") || !cell.includes(delimiter)) return false;
  if (cell.startsWith('"')) return true;
  const breaks = cell.split(/\n+/).length - 1;
  // A note of several lines has commas too, but with a space after each.
  const delimiters = cell.replaceAll(", ", "").split(delimiter).length - 1;
  return width > 1 && breaks > 0 && delimiters >= breaks * (width - 1);
}

/** Rows keep their empty cells at the end, which show how many the writer meant. */
export function readDelimited(fileText: string, isKnown: IsKnownHeader): Grid {
  const whole = fileText.replace(/\r\r?\n|\r/g, "\n");
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(whole);
  const body = whole.slice(declared?.[0].length ?? 0);
  const firstNumber = declared ? 2 : 1;
  const delimiter = declared?.[1] ?? chooseDelimiter(body, isKnown);
  const separator = delimiter ?? NO_DELIMITER;
  // A sheet saved with its unused rows ends in lines of bare delimiters.
  let end = body.length;
  while (end > 0 && (body[end - 1] === "\n" || body[end - 1] === separator)) end--;
  const lineEnd = body.indexOf("\n", end);
  const text = lineEnd < 0 ? body : body.slice(0, lineEnd);
  checkSize(text, separator);

  let records: string[][];
  try {
    records = text.includes('"')
      ? parse(text, { ...OPTIONS, delimiter: separator })
      : splitLines(text.split("\n"), separator);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = firstNumber + Number(error.records ?? 0);
    if (error.code === "CSV_QUOTE_NOT_CLOSED") throw openQuote(row);
    throw new InputError({ field: `row ${row}`, message: `cannot be split into cells: ${error.message}` });
  }
  const width = records.reduce((widest, record) => Math.max(widest, record.length), 0);
  if (width > MAX_COLUMNS) throw overLimit(MAX_COLUMNS, "columns");
  const swallowing = records.findIndex((record) => record.some((cell) => swallowsRows(cell, separator, width)));
  if (swallowing >= 0) throw openQuote(firstNumber + swallowing);
  return { format: FORMATS[separator] ?? "CSV", rows: toRows(records, toCell, firstNumber), delimiter };
}
