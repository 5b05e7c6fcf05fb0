// Figures and names as the exhibit prints them.
import { stationsOf } from "../../study/collocated.js";
import type { Finding } from "../../study/report.js";
import type { FrequencyRange } from "../../study/schema.js";
import { needsAction, type Status } from "../../study/status.js";
import { decimalsOf, fixed, round } from "../../study/text.js";

export const NOT_GIVEN = "not given";

export const STATUS_NAMES: Record<Status, string> = {
  fail: "Fails",
  coordinate: "Coordinate",
  notify: "Notify",
  unknown: "Unknown",
  pass: "Passes",
  "not-applicable": "Not applicable",
};

export const number = (value: number | undefined, decimals = 2): string =>
  value === undefined ? "" : fixed(value, decimals).replace("-", "−");

/** An input, without rounding that a reader would notice. */
export const given = (value: number | undefined, unit = ""): string =>
  value === undefined ? NOT_GIVEN : withUnit(String(round(value, 6)).replace("-", "−"), unit);

const withUnit = (figure: string, unit: string): string =>
  unit === "°" || unit.startsWith("deg") ? `${figure}°` : `${figure} ${unit}`.trim();

export const quantity = (value: number | undefined, unit = "", decimals?: number): string =>
  value === undefined ? "" : withUnit(number(value, decimals ?? decimalsOf(value, unit)), unit);

/** A sliver keeps its sign, and is never shown as zero. */
export function margin(marginDb: number | undefined): string {
  if (marginDb === undefined) return "";
  const size =
    marginDb !== 0 && Math.abs(marginDb) < 0.005 ? Math.abs(marginDb).toPrecision(1) : fixed(Math.abs(marginDb));
  return `${marginDb < 0 ? "−" : marginDb > 0 ? "+" : ""}${size}`;
}

export const longitude = (lonDeg: number): string => `${given(Math.abs(lonDeg))}° ${lonDeg < 0 ? "W" : "E"}`;

export const position = ([lonDeg, latDeg]: number[]): string =>
  `${fixed(Math.abs(latDeg), 5)}° ${latDeg < 0 ? "S" : "N"}, ${fixed(Math.abs(lonDeg), 5)}° ${lonDeg < 0 ? "W" : "E"}`;

function sexagesimal(valueDeg: number, [positive, negative]: string): string {
  const tenths = Math.round(Math.abs(valueDeg) * 36_000);
  const [minutes, seconds] = [String(Math.floor(tenths / 600) % 60), fixed((tenths % 600) / 10, 1)];
  return `${Math.floor(tenths / 36_000)}° ${minutes.padStart(2, "0")}′ ${seconds.padStart(4, "0")}″ ${valueDeg < 0 ? negative : positive}`;
}

/** As the FCC's forms ask for it. */
export const positionDms = ([lonDeg, latDeg]: number[]): string =>
  `${sexagesimal(latDeg, "NS")}, ${sexagesimal(lonDeg, "EW")}`;

export const bandsMhz = (bands: FrequencyRange[]): string =>
  bands.map(({ lowMhz, highMhz }) => rangeMhz([lowMhz, highMhz])).join(", ");

export const rangeMhz = ([lowMhz, highMhz]: (number | undefined)[]): string =>
  lowMhz === undefined && highMhz === undefined ? NOT_GIVEN : `${given(lowMhz)}–${given(highMhz)} MHz`;

/** Gives a message's figures a true minus sign. Hyphens in names stay. */
export const prose = (message: string): string => message.replace(/(?<=^|[\s(])-(?=\d+\.\d|\d+( dB|°))/g, "−");

export const aboutWhom = (finding: Finding): string =>
  [stationsOf(finding), finding.subject].filter(Boolean).join(", ");

export const isStanding = ({ standing, status }: Finding): boolean => standing === true && !needsAction(status);

export const resultOf = ({ status, marginal }: Finding): string =>
  STATUS_NAMES[status] + (marginal ? " (marginal)" : "");

/** "powerControlDb" and "min-elevation" as words, so that a key or a check that is new still prints. */
export function inWords(key: string): string {
  const words = key
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replaceAll("-", " ")
    .toLowerCase()
    .replace(/\b(pfd|eirp|tdrss|esv|vmes|ngso|gso|mss|atis|umfus)\b/g, (initials) => initials.toUpperCase())
    .replace(/ (db|m)$/, (_, unit) => (unit === "db" ? " (dB)" : " (m)"))
    .replace("PFD 18600", "PFD in 18.6–18.8 GHz")
    .replace("green bank", "Green Bank")
    .replace("table mountain", "Table Mountain");
  return words.charAt(0).toUpperCase() + words.slice(1);
}
