// What every pattern format is read into, and the parts of reading that they share.
import { parseNumber, tidy, type DecimalMark } from "../../formats/typed/numbers.js";
import { InputError, parseAt, ValueError } from "../../study/errors.js";

/** The gain of a half-wave dipole. */
export const DIPOLE_DBI = 2.15;

/** Gain over isotropic or a dipole, dB relative to the peak, or dB of loss below it. */
export type Scale = "dBi" | "dBd" | "relative" | "loss";

export interface Point {
  angleDeg: number;
  valueDb: number;
}

export interface Cut {
  name: string;
  /** What the file declares. */
  scale?: Scale;
  /** In the file's order. */
  points: Point[];
  declaredCount?: number;
}

export interface PatternFile {
  format: string;
  cuts: Cut[];
  /** The peak gain that the file states. */
  gainDbi?: number;
  /** The user gave the scale, so it is not doubted. */
  isScaleMapped?: boolean;
}

export interface Line {
  number: number;
  text: string;
}

/** The lines that are not blank, without the quotes and empty cells that a spreadsheet adds. */
export const linesOf = (text: string): Line[] =>
  text
    .split(/\r\r?\n|\r|\n/)
    .map((line, i) => ({
      number: i + 1,
      text: tidy(line.slice(0, 500).replaceAll('"', "").replaceAll("\x1a", "")).replace(/[,; ]+$/, ""),
    }))
    .filter((line) => line.text !== "");

/** Parts a line at semicolons or spaces if it has any, since its commas are then decimal marks. */
export const splitLine = (text: string): string[] => text.split(/[; |]/.test(text) ? /,? [;,| ]*|[;|] ?/ : ",");

/** Angles and decibels stay under 1,000, so a comma is a decimal mark. */
function parseSmall(text: string, limit: number, what: string): number {
  const mark: DecimalMark = text.includes(",") ? "," : ".";
  const value = parseNumber(text, mark);
  if (Math.abs(value) > limit) throw new ValueError(`${what} must be from -${limit} to ${limit}`);
  return value;
}

export const parseAngleDeg = (text: string): number =>
  parseSmall(text.replace(/ ?([°º˚]|deg(rees?|s)?\.?)$/i, ""), 720, "an angle");
export const parseDb = (text: string): number => parseSmall(text.replace(/ ?db[idr]?$/i, ""), 999, "a level in dB");

/** A peak gain such as `18.5 dBi`. */
export function parseGainDbi(text: string, bareUnit: "dBi" | "dBd"): number {
  const unit = /db[id]/i.exec(text)?.[0] ?? bareUnit;
  const gainDbi = parseDb(text.replace(/[([]?db[id]?[)\]]?/i, "").trim()) + (/dbd/i.test(unit) ? DIPOLE_DBI : 0);
  if (gainDbi < -10 || gainDbi > 100) throw new ValueError("a peak gain must be from -10 to 100 dBi");
  return gainDbi;
}

export function readPoint(line: Line): Point {
  const field = `line ${line.number}`;
  const cells = splitLine(line.text);
  // A phase may follow. Without a decimal point, the third cell could be the work of a decimal comma.
  const hasPhase = cells.length === 3 && line.text.includes(".") && /^[+-]?[\d.]+$/.test(cells[2]);
  if (cells.length !== 2 && !hasPhase)
    throw new InputError({ field, value: line.text, message: "must be an angle and one value" });
  return { angleDeg: parseAt(field, cells[0], parseAngleDeg), valueDb: parseAt(field, cells[1], parseDb) };
}

/** A lost line could have held a sidelobe, so too few points are an error. */
export function checkCounts(cuts: Cut[], warnings: string[]): void {
  for (const { name, points, declaredCount = points.length } of cuts) {
    const counts = `declares ${declaredCount} points and has ${points.length}`;
    if (points.length > declaredCount) warnings.push(`The ${name} ${counts}. All were read.`);
    if (points.length < declaredCount)
      throw new InputError({ field: `the ${name}`, message: `${counts}; the file may be cut short` });
  }
}
