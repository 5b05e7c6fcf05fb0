// A pattern as columns of text, CSV or a workbook: an angle, then one or more gains, under any titles.
import type { Reading } from "../../formats/reading.js";
import { readGrid } from "../../formats/tables/index.js";
import type { Grid, Row } from "../../formats/tables/table.js";
import { isBlank, tidy } from "../../formats/typed/numbers.js";
import { parseAt } from "../../study/errors.js";
import { counted } from "../../study/text.js";
import { cellAt, parseCell } from "../cells.js";
import { cellOf, mapColumns, type Column } from "../columns.js";
import { isKnownHeader } from "../headers.js";
import { parseAngleDeg, parseDb, parseGainDbi, refuse, SCALES, splitLine, type Cut, type PatternFile } from "./cuts.js";
import { PATTERN_FIELDS } from "./fields.js";

const isNumber = (cell = ""): boolean =>
  /^[+-]?(\d+|(?=[.,]\d))([.,]\d*)?(e[+-]?\d+)?( ?(°|º|deg|db[idr]?))?$/i.test(tidy(cell));
const textOf = (row: Row): string => row.cells.join(" ").slice(0, 500);

/** A point whose angle is spoiled. It must be refused, not skipped as a remark. */
const isSpoiled = ({ cells: [angle, ...gains] }: Row): boolean =>
  gains.length > 0 &&
  gains.every(isNumber) &&
  (isBlank(angle) || /^(#[A-Z/0]+[!?]|[+-]?inf(inity)?|([a-z.]+ |[~<>] ?)?[+-]?\d[\dO.,]*\W?)$/i.test(angle));

/** Parts at spaces the rows that no delimiter did, and those that were parted at their decimal commas. */
function splitRows({ rows, delimiter }: Grid): Row[] {
  return rows.map((row) => {
    const line = tidy(row.cells.join(",")).replace(/ (?=°|deg\b|db[idr]?\b)/gi, "");
    const isJoined = row.cells.length === 1 || (delimiter === "," && row.cells.some((cell) => /\d\s+\W?\d/.test(cell)));
    return isJoined && /^[+-]?([.,]?\d|nan |inf )/i.test(line) ? { ...row, cells: splitLine(line) } : row;
  });
}

/** The cells of a header, which spaces alone may part, as in `# Angle (deg) Gain (dBi)`. */
function headerCells(row: Row, width: number): string[] | undefined {
  if (row.cells.length > 1) return row.cells.length >= width ? row.cells : undefined;
  const text = textOf(row).replace(/^[#!%/* ]+/, "");
  const partings = [
    /[,;]\s*/,
    /\s+(?![\s()[\]])/,
    /\s{2,}/,
    /(?<=[)\]])\s+/,
    /(?<=angle|deg|degrees)\s+(?![\s([]|deg)/i,
  ];
  return partings.map((parting) => text.split(parting)).find((cells) => cells.length === width);
}

function headersOf(titles: Row[], width: number): string[] {
  const [above, last] = [titles.at(-2), titles.at(-1)].map((row) => row && headerCells(row, width));
  const isUnits = last?.every((cell) => /^[([]?(°|deg(rees)?|rad|db\S*|%|m?v\/m|lin(ear)?|-*)[)\]]?$/i.test(cell));
  if (above && last && isUnits)
    return above.map((name, i) => (/[\w°%]/.test(last[i] ?? "") ? `${name} ${last[i]}` : name));
  const isKnown = isKnownHeader(PATTERN_FIELDS);
  return last && (titles.at(-1)!.cells.length > 1 || last.some(isKnown)) ? last : [];
}

function statedGainDbi(remarks: Row[], reading: Reading): number | undefined {
  const stated =
    /^\W*(?:(?:peak|max|maximum|antenna|on-axis|boresight) )*gain[ :=,]*(\(db[id]\)[ :=,]*\d+(?:[.,]\d+)?$|\d+(?:[.,]\d+)? ?db[id])/i;
  for (const row of remarks) {
    const gain = stated.exec(tidy(textOf(row)))?.[1];
    if (!gain) continue;
    reading.notes.push(`Row ${row.number} gives the peak gain.`);
    return parseAt(`row ${row.number}`, gain.replace(/\)[ :=,]*/, ")"), (text) => parseGainDbi(text, "dBi"));
  }
  return undefined;
}

function cutOf(rows: Row[], angles: Column, gains: Column): Cut {
  const filled = rows.filter((row) => !isBlank(cellOf(row, gains)));
  const points = filled.map((row) => ({
    angleDeg: parseCell(cellAt(row, angles), parseAngleDeg) * (angles.unit === "rad" ? 180 / Math.PI : 1),
    valueDb: parseCell(cellAt(row, gains), parseDb),
  }));
  const unit = gains.unit ?? /db[id]$/i.exec(filled.length > 0 ? cellOf(filled[0], gains) : "")?.[0];
  let scale = SCALES.find((each) => each.toLowerCase() === unit?.toLowerCase());
  if (/^relative.?field$/i.test(gains.header) && points.every(({ valueDb }) => valueDb >= 0)) scale = "field";
  const hasCell = (pattern: RegExp) => filled.some((row) => pattern.test(cellOf(row, gains)));
  if (hasCell(/^[1-9]\d*,\d{3}$/) && hasCell(/\./)) refuse("has thousands separators; remove them", gains.name);
  return { name: `column "${gains.name}"`, header: gains.name, scale, points };
}

export async function readPatternTable(bytes: Uint8Array, reading: Reading): Promise<PatternFile> {
  const grid = await readGrid(bytes, reading);
  const all = splitRows(grid);
  // A first column may name the cut, and then it repeats.
  const isLabeled = (row: Row, i: number) =>
    row.cells.filter(isNumber).length > 1 && row.cells[0] === all[i + 1]?.cells[0];
  let start = all.findIndex(
    (row, i) => (isNumber(row.cells[0]) && row.cells.slice(1).some(isNumber)) || isLabeled(row, i),
  );
  if (start < 0) refuse("has no rows of plain angles and gains, and is not an MSI/Planet, NSMA or TIA-804 ADF file");
  const first = all[start].cells.findIndex(isNumber);
  // A header of frequencies can have an empty first cell, but then it has no header above it.
  const isUnderHeader = (i: number) => i > 0 && all[i - 1].cells.length === all[i].cells.length;
  while (start > 0 && isSpoiled(all[start - 1]) && (all[start - 1].cells[0] !== "" || isUnderHeader(start - 1)))
    start--;
  // A lost row could hold a sidelobe, so an angle with words after it is read or refused.
  const isPoint = ({ cells }: Row) => /^[+-]?\.?\d/.test(cells[first] ?? "") && cells.slice(first + 1).some(isNumber);
  const isRemark = (row: Row) =>
    !isPoint(row) &&
    /^[#!%*]|\p{L}{3}/u.test(row.cells[first] ?? row.cells[0]) &&
    !isNumber(row.cells[first]) &&
    !isSpoiled(row);
  const rows = all.slice(start).filter((row) => !isRemark(row));
  const remarks = [...all.slice(0, start), ...all.slice(start).filter(isRemark)];
  const titles = all.slice(0, start).filter((row) => !/^[-=_#* ]+$/.test(textOf(row)));
  const headers = headersOf(titles, all[start].cells.length);
  const skipped = remarks.length - (headers.length > 0 ? 1 : 0);
  if (skipped > 0) reading.notes.push(`Skipped ${counted(skipped, "row")} of titles and remarks.`);

  const mapping = mapColumns({ ...grid, headers, rows }, PATTERN_FIELDS, reading);
  const width = Math.max(headers.length, all[start].cells.length);
  const wide = rows.find((row) => row.cells.slice(width).some(isNumber));
  if (wide) {
    const message = `has more than the ${width} columns of the first row; if commas are both decimal marks and separators, save it with semicolons`;
    refuse(message, `row ${wide.number}`, wide.cells.join(grid.delimiter ?? " "));
  }
  const [angles, gains] = ["offAxisDeg", "gainDbi"].map((name) => mapping.all.filter(({ field }) => field === name));
  if (angles.length === 0 || gains.length === 0)
    refuse(
      `needs a column of angles and one of gains; for example, ${reading.how.map(["#1", "offAxisDeg"], ["#2", "gainDbi", "dBi"])}`,
    );
  const anglesOf = (column: Column) => angles.findLast(({ index }) => index < column.index) ?? angles[0];
  const isGrid =
    /^az(imuth)?$/i.test(angles[0].header) &&
    gains.some((column) => /^el(evation)?$/i.test(column.header) && !column.isMapped);
  if (isGrid || new Set(gains.map(anglesOf)).size < angles.length)
    refuse(
      `has two angles for each gain. Export its cuts, or keep one: ${reading.how.map([angles.at(-1)!.name, "ignore"])}`,
    );
  const gaps = rows.filter((row) => gains.every((column) => isBlank(cellOf(row, column))));
  if (gaps.length > 0) {
    reading.warnings.push(
      `No gain in ${counted(gaps.length, "row")}, from row ${gaps[0].number}. The pattern is interpolated there, which could hide a sidelobe.`,
    );
  }
  const cuts = gains.map((column) => cutOf(rows, anglesOf(column), column));
  const isScaleMapped = Object.values(reading.map ?? {}).some((target) => /^gainDbi:/i.test(target));
  const format = grid.delimiter === undefined && grid.format === "CSV" ? "text" : grid.format;
  return { format, cuts, gainDbi: statedGainDbi(remarks, reading), isScaleMapped };
}
