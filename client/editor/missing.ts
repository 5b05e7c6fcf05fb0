// The inputs that a station or a satellite is known to lack.
import type { Finding } from "../../server/study/report.js";
import type { Station } from "../../server/study/schema.js";
import { sibling, valueAt, withValue } from "./paths.js";

const POSITION = ["latDeg", "lonDeg"];

/** An entry may offer a choice, or carry a remark: `emissions[0].eirpDensityDbwMhz or eirpDbw`. */
function pathsOf(entry: string): string[] {
  const [first, ...others] = entry.replace(/ \(.*/s, "").split(" or ");
  return [first, ...others.map((key) => sibling(first, key))];
}

const isGiven = (item: object, entry: string): boolean =>
  pathsOf(entry).some((path) => valueAt(item, path) !== undefined);

/** Drops from `missing` what the station now has, and lists an absent position, as the format demands. */
export function withFreshMissing(station: Station): Station {
  const entries = [...new Set([...(station.missing ?? []), ...POSITION])].filter(
    (entry) => !isGiven(station, entry) && !(station.track && POSITION.includes(entry)),
  );
  return withValue(station, "missing", entries.length > 0 ? entries : undefined);
}

/** `missing` as it must read once an entry of a list is gone. */
export const renumbered = (missing: string[] | undefined, list: string, gone: number): string[] | undefined =>
  missing?.flatMap((entry) => {
    const [, name, index, rest] = /^(\w+)\[(\d+)\](.*)$/.exec(entry) ?? [];
    if (name !== list || Number(index) < gone) return entry;
    return Number(index) === gone ? [] : `${list}[${Number(index) - 1}]${rest}`;
  });

/** The paths that findings ask of an item. A finding about several stations ends each entry with "(id)". */
export function neededPaths(id: string, isStation: boolean, findings: Finding[]): string[] {
  const entries = findings.flatMap(({ station, subject, missing = [] }) =>
    missing.filter((entry) =>
      isStation ? station === id || entry.endsWith(` (${id})`) : subject === id && !entry.endsWith(")"),
    ),
  );
  return [...new Set(entries.flatMap(pathsOf))];
}
