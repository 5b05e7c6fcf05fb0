// The inputs that a station or a satellite is known to lack.
import type { Finding, Need, Report, Station } from "../../server/study/types.js";
import { isOwnedBy, type Owner } from "./drafts.js";
import { sibling, valueAt, withValue } from "./paths.js";

const POSITION = ["latDeg", "lonDeg"];

/** An entry of a station's own `missing` may offer a choice, or carry a remark: `emissions[0].eirpDensityDbwMhz or eirpDbw`. */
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

/** Whose fields a finding asks for. */
export function ownerOf(need: Need, { station, subject }: Pick<Finding, "station" | "subject">): Owner {
  if (need.isOfStudy) return {};
  const id = need.station ?? station;
  return id === undefined ? { list: "satellites", id: subject } : { list: "stations", id };
}

const knownNeeds = new WeakMap<Report, (readonly [Owner, Need])[]>();

/** The paths that a report's findings ask of an item, or of the study itself. */
export function neededPaths(owner: Owner, report?: Report): string[] {
  if (!report) return [];
  const needs =
    knownNeeds.get(report) ??
    report.findings.flatMap((finding) => (finding.needs ?? []).map((need) => [ownerOf(need, finding), need] as const));
  knownNeeds.set(report, needs);
  return [...new Set(needs.flatMap(([whose, { paths }]) => (isOwnedBy(whose, owner) ? paths : [])))];
}
