// What typed text could mean: a name in the gazetteer, or coordinates.
import { position } from "../../server/study/text.js";
import { requestJson } from "../api.js";
import { findPlaces, indexPlaces, type Entry, type GazetteerFile, type Place } from "./gazetteer.js";

export interface Found {
  places: Place[];
  /** Why there is none. */
  problem?: string;
}

const NO_MATCH = "No such place is listed. Small towns may be missing: try the county, or coordinates.";
const NO_LIST = "The list of places could not be loaded. Check that “sidelobe serve” is still running.";

let loading: Promise<Entry[]> | undefined;

function loadEntries(): Promise<Entry[]> {
  loading ??= fetch("basemap/places.json")
    .then((response) => response.json() as Promise<GazetteerFile>)
    .then(indexPlaces)
    .catch(() => {
      loading = undefined;
      throw new Error(NO_LIST);
    });
  return loading;
}

/** The server reads them, as it reads an imported cell. They go in the body, which no log keeps. */
async function readCoordinates(text: string): Promise<Found> {
  const { places, problem } = await requestJson<{ places: { lonDeg: number; latDeg: number }[]; problem?: string }>(
    "position",
    { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ text }) },
  );
  return {
    places: places.map((each) => ({ ...each, kind: "Coordinates", label: position([each.lonDeg, each.latDeg]) })),
    problem,
  };
}

export async function find(text: string): Promise<Found> {
  try {
    const hasTwoNumbers = /\d\D+\d/.test(text);
    if (hasTwoNumbers) return await readCoordinates(text);
    const places = findPlaces(await loadEntries(), text);
    return { places, problem: places.length === 0 ? NO_MATCH : undefined };
  } catch (error) {
    return { places: [], problem: error instanceof Error ? error.message : String(error) };
  }
}
