// A boundary as a tree of pieces, each inside a known disk. The tree grows only where a search looks.
import type { Position } from "geojson";
import TinyQueue from "tinyqueue";
import { earthCenteredM, localAxes, metersPerLatDeg, metersPerLonDeg, RADIANS_PER_DEG } from "../geodesy.js";
import type { Place, Vector } from "../geodesy.js";
import { quickCourse } from "../quick-geodesic.js";

/** Every point within `radiusM` of the center, along the ground. */
export interface Disk extends Place {
  centerM: Vector;
  radiusM: number;
  /** Where it is set, only the points of this line count. */
  line?: Line;
}

/** Every point is within `bowM` of the straight line in space from `centerM − halfM` to `centerM + halfM`. */
export interface Line {
  halfM: Vector;
  bowM: number;
}

/** No radius of the Earth's curvature is longer. */
const GREATEST_RADIUS_M = 6_400_000;

/**
 * The tangent to an edge at its center. From t = −1 to 1 the edge turns about two axes, by Δλ and Δφ per unit of t, so
 * its second derivative is at most R (|Δλ| + |Δφ|)². By Taylor's theorem it leaves the tangent by at most half of that.
 * The 0.51 allows for the ellipsoid.
 */
function lineOf(center: Place, halfLonDeg: number, halfLatDeg: number): Line {
  const { east, north } = localAxes(center);
  const eastM = halfLonDeg * metersPerLonDeg(center.latDeg);
  const northM = halfLatDeg * metersPerLatDeg(center.latDeg);
  const turnRad = (Math.abs(halfLonDeg) + Math.abs(halfLatDeg)) * RADIANS_PER_DEG;
  return {
    halfM: [eastM * east[0] + northM * north[0], eastM * east[1] + northM * north[1], northM * north[2]],
    bowM: 0.51 * GREATEST_RADIUS_M * turnRad * turnRad,
  };
}

/** Each edge takes four numbers: the longitude and latitude of its start, then of its end. */
const EDGE_SIZE = 4;

export class Piece implements Disk {
  readonly latDeg: number;
  readonly lonDeg: number;
  readonly centerM: Vector;
  readonly radiusM: number;
  readonly line: Line | undefined;
  private halves: [Piece, Piece] | undefined;

  /** The edges from index `start` up to `end`, both multiples of four. */
  constructor(
    private readonly edges: ArrayLike<number>,
    private readonly start: number,
    private readonly end: number,
  ) {
    let west = Infinity;
    let east = -Infinity;
    let south = Infinity;
    let north = -Infinity;
    for (let i = start; i < end; i += 2) {
      west = Math.min(west, edges[i]);
      east = Math.max(east, edges[i]);
      south = Math.min(south, edges[i + 1]);
      north = Math.max(north, edges[i + 1]);
    }
    this.lonDeg = (west + east) / 2;
    this.latDeg = (south + north) / 2;
    this.centerM = earthCenteredM(this);

    // The geodesic from the center is no longer than the path that is straight in longitude and latitude, and measuring
    // that with the box's longest degrees overstates it. That measure is convex, so it is greatest at a vertex.
    const lonScaleM = metersPerLonDeg(Math.max(0, south, -north));
    const latScaleM = metersPerLatDeg(Math.max(north, -south));
    let farthestM2 = 0;
    for (let i = start; i < end; i += 2) {
      const eastM = (edges[i] - this.lonDeg) * lonScaleM;
      const northM = (edges[i + 1] - this.latDeg) * latScaleM;
      farthestM2 = Math.max(farthestM2, eastM * eastM + northM * northM);
    }
    this.radiusM = Math.sqrt(farthestM2);
    this.line = this.isStraight
      ? lineOf(this, edges[start + 2] - this.lonDeg, edges[start + 3] - this.latDeg)
      : undefined;
    this.halves = undefined;
  }

  get isStraight(): boolean {
    return this.end - this.start === EDGE_SIZE;
  }

  /** A point that lies on the piece, near its middle. */
  get middle(): Place {
    if (this.isStraight) return { latDeg: this.latDeg, lonDeg: this.lonDeg };
    return { latDeg: this.edges[this.cut + 1], lonDeg: this.edges[this.cut] };
  }

