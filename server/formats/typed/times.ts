// Dates and times, as loggers and spreadsheets write them.
import { ValueError } from "../../study/errors.js";
import type { Controls } from "../controls.js";

export type DateOrder = "mdy" | "dmy";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const ZONE_HOURS: Record<string, number> = {
  ...{ Z: 0, UTC: 0, GMT: 0, AST: -4, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6 },
  ...{ PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
};
const ZONE = `(?:(?:UTC|GMT) ?)?[-+]\\d\\d?(?::?\\d\\d)?|${Object.keys(ZONE_HOURS).join("|")}`;
const CLOCK = new RegExp(
  `(?:^|T|,? )(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))? ?(?:([AP])\\.?M\\.?)? ?(${ZONE})?$`,
  "i",
);
export const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)\b/;
const SPREADSHEET_EPOCH_MS = Date.UTC(1899, 11, 30);
export const EXAMPLE = "write it like 2026-03-01T14:30:00Z";

/** The zone that a header such as "Time (EST)" states. */
export const zoneIn = (header: string): string | undefined =>
  new RegExp(`(?:^|[ (_[])(${ZONE})[)\\]]?$`, "i").exec(header)?.[1];

function offsetMinutes(zone: string): number {
  const [, sign, hours, minutes = "0"] = /([-+])(\d\d?):?(\d\d)?$/.exec(zone.replace(/([-+])(\d{3})$/, "$10$2")) ?? [];
  if (!sign) return ZONE_HOURS[zone.toUpperCase()] * 60;
  if (Number(hours) > 14 || Number(minutes) > 59) throw new ValueError(`has no real time zone; ${EXAMPLE}`);
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

const fullYear = (year: string): number => Number(year) + (year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900);

function dateParts(text: string, order: DateOrder | undefined): number[] | undefined {
  const iso = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (iso) return iso.slice(1).map(Number);
  const numeric = YEAR_LAST.exec(text);
  if (numeric?.[0] === text) {
    const [first, second] = [Number(numeric[1]), Number(numeric[2])];
    return [fullYear(numeric[3]), ...(order === "dmy" ? [second, first] : [first, second])];
  }
  const named = /^(?:(\d\d?)[- ]([a-z]{3,})\.?|([a-z]{3,})\.? (\d\d?)),?[- ](\d{4}|\d\d)$/i.exec(text);
  if (!named) return undefined;
  const month = MONTHS.findIndex((name) => name.startsWith((named[2] ?? named[3]).toLowerCase())) + 1;
  return [fullYear(named[5]), month, Number(named[1] ?? named[4])];
}

/** Adds to `assumed` whatever the text leaves open. */
export function parseTimeMs(
  typed: string,
  order: DateOrder | undefined,
  zone: string | undefined,
  assumed: Set<string>,
  how: Controls,
): number {
  if (typed.length > 60) throw new ValueError(`is not a date and time; ${EXAMPLE}`);
  const text = typed.replace(/^(\d{8}T\d\d)(\d\d)(\d\d)/, "$1:$2:$3");
  if (/^[12]\d{9}(\d{3}|\.\d+)?$/.test(text)) {
    assumed.add("Read the times that are plain numbers as Unix times.");
    return Math.round(Number(text) * (Number(text) < 1e11 ? 1000 : 1));
  }
  const clock = CLOCK.exec(text);
  const [, hours = "0", minutes = "0", seconds = "0", half, ownZone = zone] = clock ?? [];
  if (!ownZone) assumed.add("Times with no zone were taken as UTC.");
  const offsetMs = offsetMinutes(ownZone ?? "Z") * 60_000;
  if (/^[345]\d{4}[.,]\d+$/.test(text)) {
    assumed.add("Read the times that are plain numbers as a spreadsheet's day counts.");
    return SPREADSHEET_EPOCH_MS + Math.round(Number(text.replace(",", ".")) * 86_400) * 1000 - offsetMs;
  }
  const parts = dateParts(text.slice(0, clock?.index).trim(), order);
  // A workbook dates a bare time of day to 1899 or 1904.
  if (clock?.index === 0 || (parts && parts[0] < 1905)) {
    throw new ValueError(`has no date; add a Date column, or ${how.fill("date", "2026-03-01")}`);
  }
  if (!parts) throw new ValueError(`is not a date and time; ${EXAMPLE}`);
  const [year, month, day] = parts;
  const dayMs = Date.UTC(year, month - 1, day);
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const second = Number(seconds.replace(",", "."));
  const daySeconds = hour * 3600 + Number(minutes) * 60 + second;
  const isReal =
    new Date(dayMs).getUTCMonth() === month - 1 && daySeconds <= 86_400 && Number(minutes) < 60 && second < 61;
  if (!isReal || (half && Number(hours) > 12)) throw new ValueError(`is no real date and time; ${EXAMPLE}`);
  if (!clock) assumed.add("Dates with no time of day were taken at midnight.");
  return dayMs + Math.round(daySeconds * 1000) - offsetMs;
}
