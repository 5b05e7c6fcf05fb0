// A shortcut for a table that a program wrote: keys for headers, and every cell filled, plain and in range.
// It leaves nothing to settle or to warn of, and is read in a tenth of the time. Any other table gives undefined.
import { isBlank } from "../../formats/typed/numbers.js";
import type { Link } from "../../study/types.js";
import { widestChannelMhz } from "./doubts.js";
import { LINK_NUMBERS, type LinkNumber } from "./numbers.js";

const TEXTS = ["id", "licensee", "callSign"];
const NUMBERS = ["txHeightM", "txGainDbi", "rxHeightM", "rxGainDbi", "lowMhz", "highMhz", "eirpDbw"];
const NEEDED = ["id", "txLatDeg", "txLonDeg", "rxLatDeg", "rxLonDeg", ...NUMBERS];
const ALLOWED = [...NEEDED, ...TEXTS, "txGroundElevationM", "rxGroundElevationM"];

/** North of the equator and signed west, so that the two cannot have been swapped. */
export const PLAIN_LATITUDE = "[1-8]?\\d(?:\\.\\d{1,9})?";
export const PLAIN_LONGITUDE = "-(?:[2-9]|1[0-7])\\d(?:\\.\\d{1,9})?";

/** A degree is under 112 km, so such a path is not too long to be real. */
const SURELY_SHORT_DEG = 2.6;

function patternOf(key: string): string {
  if (TEXTS.includes(key)) return "\\w(?:[\\w .&()/-]{0,100}[\\w.)])?";
  if (key.endsWith("Deg")) return key.includes("Lat") ? PLAIN_LATITUDE : PLAIN_LONGITUDE;
  return "-?\\d{1,6}(?:\\.\\d+)?";
}

export function readPlainTable(text: string): Link[] | undefined {
  const [header, ...lines] = text.trimEnd().split(/\r?\n/);
  const keys = header.split(",");
  const isKeyed = NEEDED.every((key) => keys.includes(key)) && keys.every((key) => ALLOWED.includes(key));
  if (!isKeyed || new Set(keys).size < keys.length || lines.length === 0) return undefined;
  const plainRow = new RegExp(`^${keys.map(patternOf).join(",")}$`);
  const isText = keys.map((key) => TEXTS.includes(key));
  const ranges = keys.map((key) => LINK_NUMBERS[key as LinkNumber] ?? { least: -180, most: 180 });
  const links: Link[] = [];
  for (const line of lines) {
    if (!plainRow.test(line)) return undefined;
    const cells = line.split(",");
    const values: Record<string, unknown> = {};
    for (let i = 0; i < keys.length; i++) {
      const value = isText[i] ? cells[i] : Number(cells[i]);
      // A zero may stand for a gap.
      if (typeof value === "string" ? isBlank(value) : !value || value < ranges[i].least || value > ranges[i].most)
        return undefined;
      values[keys[i]] = value;
    }
    const link = values as Link;
    const widthMhz = link.highMhz! - link.lowMhz!;
    if (widthMhz <= 0 || widthMhz > widestChannelMhz(link.highMhz!)) return undefined;
    if (Math.abs(link.txLatDeg! - link.rxLatDeg!) + Math.abs(link.txLonDeg! - link.rxLonDeg!) > SURELY_SHORT_DEG)
      return undefined;
    links.push(link);
  }
  return new Set(links.map(({ id }) => id)).size === links.length ? links : undefined;
}
