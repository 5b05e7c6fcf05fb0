// The inputs that a station or a satellite is known to lack.
import type { Finding, Report } from "../../server/study/report.js";
import type { Station } from "../../server/study/schema.js";
import { isOwnedBy, type Owner } from "./drafts.js";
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

const STUDY_KEYS =
  /^(rules|licenses|stations|terrain|boundaries|population|places|countyPopulations)(IsComplete|AreComplete)?\b/;

export interface Need {
  owner: Owner;
  paths: string[];
}

/** Whose fields an entry of a finding's `missing` asks for. One about several stations ends each entry with "(id)". */
export function needOf(entry: string, { station, subject }: Finding, { stations }: Report): Need {
  // An entry in words, such as "a proposed station", has no field.
  const paths = pathsOf(entry).filter((path) => !path.includes(" "));
  if (STUDY_KEYS.test(entry)) return { owner: {}, paths };
  const named = entry.endsWith(")") ? stations.find(({ id }) => entry.endsWith(` (${id})`)) : undefined;
  const id = named?.id ?? station;
  return { owner: id === undefined ? { list: "satellites", id: subject } : { list: "stations", id }, paths };
}

const knownNeeds = new WeakMap<Report, Need[]>();

/** The paths that a report's findings ask of an item, or of the study itself. */
export function neededPaths(owner: Owner, report?: Report): string[] {
  if (!report) return [];
  const needs =
    knownNeeds.get(report) ??
    report.findings.flatMap((finding) => (finding.missing ?? []).map((entry) => needOf(entry, finding, report)));
  knownNeeds.set(report, needs);
  return [...new Set(needs.flatMap((need) => (isOwnedBy(need.owner, owner) ? need.paths : [])))];
}
