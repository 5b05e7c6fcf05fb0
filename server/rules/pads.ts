// Which stations stand together. No rule gives a distance, so these are readings.
import { course } from "../geo/geodesy.js";
import type { Site } from "../radio/site.js";

/** Stations this near are collocated, and farther ones only if the study says so. */
export const COLLOCATED_M = 100;
/** Past this, one `location` is more likely the name of a town or a county than of contiguous ground. */
export const CONTIGUOUS_M = 2000;

export function areCollocated(a: Site, b: Site): boolean {
  const withinM = a.station.location?.trim() && a.station.location === b.station.location ? CONTIGUOUS_M : COLLOCATED_M;
  // The test of latitude spares most pairs the cost of a geodesic.
  return Math.abs(a.latDeg - b.latDeg) < withinM / 100_000 && course(a, b).distanceM <= withinM;
}

/** The groups that a chain of linked pairs joins. The items keep their order within each. */
export function linkedGroups<T>(items: readonly T[], areLinked: (a: T, b: T) => boolean): T[][] {
  let groups: number[][] = [];
  for (const [i, item] of items.entries()) {
    const joined = groups.filter((group) => group.some((member) => areLinked(items[member], item)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), i]];
  }
  return groups.map((group) => group.sort((a, b) => a - b).map((i) => items[i]));
}
