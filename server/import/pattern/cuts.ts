// What every pattern format is read into, and the parts of reading that they share.
import { parseNumber, tidy } from "../../formats/typed/numbers.js";
import { InputError, parseAt, ValueError } from "../../study/errors.js";

/** The gain of a half-wave dipole. */
export const DIPOLE_DBI = 2.15;
/** More than a 30 m dish has at 30 GHz, by 10 dB. */
export const MOST_DBI = 90;

/**
 * In dB: gain over isotropic or a dipole, relative to the peak, loss below it, or a received level such as dBm.
 * Not in dB: gain as a ratio to isotropic, and field strength or power in any unit, percent too.
 */
export const SCALES = ["dBi", "dBd", "relative", "loss", "level", "ratio", "field", "power"] as const;
export type Scale = (typeof SCALES)[number];

export function refuse(message: string, field?: string, value?: string): never {
  throw new InputError({ field, value, message });
}

export interface Point {
  angleDeg: number;
  valueDb: number;
}

export interface Cut {
  /** Of its column, in a table. */
  header?: string;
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

/** Angles and decibels stay under 1,000, so a comma is taken as a decimal mark. */
const parseSmall = (text: string): number => parseNumber(text, text.includes(",") ? "," : ".");

export function parseAngleDeg(text: string): number {
  const angleDeg = parseSmall(text.replace(/ ?([°º˚]|deg(rees?|s)?\.?)$/i, ""));
  if (Math.abs(angleDeg) > 720) throw new ValueError("an angle must be from -720 to 720");
  return angleDeg;
}

export const parseDb = (text: string): number =>
  /^-inf(inity)?$/i.test(text) ? -Infinity : parseSmall(text.replace(/ ?db[idr]?$/i, ""));

/** A peak gain such as `18.5 dBi`. */
export function parseGainDbi(text: string, bareUnit: "dBi" | "dBd"): number {
  const unit = /db[id]/i.exec(text)?.[0] ?? bareUnit;
  const gainDbi = parseDb(text.replace(/[([]?db[id]?[)\]]?/i, "").trim()) + (/dbd/i.test(unit) ? DIPOLE_DBI : 0);
  if (gainDbi < -10 || gainDbi >= MOST_DBI)
    throw new ValueError(`a peak gain must be from -10 to under ${MOST_DBI} dBi`);
  return gainDbi;
}

/** A phase may follow the value. In `1,25,5` it could be a decimal comma's work, unless all the lines are alike. */
export function readPoint(line: Line, isPhased = false): Point {
  const [field, cells] = [`line ${line.number}`, splitLine(line.text)];
  const hasPhase = cells.length === 3 && (isPhased || line.text.includes(".")) && /^[+-]?[\d.,]+$/.test(cells[2]);
  if (cells.length !== 2 && !hasPhase) refuse("must be an angle and one value", field, line.text);
  return { angleDeg: parseAt(field, cells[0], parseAngleDeg), valueDb: parseAt(field, cells[1], parseDb) };
}

export const allHavePhase = (lines: Line[]): boolean =>
  lines.every(({ text }) => !/^[+-]?[\d.]+[ ,;]+[+-]?[\d.][\d.,; +-]*$/.test(text) || splitLine(text).length === 3);

/** A lost line could have held a sidelobe, so too few points are an error. */
export function checkCounts(cuts: Cut[], warnings: string[]): void {
  for (const { name, points, declaredCount = points.length } of cuts) {
    const counts = `declares ${declaredCount} points and has ${points.length}`;
    if (points.length > declaredCount) warnings.push(`The ${name} ${counts}. All were read.`);
    if (points.length < declaredCount) refuse(`${counts}; the file may be cut short`, `the ${name}`);
  }
}
