// The sheets of an XLSX workbook, as ECMA-376 part 1, section 18, defines them.
import { posix } from "node:path";
import { SaxesParser } from "saxes";
import { InputError } from "../../study/errors.js";
import { decodeText } from "../text.js";
import { UNCOMPUTED } from "../typed/numbers.js";
import { unzip } from "../zip.js";
import { builtInFormat, numberFormatter } from "./number-format.js";
import { checkRowCount, cleanCell, MAX_CELLS, MAX_COLUMNS, overLimit } from "./rows.js";
import type { Row } from "./table.js";

export interface Sheet {
  name: string;
  isHidden: boolean;
  rows: Row[];
  hiddenRows: Row[];
  /** Such as "C", or "C to E". */
  hiddenColumns: string[];
  /** The cells, such as "L2", whose formula has no stored result. */
  uncomputed: string[];
  /** The cells that hold an error such as #REF!. */
  errors: string[];
  numberCount: number;
  hasFractions: boolean;
}

interface Book {
  strings: string[];
  /** By a cell's style. */
  formatters: ((value: number) => string)[];
  /** Set by programs that cannot compute, and store 0 for every formula. */
  needsComputing: boolean;
}

type Attributes = Record<string, string | undefined>;
type Visit = (name: string, attributes: Attributes, text: string, parent: string) => void;

const unreadable = (cause: string): InputError =>
  new InputError({
    message: `is a workbook that cannot be read (${cause.slice(0, 200)}); save it again as XLSX or CSV`,
  });

