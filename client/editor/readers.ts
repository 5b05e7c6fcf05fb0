// From typed text to a study's values. Each throws an error that says what is wrong with the text.
import { LAST_PEA } from "../../server/study/licenses.js";
import type { Antenna, FrequencyRange, Study } from "../../server/study/types.js";
import { parseValue } from "../api.js";

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)$/;

function plainNumber(text: string): number | undefined {
  const digits = text.replace("−", "-");
  return PLAIN.test(digits) && Number.isFinite(Number(digits)) ? Number(digits) : undefined;
}

/** Units and degrees with minutes go to the importer's parser, under the key by which it knows the quantity. */
export const readNumber = (key: string, text: string): number | Promise<number> =>
  plainNumber(text) ?? parseValue(key, text).then(({ value }) => value);

export function readPlain(text: string): number {
  const value = plainNumber(text);
  if (value === undefined) throw new Error("must be a number, in the unit shown");
  return value;
}

export function readKilometers(text: string): number {
  const value = plainNumber(text.replace(/\s*km$/i, "").replace(/,(?=\d{3}\b)/g, ""));
  if (value === undefined) throw new Error("must be a number of kilometers, such as 1200");
  return value;
}

export function readCount(text: string): number {
  const count = plainNumber(text.replace(/,(?=\d{3}\b)/g, ""));
  if (count === undefined || !Number.isInteger(count) || count < 1)
    throw new Error("must be a whole number, 1 or more");
  return count;
}

export function showBands(value: unknown): string {
  if (!Array.isArray(value)) return "";
  return (value as FrequencyRange[]).map(({ lowMhz, highMhz }) => `${lowMhz}–${highMhz}`).join("; ") || "none";
}

async function readBand(text: string): Promise<FrequencyRange> {
  const ends = text.trim().split(/\s*(?:[-–—]|to)\s*/);
  if (ends.length !== 2) throw new Error("must be written like 3700–4200, with a semicolon between bands");
  // In "3.7–4.2 GHz", the unit is that of both ends.
  const unit = /[a-z]$/i.test(ends[0]) ? "" : (/[a-z]+$/i.exec(ends[1])?.[0] ?? "");
  return { lowMhz: await readNumber("lowMhz", ends[0] + unit), highMhz: await readNumber("highMhz", ends[1]) };
}

export const readBands = (text: string): Promise<FrequencyRange[]> =>
  Promise.all(
    /^none$/i.test(text)
      ? []
      : text
          .split(/;|,\s/)
          .filter((band) => band.trim())
          .map(readBand),
  );

export async function readArc(text: string): Promise<number[]> {
  const ends = text.split(/\s*(?:to|;|, |\.\.)\s*|(?<=[\dEW°])\s*[-–]\s*(?=\d+[^-]*[EW]$)/i);
  if (ends.length !== 2) throw new Error("must give both ends, such as 139 W to 72 W");
  if (/W$/i.test(ends[1]) && /^[\d.]+°?$/.test(ends[0])) throw new Error("must give each end its W or E");
  return Promise.all([readNumber("arcWestDeg", ends[0]), readNumber("arcEastDeg", ends[1])]);
}

export function readCounties(text: string): string[] {
  const codes = text.split(/[\s,;]+/).filter(Boolean);
  const bad = codes.find((code) => !/^\d{4,5}$/.test(code));
  if (bad !== undefined) throw new Error(`“${bad}” must be a five-digit county FIPS code, such as 08069`);
  // A spreadsheet drops the leading zero.
  return [...new Set(codes.map((code) => code.padStart(5, "0")))];
}

/** Two numbers a line, as typed or as pasted from a spreadsheet, which may have decimal commas. */
export function readTable(text: string, [xKey, yKey]: [string, string]): Record<string, number[]> {
  const rows = text.split("\n").flatMap((line, index) => {
    if (line.trim() === "") return [];
    const spaced = line.trim().split(/\s*;\s*|\s*,\s+|\s+/);
    const cells = spaced.length === 1 ? spaced[0].split(",") : spaced.map((cell) => cell.replace(",", "."));
    const row = cells.map((cell) => plainNumber(cell.replace(/°$/, "")));
    if (row.length === 2 && !row.includes(undefined)) return [row as number[]];
    throw new Error(`line ${index + 1} must be two numbers, such as 10, 2.5`);
  });
  return { [xKey]: rows.map(([x]) => x), [yKey]: rows.map(([, y]) => y) };
}

type Suppression = NonNullable<Antenna["suppression"]>;

export const showSuppression = (ranges: unknown): string =>
  ((ranges ?? []) as Suppression).map(({ db, fromDeg, toDeg }) => `${db} dB from ${fromDeg}° to ${toDeg}°`).join("; ");

export function readSuppression(text: string): Suppression {
  return text.split(";").map((range) => {
    const match = /^\s*([\d.]+)\s*dB\s+from\s+([\d.]+)°?\s+to\s+([\d.]+)°?\s*$/i.exec(range);
    const [db, fromDeg, toDeg] = match?.slice(1).map(plainNumber) ?? [];
    if (db !== undefined && fromDeg !== undefined && toDeg !== undefined) return { fromDeg, toDeg, db };
    throw new Error("must be written like 3 dB from 40° to 60°, with a semicolon between ranges");
  });
}

type CountyPopulations = NonNullable<Study["countyPopulations"]>;

export const showCountyPopulations = (counties: unknown): string =>
  ((counties ?? []) as CountyPopulations).map(({ fips, population }) => `${fips} ${population}`).join("\n");

export function readCountyPopulations(text: string): CountyPopulations {
  return text
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => {
      const match = /^\s*(\d{4,5})[\s,;:]+(\d{1,3}(?:,\d{3})+|\d+)\s*$/.exec(line);
      if (!match) throw new Error(`“${line}” must be a county’s FIPS code and its population, such as 56021 100512`);
      return { fips: match[1].padStart(5, "0"), population: Number(match[2].replaceAll(",", "")) };
    });
}

export function readPea(text: string): number {
  const pea = Number(/^(?:PEA\s*)?(\d+)$/i.exec(text.trim())?.[1]);
  if (pea >= 1 && pea <= LAST_PEA) return pea;
  throw new Error(`must be a PEA’s number, from 1 to ${LAST_PEA}`);
}
