// Linked vertices as GeoJSON polygons.
import type { Position } from "geojson";
import { round } from "../../study/text.js";
import { signedAreaDeg2 } from "../polygons/nest-rings.js";
import { placeOf, polygonsContain, type Polygons } from "../polygons/shapes.js";
import type { Vertex } from "./facet.js";

// Rounding could fold an edge shorter than about 5 cm over its neighbor.
const SAME_DEG = 5e-7;
const isSame = (a: Position, b: Position): boolean =>
  Math.abs(a[0] - b[0]) < SAME_DEG && Math.abs(a[1] - b[1]) < SAME_DEG;

/** Follows the links from a vertex, and uses them up. */
function takeRing(start: Vertex): Position[] {
  const ring: Position[] = [];
  for (let vertex = start; vertex.next;) {
    const position = [round(vertex.place.lonDeg, 7), round(vertex.place.latDeg, 7)];
    if (ring.length === 0 || !isSame(position, ring[ring.length - 1])) ring.push(position);
    const next: Vertex = vertex.next;
    vertex.next = undefined;
    vertex = next;
  }
  if (ring.length > 1 && isSame(ring[0], ring[ring.length - 1])) ring.pop();
  return ring.length < 3 ? [] : [...ring, [...ring[0]]];
}

export function polygonsFrom(vertices: readonly Vertex[]): Polygons {
  const rings = vertices
    .filter(({ next }) => next)
    .map(takeRing)
    .filter((ring) => ring.length > 0)
    .map((ring) => ({ ring, sizeDeg2: signedAreaDeg2(ring) }))
    .filter(({ sizeDeg2 }) => Math.abs(sizeDeg2) > SAME_DEG ** 2)
    .sort((a, b) => a.sizeDeg2 - b.sizeDeg2);
  const polygons: Polygons = rings.filter(({ sizeDeg2 }) => sizeDeg2 > 0).map(({ ring }) => [ring]);
  for (const { ring } of rings.filter(({ sizeDeg2 }) => sizeDeg2 < 0)) {
    // A hole belongs to the smallest outline around it.
    polygons.find(([outline]) => polygonsContain([[outline]], placeOf(ring[0])))?.push(ring);
  }
  return polygons.reverse();
}