  endAt(isLast: boolean): Place {
    const at = isLast ? this.end - 2 : this.start;
    return { latDeg: this.edges[at + 1], lonDeg: this.edges[at] };
  }

  get ends(): [Position, Position] {
    const { edges, start, end } = this;
    return [
      [edges[start], edges[start + 1]],
      [edges[end - 2], edges[end - 1]],
    ];
  }

  private get cut(): number {
    return this.start + EDGE_SIZE * Math.floor((this.end - this.start) / (2 * EDGE_SIZE));
  }

  /** The first half, then the second. Parts of one edge are not kept, so the tree's size stays bounded. */
  split(): [Piece, Piece] {
    const { edges, start, end, lonDeg, latDeg } = this;
    if (this.isStraight) {
      const parts = [edges[start], edges[start + 1], lonDeg, latDeg, lonDeg, latDeg, edges[end - 2], edges[end - 1]];
      return [new Piece(parts, 0, EDGE_SIZE), new Piece(parts, EDGE_SIZE, 2 * EDGE_SIZE)];
    }
    return (this.halves ??= [new Piece(edges, start, this.cut), new Piece(edges, this.cut, end)]);
  }
}

/** The root piece of some lines or closed rings. */
export function boundaryOf(lines: Position[][]): Piece {
  const edges = new Float64Array(EDGE_SIZE * lines.reduce((count, line) => count + line.length - 1, 0));
  let at = 0;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      edges[at++] = line[i - 1][0];
      edges[at++] = line[i - 1][1];
      edges[at++] = line[i][0];
      edges[at++] = line[i][1];
    }
  }
  return new Piece(edges, 0, edges.length);
}

/** An edge this short is straight on the ground too, to a few millimeters. */
const FLAT_PIECE_M = 200;

/** The point of a short edge that is nearest a place. */
function footOn(piece: Piece, from: Place): Place {
  const [[westDeg, southDeg], [eastDeg, northDeg]] = piece.ends;
  const eastM = (eastDeg - westDeg) * metersPerLonDeg(piece.latDeg);
  const northM = (northDeg - southDeg) * metersPerLatDeg(piece.latDeg);
  const { distanceM, azimuthDeg } = quickCourse(piece, from);
  const along = eastM * Math.sin(azimuthDeg * RADIANS_PER_DEG) + northM * Math.cos(azimuthDeg * RADIANS_PER_DEG);
  const share = Math.min(1, Math.max(0, 0.5 + (distanceM * along) / (eastM ** 2 + northM ** 2 || 1)));
  return { lonDeg: westDeg + share * (eastDeg - westDeg), latDeg: southDeg + share * (northDeg - southDeg) };
}

interface Nearest {
  place: Place;
  distanceM: number;
}

/** The boundary's nearest point, to 0.1 m, if it is within `withinM`. */
export function nearestOn(boundary: Piece, from: Place, withinM = Infinity): Nearest | undefined {
  const [xM, yM, zM] = earthCenteredM(from);
  const queue = new TinyQueue<{ piece: Piece; leastM: number }>([], (a, b) => a.leastM - b.leastM);
  const add = (piece: Piece): void => {
    // A chord is never longer than the geodesic, so it rules out far pieces cheaply.
    const chordM = Math.hypot(piece.centerM[0] - xM, piece.centerM[1] - yM, piece.centerM[2] - zM);
    if (chordM - piece.radiusM <= withinM)
      queue.push({ piece, leastM: quickCourse(from, piece).distanceM - piece.radiusM });
  };
  let best: Nearest | undefined;
  add(boundary);
  for (let next = queue.pop(); next; next = queue.pop()) {
    if (best && next.leastM >= best.distanceM - 0.05) break;
    const place = next.piece.middle;
    const { distanceM } = quickCourse(from, place);
    if (!best || distanceM < best.distanceM) best = { place, distanceM };
    if (!next.piece.isStraight || next.piece.radiusM > FLAT_PIECE_M) {
      next.piece.split().forEach(add);
      continue;
    }
    const foot = footOn(next.piece, from);
    const footM = quickCourse(from, foot).distanceM;
    if (footM < best.distanceM) best = { place: foot, distanceM: footM };
  }
  return best && best.distanceM <= withinM ? best : undefined;
}
