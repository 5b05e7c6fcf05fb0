// A circle on the ellipsoid, as polygons whose edges are straight in longitude and latitude.
import type { Position } from "geojson";
import { travel, wrap180, type Place } from "../geodesy.js";
import { quickCourse } from "../quick-geodesic.js";
import { clipRing, closeRing, placeOf, type Polygons } from "./shapes.js";

const TOLERANCE_M = 4;
const FIRST_SIDES = 64;
const SHORTEST_TURN_DEG = 1e-7;

/** The outline, counterclockwise from due north and back, with longitudes that run on past 180°. */
function outline(center: Place, radiusM: number): Position[] {
  const positionAt = (azimuthDeg: number, nearLonDeg: number): Position => {
    const { lonDeg, latDeg } = travel(center, { azimuthDeg, distanceM: radiusM });
    return [nearLonDeg + wrap180(lonDeg - nearLonDeg), latDeg];
  };
  const line = [positionAt(0, center.lonDeg)];
  const extend = (fromDeg: number, toDeg: number): void => {
    const from = line[line.length - 1];
    const to = positionAt(toDeg, from[0]);
    const strays = [0.25, 0.5, 0.75].some((share) => {
      const place = placeOf(from.map((startDeg, axis) => startDeg + share * (to[axis] - startDeg)));
      return Math.abs(quickCourse(center, place).distanceM - radiusM) > TOLERANCE_M;
    });
    if (!strays || fromDeg - toDeg < SHORTEST_TURN_DEG) return void line.push(to);
    extend(fromDeg, (fromDeg + toDeg) / 2);
    extend((fromDeg + toDeg) / 2, toDeg);
  };
  for (let side = 0; side < FIRST_SIDES; side++) extend((-360 * side) / FIRST_SIDES, (-360 * (side + 1)) / FIRST_SIDES);
  return line;
}

/** A line once around a pole, repeated to cover every longitude, and closed along the pole. */
function capRing(line: Position[], turnDeg: number): Position[] {
  const laps = [-2, -1, 0, 1, 2].flatMap((lap) => line.slice(1).map(([lon, lat]) => [lon + lap * turnDeg, lat]));
  return closeRing([...laps, [laps[laps.length - 1][0], turnDeg / 4], [laps[0][0], turnDeg / 4]]);
}

/** Within 10 m of the true circle, counterclockwise, and split at 180°. The radius is under a quarter of the globe. */
export function geodesicCircle(center: Place, radiusM: number): Polygons {
  const line = outline(center, radiusM);
  const turnDeg = 360 * Math.round((line[line.length - 1][0] - line[0][0]) / 360);
  const ring = turnDeg === 0 ? closeRing(line.slice(0, -1)) : capRing(line, turnDeg);
  return (turnDeg === 0 ? [0, -360, 360] : [0])
    .map((shiftDeg) => ring.map(([lonDeg, latDeg]) => [lonDeg + shiftDeg, latDeg]))
    .map((shifted) => clipRing(clipRing(shifted, -180, 1), 180, -1))
    .map((part) => part.map((position) => position.map((deg) => Math.round(deg * 1e7) / 1e7)))
    .filter((part) => part.some(([lonDeg]) => Math.abs(lonDeg) < 180))
    .map((part) => [part]);
}
