// UTM coordinates as people type them.
import { ValueError } from "../../study/errors.js";
import { MAX_VALUE_LENGTH, parseNumber, tidy } from "./numbers.js";

export interface Utm {
  zone: number;
  isSouth: boolean;
  eastingM: number;
  northingM: number;
}

const BANDS = "CDEFGHJKLMNPQRSTUVWX";
const BAND_DEG = 8;
const METERS_PER_DEG = 111_000;
const FALSE_NORTHING_M = 10_000_000;

/** Of the two readings of `521,774` or `521.774`, only whole meters can be meant. */
function parseMeters(text: string, leastM: number, mostM: number, name: string): number {
  const number = tidy(text).replace(/ ?m? ?[EN]?$/i, "");
  const valueM = Math.max(parseNumber(number, "."), parseNumber(number, ","));
  if (valueM < leastM || valueM > mostM) throw new ValueError(`a UTM ${name} is from ${leastM} to ${mostM} meters`);
  return valueM;
}

export const parseEastingM = (text: string): number => parseMeters(text, 100_000, 900_000, "easting");
export const parseNorthingM = (text: string): number => parseMeters(text, 0, FALSE_NORTHING_M, "northing");

function isInBand(band: string, northingM: number): boolean {
  const southDeg = BANDS.indexOf(band) * BAND_DEG - 80;
  const latDeg = (northingM - (southDeg < 0 ? FALSE_NORTHING_M : 0)) / METERS_PER_DEG;
  return latDeg > southDeg - 0.5 && latDeg < southDeg + (band === "X" ? 12 : BAND_DEG) + 0.5;
}

/** `13`, `13N`, `13 north` or `13T`. An S is the band from 32° to 40° N if the northing lies in it, and otherwise south. */
export function parseZone(text: string, northingM: number): Pick<Utm, "zone" | "isSouth"> {
  const [, digits, letter = ""] =
    /^(?:UTM ?)?(?:ZONE ?)?(\d\d?)(?:\.0)? ?(NORTH|SOUTH|[C-HJ-NP-X])?$/.exec(tidy(text).toUpperCase()) ?? [];
  const zone = Number(digits);
  if (!(zone >= 1 && zone <= 60)) throw new ValueError("must be a UTM zone from 1 to 60, such as 13, 13N or 13T");
  if (letter === "") {
    // The only land there, north or south, is American Samoa and its neighbors.
    return { zone, isSouth: zone === 2 && northingM > 8_300_000 };
  }
  if (letter === "N" || letter.length > 1) return { zone, isSouth: letter === "SOUTH" };
  if (letter === "S") return { zone, isSouth: !isInBand("S", northingM) };
  if (!isInBand(letter, northingM)) throw new ValueError(`band ${letter} does not hold a northing of ${northingM} m`);
  return { zone, isSouth: letter < "N" };
}

/** A cell such as `13T 521774 4569873`. Undefined if it is not of that form. */
export function readUtm(text: string): Utm | undefined {
  const form =
    /^((?:UTM ?)?(?:zone ?)?\d\d? ?(?:north|south|[a-z])?)[ ,;]+(0?\d{6}(?:[.,]\d+)?) ?m? ?E?[ ,;]+(\d{6,8}(?:[.,]\d+)?) ?m? ?N?$/i;
  const [, zone, easting, northing] = (text.length <= MAX_VALUE_LENGTH && form.exec(tidy(text))) || [];
  if (!zone) return undefined;
  const northingM = parseNorthingM(northing);
  return { ...parseZone(zone, northingM), eastingM: parseEastingM(easting), northingM };
}
