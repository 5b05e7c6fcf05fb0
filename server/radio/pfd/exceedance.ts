// The stretches of a boundary on which the PFD is at or over a threshold.
import type { Position } from "geojson";
import type { Place } from "../../geo/geodesy.js";
import { placeOf } from "../../geo/polygons/shapes.js";
import { quickCourse } from "../../geo/quick-geodesic.js";
import { between, extentOf } from "../../geo/tracing/surface.js";
import { round } from "../../study/text.js";
import { fromDb } from "../decibels.js";
import { pfdSurface, type PfdSurface } from "./contours/pfd-surface.js";
import type { PfdSample } from "./contours/station-term.js";
import type { Field } from "./field.js";

/** The surface is within this ratio of the true PFD. Where it is nearer the threshold than that, `Field` decides. */
const DOUBT = fromDb(0.012);
const HELD_TERMS_RATIO = fromDb(0.002) - 1;
const END_M = 0.5;
// A station that gives over this share of the threshold takes a geodesic if its chord may err by more than this.
const MINOR_SHARE = 0.01;
const CHORD_ERROR_M = 0.2;
const LENGTH_STEP_DEG = 0.05;

const isSame = (a: Place, b: Place): boolean => a.lonDeg === b.lonDeg && a.latDeg === b.latDeg;

function boxAround(places: Place[]): Place[] {
  const { middle, widthDeg, heightDeg } = extentOf(places);
  return [-1, 1].flatMap((north) =>
    [-north, north].map((east) => ({
      lonDeg: middle.lonDeg + (east * widthDeg) / 2,
      latDeg: middle.latDeg + (north * heightDeg) / 2,
    })),
  );
}

/** Walks one ring in order, halving it until bounds show each part to be over or under the threshold. */
class RingSearch {
  readonly lines: Place[][] = [];

  constructor(
    private readonly field: Field,
    private readonly thresholdWM2: number,
  ) {}

  private keep(places: Place[]): void {
    const last = this.lines.at(-1);
    if (!last || !isSame(last[last.length - 1], places[0])) this.lines.push(places);
    else for (let i = 1; i < places.length; i++) last.push(places[i]);
  }

  search(outer: PfdSurface, places: Place[]): void {
    const { low, high, surface } = outer.within(boxAround(places));
    if (high * DOUBT < 1) return;
    if (low >= DOUBT) return this.keep(places);
    if (places.length === 2) return this.searchEdge(surface, places[0], places[1]);
    const middle = places.length >> 1;
    this.search(surface, places.slice(0, middle + 1));
    this.search(surface, places.slice(middle));
  }

  private isOver(place: Place): boolean {
    return this.field.estimateWM2(place, CHORD_ERROR_M, MINOR_SHARE * this.thresholdWM2) >= this.thresholdWM2;
  }

  private crossing(over: Place, under: Place): Place {
    const middle = between(over, under, 0.5);
    if (extentOf([over, under]).diagonalM < END_M) return middle;
    return this.isOver(middle) ? this.crossing(middle, under) : this.crossing(over, middle);
  }

  private searchEdge(surface: PfdSurface, start: Place, end: Place): void {
    const isOver = (sample: PfdSample): boolean =>
      sample.ratio >= DOUBT || (sample.ratio * DOUBT >= 1 && this.isOver(sample));
    const first = surface.sample(start);
    let opened = isOver(first) ? start : undefined;
    const search = (from: PfdSample, to: PfdSample, spanM: number): void => {
      const { low, high, isSloped } = surface.along(from, to);
      const isInDoubt = high * DOUBT >= 1 && low < DOUBT;
      // Even a monotonic surface may differ from the true PFD, so in doubt, halve until the ratio hardly varies.
      if (isInDoubt && spanM > END_M && high - low > (isSloped ? DOUBT - 1 : 1e-4)) {
        const middle = surface.sample(between(from, to, 0.5));
        search(from, middle, spanM / 2);
        search(middle, to, spanM / 2);
      } else if (opened && !isOver(to)) {
        this.keep([opened, this.crossing(from, to)]);
        opened = undefined;
      } else if (!opened && isOver(to)) {
        opened = this.crossing(to, from);
      }
    };
    search(first, surface.sample(end), extentOf([start, end]).diagonalM);
    if (opened) this.keep([opened, end]);
  }
}

/** An edge is straight in longitude and latitude, so a long one is measured in steps. */
function edgeLengthM(from: Place, to: Place): number {
  const steps = Math.ceil(Math.abs(to.lonDeg - from.lonDeg) / LENGTH_STEP_DEG) || 1;
  let sumM = 0;
  for (let i = 0; i < steps; i++)
    sumM += quickCourse(between(from, to, i / steps), between(from, to, (i + 1) / steps)).distanceM;
  return sumM;
}

/** The ends of each line are within 1 m. The search uses bounds, so a narrow lobe cannot fall between samples. */
export function exceedingStretches(
  field: Field,
  rings: Position[][],
  thresholdWM2: number,
): { lines: Position[][]; lengthM: number } {
  if (field.transmitters.length === 0) return { lines: [], lengthM: 0 };
  const surface = pfdSurface(field, thresholdWM2, HELD_TERMS_RATIO);
  const stretches = rings.flatMap((ring) => {
    if (ring.length < 2) return [];
    const search = new RingSearch(field, thresholdWM2);
    search.search(surface, ring.map(placeOf));
    const { lines } = search;
    // A stretch that runs through the ring's first point is one line.
    if (lines.length > 1 && isSame(lines[0][0], lines.at(-1)!.at(-1)!)) {
      const last = lines.pop()!;
      lines[0] = [...last, ...lines[0].slice(1)];
    }
    return lines;
  });
  let lengthM = 0;
  for (const line of stretches) for (let i = 1; i < line.length; i++) lengthM += edgeLengthM(line[i - 1], line[i]);
  const lines = stretches.map((line) => line.map(({ lonDeg, latDeg }) => [round(lonDeg, 7), round(latDeg, 7)]));
  return { lines, lengthM };
}
