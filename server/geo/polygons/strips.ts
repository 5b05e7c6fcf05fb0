// A shape as a stack of thin strips, so that the area that it shares with any polygon is one walk around that polygon.
import { signedAreaDeg2 } from "./nest-rings.js";
import { boxOf, type Box, type Polygons } from "./shapes.js";

const EVEN_STRIPS = 96;
/** More strips go where the outline has most of its corners, such as along a narrow lobe. */
const CORNER_STRIPS = 48;

/** Each ring as x, y, x, y, …, with outlines counterclockwise and holes clockwise. */
export interface FlatRings {
  rings: Float64Array[];
  box: Box;
  areaDeg2: number;
}

export function flatRings(polygons: Polygons): FlatRings {
  let areaDeg2 = 0;
  const rings = polygons.flatMap((polygon) =>
    polygon.map((ring, i) => {
      const ordered = signedAreaDeg2(ring) > 0 === (i === 0) ? ring : ring.toReversed();
      const flat = new Float64Array(2 * ring.length);
      for (let k = 0; k < ring.length; k++) {
        const [x, y] = ordered[k];
        flat[2 * k] = x;
        flat[2 * k + 1] = y;
        if (k > 0) areaDeg2 += ((x + flat[2 * k - 2]) / 2 - flat[0]) * (y - flat[2 * k - 1]);
      }
      return flat;
    }),
  );
  return { rings, box: boxOf(polygons), areaDeg2 };
}

/** Where the strips are laid: their x and y are stretched, and then shifted. */
export interface Placement {
  lonDeg: number;
  latDeg: number;
  lonScale: number;
  latScale: number;
}

/** What is left of some spans, without others. Each list is west, east, west, east, … in order. */
function spansWithout(spans: number[], cuts: number[]): number[] {
  const isIn = (list: number[], x: number): boolean => list.filter((end) => end < x).length % 2 === 1;
  const ends = [...spans, ...cuts].sort((a, b) => a - b);
  return ends.slice(1).flatMap((east, i) => {
    const middle = (ends[i] + east) / 2;
    return isIn(spans, middle) && !isIn(cuts, middle) ? [ends[i], east] : [];
  });
}

export class Strips {
  readonly areaDeg2: number;

  /** Strip i runs from `edges[i]` to `edges[i + 1]`, and `spans[i]` lists the ends of its parts from the west. */
  private constructor(
    readonly box: Box,
    private readonly edges: Float64Array,
    private readonly spans: number[][],
  ) {
    this.areaDeg2 = spans.reduce((sum, _, i) => sum + this.widthWestOf(i, Infinity) * (edges[i + 1] - edges[i]), 0);
  }

