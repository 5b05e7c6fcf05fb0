// Traces the region where a surface is at or above its level. It cuts the map into convex facets, and finds where the
// outline crosses each cut. A facet is settled when straight chords between its crossings follow the level within the
// tolerance, and it can hide no island or hole: its bounds keep it to one side of the level, or it has no peak or pit.
// Otherwise it is cut again. Chords stay in their own facets, so they never cross, and the first facet is the whole
// map, so the region is split at 180°.
import { reportProgress } from "../../study/progress.js";
import type { Place } from "../geodesy.js";
import type { Polygons } from "../polygons/shapes.js";
import { pairingsOf, splitFacet, type Chord, type Cut, type Facet, type FindCrossings, type Vertex } from "./facet.js";
import { polygonsFrom } from "./rings.js";
import { crossingsAlong, SHORTEST_M, strayAlong } from "./scan.js";
import { between, extentOf, LAT_SCALE_M, type Extent, type Sample, type Surface, type Tolerance } from "./surface.js";

const WORLD: Place[] = [
  { lonDeg: -180, latDeg: -90 },
  { lonDeg: 180, latDeg: -90 },
  { lonDeg: 180, latDeg: 90 },
  { lonDeg: -180, latDeg: 90 },
];
const MAX_FACETS = 500_000;

export interface Traced {
  polygons: Polygons;
  /** False if the work ran over its budget, so that parts are coarser than the tolerance, or missing. */
  isComplete: boolean;
}

interface Task<S extends Sample> {
  facet: Facet;
  surface: Surface<S>;
  isSloped: boolean;
  /** The shortest chord of the facets that this one was cut from, since the last that had no single chord. */
  cutChordM: number;
}

/** Across the longer way, and a little off center, so as to miss round coordinates. */
function halvingCut({ middle, widthDeg, heightDeg, widthM, heightM }: Extent): Cut {
  const through = { lonDeg: middle.lonDeg + 0.0137 * widthDeg, latDeg: middle.latDeg + 0.0113 * heightDeg };
  return { through, perLon: Number(widthM > heightM), perLat: Number(widthM <= heightM) };
}

function cutAcross({ from, to }: Chord, through: Place, { lonScaleM }: Extent): Cut {
  const perLon = (to.place.lonDeg - from.place.lonDeg) * lonScaleM ** 2;
  return { through, perLon, perLat: (to.place.latDeg - from.place.latDeg) * LAT_SCALE_M ** 2 };
}

class Tracer<S extends Sample> {
  readonly vertices: Vertex[] = [];
  private readonly slack: number;
  // Half the tolerance in dB, for sides. A chord beside an excursion that was left out then still meets it in full.
  private readonly sideSlack: number;

  constructor(private readonly tolerance: Tolerance) {
    this.slack = 10 ** (tolerance.db / 10);
    this.sideSlack = 10 ** (tolerance.db / 20);
  }

  private vertexAt(place: Place): Vertex {
    const vertex = { place, next: undefined };
    this.vertices.push(vertex);
    return vertex;
  }

  private crossingsOn(surface: Surface<S>): FindCrossings {
    return (ends, inside) => crossingsAlong(surface, ends, inside, this.sideSlack).map((at) => this.vertexAt(at));
  }

  /** The first facet. Where the region reaches the world's edge, its outline follows that. */
  world(surface: Surface<S>): Facet {
    const inside = WORLD.map((corner) => surface.sample(corner).ratio >= 1);
    const facet = WORLD.map((corner, i) => {
      const next = (i + 1) % WORLD.length;
      const crossings = this.crossingsOn(surface)([corner, WORLD[next]], [inside[i], inside[next]]);
      return { corner, isCornerInside: inside[i], crossings };
    });
    const stops = facet.flatMap(({ corner, isCornerInside, crossings }) => [
      ...(isCornerInside ? [{ vertex: this.vertexAt(corner), goesOn: true }] : []),
      ...crossings.map((vertex, i) => ({ vertex, goesOn: isCornerInside === (i % 2 === 1) })),
    ]);
    for (const [i, { vertex, goesOn }] of stops.entries())
      if (goesOn) vertex.next = stops[(i + 1) % stops.length].vertex;
    return facet;
  }

