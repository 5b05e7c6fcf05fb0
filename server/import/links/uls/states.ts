// A circle around each state, for a license whose area is given only by its state.
import { bundledAreas, countyMarkets } from "../../../formats/bundled-areas.js";
import { course, wrap180, type Place } from "../../../geo/geodesy.js";
import { boxOf } from "../../../geo/polygons/shapes.js";
import { STATES } from "../../../sources/addresses.js";
import { round } from "../../../study/text.js";

interface Circle {
  place: Place;
  roamsKm: number;
}

/** For the bundled outlines' coarseness, and small islands that they lack. */
const SPARE_KM = 50;
const circles = new Map<string, Circle | undefined>();

/** It goes around every Economic Area that has one of the state's counties, and so around the state. */
function circleOf(fips: string): Circle | undefined {
  const areas = new Set([...countyMarkets()].flatMap(([county, ea]) => (county.startsWith(fips) ? ea : [])));
  const points = [...areas]
    .flatMap((ea) => bundledAreas().get(ea)?.polygons.flat(2) ?? [])
    // The Aleutians cross the 180th meridian.
    .map(([lonDeg, latDeg]) => [lonDeg > 0 ? lonDeg - 360 : lonDeg, latDeg]);
  if (points.length === 0) return undefined;
  const [westDeg, southDeg, eastDeg, northDeg] = boxOf([[points]]);
  const place = { latDeg: round((southDeg + northDeg) / 2, 1), lonDeg: round(wrap180((westDeg + eastDeg) / 2), 1) };
  let farthestM = 0;
  for (const [lonDeg, latDeg] of points) farthestM = Math.max(farthestM, course(place, { latDeg, lonDeg }).distanceM);
  return { place, roamsKm: Math.ceil(farthestM / 1000) + SPARE_KM };
}

/** By postal code. */
export function stateCircle(state: string): Circle | undefined {
  const fips = STATES.find((codes) => codes.slice(2) === state)?.slice(0, 2);
  if (fips && !circles.has(fips)) circles.set(fips, circleOf(fips));
  return fips ? circles.get(fips) : undefined;
}
