// Searches along one straight line. They use bounds, so a lobe narrower than any step is still found.
import type { Place } from "../geodesy.js";
import { between, extentOf, type Sample, type Surface } from "./surface.js";

/** Nothing shorter is looked into. Coordinates are written to about 1 cm. */
export const SHORTEST_M = 0.1;
const ROOT_RATIO = 0.0003;

const lengthM = (from: Place, to: Place): number => extentOf([from, to]).diagonalM;

/** The function whose root is sought. PFD falls as 1/d², so this is nearly linear in distance, and converges fast. */
const shortfall = ({ ratio }: Sample): number => 1 / Math.sqrt(Math.max(ratio, 1e-12)) - 1;

/** False position (the Illinois method), with bisection in case the surface has a step. It never returns an end. */
function findCrossing<S extends Sample>(surface: Surface<S>, inner: S, outer: S): Place {
  const shortest = Math.min(0.5, SHORTEST_M / lengthM(inner, outer));
  let low = 0;
  let high = 1;
  // An end can be just on the wrong side, within an earlier search's slack. Force the signs to bracket a root.
  let lowValue = Math.min(shortfall(inner), -1e-12);
  let highValue = Math.max(shortfall(outer), 1e-12);
  let lastSide = 0;
  for (let step = 0; ; step++) {
    const guess = step > 4 && step % 2 ? 0.5 : lowValue / (lowValue - highValue);
    const share = Math.min(1 - shortest, Math.max(shortest, low + guess * (high - low)));
    const place = between(inner, outer, share);
    if (high - low <= 2 * shortest) return place;
    const value = shortfall(surface.sample(place));
    if (Math.abs(value) < ROOT_RATIO) return place;
    if (value <= 0) {
      if (lastSide < 0) highValue /= 2;
      low = share;
      lowValue = value;
    } else {
      if (lastSide > 0) lowValue /= 2;
      high = share;
      highValue = value;
    }
    lastSide = value <= 0 ? -1 : 1;
  }
}

/**
 * Where a line crosses the level, in order. The caller says whether each end is inside, so that lines which meet there
 * agree. An excursion past the level by a ratio of less than `slack` may be left out.
 */
export function crossingsAlong<S extends Sample>(
  surface: Surface<S>,
  ends: [Place, Place],
  endsInside: [boolean, boolean],
  slack: number,
): Place[] {
  const crossings: Place[] = [];
  const search = (from: S, fromInside: boolean, to: S, toInside: boolean, spanM: number): void => {
    const { low, high, isSloped } = surface.along(from, to);
    const isSettled = isSloped || spanM < 4 * SHORTEST_M;
    if (fromInside === toInside) {
      if (isSettled || (fromInside ? low * slack >= 1 : high < slack)) return;
    } else if (isSettled || (low * slack >= 1 && high < slack)) {
      crossings.push(fromInside ? findCrossing(surface, from, to) : findCrossing(surface, to, from));
      return;
    }
    const middle = surface.sample(between(from, to, 0.5));
    search(from, fromInside, middle, middle.ratio >= 1, spanM / 2);
    search(middle, middle.ratio >= 1, to, toInside, spanM / 2);
  };
  search(surface.sample(ends[0]), endsInside[0], surface.sample(ends[1]), endsInside[1], lengthM(...ends));
  return crossings;
}

/** A point of the line whose ratio is out of a range, or undefined if there is none. */
export function strayAlong<S extends Sample>(
  surface: Surface<S>,
  [start, end]: [Place, Place],
  lowest: number,
  highest: number,
): S | undefined {
  const strays = ({ ratio }: S): boolean => ratio < lowest || ratio > highest;
  const search = (from: S, to: S, spanM: number): S | undefined => {
    if (spanM < SHORTEST_M) return undefined;
    const { low, high } = surface.along(from, to);
    if (low >= lowest && high <= highest) return undefined;
    const middle = surface.sample(between(from, to, 0.5));
    return strays(middle) ? middle : (search(from, middle, spanM / 2) ?? search(middle, to, spanM / 2));
  };
  const middle = surface.sample(between(start, end, 0.5));
  if (strays(middle)) return middle;
  const halfM = lengthM(start, end) / 2;
  return search(surface.sample(start), middle, halfM) ?? search(middle, surface.sample(end), halfM);
}