  /** A point at which a chord is off the level, or undefined if it is within the tolerance throughout. */
  private strayOf(surface: Surface<S>, { from, to }: Chord): Place | undefined {
    const { slack } = this;
    const stray = strayAlong(surface, [from.place, to.place], 1 / slack, slack);
    if (!stray) return undefined;
    const { lonScaleM, diagonalM } = extentOf([from.place, to.place]);
    if (diagonalM < 3 * SHORTEST_M) return undefined;

    const cutsInside = this.tolerance.isOutward && strayAlong(surface, [from.place, to.place], 0, slack);
    if (cutsInside) return cutsInside;
    // On a steep slope, the tolerance in meters applies. If a parallel line on the left is all inside, and one on the
    // right is all outside, the true outline runs between them.
    const leftLonDegPerM = (-(to.place.latDeg - from.place.latDeg) * LAT_SCALE_M) / lonScaleM / diagonalM;
    const leftLatDegPerM = ((to.place.lonDeg - from.place.lonDeg) * lonScaleM) / LAT_SCALE_M / diagonalM;
    const beside = ({ lonDeg, latDeg }: Place, leftM: number): Place => ({
      lonDeg: lonDeg + leftM * leftLonDegPerM,
      latDeg: latDeg + leftM * leftLatDegPerM,
    });
    const isOver = stray.ratio > 1;
    const holdsAt = (leftM: number): boolean => {
      const ends: [Place, Place] = [beside(from.place, leftM), beside(to.place, leftM)];
      return !(leftM > 0 ? strayAlong(surface, ends, 1 / slack, Infinity) : strayAlong(surface, ends, 0, slack));
    };
    // The nearer line is for a lobe or a null so thin that the farther one is past it.
    const offsetsM = [this.tolerance.distanceM, 1.5 * SHORTEST_M];
    const isNear =
      offsetsM.some((offsetM) => surface.sample(beside(stray, isOver ? -offsetM : offsetM)).ratio > 1 !== isOver) &&
      offsetsM.some((offsetM) => holdsAt(-offsetM)) &&
      offsetsM.some((offsetM) => holdsAt(offsetM));
    return isNear ? undefined : stray;
  }

  /** Joins a facet's crossings if that settles it. If not, gives its parts. */
  settle(task: Task<S>): Task<S>[] {
    const { facet } = task;
    const pairings = pairingsOf(facet);
    const count = pairings[0].length;
    if (count === 0 && task.isSloped) return [];
    const [chord] = pairings[0];
    // Most facets end here, without the cost of new bounds.
    let stray = task.isSloped && count === 1 ? this.strayOf(task.surface, chord) : undefined;
    if (task.isSloped && count === 1 && !stray) return join([chord]);

    const corners = facet.map(({ corner }) => corner);
    const { surface, low, high, isSloped: isNowSloped } = task.surface.within(corners);
    const isSloped = task.isSloped || isNowSloped;
    const staysOver = low * this.slack >= 1;
    const staysUnder = high < this.slack;
    if (count === 0 && (isSloped || (facet[0].isCornerInside ? staysOver : staysUnder))) return [];
    const extent = extentOf(corners);
    // With several chords, one that lies along a side could overlap the ends of another, so avoid those pairings.
    const tidy = count > 1 ? pairings.filter((chords) => !chords.some((chord) => chord.isAlongSide)) : pairings;
    if (extent.diagonalM < this.tolerance.distanceM / 2) return join(tidy[0] ?? pairings[0]);
    if (staysOver && staysUnder && tidy.length > 0) return join(tidy[0]);

    let cut = halvingCut(extent);
    let cutChordM = Infinity;
    if (isSloped && count === 1) {
      stray ??= this.strayOf(surface, chord);
      if (!stray) return join([chord]);
      // Cutting across the chord where it strays usually gives two shorter chords that fit better. But across the
      // base of a long, thin lobe, the chord stays as wide as the lobe after each cut. So if it has not shrunk, and is
      // small for its facet, halve the facet, which reaches the lobe's tip sooner.
      const chordM = extentOf([chord.from.place, chord.to.place]).diagonalM;
      if (chordM < 0.7 * task.cutChordM || 2 * chordM > extent.diagonalM) {
        // Move the cut a tenth of the way toward the chord's middle, so that neither part is a sliver.
        cut = cutAcross(chord, between(stray, between(chord.from.place, chord.to.place, 0.5), 0.1), extent);
      }
      cutChordM = Math.min(chordM, task.cutChordM);
    } else if (isSloped) {
      const fitting = tidy.find((chords) => chords.every((chord) => !this.strayOf(surface, chord)));
      if (fitting) return join(fitting);
    }
    const find = this.crossingsOn(surface);
    const parts = splitFacet(facet, cut, find) ?? splitFacet(facet, halvingCut(extent), find);
    return parts ? parts.map((part) => ({ facet: part, surface, isSloped, cutChordM })) : join(pairings[0]);
  }
}

function join(chords: Chord[]): [] {
  for (const { from, to } of chords) from.next = to;
  return [];
}

export function traceRegion<S extends Sample>(
  surface: Surface<S>,
  tolerance: Tolerance,
  maxFacets = MAX_FACETS,
): Traced {
  const tracer = new Tracer<S>(tolerance);
  // Coarse to fine, so that running over the budget costs detail evenly.
  let tasks: Task<S>[] = [{ facet: tracer.world(surface), surface, isSloped: false, cutChordM: Infinity }];
  for (let spent = 1; tasks.length > 0 && spent <= maxFacets; spent += tasks.length) {
    reportProgress("Tracing a contour");
    const parts: Task<S>[] = [];
    for (const task of tasks) parts.push(...tracer.settle(task));
    tasks = parts;
  }
  for (const { facet } of tasks) join(pairingsOf(facet)[0]);
  return { polygons: polygonsFrom(tracer.vertices), isComplete: tasks.length === 0 };
}
