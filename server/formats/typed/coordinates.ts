// Latitudes and longitudes as people type them.
import type { Place } from "../../geo/geodesy.js";
import { attempt, ValueError } from "../../study/errors.js";
import { round } from "../../study/text.js";
import { MAX_VALUE_LENGTH, tidy } from "./numbers.js";

export type Axis = "latitude" | "longitude";
export type Hemisphere = "N" | "S" | "E" | "W";

/** An angle as typed, before anything is assumed of its direction. */
export interface Angle {
  sizeDeg: number;
  sign?: "+" | "-";
  hemisphere?: Hemisphere;
  /** 1 for degrees alone, 2 with minutes, 3 with seconds. */
  parts: number;
}

const HOW = `must be in degrees, such as -104.74, 41.28 N or 41°16'48"N`;
const NUMBER = "(\\d+(?:\\.\\d*)?|\\.\\d+)";
const GAP = "(?: ?[:_] ?|-| - | )";
const SEXAGESIMAL = new RegExp(
  `^${NUMBER}(?:(?: ?°[ :-]?|${GAP})${NUMBER}(?:(?: ?'[ :-]?|${GAP})${NUMBER}(?: ?")?|(?: ?')?)|(?: ?°)?)$`,
);

/** One spelling for each mark and hemisphere. */
function respell(text: string): string {
  let plain = tidy(text)
    .replace(/(north|south|east|west)(?: ?(?:lat(?:itude)?|lon(?:g|gitude)?)\b\.?)?/gi, (word) => word[0].toUpperCase())
    .replace(/(?<![a-z])([nsew])\.? ?(?:lat(?:itude)?|lon(?:g|gitude)?|l)\.?$/i, "$1")
    .replace(/^(?:lat(?:itude)?|lon(?:g|gitude)?|lng)\b[.:= ]*/i, "")
    // The last two are a degree sign read in the wrong encoding.
    .replace(/deg(?:rees?|s)?\.?|(?<=\d ?)[do*^]|Â?[°º˚⁰∘]|\ufffd/gi, "°")
    .replace(/min(?:utes?|s)?\.?|[′’‘´`ʹʼ]/gi, "'")
    .replace(/sec(?:onds?|s)?\.?|[″”“ʺ]|' ?'/gi, '"')
    .replace(/"+/g, '"');
  // After "m", an "s" means seconds, unless it alone is a capital and no other letter gives the hemisphere.
  const isSouth = /^[^NSEW]*\d ?m ?[\d.,]+ ?S$/.test(plain);
  if (!isSouth) plain = plain.replace(/(\d ?m ?[\d.,]+ ?)s/i, '$1"');
  return plain
    .replace(/(?<=\d ?)m/i, "'")
    .replace(/(\d)([°'"])([.,]\d+)(?=[ NSEW]*$)/i, "$1$3$2")
    .toUpperCase();
}

/** DDMMSS, DDDMMSS, or a GPS receiver's DDMM.mmm and DDDMM.mmm. */
function unpack(body: string, hemisphere: Hemisphere): string[] | undefined {
  const isLatitude = "NS".includes(hemisphere);
  const withSeconds = isLatitude ? /^(\d\d)(\d\d)(\d\d(?:\.\d+)?)$/ : /^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)$/;
  const withMinutes = isLatitude ? /^(\d\d)(\d\d(?:\.\d+)?)$/ : /^(\d{2,3})(\d\d(?:\.\d+)?)$/;
  return (withSeconds.exec(body) ?? withMinutes.exec(body))?.slice(1);
}

export function fromParts(degrees: number, minutes?: number, seconds?: number): number {
  for (const [name, value = 0] of [
    ["minutes", minutes],
    ["seconds", seconds],
  ] as const) {
    if (!(value >= 0 && value < 60)) throw new ValueError(`has ${value} ${name}; they must be at least 0 and under 60`);
  }
  if (((minutes || seconds) && degrees % 1 !== 0) || (seconds && (minutes ?? 0) % 1 !== 0)) {
    throw new ValueError("only the last of degrees, minutes and seconds may have a fraction");
  }
  return degrees + (minutes ?? 0) / 60 + (seconds ?? 0) / 3600;
}

/** An angle never reaches 1,000, so a comma between its digits is a decimal mark in any file. */
export function readAngle(text: string): Angle {
  if (text.length > MAX_VALUE_LENGTH) throw new ValueError(HOW);
  const [, exponentSign, digits] = /^([+-]?)(\d(?:[.,]\d+)?e[+-]?\d{1,3})$/i.exec(tidy(text)) ?? [];
  if (digits) {
    return { sizeDeg: Number(digits.replace(",", ".")), sign: (exponentSign || undefined) as Angle["sign"], parts: 1 };
  }
  const [, before, sign, body = "", after] =
    /^(?:([NSEW])[ :]?)?([+-])? ?(.*?)(?:[ ,:-]{0,2}\(?([NSEW])[.)]?)?$/.exec(respell(text)) ?? [];
  if (before && after) throw new ValueError("gives two hemispheres");
  const hemisphere = (before ?? after) as Hemisphere | undefined;
  const pointed = body
    .replace(/^(\d+)([.,]) ?(\d\d?)\2 ?(\d\d?(?:\.\d+)?)$/, "$1 $3 $4")
    .replace(/(?<=[°']),(?= )/g, "")
    .replace(/,(?=\d)/g, ".");
  const parts = (hemisphere && unpack(pointed, hemisphere)) ?? SEXAGESIMAL.exec(pointed)?.slice(1).filter(Boolean);
  if (!parts) throw new ValueError(HOW);
  const [degrees, minutes, seconds] = parts.map(Number);
  return {
    sizeDeg: fromParts(degrees, minutes, seconds),
    sign: sign as Angle["sign"],
    hemisphere,
    parts: parts.length,
  };
}

const axisOf = (hemisphere: Hemisphere): Axis => ("NS".includes(hemisphere) ? "latitude" : "longitude");

/** Whether a longitude could be east or west: it has no sign or hemisphere, and is not on the scale of 0 to 360. */
export const isBare = ({ sizeDeg, sign, hemisphere }: Angle): boolean =>
  !sign && !hemisphere && sizeDeg > 0 && sizeDeg < 180;

/** North and east are positive. `-104 W` says west twice, and is accepted. */
export function signedDeg({ sizeDeg, sign, hemisphere }: Angle, axis: Axis): number {
  if (hemisphere && axisOf(hemisphere) !== axis) {
    throw new ValueError(`is a ${axisOf(hemisphere)}, not a ${axis}; latitude and longitude may be swapped`);
  }
  const isNegative = hemisphere ? "SW".includes(hemisphere) : sign === "-";
  if (sign && isNegative !== (sign === "-")) {
    throw new ValueError(`its sign (${sign}) contradicts its hemisphere (${hemisphere}); keep only the right one`);
  }
  const limitDeg = axis === "latitude" ? 90 : 360;
  if (!(sizeDeg <= limitDeg)) {
    const hint =
      sizeDeg <= 180
        ? "latitude and longitude may be swapped"
        : "check its decimal mark; DDMMSS needs a hemisphere, as in 411648N, and UTM a zone";
    throw new ValueError(`a ${axis} is at most ${limitDeg}°; ${hint}`);
  }
  // A billionth of a degree is 0.1 mm.
  return round((isNegative ? -1 : 1) * (sizeDeg > 180 ? sizeDeg - 360 : sizeDeg), 9);
}

export const parseLatitude = (text: string): number => signedDeg(readAngle(text), "latitude");

/** From -180 to 180. A bare number is east; `isBare` tells a caller that has reason to doubt it. */
export const parseLongitude = (text: string): number => signedDeg(readAngle(text), "longitude");

/** An orbital slot, alone or after the satellite's name, as in `SES-1 (101° W)`. */
export function readSatelliteAngle(text: string): Angle {
  const named = /^\p{L}{2}[^°]*?(?:[(@,]| at) ?(\d[\d.,]* ?[°º˚]? ?(?:[EW]\.?L?\.?|east|west))\)?$/iu;
  return readAngle(named.exec(tidy(text.slice(0, MAX_VALUE_LENGTH + 1)))?.[1] ?? text);
}

export const parseSatelliteLon = (text: string): number => signedDeg(readSatelliteAngle(text), "longitude");

const angleIn = (text: string): Angle | undefined => attempt(() => readAngle(text.replace(/^[ ,;/|]+|[ ,;/|]+$/g, "")));

/** Both angles of one cell. Hemispheres or WKT's `POINT` settle their order; otherwise `isLonFirst` does. */
export function readAnglePair(text: string, isLonFirst = false): { lat: Angle; lon: Angle } {
  const plain = text.length > MAX_VALUE_LENGTH ? "" : tidy(text);
  const point = /^point ?z? ?\( ?(\S+ [^\s)]+)[^)]*\)$/i.exec(plain)?.[1];
  const pair = point ?? plain.replace(/^[([](.*)[)\]]$/, "$1");
  // The plainest separator that gives two angles wins.
  const separators = /^-?\d+,\d+$/.test(pair) ? [] : [/[;/|]|, /g, / |(?<=[NSEW])|(?=[NSEW])/gi, /,/g, /(?=[+-])/g];
  for (const separator of separators) {
    const found = new Map<string, [Angle, Angle]>();
    for (const { index } of pair.matchAll(separator)) {
      const [first, second] = [angleIn(pair.slice(0, index)), angleIn(pair.slice(index))];
      if (!first || !second || !first.hemisphere !== !second.hemisphere) continue;
      if (first.hemisphere || first.parts === second.parts) found.set(JSON.stringify([first, second]), [first, second]);
    }
    if (found.size > 1) throw new ValueError("can be split in several ways; put a semicolon after the latitude");
    for (const [first, second] of found.values()) {
      const isTurned = first.hemisphere ? axisOf(first.hemisphere) === "longitude" : isLonFirst || point !== undefined;
      return isTurned ? { lat: second, lon: first } : { lat: first, lon: second };
    }
  }
  throw new ValueError(
    `must be a latitude and a longitude, such as 41.28, -104.74 or 41°16'48"N 104°44'24"W, with minutes and seconds under 60`,
  );
}

export function parsePosition(text: string): Place {
  const { lat, lon } = readAnglePair(text);
  return { latDeg: signedDeg(lat, "latitude"), lonDeg: signedDeg(lon, "longitude") };
}
