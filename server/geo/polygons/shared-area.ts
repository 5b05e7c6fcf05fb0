// Areas on the ellipsoid, and the area that two sets of polygons share, without clipping, which can fail on slivers. A
// polygon is the strips south of its northern edges, less those south of its southern edges. So the shared area is a
// signed sum, over each pair of edges with one from each set, of the strip south of both.
import { metersPerLatDeg, metersPerLonDeg } from "../geodesy.js";
import { signedAreaDeg2 } from "./nest-rings.js";
import { boxesMeet, boxOf, type Box, type Polygons } from "./shapes.js";

/** An edge from west to east. `sign` is 1 if the polygon lies south of it, and -1 if north. */
interface Edge {
  west: number;
  east: number;
  westLat: number;
  northLat: number;
  slope: number;
  sign: number;
}

/** From west to east. */
function edgesOf(polygons: Polygons): Edge[] {
  const edges: Edge[] = [];
  for (const rings of polygons) {
    for (const [index, ring] of rings.entries()) {
      const turn = Math.sign(signedAreaDeg2(ring)) * (index === 0 ? 1 : -1);
      for (let i = 1; i < ring.length; i++) {
        const runsWest = ring[i][0] < ring[i - 1][0];
        const [from, to] = runsWest ? [ring[i], ring[i - 1]] : [ring[i - 1], ring[i]];
        if (from[0] === to[0]) continue;
        const slope = (to[1] - from[1]) / (to[0] - from[0]);
        edges.push({
          west: from[0],
          east: to[0],
          westLat: from[1],
          northLat: Math.max(from[1], to[1]),
          slope,
          sign: runsWest ? turn : -turn,
        });
      }
    }
  }
  return edges.sort((a, b) => a.west - b.west);
}

/** One contour is laid against many blocks or counties, so a long outline's box and edges are kept. */
const outlines = new WeakMap<Polygons, { box: Box; edges?: Edge[] }>();
const LONG_RING = 200;

function outlineOf(polygons: Polygons): { box: Box; edges?: Edge[] } {
  const outline = outlines.get(polygons) ?? { box: boxOf(polygons) };
  if (polygons.some(([ring]) => ring.length > LONG_RING)) outlines.set(polygons, outline);
  return outline;
}

/** The edges whose strips reach into a box. */
const edgesIn = (polygons: Polygons, [westDeg, southDeg, eastDeg]: Box): Edge[] =>
  (outlineOf(polygons).edges ??= edgesOf(polygons)).filter(
    ({ west, east, northLat }) => east > westDeg && west < eastDeg && northLat > southDeg,
  );

const latOf = (edge: Edge, lonDeg: number): number => edge.westLat + edge.slope * (lonDeg - edge.west);

/** The area under the lower of two edges and above a parallel, where both run. */
function underBoth(a: Edge, b: Edge, southDeg: number, stripM2: (fromLat: number, toLat: number) => number): number {
  const [west, east] = [Math.max(a.west, b.west), Math.min(a.east, b.east)];
  const crossings = [
    west + (latOf(b, west) - latOf(a, west)) / (a.slope - b.slope),
    ...[a, b].map((edge) => edge.west + (southDeg - edge.westLat) / edge.slope),
  ];
  const cuts = [west, ...crossings.filter((lonDeg) => lonDeg > west && lonDeg < east).sort((x, y) => x - y), east];
  const lower = (lonDeg: number): number => Math.max(southDeg, Math.min(latOf(a, lonDeg), latOf(b, lonDeg)));
  let sumM2 = 0;
  for (let i = 1; i < cuts.length; i++) sumM2 += (cuts[i] - cuts[i - 1]) * stripM2(lower(cuts[i - 1]), lower(cuts[i]));
  return sumM2;
}

const cellM2 = (latDeg: number): number => metersPerLatDeg(latDeg) * metersPerLonDeg(latDeg);

/** Each shape must be valid: its polygons do not overlap one another. */
export function sharedAreaM2(first: Polygons, second: Polygons): number {
  const [a, b] = [outlineOf(first).box, outlineOf(second).box];
  if (!boxesMeet(a, b)) return 0;
  const box: Box = [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
  const southDeg = box[1];
  // A square degree's area goes as cos φ, but is taken as linear across the box. That errs by up to Δφ²/8 at the box's
  // top and bottom, with Δφ in radians: 0.004% for a box 1° tall, and 0.4% for one of 10°.
  const middleM2 = cellM2((southDeg + box[3]) / 2);
  const perDegM2 = (cellM2(box[3]) - cellM2(southDeg)) / (box[3] - southDeg || 1);
  const southM2 = middleM2 - (perDegM2 * (box[3] - southDeg)) / 2;
  const stripM2 = (fromLat: number, toLat: number): number => {
    const [from, to] = [fromLat - southDeg, toLat - southDeg];
    return (southM2 * (from + to)) / 2 + (perDegM2 * (from * from + from * to + to * to)) / 6;
  };

  // A sweep from west to east pairs each edge with the other shape's edges that share longitudes with it.
  const lists = [edgesIn(first, box), edgesIn(second, box)];
  const open: Edge[][] = [[], []];
  const next = [0, 0];
  let sumM2 = 0;
  while (next[0] < lists[0].length || next[1] < lists[1].length) {
    const side = (lists[0][next[0]]?.west ?? Infinity) <= (lists[1][next[1]]?.west ?? Infinity) ? 0 : 1;
    const edge = lists[side][next[side]++];
    open[1 - side] = open[1 - side].filter(({ east }) => east > edge.west);
    for (const other of open[1 - side]) sumM2 += edge.sign * other.sign * underBoth(edge, other, southDeg, stripM2);
    open[side].push(edge);
  }
  return Math.max(0, sumM2);
}

export function areaM2(polygons: Polygons): number {
  return polygons.reduce((sum, polygon) => {
    const [west, south, east, north] = boxOf([polygon]);
    const corner = [west, south];
    return sum + sharedAreaM2([polygon], [[[corner, [east, south], [east, north], [west, north], corner]]]);
  }, 0);
}
