// The study's roads, railroads, transit routes, ports and venues.
import { startReading } from "../../formats/reading.js";
import { withCircles } from "../../formats/vector/circles.js";
import { readFeatures } from "../../formats/vector/index.js";
import { readMapFile } from "../../formats/vector/map-file.js";
import { markedPlace, PlaceLayer, type ListedPlace, type PlaceKind } from "../../geo/places.js";
import type { Supplied } from "../../rules/readers.js";
import { InputError } from "../../study/errors.js";
import { allOf, counted } from "../../study/text.js";
import type { Study } from "../../study/types.js";
import { parsedOnce, plainName, saysInvented } from "./parsed-file.js";

/** Whole values only, so that a word that is not understood is never taken as exempt. */
const KINDS: [RegExp, PlaceKind][] = [
  [/^(minorarterial|(major|minor)?collector|local(road|street)?|freight(rail(road|way)?)?)s?$/, "exempt"],
  [/^((major)?road|highway|interstate|(other)?(freeways?(andexpressway)?|expressway|principalarterial))s?$/, "road"],
  [/^(passenger)?rail(road|way)?s?$/, "railroad"],
  [/^((urban)?(mass)?transit|bus|subway|lightrail)(route|line)?s?$/, "transit"],
  [/^(cruise(ship)?)?ports?$/, "port"],
  [/^((major)?(event)?venue|stadium|arena)s?$/, "venue"],
];
const NAMES = ["name", "fullname", "routename", "routelongname", "routeshortname", "routeid", "rrowner1"];
/** As many as a study may list. */
const MOST_FILES = 16;
const LEAST_VENUE_RADIUS_M = 10;

function kindOf(kind: string, functionalSystem: number): PlaceKind {
  const stated = KINDS.find(([pattern]) => pattern.test(kind))?.[1];
  // HPMS: 1 is Interstate, 2 Other Freeways and Expressways, 3 Other Principal Arterial, and 4 to 7 lesser roads.
  if ([1, 2, 3].includes(functionalSystem)) return stated === undefined || stated === "exempt" ? "road" : stated;
  if ([4, 5, 6, 7].includes(functionalSystem) && /^(road|highway|street)?$/.test(kind)) return "exempt";
  return stated ?? "unclassified";
}

export const loadPlaces = parsedOnce(async (file) => {
  const reading = startReading();
  const read = await readFeatures(await readMapFile(file), reading, { inUs: true });
  const features = withCircles(read.features, LEAST_VENUE_RADIUS_M, reading);
  const places = features.flatMap(({ geometry, properties }, i): ListedPlace[] => {
    const fields = new Map(Object.entries<unknown>(properties ?? {}).map(([name, value]) => [plainName(name), value]));
    const text = (name: string): string => {
      const value = fields.get(name);
      return typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
    };
    // A kind in another script has no plain letters, and must not read as no kind.
    const kind = kindOf(plainName(text("kind")) || text("kind"), Number(text("fsystem") || text("fsystemv")));
    const field = `feature ${i + 1}`;
    const name = NAMES.map(text).find(Boolean);
    if (geometry) return [{ kind, name: name ?? field, isUnnamed: !name, geometry }];
    if (kind === "exempt") return [];
    throw new InputError({ field, message: "has no geometry, so it cannot be tested. Give it one, or remove it" });
  });
  const unclassified = places.filter(({ kind }) => kind === "unclassified").length;
  if (unclassified > 0) {
    reading.warnings.push(
      `No kind is known for ${counted(unclassified, "feature")}, so the contour must keep clear of ${unclassified > 1 ? "them" : "it"}. In the file, give each feature a kind (road, railroad, transit, port, venue or local) or an HPMS functional class.`,
    );
  }
  const isInvented = features.some(({ properties }) => saysInvented(properties));
  return { content: places, warnings: reading.warnings, isInvented };
}, MOST_FILES);

/** Each trial of a remedy asks for the same layer, whose index is slow to build. */
let last: { lists: ListedPlace[][]; marks: string; layer: PlaceLayer } | undefined;

export function joinPlaces(
  files: Supplied<ListedPlace[]>[],
  marked: NonNullable<Study["markedPlaces"]>,
): Supplied<PlaceLayer> {
  const [lists, marks] = [files.map(({ content }) => content), JSON.stringify(marked)];
  if (last?.marks !== marks || last.lists.length !== lists.length || last.lists.some((list, i) => list !== lists[i]))
    last = { lists, marks, layer: new PlaceLayer([...lists.flat(), ...marked.map(markedPlace)]) };
  return {
    content: last.layer,
    name: allOf([...files.map(({ name }) => name), ...(marked.length > 0 ? ["the applicant's own list"] : [])]),
    isInvented: files.some(({ isInvented }) => isInvented),
    sources: files.flatMap(({ sources = [] }) => sources),
  };
}
