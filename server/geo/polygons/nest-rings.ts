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