  /** The polygons must not be empty. */
  static of(polygons: Polygons): Strips {
    const box = boxOf(polygons);
    const corners = Float64Array.from(polygons.flat(2), ([, y]) => y).sort();
    const edges = Float64Array.from(
      new Set([
        ...Array.from({ length: EVEN_STRIPS }, (_, i) => box[1] + (i * (box[3] - box[1])) / EVEN_STRIPS),
        ...Array.from({ length: CORNER_STRIPS }, (_, i) => corners[Math.floor((i * corners.length) / CORNER_STRIPS)]),
        box[3],
      ]),
    ).sort();
    const spans = Array.from(edges.subarray(1), (): number[] => []);
    for (const ring of polygons.flat()) {
      for (let k = 1; k < ring.length; k++) {
        const [a, b] = ring[k - 1][1] < ring[k][1] ? [ring[k - 1], ring[k]] : [ring[k], ring[k - 1]];
        for (let i = stripAt(edges, a[1]); i < spans.length && edges[i] < b[1]; i++) {
          const y = (edges[i] + edges[i + 1]) / 2;
          if (a[1] <= y && y < b[1]) spans[i].push(a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]));
        }
      }
    }
    for (const ends of spans) ends.sort((a, b) => a - b);
    return new Strips(box, edges, spans);
  }

  private widthWestOf(strip: number, x: number): number {
    const ends = this.spans[strip];
    let width = 0;
    for (let i = 0; i < ends.length && ends[i] < x; i += 2) width += Math.min(x, ends[i + 1]) - ends[i];
    return width;
  }

  /** These strips, laid somewhere, less the ground that others cover where they are. */
  without(other: Strips, { lonDeg, latDeg, lonScale, latScale }: Placement): Strips {
    const spans = this.spans.map((ends, i) => {
      const y = latDeg + (latScale * (this.edges[i] + this.edges[i + 1])) / 2;
      if (y < other.box[1] || y >= other.box[3]) return ends;
      const cuts = other.spans[stripAt(other.edges, y)].map((x) => (x - lonDeg) / lonScale);
      return spansWithout(ends, cuts);
    });
    return new Strips(this.box, this.edges, spans);
  }

  /** Whether a box is wholly in the strips, or wholly out. Undefined if it may be neither. */
  private holds(west: number, south: number, east: number, north: number): boolean | undefined {
    const { edges, spans } = this;
    let isIn = south < this.box[1] || north > this.box[3] ? false : undefined;
    for (let i = stripAt(edges, south); i < spans.length && edges[i] < north; i++) {
      const ends = spans[i];
      let passed = 0;
      while (passed < ends.length && ends[passed] <= west) passed++;
      isIn ??= passed % 2 === 1;
      if ((passed < ends.length && ends[passed] < east) || isIn !== (passed % 2 === 1)) return undefined;
    }
    return isIn;
  }

  /** In square degrees. By Green's theorem, it is the integral around the rings of the strips' width to the west. */
  sharedDeg2({ rings, box, areaDeg2 }: FlatRings, { lonDeg, latDeg, lonScale, latScale }: Placement): number {
    const { edges } = this;
    const isIn = this.holds(
      (box[0] - lonDeg) / lonScale,
      (box[1] - latDeg) / latScale,
      (box[2] - lonDeg) / lonScale,
      (box[3] - latDeg) / latScale,
    );
    if (isIn !== undefined) return isIn ? areaDeg2 : 0;
    const south = this.box[1];
    const north = this.box[3];
    let sum = 0;
    for (const ring of rings) {
      for (let k = 2; k < ring.length; k += 2) {
        const fromY = (ring[k - 1] - latDeg) / latScale;
        const toY = (ring[k + 1] - latDeg) / latScale;
        const low = Math.max(south, Math.min(fromY, toY));
        const high = Math.min(north, Math.max(fromY, toY));
        if (low >= high) continue;
        const fromX = (ring[k - 2] - lonDeg) / lonScale;
        const slope = (ring[k] - ring[k - 2]) / lonScale / (toY - fromY);
        let part = 0;
        for (let i = stripAt(edges, low), y = low; y < high; i++) {
          const next = Math.min(high, edges[i + 1]);
          part += (next - y) * this.meanWidth(i, fromX + slope * (y - fromY), fromX + slope * (next - fromY));
          y = next;
        }
        sum += toY > fromY ? part : -part;
      }
    }
    return sum * lonScale * latScale;
  }

  /** The mean of `widthWestOf` between two values of x. It is exact, so that blocks which tile the ground add up. */
  private meanWidth(strip: number, fromX: number, toX: number): number {
    const ends = this.spans[strip];
    const west = Math.min(fromX, toX);
    const east = Math.max(fromX, toX);
    let mean = 0;
    for (let i = 0; i < ends.length && ends[i] < east; i++) {
      const past = ends[i] <= west ? (west + east) / 2 - ends[i] : (east - ends[i]) ** 2 / (2 * (east - west));
      mean += i % 2 === 0 ? past : -past;
    }
    return mean;
  }
}

function stripAt(edges: Float64Array, y: number): number {
  let low = 0;
  for (let high = edges.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= y) low = middle;
    else high = middle;
  }
  return low;
}
