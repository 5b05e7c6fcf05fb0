import type { Position } from "geojson";
import { boxOf, polygonsContain, type Box, type Polygons } from "./shapes.js";

/** In square degrees. Positive for a closed ring that runs counterclockwise. */
export function signedAreaDeg2(ring: Position[]): number {
  const [x, y] = ring[0];
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    twice += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  }
  return twice / 2;
}

const boxHolds = (a: Box, b: Box): boolean => a[0] <= b[0] && a[1] <= b[1] && a[2] >= b[2] && a[3] >= b[3];

/** Rings may touch at corners, so the middle of an edge is tried. */
const ringHolds = (outer: Position[], [from, to = from]: Position[]): boolean =>
  polygonsContain([[outer]], { lonDeg: (from[0] + to[0]) / 2, latDeg: (from[1] + to[1]) / 2 });

/** Closed rings as polygons, wound as in RFC 7946. A hole lies directly inside an outline, and runs against it. */
export function nestRings(rings: Position[][]): Polygons {
  const bySize = rings
    .map((ring) => ({ ring, areaDeg2: signedAreaDeg2(ring), box: boxOf([[ring]]), polygon: [] as Position[][] }))
    .sort((a, b) => Math.abs(b.areaDeg2) - Math.abs(a.areaDeg2));
  const polygons: Polygons = [];
  for (const [i, { ring, areaDeg2, box, polygon }] of bySize.entries()) {
    let at = i - 1;
    while (at >= 0 && !(boxHolds(bySize[at].box, box) && ringHolds(bySize[at].ring, ring))) at--;
    const isHole = at >= 0 && bySize[at].polygon.length > 0 && bySize[at].areaDeg2 * areaDeg2 < 0;
    const wound = areaDeg2 < 0 === isHole ? ring : ring.toReversed();
    (isHole ? bySize[at].polygon : polygon).push(wound);
    if (!isHole) polygons.push(polygon);
  }
  return polygons;
}

const SAMPLED_EDGES = 16;

/** A hole may share some edges with its outline, so three quarters of them inside is enough. */
function liesInside(outer: Position[], ring: Position[]): boolean {
  const step = Math.ceil(ring.length / SAMPLED_EDGES);
  let [tried, inside] = [0, 0];
  for (let i = 0; i < ring.length - 1; i += step, tried++) if (ringHolds(outer, ring.slice(i, i + 2))) inside++;
  return inside >= 0.75 * tried;
}

/**
 * Closed rings as polygons, whatever their order and winding, both of which are kept. A ring directly inside an
 * outline is a hole. Any other is an outline, so a ring that crosses another never takes ground away.
 */
export function nestByContainment(rings: Position[][]): Polygons {
  if (rings.length === 1) return [rings];
  const listed = rings.map((ring) => ({ ring, sizeDeg2: Math.abs(signedAreaDeg2(ring)), box: boxOf([[ring]]) }));
  type Entry = (typeof listed)[number];
  const outlineOf = new Map<Entry, Entry>();
  const placed: Entry[] = [];
  for (const entry of listed.toSorted((a, b) => b.sizeDeg2 - a.sizeDeg2)) {
    const around = placed.filter(({ box }) => boxHolds(box, entry.box));
    // As a hole, a ring that is listed twice would cancel itself.
    if (around.some(({ box, sizeDeg2 }) => boxHolds(entry.box, box) && entry.sizeDeg2 >= sizeDeg2 * (1 - 1e-9)))
      continue;
    const holder = around.findLast(({ ring }) => liesInside(ring, entry.ring));
    outlineOf.set(entry, holder && outlineOf.get(holder) === holder ? holder : entry);
    placed.push(entry);
  }
  const outlines = listed.filter((entry) => outlineOf.get(entry) === entry);
  const polygons = new Map<Entry | undefined, Position[][]>(outlines.map((entry) => [entry, [entry.ring]]));
  for (const entry of listed) if (!polygons.has(entry)) polygons.get(outlineOf.get(entry))?.push(entry.ring);
  return [...polygons.values()];
}
