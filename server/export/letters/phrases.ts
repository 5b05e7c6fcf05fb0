// Numbers and phrases as a letter prints them.
import { fromDb } from "../../radio/decibels.js";
import type { Band } from "../../radio/spectrum/index.js";
import type { Finding } from "../../study/report.js";
import { fixed, listInWords, round } from "../../study/text.js";
import type { Dossier } from "../writer.js";
import { orBlank, type Text } from "./letter.js";

const withMinus = (digits: string): string => digits.replace("-", "−");
export const decimal = (value: number, decimals = 2): string => withMinus(fixed(value, decimals));
/** A value as it was given, with no padding. */
export const exact = (value: number): string => withMinus(String(round(value, 6)));

export const cite = (rule: string): string => `47 CFR §\u00a0${rule}`;
export const gigahertz = ([lowMhz, highMhz]: Band): string => `${exact(lowMhz / 1000)}–${exact(highMhz / 1000)} GHz`;
export const megahertz = ([lowMhz, highMhz]: Band): string => `${exact(lowMhz)}–${exact(highMhz)} MHz`;
export const longitude = (lonDeg: number): string => `${exact(Math.abs(lonDeg))}° ${lonDeg < 0 ? "W" : "E"}`;
export const allOf = (items: readonly string[]): string => listInWords([...new Set(items)], Infinity);

export function watts(powerDbw: number): string {
  const powerW = Number(fromDb(powerDbw).toPrecision(3));
  const units = [
    [1e9, "GW"],
    [1e6, "MW"],
    [1e3, "kW"],
    [1, "W"],
  ] as const;
  const [scale, unit] = units.find(([least]) => powerW >= least) ?? [1e-3, "mW"];
  return `${Number((powerW / scale).toPrecision(3))}\u00a0${unit}`;
}

function sexagesimal(angleDeg: number, positive: string, negative: string): string {
  // Rounding first keeps 59.96″ from printing as 60.0″.
  const tenths = Math.round(Math.abs(angleDeg) * 36_000);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, "0");
  const seconds = fixed((tenths % 600) / 10, 1).padStart(4, "0");
  return `${Math.floor(tenths / 36_000)}°${minutes}′${seconds}″\u00a0${angleDeg < 0 ? negative : positive}`;
}

export const coordinates = ([lonDeg, latDeg]: [number, number]): string =>
  `${sexagesimal(latDeg, "N", "S")}, ${sexagesimal(lonDeg, "E", "W")}`;

export const applicantName = ({ study }: Dossier): Text => orBlank(study.applicant?.name, "applicant's name");

export const OLD_ADDRESS =
  "This address is the one printed in the rule, and may be out of date. Confirm it before sending.";

export const CONTACT_US = "Please direct any questions to the undersigned.";

const INPUT_NAMES: [key: RegExp, words: string][] = [
  [/^(latDeg|lonDeg)/, "the position"],
  [/^antennaHeightM/, "the antenna height"],
  [/^antenna\.gainDbi/, "the antenna gain"],
  [/^antenna\.pattern/, "the antenna pattern"],
  [/^antenna\.diameterM/, "the antenna diameter"],
  [/^pointing\S*/, "the pointing"],
  [/^powerControlDb/, "the power control range"],
  [/^emissions\S+ or eirpDbw/, "an emission's power"],
  [/^emissions\S+Mhz/, "an emission's frequency"],
  [/^emissions\S+carrierCount/, "the number of carriers that are on at once"],
  [/^declarations\.byBand/, "the dates and licenses for each band"],
  [/^emissions\S+carrierEirpDbw/, "a carrier's EIRP"],
  [/^emissions\S+ that is no less than its carrierEirpDbw/, "a total EIRP that is no less than one carrier's"],
  [/^emissions\S+designator/, "an emission designator"],
  [/^countyPopulations/, "a county population"],
  [/^rules$/, "the edition of the rules"],
  [/^geometry in place of ea for .*/s, "the boundary of the license area"],
];

/** What some findings lack, in words for a reader who has never seen a study file. */
export function missingInWords(findings: readonly Finding[]): string {
  const words = findings
    .flatMap(({ missing = [] }) => missing)
    .map((input) => INPUT_NAMES.reduce((text, [key, name]) => text.replace(key, name), input));
  return listInWords([...new Set(words)], 12);
}
