import type { Antenna, PatternTable, RelativeTable } from "../../study/types.js";
import { lastAtOrUnder, RangeMaximum } from "../tables.js";

const STEP_WIDTH_DEG = 1e-9;
/** In dB per degree. Less is flat. */
const LEAST_SLOPE = 1e-4;

/** Gain by off-axis angle, the same all around the beam. */
export interface Pattern {
  /** The highest gain over a range of off-axis angles. Give one angle twice for the gain there. */
  highestDbi(fromDeg: number, toDeg: number): number;
  /** The angles at which the gain has a corner or a step, in order. It is monotonic in between. */
  readonly cornersDeg: readonly number[];
  /** For an envelope: the angle out to which it follows the parabola of the main lobe. */
  readonly mainLobeDeg?: number;
}

/** The lowest gain over a range of off-axis angles. At a step, both sides count. */
export function lowestDbi(pattern: Pattern, fromDeg: number, toDeg: number): number {
  if (pattern instanceof TablePattern) return pattern.lowestDbi(fromDeg, toDeg);
  const { cornersDeg } = pattern;
  let lowest = Math.min(pattern.highestDbi(fromDeg, fromDeg), pattern.highestDbi(toDeg, toDeg));
  for (let i = lastAtOrUnder(cornersDeg, toDeg); i >= 0 && cornersDeg[i] >= fromDeg; i--) {
    const beforeDeg = Math.max(fromDeg, cornersDeg[i] - STEP_WIDTH_DEG);
    const afterDeg = Math.min(toDeg, cornersDeg[i] + STEP_WIDTH_DEG);
    lowest = Math.min(lowest, pattern.highestDbi(beforeDeg, beforeDeg), pattern.highestDbi(afterDeg, afterDeg));
  }
  return lowest;
}

/** The steepest change of gain over a range of angles outside the main lobe, in dB per degree. A step is very steep. */
export function steepestDbPerDeg(pattern: Pattern, fromDeg: number, toDeg: number): number {
  if (pattern instanceof TablePattern) {
    const { least, most } = pattern.slopesOver(fromDeg, toDeg);
    return Math.max(-least, most);
  }
  const { cornersDeg } = pattern;
  const gainAt = (deg: number): number => pattern.highestDbi(deg, deg);
  // A table is linear between corners, and 25 log φ flattens, so the slope is steepest at the start or just past one.
  const slopeAt = (deg: number): number => Math.abs(gainAt(deg + 1e-6) - gainAt(deg - STEP_WIDTH_DEG)) / 1e-6;
  let steepest = slopeAt(fromDeg);
  for (let i = lastAtOrUnder(cornersDeg, toDeg); i >= 0 && cornersDeg[i] >= fromDeg; i--) {
    steepest = Math.max(steepest, slopeAt(cornersDeg[i]));
  }
  return steepest;
}

/** Whether the gain is sure to rise all the way over a range of angles, or to fall all the way. */
export function isMonotonic(pattern: Pattern, fromDeg: number, toDeg: number): boolean {
  if (pattern instanceof TablePattern) {
    const { least, most } = pattern.slopesOver(fromDeg, toDeg);
    return least > LEAST_SLOPE || most < -LEAST_SLOPE;
  }
  if (pattern.cornersDeg[lastAtOrUnder(pattern.cornersDeg, toDeg)] >= fromDeg) return false;
  // Between corners, an envelope can be flat only where it is capped at the peak gain, so testing both ends is enough.
  return [fromDeg, toDeg].every((deg) => steepestDbPerDeg(pattern, deg, deg) > LEAST_SLOPE);
}

export class TablePattern implements Pattern {
  readonly cornersDeg: number[];
  // Typed, since the lookups slow down when they meet several kinds of array.
  private readonly anglesDeg: Float64Array;
  readonly gainsDbi: Float64Array;
  private readonly gains: RangeMaximum;
  private readonly losses: RangeMaximum;
  /** In dB per degree, from each angle to the next. */
  private readonly rises: RangeMaximum;
  private readonly falls: RangeMaximum;

