// A contour or a county, indexed so that many blocks and roads can be laid against it.
import Flatbush from "flatbush";
import type { Position } from "geojson";
import { metersPerLatDeg, metersPerLonDeg } from "../geodesy.js";
import { boxesMeet, boxOf, type Box, type Polygons } from "../polygons/shapes.js";
import { areaM2, sharedAreaM2 } from "../polygons/shared-area.js";

/** Straight in longitude and latitude, as in GeoJSON. A point has equal ends. */
export type Segment = [from: Position, to: Position];

export const boxOfSegment = ([a, b]: Segment): Box => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[0], b[0]),
  Math.max(a[1], b[1]),
];

export const segmentsOf = (line: Position[]): Segment[] =>
  line.length === 1 ? [[line[0], line[0]]] : line.slice(1).map((to, i) => [line[i], to]);

export function widened([west, south, east, north]: Box, byM: number): Box {
  const latDeg = byM / metersPerLatDeg(0);
  const lonDeg = byM / metersPerLonDeg(Math.min(89.9, Math.max(-south, north) + latDeg));
  return [west - lonDeg, south - latDeg, east + lonDeg, north + latDeg];
}

/** Finds the items whose boxes meet a box. */
export function indexByBox<T>(items: readonly T[], boxOfItem: (item: T) => Box): (box: Box) => T[] {
  if (items.length === 0) return () => [];
  const index = new Flatbush(items.length);
  for (const item of items) index.add(...boxOfItem(item));
  index.finish();
  return (box) => index.search(...box).map((i) => items[i]);
}

/** How far along a segment, from 0 to 1, it meets another. Undefined if they are parallel or apart. */
function crossing([a, b]: Segment, [c, d]: Segment): number | undefined {
  const turn = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  const along = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / turn;
  const alongOther = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / turn;
  return along >= 0 && along <= 1 && alongOther >= 0 && alongOther <= 1 ? along : undefined;
}

/** On the plane at the point's latitude. */
function pointToSegmentM(point: Position, [a, b]: Segment): number {
  const [perLonM, perLatM] = [metersPerLonDeg(point[1]), metersPerLatDeg(point[1])];
  const [x, y] = [(point[0] - a[0]) * perLonM, (point[1] - a[1]) * perLatM];
  const [dx, dy] = [(b[0] - a[0]) * perLonM, (b[1] - a[1]) * perLatM];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - along * dx, y - along * dy);
}

export class Ground {
  readonly box: Box;
  private readonly edgesIn: (box: Box) => Segment[];

  constructor(readonly polygons: Polygons) {
    this.box = boxOf(polygons);
    this.edgesIn = indexByBox(polygons.flat().flatMap(segmentsOf), boxOfSegment);
  }

  contains([lonDeg, latDeg]: Position): boolean {
    if (!boxesMeet(this.box, [lonDeg, latDeg, lonDeg, latDeg])) return false;
    const crossed = this.edgesIn([lonDeg, latDeg, Infinity, latDeg]).filter(
      ([a, b]) => a[1] > latDeg !== b[1] > latDeg && lonDeg < a[0] + ((latDeg - a[1]) * (b[0] - a[0])) / (b[1] - a[1]),
    );
    return crossed.length % 2 === 1;
  }

  /** "edge" where the outline may run through the box. */
  sideOf(box: Box): "inside" | "outside" | "edge" {
    if (this.edgesIn(box).length > 0) return "edge";
    return this.contains(box) ? "inside" : "outside";
  }

  /** The share of a shape's area that is inside, from 0 to 1. */
  shareOf(polygons: Polygons, box: Box): number {
    const side = this.sideOf(box);
    if (side !== "edge") return Number(side === "inside");
    const share = sharedAreaM2(polygons, this.polygons) / areaM2(polygons);
    // The sums leave a trace of rounding on a shape that is all in or all out.
    return share > 1 - 1e-7 ? 1 : share > 1e-9 ? share : 0;
  }

  /** The stretches of a segment that are inside, and the points where it meets the outline. */
  clip(segment: Segment): Segment[] {
    const [a, b] = segment;
    const box = boxOfSegment(segment);
    if (!boxesMeet(this.box, box)) return [];
    const at = (along: number): Position => [a[0] + along * (b[0] - a[0]), a[1] + along * (b[1] - a[1])];
    const crossings = this.edgesIn(box).flatMap((edge) => crossing(segment, edge) ?? []);
    const cuts = [0, ...crossings.sort((x, y) => x - y), 1];
    return [
      ...cuts
        .slice(1)
        .flatMap((to, i): Segment[] => (this.contains(at((cuts[i] + to) / 2)) ? [[at(cuts[i]), at(to)]] : [])),
      ...crossings.map((along): Segment => [at(along), at(along)]),
    ];
  }

  /** From the outline to a segment that does not cross it, or `withinM` if that is less. */
  distanceM(segment: Segment, withinM: number): number {
    let leastM = Math.min(withinM, pointToSegmentM(this.polygons[0][0][0], segment));
    for (const edge of this.edgesIn(widened(boxOfSegment(segment), leastM))) {
      leastM = Math.min(leastM, pointToSegmentM(edge[0], segment), ...segment.map((end) => pointToSegmentM(end, edge)));
    }
    return leastM;
  }
}