/** Visits each element as it closes, by its name without a prefix. */
function walk(
  part: Uint8Array | undefined,
  visit: Visit,
  onOpen?: (name: string, attributes: Attributes) => void,
): void {
  if (!part) return;
  const parser = new SaxesParser();
  const names: string[] = [];
  let text = "";
  parser.on("opentag", ({ name, attributes }) => {
    names.push(name.slice(name.indexOf(":") + 1));
    text = "";
    onOpen?.(names.at(-1)!, attributes);
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("closetag", ({ attributes }) => visit(names.pop()!, attributes, text, names.at(-1) ?? ""));
  parser.on("error", ({ message }) => {
    throw unreadable(message);
  });
  parser.write(decodeText(part).trimStart()).close();
}

const isOn = (flag?: string): boolean => flag === "1" || flag === "true";
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
const lettersOf = (column: number): string =>
  column < 0 ? "" : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

/** "C5" is row 5 and column 2. */
function placeOf(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  if (!letters) throw unreadable(`"${reference}" names no cell`);
  return { row: +digits, column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 };
}

/** A merged cell's value holds for each row that it covers. Across columns it stays in the first, with its width. */
function applyMerges(rows: Map<number, Row>, ranges: string[]): void {
  let covered = 0;
  for (const range of ranges) {
    const [from, to = from] = range.split(":").map(placeOf);
    const top = rows.get(from.row);
    if (!top?.cells[from.column]) continue;
    if (to.column > from.column) (top.spans ??= new Map()).set(from.column, to.column - from.column + 1);
    if ((covered += Math.max(0, to.row - from.row)) > MAX_CELLS) throw overLimit(MAX_CELLS, "cells");
    for (let number = from.row + 1; number <= to.row; number++) {
      const row = rows.get(number);
      if (row) row.cells[from.column] = top.cells[from.column];
    }
  }
}

function readSheet(part: Uint8Array, book: Book): Omit<Sheet, "name" | "isHidden"> {
  const rows = new Map<number, Row>();
  const [merges, hiddenColumns, uncomputed, errors]: string[][] = [[], [], [], []];
  const hidden = new Set<number>();
  let [number, column, width, numberCount] = [0, -1, 0, 0];
  let [stored, hasFormula, hasFractions] = ["", false, false];

  function cellText({ t: type = "n", s: style = "0" }: Attributes): string {
    // Only a formula that gives text may have an empty result.
    if (hasFormula && (stored === "" ? type !== "str" : book.needsComputing && stored === "0")) {
      uncomputed.push(lettersOf(column) + number);
      return UNCOMPUTED;
    }
    if (stored === "") return "";
    if (type === "e") errors.push(lettersOf(column) + number);
    if (type === "b") return String(isOn(stored));
    if (type === "s" && book.strings[+stored] === undefined) throw unreadable("a cell's text is missing");
    if (type !== "n" || isNaN(+stored)) return type === "s" ? book.strings[+stored] : unescaped(stored);
    numberCount++;
    hasFractions ||= +stored % 1 !== 0;
    return (book.formatters[+style] ?? book.formatters[0])(+stored);
  }

  function addCell(text: string): void {
    if (text === "") return;
    checkRowCount(number);
    width = Math.max(width, column + 1);
    if (width > MAX_COLUMNS) throw overLimit(MAX_COLUMNS, "columns");
    if (number * width > MAX_CELLS) throw overLimit(MAX_CELLS, "cells");
    if (!rows.has(number)) rows.set(number, { number, cells: [] });
    rows.get(number)!.cells[column] = text;
  }

  walk(
    part,
    (name, attributes, text, parent) => {
      if (name === "v" || (name === "t" && parent !== "rPh")) stored += text;
      else if (name === "f") hasFormula = true;
      else if (name === "c") addCell(cleanCell(cellText(attributes)));
      else if (name === "mergeCell") merges.push(attributes.ref ?? "");
      else if (name === "col" && isOn(attributes.hidden)) {
        const ends = [attributes.min, attributes.max].map((end) =>
          lettersOf(Math.min(Number(end) || 1, MAX_COLUMNS) - 1),
        );
        hiddenColumns.push([...new Set(ends)].join(" to "));
      }
    },
    // A row or a cell that does not give its place follows the one before.
    (name, { r, hidden: flag }) => {
      if (name === "c") [column, stored, hasFormula] = [r ? placeOf(r).column : column + 1, "", false];
      if (name !== "row") return;
      [number, column] = [Number(r) || number + 1, -1];
      if (isOn(flag)) hidden.add(number);
    },
  );
  applyMerges(rows, merges);
  const filled = [...rows.values()].map((row) => ({ ...row, cells: Array.from(row.cells, (cell) => cell ?? "") }));
  const hiddenRows = filled.filter((row) => hidden.has(row.number));
  return { rows: filled, hiddenRows, hiddenColumns, uncomputed, errors, numberCount, hasFractions };
}

function readStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let runs = "";
  walk(part, (name, _, text, parent) => {
    // rPh holds a guide to pronunciation.
    if (name === "t" && parent !== "rPh") runs += text;
    if (name !== "si") return;
    strings.push(unescaped(runs));
    runs = "";
  });
  return strings;
}

function readFormatters(part: Uint8Array | undefined, is1904: boolean): Book["formatters"] {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  walk(part, (name, { numFmtId = "0", formatCode }, _, parent) => {
    if (name === "numFmt" && parent === "numFmts") codes.set(+numFmtId, formatCode);
    if (name === "xf" && parent === "cellXfs") ids.push(+numFmtId);
  });
  return (ids.length > 0 ? ids : [0]).map((id) => numberFormatter(codes.get(id) ?? builtInFormat(id), is1904));
}

export function readSheets(bytes: Uint8Array): Sheet[] {
  const parts = unzip(bytes, (name) => /^xl\/.*\.(xml|rels)$/.test(name));
  // By a relationship's id, and by the last word of its type.
  const related = new Map<string | undefined, Uint8Array | undefined>();
  walk(parts.get("xl/_rels/workbook.xml.rels"), (name, { Id, Type = "", Target = "" }) => {
    const part = parts.get(posix.resolve("/xl", Target).slice(1));
    if (name === "Relationship") related.set(Id, part).set(posix.basename(Type), part);
  });
  const listed: Attributes[] = [];
  let [is1904, needsComputing] = [false, false];
  walk(parts.get("xl/workbook.xml"), (name, attributes) => {
    if (name === "sheet") listed.push(attributes);
    if (name === "workbookPr") is1904 ||= isOn(attributes.date1904);
    if (name === "calcPr") needsComputing = isOn(attributes.fullCalcOnLoad);
  });
  const book = {
    strings: readStrings(related.get("sharedStrings") ?? parts.get("xl/sharedStrings.xml")),
    formatters: readFormatters(related.get("styles") ?? parts.get("xl/styles.xml"), is1904),
    needsComputing,
  };
  return listed.map(({ name = "", state = "visible", ...others }) => {
    const part = related.get(Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1]);
    if (!part) throw unreadable(`the sheet "${name}" is missing`);
    return { name, isHidden: state !== "visible", ...readSheet(part, book) };
  });
}