  constructor(table: PatternTable | RelativeTable, peakGainDbi: number) {
    const { offAxisDeg } = table;
    const gainDbi = "gainDbi" in table ? table.gainDbi : table.relativeDb.map((relativeDb) => peakGainDbi + relativeDb);
    // Nothing is known inside a table's first angle, so the peak holds up to it.
    const startsLate = offAxisDeg[0] > 0;
    this.cornersDeg = startsLate ? [0, offAxisDeg[0], ...offAxisDeg] : offAxisDeg;
    this.anglesDeg = Float64Array.from(this.cornersDeg);
    this.gainsDbi = Float64Array.from(startsLate ? [peakGainDbi, peakGainDbi, ...gainDbi] : gainDbi);
    const { anglesDeg, gainsDbi } = this;
    this.gains = new RangeMaximum(gainsDbi);
    this.losses = new RangeMaximum(gainsDbi.map((dbi) => -dbi));
    const slopes = gainsDbi.map((dbi, i) => (gainsDbi[i + 1] - dbi) / (anglesDeg[i + 1] - anglesDeg[i]) || 0);
    this.rises = new RangeMaximum(slopes);
    this.falls = new RangeMaximum(slopes.map((slope) => -slope));
  }

  /** `i` is the last entry at or under the angle. The end values hold beyond the table. */
  private gainAt(deg: number, i: number): number {
    const { anglesDeg, gainsDbi } = this;
    if (i < 0 || i === anglesDeg.length - 1) return gainsDbi[Math.max(0, i)];
    return gainsDbi[i] + ((deg - anglesDeg[i]) / (anglesDeg[i + 1] - anglesDeg[i])) * (gainsDbi[i + 1] - gainsDbi[i]);
  }

  /** The highest of the gain times `sign`. At a step, both sides count. */
  private extreme(fromDeg: number, toDeg: number, sign: number, entries: RangeMaximum): number {
    const { anglesDeg } = this;
    let before = lastAtOrUnder(anglesDeg, fromDeg);
    const last = toDeg > fromDeg ? lastAtOrUnder(anglesDeg, toDeg) : before;
    let most = sign * this.gainAt(fromDeg, before);
    if (toDeg > fromDeg) most = Math.max(most, sign * this.gainAt(toDeg, last));
    while (before >= 0 && anglesDeg[before] === fromDeg) before--;
    return before < last ? Math.max(most, entries.over(before + 1, last)) : most;
  }

  highestDbi(fromDeg: number, toDeg: number): number {
    return this.extreme(fromDeg, toDeg, 1, this.gains);
  }

  lowestDbi(fromDeg: number, toDeg: number): number {
    return -this.extreme(fromDeg, toDeg, -1, this.losses);
  }

  /** The least and the greatest slope over some angles, in dB per degree. */
  slopesOver(fromDeg: number, toDeg: number): { least: number; most: number } {
    const first = Math.max(0, lastAtOrUnder(this.anglesDeg, fromDeg - STEP_WIDTH_DEG));
    const last = Math.max(0, lastAtOrUnder(this.anglesDeg, toDeg));
    return { least: -this.falls.over(first, last), most: this.rises.over(first, last) };
  }
}

/** A pattern lowered over some ranges of angles. Where two ranges overlap, they add. */
export class SuppressedPattern implements Pattern {
  readonly cornersDeg: number[];
  private readonly parts: { fromDeg: number; toDeg: number; db: number }[];

  constructor(
    private readonly pattern: Pattern,
    ranges: NonNullable<Antenna["suppression"]>,
  ) {
    const edgesDeg = [...new Set([0, 180, ...ranges.flatMap(({ fromDeg, toDeg }) => [fromDeg, toDeg])])].sort(
      (a, b) => a - b,
    );
    this.cornersDeg = [...pattern.cornersDeg, ...edgesDeg].sort((a, b) => a - b);
    this.parts = edgesDeg.slice(1).map((toDeg, i) => {
      const covering = ranges.filter((range) => range.fromDeg <= edgesDeg[i] && toDeg <= range.toDeg);
      return { fromDeg: edgesDeg[i], toDeg, db: covering.reduce((sum, { db }) => sum + db, 0) };
    });
  }

  get mainLobeDeg(): number | undefined {
    return this.pattern.mainLobeDeg;
  }

  highestDbi(fromDeg: number, toDeg: number): number {
    let highestDbi = -Infinity;
    for (const part of this.parts) {
      if (part.toDeg < fromDeg || part.fromDeg > toDeg) continue;
      const partDbi = this.pattern.highestDbi(Math.max(fromDeg, part.fromDeg), Math.min(toDeg, part.toDeg));
      highestDbi = Math.max(highestDbi, partDbi - part.db);
    }
    return highestDbi;
  }
}
