// How many antennas a row stands for, and how many carriers.
import { parseNumber, type DecimalMark } from "../../formats/typed/numbers.js";
import { ValueError } from "../../study/errors.js";
import type { Remarks } from "./remarks.js";

/** The study's limit, and more than any one place has. */
const MAX_ANTENNAS = 10_000;

export function parseCount(text: string, decimalMark?: DecimalMark): number {
  const digits = text.replace(/^[x×]\s*|\s*([x×]|ea\.?|each|units?|antennas?|dish(es)?|carriers?)$/gi, "");
  // A count has no decimals, so the comma in 1,200 marks thousands unless the file shows otherwise.
  const mark = decimalMark ?? (/^\d{1,3}(,\d{3})+$/.test(digits) ? "." : undefined);
  const count = /^\p{Nd}/u.test(digits) ? parseNumber(digits, mark) : NaN;
  if (!Number.isInteger(count) || count < 1) throw new ValueError("must be a whole number, 1 or more");
  return count;
}

/** A form's quantity may count a blanket license's terminals, which stand apart. To add them at one place errs high. */
export function antennasAtPlace(count: number | undefined, row: number, remarks: Remarks): number | undefined {
  if (count === undefined || count === 1) return count;
  remarks.warn(
    row,
    `"${remarks.column("antennaCount")}" is taken as antennas at one place that send on one frequency at once, so their power adds. That errs high for spares, or for a blanket license's remote terminals: give each place its own row and count.`,
  );
  if (count > MAX_ANTENNAS) remarks.warn(row, `no one place has so many antennas, so the count is ${MAX_ANTENNAS}.`);
  return Math.min(count, MAX_ANTENNAS);
}
