// Areas as lists of polygons whose edges are straight in longitude and latitude, as in GeoJSON.
import type { MultiPolygon, Polygon, Position } from "geojson";
import type { Place } from "../geodesy.js";

/** The coordinates of a GeoJSON MultiPolygon, with closed rings. */
export type Polygons = Position[][][];
export type Box = [westDeg: number, southDeg: number, eastDeg: number, northDeg: number];

export const placeOf = ([lonDeg, latDeg]: Position): Place => ({ latDeg, lonDeg });

export function closeRing(ring: Position[]): Position[] {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  return first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first];
}

/** The polygons of a Polygon or MultiPolygon whose coordinates have been checked. */
export function polygonsOf(geometry: { type: string; coordinates: unknown[] }): Polygons {
  const polygons = (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates) as Polygons;
  return polygons.map((rings) => rings.map(closeRing));
}

export const geometryOf = (polygons: Polygons): Polygon | MultiPolygon =>
  polygons.length === 1
    ? { type: "Polygon", coordinates: polygons[0] }
    : { type: "MultiPolygon", coordinates: polygons };

export function boxOf(polygons: Polygons): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [outline] of polygons) {
    for (const position of outline) {
      box[0] = Math.min(box[0], position[0]);
      box[1] = Math.min(box[1], position[1]);
      box[2] = Math.max(box[2], position[0]);
      box[3] = Math.max(box[3], position[1]);
    }
  }
  return box;
}

export const boxesMeet = (a: Box, b: Box): boolean => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

function ringContains(ring: Position[], { lonDeg, latDeg }: Place): boolean {
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const a = ring[i - 1];
    const b = ring[i];
    if (a[1] > latDeg === b[1] > latDeg) continue;
    if (lonDeg < a[0] + ((latDeg - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) inside = !inside;
  }
  return inside;
}

export function polygonsContain(polygons: Polygons, place: Place): boolean {
  return polygons.some(
    (rings) => ringContains(rings[0], place) && !rings.slice(1).some((hole) => ringContains(hole, place)),
  );
}

/** The part of a closed ring east (sign 1) or west (sign -1) of a meridian. */
export function clipRing(ring: Position[], lonDeg: number, sign: 1 | -1): Position[] {
  const kept: Position[] = [];
  for (let i = 1; i < ring.length; i++) {
    const [from, to] = [ring[i - 1], ring[i]];
    if ((from[0] - lonDeg) * (to[0] - lonDeg) < 0) {
      kept.push([lonDeg, from[1] + ((lonDeg - from[0]) / (to[0] - from[0])) * (to[1] - from[1])]);
    }
    if (sign * (to[0] - lonDeg) >= 0) kept.push(to);
  }
  return kept.length < 3 ? [] : closeRing(kept);
}
