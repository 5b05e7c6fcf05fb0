// Puts imported data into a study. Keys that this release doesn't know are kept.
import { isDeepStrictEqual } from "node:util";
import { InputError, type Problem } from "./errors.js";
import type { ImportedData, ImportKind, MergeOptions } from "./imports.js";
import { fixedLicenses } from "./licenses.js";
import { parseStudy } from "./parse.js";
import type { License, Station, Study } from "./schema.js";
import { counted, inWords, listInWords } from "./text.js";

export interface Merged {
  study: Study;
  /** What changed. */
  notes: string[];
}

const omit = <T extends object>(item: T, keys: string[]): T =>
  Object.fromEntries(Object.entries(item).filter(([key]) => !keys.includes(key))) as T;

/** Drops from `missing` what the station now has. */
function withFreshMissing(station: Station): Station {
  const isGiven = (path: string): boolean =>
    path.split(".").reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], station) !==
    undefined;
  const missing = station.missing?.filter((path) => !isGiven(path) && !(station.track && /^(lat|lon)Deg$/.test(path)));
  return missing?.length ? { ...station, missing } : omit(station, ["missing"]);
}

function updateStation(old: Station, incoming: Station): Station {
  const kept = incoming.latDeg === undefined ? old : omit(old, ["track"]);
  const antenna = old.antenna && { antenna: { ...old.antenna, ...incoming.antenna } };
  return withFreshMissing({ ...kept, ...incoming, ...antenna });
}

const updateLicense = (old: License, incoming: License): License => ({
  ...omit(old, ["service", "ea", "pea", "counties", "geometry"]),
  ...incoming,
});

/** The paths whose values an update changes or drops. Filling a gap overwrites nothing. */
function overwritten(old: object, updated: object): string[] {
  // A license that names no service is of the fixed service, so naming one is a change.
  return Object.entries<unknown>({ service: undefined, ...omit(old, ["missing"]) }).flatMap(([key, value]) => {
    const now = (updated as Record<string, unknown>)[key];
    if (key === "antenna") return overwritten(value as object, now as object).map((part) => `antenna.${part}`);
    return isDeepStrictEqual(value, now) ? [] : [key];
  });
}

const PARTS: Record<string, string | undefined> = {
  latDeg: "position",
  lonDeg: "position",
  ea: "Economic Area",
  pea: "Partial Economic Area",
  counties: "list of counties",
  geometry: "outline",
  emissions: "list of emissions",
};

/** Such as "antenna gain" for antenna.gainDbi. */
const partInWords = (path: string): string =>
  PARTS[path] ?? inWords(path.replace(/(Dbi|Db|Deg|M)$/, "").replace(".", " ")).toLowerCase();

function mergeList<T extends { id: string }>(
  noun: string,
  [existing, incoming]: [T[], T[]],
  update: (old: T, incoming: T) => T,
  { replace, controls }: MergeOptions,
): { items: T[]; notes: string[] } {
  const byId = new Map(existing.map((item) => [item.id, item]));
  const clashes: Problem[] = [];
  const changed: string[] = [];
  for (const item of incoming) {
    const old = byId.get(item.id);
    const updated = old ? update(old, item) : item;
    byId.set(item.id, updated);
    if (!old || isDeepStrictEqual(old, updated)) continue;
    changed.push(item.id);
    const keys = overwritten(old, updated);
    if (keys.length === 0 || replace) continue;
    const [parts, flag] = controls === "page" ? [[...new Set(keys.map(partInWords))], ""] : [keys, " (--replace)"];
    const message = `the study has it already, with another ${listInWords(parts)}. Rename one, or choose to replace it${flag}`;
    clashes.push({ field: `${noun} id`, value: item.id, message });
  }
  if (clashes.length > 0) throw new InputError(clashes);
  const added = byId.size - existing.length;
  const same = incoming.length - added - changed.length;
  const notes = [
    `Added ${counted(added, noun)}.`,
    ...(changed.length > 0 ? [`Updated ${listInWords(changed)}.`] : []),
    ...(same > 0 ? [`The study already had ${counted(same, noun)} with the same values.`] : []),
  ];
  return { items: [...byId.values()], notes };
}

function editStation(study: Study, id: string | undefined, edit: (station: Station) => [Station, string[]]): Merged {
  const { stations } = study;
  const target = id === undefined && stations.length === 1 ? stations[0] : stations.find((each) => each.id === id);
  if (!target) {
    const choices = listInWords(stations.map((each) => each.id)) || "none";
    throw new InputError({
      field: "station",
      value: id,
      message: `must be one of the study's stations: ${choices}`,
    });
  }
  const [edited, notes] = edit(target);
  const all = stations.map((each) => (each === target ? withFreshMissing(edited) : each));
  return { study: { ...study, stations: all }, notes };
}

function withPattern(station: Station, { pattern, gainDbi }: ImportedData["pattern"]): [Station, string[]] {
  const oldDbi = station.antenna?.gainDbi;
  const notes = [`${station.id} now uses the file's pattern.`];
  // The feed's power is the EIRP less the peak gain, so another antenna's peak would shift every sidelobe.
  if (gainDbi !== undefined && oldDbi !== undefined && gainDbi !== oldDbi) {
    notes.push(`Its peak gain changed from ${oldDbi} dBi to the file's ${gainDbi} dBi.`);
  }
  return [
    { ...station, antenna: { ...station.antenna, pattern, ...(gainDbi === undefined ? {} : { gainDbi }) } },
    notes,
  ];
}

function withTrack(station: Station, { track }: ImportedData["track"], options: MergeOptions): [Station, string[]] {
  const kind = options.kind ?? station.kind ?? "fixed";
  if (kind === "fixed") {
    const flag = options.controls === "page" ? "" : " (--kind esv or vmes)";
    const message = `is fixed, so it can have no track. Say whether it is a vessel or a vehicle${flag}`;
    throw new InputError({ field: `station ${station.id}`, message });
  }
  const position = station.latDeg === undefined ? "" : `, in place of ${station.latDeg}, ${station.lonDeg}`;
  const note = `${station.id} now follows the file's ${counted(track.length, "waypoint")}${position}.`;
  return [{ ...omit(station, ["latDeg", "lonDeg"]), kind, track }, [note]];
}

function merge(study: Study, data: ImportedData[ImportKind], options: MergeOptions): Merged {
  if ("stations" in data) {
    const { items, notes } = mergeList("station", [study.stations, data.stations], updateStation, options);
    return { study: { ...study, stations: items }, notes };
  }
  if ("licenses" in data) {
    const { items, notes } = mergeList("license", [study.licenses ?? [], data.licenses], updateLicense, options);
    if (!fixedLicenses(study) && fixedLicenses({ licenses: items }))
      notes.push("The check now takes these to be all the licenses that there are.");
    return { study: { ...study, licenses: items }, notes };
  }
  if ("links" in data) {
    throw new InputError({
      message: 'Links are not merged into a study. Save them as a JSON file, and name it as "links".',
    });
  }
  return editStation(study, options.station, (station) =>
    "track" in data ? withTrack(station, data, options) : withPattern(station, data),
  );
}

/** Returns a new study, which is valid. The one given is left as it is. */
export function mergeImport(study: unknown, data: ImportedData[ImportKind], options: MergeOptions = {}): Merged {
  parseStudy(study);
  const merged = merge(study as Study, data, options);
  parseStudy(merged.study);
  return merged;
}
