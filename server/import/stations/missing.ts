import type { Reading } from "../../formats/reading.js";
import { missingForEirp, missingForPointing } from "../../radio/inputs.js";
import { EVERY_BAND } from "../../radio/spectrum/index.js";
import { eitherNeed, need, within, type NeedKey } from "../../study/needs.js";
import type { Need } from "../../study/report.js";
import { counted, listInWords } from "../../study/text.js";
import type { Station } from "../../study/types.js";

const MAX_LISTED = 100;

/** What the checks need and the station lacks, in any band. */
function needsOf(station: Station): Need[] {
  const { diameterM, gainDbi, pattern } = station.antenna ?? {};
  const absent = (values: Partial<Record<NeedKey, unknown>>) =>
    Object.entries(values).flatMap(([key, value]) => (value === undefined ? need(key as NeedKey) : []));
  const unpowered = (station.emissions ?? []).flatMap(({ eirpDensityDbwMhz, eirpDbw }, i) =>
    (eirpDensityDbwMhz ?? eirpDbw) === undefined
      ? within(`emissions[${i}]`, [eitherNeed("eirpDensityDbwMhz", "eirpDbw")])
      : [],
  );
  return [
    ...(station.track ? [] : absent({ latDeg: station.latDeg, lonDeg: station.lonDeg })),
    ...(typeof pattern === "object" ? [] : absent({ "antenna.diameterM": diameterM })),
    ...absent({ "antenna.gainDbi": gainDbi, "antenna.pattern": pattern }),
    ...missingForPointing(station),
    ...missingForEirp(station, EVERY_BAND),
    ...unpowered,
  ];
}

export const missingOf = (station: Station): string[] =>
  [...new Set(needsOf(station).map(({ text }) => text))].slice(0, MAX_LISTED);

/** Gives each station its `missing` list, and warns once of them all. */
export function listMissing(stations: Station[], reading: Reading): void {
  // The command's user types a key after --defaults.
  const nameOf = ({ text, words }: Need) => (reading.controls === "page" ? words : text.replace(/\[\d+\]/, ""));
  const counts = new Map<string, number>();
  for (const station of stations) {
    const missing = missingOf(station);
    if (missing.length === 0) continue;
    station.missing = [...new Set([...missing, ...(station.missing ?? [])])].slice(0, MAX_LISTED);
    for (const name of new Set(needsOf(station).map(nameOf))) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  if (counts.size === 0) return;
  const items = [...counts].map(([name, count]) => `${name} (${counted(count, "station")})`);
  reading.warnings.push(
    `Missing: ${listInWords(items, 20)}. The checks that need these are unknown until they are given.`,
  );
}
