// A license's frequencies, from ranges or from the channel numbers of 47 CFR 101.147(r)(13).
import type { Reading } from "../../formats/reading.js";
import { rowNumbers } from "../../formats/tables/rows.js";
import type { Row } from "../../formats/tables/table.js";
import { parseNumber } from "../../formats/typed/numbers.js";
import { attempt } from "../../study/errors.js";
import type { FrequencyRange, License } from "../../study/types.js";
import type { Mapping } from "../columns.js";
import { FREQUENCY, splitRange, splitUnit } from "../../formats/typed/units.js";
import { valueOf } from "./fields.js";

const [FIRST_CHANNEL, LAST_CHANNEL] = [35, 39];
const CHANNEL_WIDTH_MHZ = 40;
/** Where the first channel's two halves start. */
const HALVES_MHZ = [24_250, 25_050];

/** Both halves of each channel in a text such as "35, 37-39". Undefined if it has anything else. */
export function bandsOfChannels(text: string): FrequencyRange[] | undefined {
  const items = text
    .replace(/ch(annels?)?\.?/gi, "")
    .replace(/\s*(?:[-–]|to)\s*/g, "-")
    .split(/(?:[\s,;/&]|and)+/);
  const bands: FrequencyRange[] = [];
  for (const item of items.filter(Boolean)) {
    const [first, last = first] = item.split("-").map(Number);
    if (![first, last].every(Number.isInteger) || first < FIRST_CHANNEL || last < first || last > LAST_CHANNEL)
      return undefined;
    for (let channel = first; channel <= last; channel++) {
      const edgesMhz = HALVES_MHZ.map((startMhz) => startMhz + (channel - FIRST_CHANNEL) * CHANNEL_WIDTH_MHZ);
      bands.push(...edgesMhz.map((lowMhz) => ({ lowMhz, highMhz: lowMhz + CHANNEL_WIDTH_MHZ })));
    }
  }
  return bands.length > 0 ? bands : undefined;
}

/** A license is between 1 and 100 GHz, so a number's size tells its unit and what its comma means. */
function frequencyMhzOf(text = ""): number | undefined {
  const readAs = (mark: "." | ",") => {
    const { digits, unit } = splitUnit(text.trim(), FREQUENCY);
    return (unit ? [unit] : FREQUENCY.units).map((each) => FREQUENCY.convert(parseNumber(digits, mark), each));
  };
  const readings = ([".", ","] as const).flatMap((mark) => attempt(() => readAs(mark)) ?? []);
  return readings.find((frequencyMhz) => frequencyMhz >= 1000 && frequencyMhz < 100_000);
}

export function bandBetween(low?: string, high?: string): FrequencyRange | undefined {
  const [lowMhz = NaN, highMhz = NaN] = [low, high].map(frequencyMhzOf);
  return highMhz - lowMhz >= 1e-6 ? { lowMhz, highMhz } : undefined;
}

/** Each band once, in order. Nothing if one could not be read, since a part of the list would pass for the whole. */
export function licensedBands(bands: (FrequencyRange | undefined)[]): Pick<License, "bands"> {
  if (bands.length === 0 || !bands.every((band) => band !== undefined)) return {};
  const unique = new Map(bands.map((band) => [`${band.lowMhz} ${band.highMhz}`, band]));
  return { bands: [...unique.values()].sort((a, b) => a.lowMhz - b.lowMhz) };
}

/** Frequencies come before channels, of which a divided license has only a part. Undefined stands for an unread band. */
export function bandsOfRow(row: Row, mapping: Mapping): (FrequencyRange | undefined)[] {
  const [ranges, low, high, channels] = ["rangeMhz", "lowMhz", "highMhz", "channels"].map((field) =>
    valueOf(row, field, mapping),
  );
  const stated = (ranges?.split(/[;&/\n]|,\s|\band\b/) ?? [])
    .filter((range) => range.trim())
    .map((range) => bandBetween(...(splitRange(range) ?? [])));
  if (low ?? high) stated.push(bandBetween(low, high));
  if (!channels || stated.some(Boolean)) return stated;
  return bandsOfChannels(channels) ?? [undefined];
}

export function warnOfUnreadBands(rows: Row[], mapping: Mapping, reading: Reading): void {
  const unread = rows.filter((row) => bandsOfRow(row, mapping).includes(undefined));
  if (unread.length === 0) return;
  reading.warnings.push(
    `The license's frequencies are not known in ${rowNumbers(unread)}. Give ranges such as 25050-25090, or channels from ${FIRST_CHANNEL} to ${LAST_CHANNEL}.`,
  );
}
