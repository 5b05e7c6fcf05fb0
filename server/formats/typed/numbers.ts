// Numbers as people and spreadsheets write them.
import { ValueError } from "../../study/errors.js";

export type DecimalMark = "." | ",";

/** No value is this long, and the limit keeps every pattern quick. */
export const MAX_VALUE_LENGTH = 200;

/** Plain spaces, digits and minus signs, without the apostrophe that makes a spreadsheet keep a cell as text. */
export function tidy(text: string): string {
  if (/^[\w.,-]*$/.test(text)) return text;
  return text
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, "")
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, "-")
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .replace(/^['’‘`] ?/, "");
}

/** Stands in a cell for a formula whose result the workbook does not store. */
export const UNCOMPUTED = "#FORMULA!";

const BLANK = /^(-*|\?+|\.|#?n[/.]?a\.?|n\/s|tb[acd]|none|null|nil|nan|unknown|not (applicable|available|specified))$/i;

/** Whether a cell is empty, or says that there is no value. */
export const isBlank = (text: string): boolean => BLANK.test(tidy(text));

/** Whether a blank cell says that there is a value, but not what it is. */
export const isUnknown = (text: string): boolean =>
  /^(\?+|#n\/a|tb[acd]|unknown|not (available|specified))$/i.test(tidy(text));

function grammar(mark: DecimalMark): RegExp {
  const thousands = `[${mark === "." ? "," : "."} '’_]`;
  // Groups of three, or the Indian way: 1,23,456.
  const grouped = `[1-9]\\d{0,2}(?:${thousands}\\d{3})+|[1-9]\\d?(?:,\\d{2})+,\\d{3}`;
  return new RegExp(`^([+-]?) ?(${grouped}|\\d*)(?:[${mark}](\\d*))?(?:(?:e| ?[x×*] ?10\\^)([+-]?\\d{1,3}))?$`, "i");
}
const GRAMMARS = { ".": grammar("."), ",": grammar(",") };

function readAs(text: string, mark: DecimalMark): number | undefined {
  const [, sign, whole = "", fraction = "", exponent] = GRAMMARS[mark].exec(text) ?? [];
  if (whole + fraction === "" || whole.includes(mark)) return undefined;
  // No one groups the thousands of a number with an exponent.
  if (exponent !== undefined && /\D/.test(whole)) return undefined;
  const value = Number(`${sign}0${whole.replace(/\D/g, "")}.${fraction}0e${exponent ?? 0}`) + 0;
  return Number.isFinite(value) ? value : undefined;
}

/** The number in a cell such as `9,2 m` or `41° 16' 48,5" N`: the last, and only if the cell is not prose or a list. */
const NUMBER_IN_CELL =
  /^[NSEW]? ?[+-]?(?:\d+ ?[°º˚'′’:] ?)*(\d[\d.,' ]*\d(?:e[+-]?\d+)?)[^\d,;]{0,12}(?:\/ ?4 ?kHz)?$/i;

/** The decimal mark that the cells show beyond doubt. Undefined if none does, or if they disagree. */
export function decimalMarkOf(cells: Iterable<string>): DecimalMark | undefined {
  const seen = new Set<DecimalMark>();
  for (const cell of cells) {
    if (cell.length > MAX_VALUE_LENGTH || !/[.,]/.test(cell)) continue;
    if (seen.has(".") && /^-?\d+\.\d+$/.test(cell)) continue;
    const number = NUMBER_IN_CELL.exec(tidy(cell))?.[1];
    if (number === undefined) continue;
    const [withPoint, withComma] = [readAs(number, "."), readAs(number, ",")];
    if ((withPoint === undefined) !== (withComma === undefined)) seen.add(withPoint === undefined ? "," : ".");
  }
  return seen.size === 1 ? [...seen][0] : undefined;
}

/**
 * `decimalMark` settles only a number with two readings, so `9.2` and `9,2` are read alike in any file.
 * Without it, `25.050` is a decimal, as it is in the United States, and `25,050` is an error.
 */
export function parseNumber(text: string, decimalMark?: DecimalMark): number {
  const number = text.length > MAX_VALUE_LENGTH ? "" : tidy(text);
  const [withPoint, withComma] = [readAs(number, "."), readAs(number, ",")];
  if (withPoint === undefined || withComma === undefined || withPoint === withComma) {
    const value = withPoint ?? withComma;
    if (value !== undefined) return value;
    if (/^#+$/.test(number)) throw new ValueError("was saved from too narrow a column; widen it and save again");
    if (number === UNCOMPUTED)
      throw new ValueError(
        "is a formula with no stored result; recalculate the workbook in a spreadsheet program, and save it",
      );
    if (/^#[A-Z]/.test(number)) throw new ValueError("is a spreadsheet's error, not a number; mend the formula");
    throw new ValueError("must be a number, such as 12.5");
  }
  if (decimalMark === ",") return withComma;
  if (decimalMark === "." || !number.includes(",")) return withPoint;
  throw new ValueError(`could be ${withPoint} or ${withComma}; write the one that you mean, without the comma`);
}
