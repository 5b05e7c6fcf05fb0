// Tables from text and from workbooks, as people save them.
import { InputError } from "../../study/errors.js";
import { listInWords } from "../../study/text.js";
import { MAX_IMPORT_BYTES } from "../limits.js";
import type { Reading } from "../reading.js";
import { decodeText } from "../text.js";
import { gunzip, isGzip, isZip, unzip, zipNames } from "../zip.js";
import { checkWidths, dataRows } from "./body.js";
import { readDelimited } from "./delimited.js";
import { findHeader } from "./header.js";
import { refuseOtherFormat } from "./other-formats.js";
import { filledCells, isNumeric, quoteRows, rowNumbers, usedWidth, type IsKnownHeader } from "./rows.js";
import type { Grid, Row, Table } from "./table.js";
import { readWorkbook } from "./workbook.js";

const NAD27 = /\bNAD[- ]?(19)?27\b|North American Datum (of )?1927/i;

function textOf(bytes: Uint8Array, reading: Reading): string {
  if (bytes.length > MAX_IMPORT_BYTES) {
    throw new InputError({ message: `is over the limit of ${MAX_IMPORT_BYTES / 2 ** 20} MB for a table` });
  }
  const text = decodeText(bytes, (warning) => reading.warnings.push(warning), reading.encoding);
  // DOS programs end a file with Ctrl-Z, and some pad it with zeros.
  let end = text.length;
  while (end > 0 && "\x1a\0\r\n".includes(text[end - 1])) end--;
  const content = text.slice(0, end).replaceAll("\x1a", "");
  const control = content.slice(0, 4096).search(/[^\P{Cc}\s\x7f-\x9f]/u);
  const at = control >= 0 ? control : content.indexOf("\0");
  if (at >= 0) {
    const line = content.slice(0, at).split("\n").length;
    const cause = `line ${line} has the control character ${content.charCodeAt(at)}`;
    throw new InputError({ message: `is not text or a workbook (${cause}); save the table as XLSX or CSV` });
  }
  return content;
}

async function readCells(file: Uint8Array, reading: Reading, isKnown: IsKnownHeader): Promise<Grid> {
  let bytes = isGzip(file) ? gunzip(file) : file;
  if (isZip(bytes) && zipNames(bytes).length === 1) [bytes] = unzip(bytes, () => true).values();
  refuseOtherFormat(bytes);
  if (!isZip(bytes)) {
    const text = textOf(bytes, reading);
    if (reading.sheet) reading.warnings.push(`The file is not a workbook, so it has no sheet "${reading.sheet}".`);
    return readDelimited(text, isKnown);
  }
  const names = zipNames(bytes);
  if (names.includes("xl/workbook.xml")) return readWorkbook(bytes, reading, isKnown);
  throw new InputError({ message: `is a zip of ${listInWords(names) || "nothing"}; unzip it, and give one table` });
}

/** `isKnown` helps to choose the delimiter and the sheet. */
async function readRows(bytes: Uint8Array, reading: Reading, isKnown: IsKnownHeader): Promise<Grid> {
  const grid = await readCells(bytes, reading, isKnown);
  if (grid.rows.length === 0) throw new InputError({ message: "is empty" });
  return grid;
}

const withoutEmptyEnd = ({ number, cells }: Row): Row => ({ number, cells: cells.slice(0, usedWidth(cells)) });

export async function readGrid(bytes: Uint8Array, reading: Reading): Promise<Grid> {
  const grid = await readRows(bytes, reading, () => false);
  return { ...grid, rows: grid.rows.map(withoutEmptyEnd) };
}

/** A column with no header has "" for one. So has every column of a file that starts with its data. */
export async function readTable(bytes: Uint8Array, reading: Reading, isKnownHeader: IsKnownHeader): Promise<Table> {
  const mapped = new Set(Object.keys(reading.map ?? {}).map((header) => header.trim().toLowerCase()));
  const isKnown = (header: string): boolean => mapped.has(header.toLowerCase()) || isKnownHeader(header);
  const grid = await readRows(bytes, reading, isKnown);
  const json = grid.rows.slice(0, 5).find(({ cells }) => /^\{\s*("|$)/.test(cells[0] ?? ""));
  if (json) throw new InputError({ message: `holds JSON from line ${json.number}; remove any text around it` });
  const { start, end, headers } = findHeader(grid.rows, isKnown);
  const [first, headerRows, hasHeader] = [grid.rows[start], grid.rows.slice(start, end), end > start];
  const columns = hasHeader ? headers.filter(Boolean).length : filledCells(first).length;

  const namesNad27 = (row: Row): boolean => row.cells.some((cell) => NAD27.test(cell));
  const hasDatum = reading.defaults?.datum !== undefined || headers.some((header) => /datum|nad/i.test(header));
  const remark = hasDatum ? undefined : grid.rows.find(namesNad27);
  if (remark) {
    const advice = `If the positions are on it, they are off by up to 100 m or more. To shift them, ${reading.how.fill("datum", "NAD27")}.`;
    reading.warnings.push(`Row ${remark.number} names NAD27. ${advice}`);
  }

  const titles = grid.rows.slice(0, start);
  if (titles.length > 0) {
    const mayBeData = titles.some((row) => filledCells(row).length > columns / 2 && row.cells.some(isNumeric));
    if (mayBeData) reading.warnings.push(`Skipped above the header: ${quoteRows(titles)}. Move any data under it.`);
    else reading.notes.push(`Skipped as titles: ${quoteRows(titles)}.`);
  }
  if (headerRows.length > 1) reading.notes.push(`Read ${rowNumbers(headerRows)} as one header.`);
  if (!hasHeader) reading.notes.push("The table has no header, so its columns go by number: #1, #2 and so on.");

  const body = dataRows(grid.rows.slice(end), headerRows, titles, columns, reading);
  if (grid.delimiter) checkWidths(body, hasHeader ? headers : first.cells, grid.delimiter, reading);
  const rows = body.map(withoutEmptyEnd);
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), usedWidth(headers));
  return { ...grid, rows, headers: Array.from({ length: width }, (_, i) => headers[i] ?? "") };
}
