// The times of a track's points, whose order of day and month the whole list settles.
import type { Reading } from "../formats/reading.js";
import { isBlank } from "../formats/typed/numbers.js";
import { EXAMPLE, parseTimeMs, YEAR_LAST, type DateOrder } from "../formats/typed/times.js";
import { cellError, forAll, parseCell, type Cell } from "./cells.js";

/** A number over 12 can only be the day. */
function settleOrder(times: Cell[], reading: Reading): DateOrder | undefined {
  const dates = times.flatMap((time) => {
    const match = YEAR_LAST.exec(time.text);
    return match ? [{ ...time, first: Number(match[1]), second: Number(match[2]) }] : [];
  });
  const proof = dates.find(({ first, second }) => first > 12 !== second > 12);
  if (proof) {
    reading.notes.push(`Read dates with the ${proof.first > 12 ? "day" : "month"} first, as ${proof.place} shows.`);
    return proof.first > 12 ? "dmy" : "mdy";
  }
  const open = dates.find(({ first, second }) => first !== second && first <= 12);
  if (!open) return undefined;
  const { column } = open;
  const fix = column
    ? `${reading.how.map([column.name, column.field, "mdy"])} for the month first (dmy for the day first), or `
    : "";
  const message = `could have the month or the day first; ${fix}${EXAMPLE}`;
  throw cellError(open, message);
}

/** Milliseconds since 1970, or undefined for a blank. */
export function readTimesMs(
  times: Cell[],
  reading: Reading,
  told: { order?: DateOrder; zone?: string } = {},
): (number | undefined)[] {
  const order = told.order ?? settleOrder(times, reading);
  const assumed = new Set<string>();
  const parse = (text: string) =>
    isBlank(text) ? undefined : parseTimeMs(text.trim(), order, told.zone, assumed, reading.how);
  const timesMs = forAll(times, (time) => parseCell(time, parse));
  reading.notes.push(...assumed);
  return timesMs;
}
