// Emission designators, such as 36M0G7W (47 CFR 2.201 and 2.202(b)).
import { ValueError } from "../../study/errors.js";

export interface Designator {
  /** In capitals, without spaces. */
  text: string;
  /** Absent where only the class is given, as is usual for an unmodulated carrier (N0N). */
  bandwidthHz?: number;
}

const LETTERS = "HKMG";
const BANDWIDTH = /^(?:H(?!000)\d{3}|(?=.{4}$)[1-9]\d*[HKMG]\d*)$/;
const SYMBOLS = [
  ["modulation", "NAHRJBCFGDPKLMQVWX"],
  ["signal", "0123789X"],
  ["information", "NABCDEFWX"],
];

const classFault = (symbols: string): string[] | undefined =>
  SYMBOLS.find(([, allowed], i) => !symbols[i] || !allowed.includes(symbols[i]));

export function parseDesignator(typed: string): Designator {
  // Trailing dashes stand for the two optional symbols. A designator never has the letter O, so that is a mistyped
  // zero.
  const text = typed
    .toUpperCase()
    .replace(/\s/g, "")
    .replace(/-{1,2}$/, "")
    .replaceAll("O", "0");
  if (text.length === 3 && !classFault(text)) return { text };
  const width = text.slice(0, 4);
  if (!BANDWIDTH.test(width) || !/^.{7}[A-Z-]{0,2}$/.test(text)) {
    throw new ValueError(
      "must be an emission designator such as 36M0G7W: three digits with H, K, M or G as the decimal point, then three symbols",
    );
  }
  const fault = classFault(text.slice(4));
  if (fault) throw new ValueError(`the designator's ${fault[0]} symbol must be one of ${[...fault[1]].join(" ")}`);
  const power = 3 * LETTERS.indexOf(width.replace(/\d/g, ""));
  return { text, bandwidthHz: Number(`0${width.replace(/\D/, ".")}0e${power}`) };
}

/** One entry of a user's table may list several. */
export function parseDesignators(typed: string): Designator[] {
  const parts = typed.split(/[,;/&\n]|\b(?:and|to)\b|(?<=\w{7})[\s–-]+(?=\w{7})/i).filter((part) => part.trim());
  return (parts.length > 0 ? parts : [typed]).map(parseDesignator);
}

/** Undefined for text that is no designator. */
export function readDesignator(typed: string | undefined): Designator | undefined {
  try {
    return typed === undefined ? undefined : parseDesignator(typed);
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** The three symbols of its class: modulation, signal and information. */
export const classOf = ({ text, bandwidthHz }: Designator): string => (bandwidthHz ? text.slice(4, 7) : text);
