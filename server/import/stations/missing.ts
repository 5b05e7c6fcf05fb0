import type { Reading } from "../../formats/reading.js";
import { missingForEirp, missingForPointing } from "../../radio/inputs.js";
import { EVERY_BAND } from "../../radio/spectrum/index.js";
import { counted, listInWords } from "../../study/text.js";
import type { Station } from "../../study/types.js";

const MAX_LISTED = 100;

/** What the checks need and the station lacks, in any band. */
export function missingOf(station: Station): string[] {
  const { diameterM, gainDbi, pattern } = station.antenna ?? {};
  const absent = (values: object) => Object.entries(values).flatMap(([key, value]) => (value === undefined ? key : []));
  const unpowered = (station.emissions ?? []).flatMap(({ eirpDensityDbwMhz, eirpDbw }, i) =>
    absent({ [`emissions[${i}].eirpDensityDbwMhz or eirpDbw`]: eirpDensityDbwMhz ?? eirpDbw }),
  );
  const missing = new Set([
    ...(station.track ? [] : absent({ latDeg: station.latDeg, lonDeg: station.lonDeg })),
    ...(typeof pattern === "object" ? [] : absent({ "antenna.diameterM": diameterM })),
    ...absent({ "antenna.gainDbi": gainDbi, "antenna.pattern": pattern }),
    ...[...missingForPointing(station), ...missingForEirp(station, EVERY_BAND)].map(({ text }) => text),
    ...unpowered,
  ]);
  return [...missing].slice(0, MAX_LISTED);
}

/** Gives each station its `missing` list, and warns once of them all. */
export function listMissing(stations: Station[], reading: Reading): void {
  const counts = new Map<string, number>();
  for (const station of stations) {
    const missing = missingOf(station);
    if (missing.length === 0) continue;
    station.missing = [...new Set([...missing, ...(station.missing ?? [])])].slice(0, MAX_LISTED);
    for (const key of new Set(missing.map((each) => each.replace(/\[\d+\]/, "")))) {
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  if (counts.size === 0) return;
  const items = [...counts].map(([key, count]) => `${key} (${counted(count, "station")})`);
  reading.warnings.push(
    `Missing: ${listInWords(items, 20)}. The checks that need these are unknown until they are given.`,
  );
}
