// Small invented ULS zips. The fields' places and the records' widths are those of the FCC's pa_ddef49.txt.
import { zipSync } from "fflate";

const WIDTHS = { HD: 50, EN: 27, LO: 51, AN: 36, PA: 22, SG: 15, FR: 29, EM: 16 };
type Fields = Record<number, string | number>;

export function record(type: keyof typeof WIDTHS, id: number, fields: Fields): string {
  const all: Fields = { 0: type, 1: id, 4: `WZZ${id}`, ...fields };
  return Array.from({ length: WIDTHS[type] }, (_, i) => all[i] ?? "").join("|");
}

/** At so many degrees and 30 minutes north, and 105° 15′ 36″ west. */
export const location = (id: number, number: number, latDeg: number, more: Fields = {}) =>
  record("LO", id, {
    6: "F",
    8: number,
    18: 1500.5,
    19: latDeg,
    20: 30,
    21: "0.0",
    22: "N",
    23: 105,
    24: 15,
    25: 36,
    26: "W",
    ...more,
  });

export const segment = (id: number, number: number, from: number, to: number) =>
  record("SG", id, { 6: 1, 7: from, 8: 1, 9: to, 10: 1, 11: number });

type Changes = Partial<Record<"HD" | "EN" | "txLO" | "rxLO" | "txAN" | "rxAN" | "PA" | "FR" | "EM", Fields>>;

/** A license with one path, from 40.5° N to 41.5° N, on 30 MHz about 6034.15 MHz. */
export const license = (id: number, changes: Changes = {}): string[] => [
  record("HD", id, { 5: "A", 6: "CF", 8: "02/01/2099", ...changes.HD }),
  record("EN", id, { 5: "CL", 7: "A Law Firm" }),
  record("EN", id, { 5: "L", 7: "Peña Power", 15: "1 Main St", 16: "Ault", 17: "CO", 18: "80610", ...changes.EN }),
  location(id, 1, 40, changes.txLO),
  location(id, 2, 41, changes.rxLO),
  record("AN", id, { 6: 1, 7: 1, 9: "T", 11: 30, 13: "HP8", 15: "V", 16: 1.4, 17: 41.3, 32: 1, ...changes.txAN }),
  record("AN", id, { 6: 1, 7: 2, 9: "R", 11: 45, 13: "HP6", 16: 1.8, 17: 38.8, 32: 1, ...changes.rxAN }),
  record("PA", id, { 6: 1, 7: 1, 8: 1, 9: 2, 10: 1, 12: "Fixed Point-to-Point", 13: "N", ...changes.PA }),
  record("FR", id, { 6: 1, 7: 1, 10: "6034.15000000", 20: 68.5, 26: 1, ...changes.FR }),
  record("EM", id, { 5: 1, 6: 1, 7: "6034.15000000", 9: "30M0D7W", 12: 1, ...changes.EM }),
];

interface Packing {
  date?: string;
  lineEnd?: string;
  encoding?: BufferEncoding;
  nameOf?: (type: string) => string;
  level?: 0 | 6;
}

export function ulsZip(records: string[], packing: Packing = {}): Buffer {
  const { date, lineEnd = "\r\n", encoding = "latin1", nameOf = (type) => `${type}.dat`, level } = packing;
  const files: Record<string, Uint8Array> = date ? { counts: Buffer.from(`File Creation Date: ${date}\n`) } : {};
  for (const type of new Set(records.map((line) => line.slice(0, 2)))) {
    const lines = records.filter((line) => line.startsWith(type));
    files[nameOf(type)] = Buffer.from(lines.join(lineEnd) + lineEnd, encoding);
  }
  return Buffer.from(zipSync(files, { level }));
}
