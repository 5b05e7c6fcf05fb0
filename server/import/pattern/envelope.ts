// The highest level at each off-axis angle, over all cuts and both sides.
import { wrap180 } from "../../geo/geodesy.js";
import { round } from "../../study/text.js";
import { refuse, type Cut, type Point } from "./cuts.js";

/** A wider gap behind the antenna is missing data, not a step between samples. */
const WIDEST_BACK_GAP_DEG = 30;
/** How far apart the two levels of a step are put, since a table's angles must rise. */
export const STEP_DEG = 0.001;
const MAX_SWEEPS = 50;
const MAX_ANGLES = 90_000;

type Segment = [from: Point, to: Point];

const offAxisDeg = (angleDeg: number): number => round(Math.abs(wrap180(angleDeg)), 6);
const pairs = (points: Point[]): Segment[] => points.slice(1).map((point, i) => [points[i], point]);
const spanDeg = (points: Point[]): number => Math.abs(points.at(-1)!.angleDeg - points[0].angleDeg);

/** The stretches over which the angle moves one way, with its jumps at ±180° or 360° taken out. */
function sweepsOf(points: Point[]): Point[][] {
  const sweeps = [[points[0]]];
  let direction = 0;
  for (const [from, to] of pairs(points)) {
    const rawDeg = to.angleDeg - from.angleDeg;
    const stepDeg = round(Math.abs(rawDeg) > 180 ? wrap180(rawDeg) : rawDeg, 9);
    const sweep = sweeps.at(-1)!;
    if (stepDeg * direction < 0) {
      sweeps.push([to]);
      direction = 0;
    } else {
      sweep.push({ ...to, angleDeg: round(sweep.at(-1)!.angleDeg + stepDeg, 9) });
      direction ||= Math.sign(stepDeg);
    }
  }
  return sweeps;
}

/** Joins the ends of a sweep that goes almost all the way around. */
function closed(sweep: Point[]): Point[] {
  const gapDeg = 360 - spanDeg(sweep);
  if (gapDeg <= 0 || gapDeg > WIDEST_BACK_GAP_DEG) return sweep;
  const turnDeg = 360 * Math.sign(sweep.at(-1)!.angleDeg - sweep[0].angleDeg);
  return [...sweep, { ...sweep[0], angleDeg: sweep[0].angleDeg + turnDeg }];
}

/** Each pass over the same angles is interpolated on its own. Rows in no order are sorted. */
function segmentsOf({ points }: Cut): Segment[] {
  const sweeps = sweepsOf(points);
  const turns = sweeps.reduce((sum, sweep) => sum + Math.ceil(spanDeg(sweep) / 360), 0);
  const isOrdered = turns <= MAX_SWEEPS && (sweeps.length === 1 || sweeps.every((sweep) => sweep.length > 2));
  const paths = isOrdered ? sweeps : [];
  if (paths.length !== 1) {
    const wrapped = points.map((point) =>
      Math.abs(point.angleDeg) > 180 ? { ...point, angleDeg: wrap180(point.angleDeg) } : point,
    );
    paths.push(wrapped.sort((a, b) => a.angleDeg - b.angleDeg));
  }
  return paths.flatMap((path) => pairs(closed(path)));
}

/** Splits a segment where it crosses 0° or 180°, and folds the pieces onto 0° to 180°. */
function fold(segment: Segment): Segment[] {
  const [from, to] = segment.toSorted((a, b) => a.angleDeg - b.angleDeg);
  const widthDeg = to.angleDeg - from.angleDeg;
  const points = [from];
  for (let angleDeg = 180 * (Math.floor(from.angleDeg / 180) + 1); angleDeg < to.angleDeg; angleDeg += 180) {
    if (angleDeg % 360 !== 0 && widthDeg > WIDEST_BACK_GAP_DEG) return [from, to].flatMap((end) => fold([end, end]));
    points.push({
      angleDeg,
      valueDb: from.valueDb + ((to.valueDb - from.valueDb) * (angleDeg - from.angleDeg)) / widthDeg,
    });
  }
  const folded = [...points, to].map(({ angleDeg, valueDb }) => ({ angleDeg: offAxisDeg(angleDeg), valueDb }));
  return pairs(folded).map(([a, b]) => (a.angleDeg <= b.angleDeg ? [a, b] : [b, a]));
}

/** The least and greatest off-axis angles that a cut covers. */
export const reachDeg = (cut: Cut): [number, number] =>
  segmentsOf(cut)
    .flatMap(fold)
    .reduce(([least, most], [from, to]) => [Math.min(least, from.angleDeg), Math.max(most, to.angleDeg)], [180, 0]);

/**
 * Has a point wherever any cut has one. Between two of them every cut is straight, so the line that joins the highest
 * ends is under none.
 */
export function envelopeOf(cuts: Cut[]): Point[] {
  const segments = cuts.flatMap(segmentsOf).flatMap(fold);
  const corners = new Set(segments.flatMap(([from, to]) => [from.angleDeg, to.angleDeg]));
  for (const [from, to] of segments) {
    if (from.angleDeg !== to.angleDeg || Math.abs(from.valueDb - to.valueDb) < 1) continue;
    corners.add(round(from.angleDeg - STEP_DEG, 6)).add(round(from.angleDeg + STEP_DEG, 6));
  }
  if (corners.size > MAX_ANGLES) refuse(`has over ${MAX_ANGLES} different off-axis angles`);
  const points = [...corners].sort((a, b) => a - b).map((angleDeg) => ({ angleDeg, valueDb: -Infinity }));
  const indexes = new Map(points.map(({ angleDeg }, i) => [angleDeg, i]));
  for (const [from, to] of segments) {
    const widthDeg = to.angleDeg - from.angleDeg;
    for (const point of points.slice(indexes.get(from.angleDeg), indexes.get(to.angleDeg)! + 1)) {
      const share = widthDeg === 0 ? Number(to.valueDb > from.valueDb) : (point.angleDeg - from.angleDeg) / widthDeg;
      point.valueDb = Math.max(point.valueDb, from.valueDb + share * (to.valueDb - from.valueDb));
    }
  }
  return points.filter(({ valueDb }) => valueDb > -Infinity);
}
