// An antenna's gain toward the horizon as straight pieces in dB, which gives its range and slope over any azimuths.
import { RADIANS_PER_DEG, wrap360 } from "../../../geo/geodesy.js";
import type { HorizonGain } from "../../antenna/horizon-gain.js";
import { LOG_PER_DB } from "../../decibels.js";
import { lastAtOrUnder } from "../../tables.js";

/** Allowed once in sampling the gain and once in thinning the samples, so the curve is good to twice this. */
const FIT_DB = 0.003;
const FIT_OFF_AXIS_DEG = 0.002;
const SEED_STEP_DEG = 3;
const NARROWEST_DEG = 1e-5;
const BUCKETS = 1024;
const TURN = 2 * Math.PI;

interface Knot {
  azimuthDeg: number;
  gainDbi: number;
  nearestDeg: number;
  farthestDeg: number;
}

/**
 * Splits each step of azimuth until the gain and the off-axis angle are both linear across it, and no corner of the
 * pattern within its angles stands out. A test of the gain alone could step over a narrow lobe.
 */
function sampleGain(gain: HorizonGain): Knot[] {
  const { pattern } = gain;
  const knotAt = (azimuthDeg: number): Knot => {
    const [nearestDeg, farthestDeg] = gain.offAxisRangeDeg(azimuthDeg);
    return { azimuthDeg, gainDbi: gain.gainDbi(azimuthDeg), nearestDeg, farthestDeg };
  };
  /** Where to split a step, as a share of it: at a corner that stands out, or else in half. Undefined if it fits. */
  const splitOf = (from: Knot, middle: Knot, to: Knot, angle: "nearestDeg" | "farthestDeg"): number | undefined => {
    if (Math.abs(middle[angle] - (from[angle] + to[angle]) / 2) > FIT_OFF_AXIS_DEG) return 0.5;
    const lowDeg = Math.min(from[angle], middle[angle], to[angle]);
    const highDeg = Math.max(from[angle], middle[angle], to[angle]);
    const [first, last] = [lastAtOrUnder(pattern.cornersDeg, lowDeg) + 1, lastAtOrUnder(pattern.cornersDeg, highDeg)];
    if (first > last) return undefined;
    const lowDbi = pattern.highestDbi(lowDeg, lowDeg);
    const slope = (pattern.highestDbi(highDeg, highDeg) - lowDbi) / (highDeg - lowDeg);
    // Start with the middle corner, so that a step with many is split evenly.
    for (let i = 0, count = last - first + 1; i < count; i++) {
      const cornerDeg = pattern.cornersDeg[first + ((i + (count >> 1)) % count)];
      if (Math.abs(pattern.highestDbi(cornerDeg, cornerDeg) - lowDbi - slope * (cornerDeg - lowDeg)) <= FIT_DB)
        continue;
      const share = (cornerDeg - from[angle]) / (to[angle] - from[angle]);
      return share > 1e-4 && share < 1 - 1e-4 ? share : 0.5;
    }
    return undefined;
  };
  const knots = [knotAt(0)];
  const extendTo = (to: Knot): void => {
    const from = knots[knots.length - 1];
    const widthDeg = to.azimuthDeg - from.azimuthDeg;
    const middle = knotAt(from.azimuthDeg + widthDeg / 2);
    const share =
      splitOf(from, middle, to, "nearestDeg") ??
      (gain.beam.direction ? undefined : splitOf(from, middle, to, "farthestDeg")) ??
      (Math.abs(middle.gainDbi - (from.gainDbi + to.gainDbi) / 2) > FIT_DB ? 0.5 : undefined);
    if (share === undefined || widthDeg < NARROWEST_DEG) return void knots.push(middle, to);
    extendTo(share === 0.5 ? middle : knotAt(from.azimuthDeg + share * widthDeg));
    extendTo(to);
  };
  const evenDeg = Array.from({ length: 360 / SEED_STEP_DEG }, (_, i) => (i + 1) * SEED_STEP_DEG);
  const peaksDeg = gain.likelyPeaksDeg.flatMap((peakDeg) => [wrap360(peakDeg), wrap360(peakDeg + 180)]);
  // The gain on the level ray counts too, and has its corners at other azimuths.
  const levelDeg = gain.level ? thin(sampleGain(gain.level)).map(({ azimuthDeg }) => azimuthDeg) : [];
  for (const seedDeg of [...evenDeg, ...peaksDeg, ...levelDeg].sort((a, b) => a - b)) {
    if (seedDeg > knots[knots.length - 1].azimuthDeg + 1e-9) extendTo(knotAt(seedDeg));
  }
  return knots;
}

/** Drops knots while one straight piece stays within `FIT_DB` of them all. Each narrows the slopes that would do. */
function thin(knots: Knot[]): Knot[] {
  const kept = [knots[0]];
  let leastSlope = -Infinity;
  let mostSlope = Infinity;
  for (let i = 1; i < knots.length; i++) {
    const from = kept[kept.length - 1];
    const runDeg = knots[i].azimuthDeg - from.azimuthDeg;
    const slope = (knots[i].gainDbi - from.gainDbi) / runDeg;
    if (slope < leastSlope || slope > mostSlope) {
      kept.push(knots[--i]);
      leastSlope = -Infinity;
      mostSlope = Infinity;
    } else {
      leastSlope = Math.max(leastSlope, slope - FIT_DB / runDeg);
      mostSlope = Math.min(mostSlope, slope + FIT_DB / runDeg);
    }
  }
  return [...kept, knots[knots.length - 1]];
}

/** Gains are natural logarithms of power ratios, and slopes are those per radian. */
export interface GainRange {
  lowLog: number;
  highLog: number;
  lowSlope: number;
  highSlope: number;
}

const curves = new WeakMap<HorizonGain, GainCurve>();

export class GainCurve {
  readonly overall: GainRange = { lowLog: 0.5, highLog: 0.5, lowSlope: 0.5, highSlope: 0.5 };
  private readonly azimuthsRad: Float64Array;
  private readonly logs: Float64Array;
  private readonly slopes: Float64Array;
  /** An index for `pieceAt`: the piece at the start of each of `BUCKETS` equal steps of azimuth. */
  private readonly firstPieces = new Int32Array(BUCKETS + 1);

  static of(gain: HorizonGain): GainCurve {
    if (!curves.has(gain)) curves.set(gain, new GainCurve(thin(sampleGain(gain))));
    return curves.get(gain)!;
  }

  private constructor(knots: Knot[]) {
    const azimuthsRad = new Float64Array(knots.map(({ azimuthDeg }) => azimuthDeg * RADIANS_PER_DEG));
    const logs = new Float64Array(knots.map(({ gainDbi }) => gainDbi * LOG_PER_DB));
    this.azimuthsRad = azimuthsRad;
    this.logs = logs;
    this.slopes = logs.slice(1).map((log, i) => (log - logs[i]) / (azimuthsRad[i + 1] - azimuthsRad[i]));
    for (let bucket = 0, piece = 0; bucket <= BUCKETS; bucket++) {
      while (piece < this.slopes.length - 1 && azimuthsRad[piece + 1] <= (bucket * TURN) / BUCKETS) piece++;
      this.firstPieces[bucket] = piece;
    }
    this.range(0, TURN, this.overall);
  }

  private pieceAt(azimuthRad: number): number {
    let piece = this.firstPieces[Math.floor(azimuthRad * (BUCKETS / TURN))];
    while (piece < this.slopes.length - 1 && this.azimuthsRad[piece + 1] <= azimuthRad) piece++;
    return piece;
  }

  /** The azimuth is from 0 to 2π. */
  logAt(azimuthRad: number): number {
    const piece = this.pieceAt(azimuthRad);
    return this.logs[piece] + this.slopes[piece] * (azimuthRad - this.azimuthsRad[piece]);
  }

  /** The range of the gain and its slope over some azimuths. It fills `result`, so the hot loop allocates nothing. */
  range(fromRad: number, widthRad: number, result: GainRange): void {
    const { azimuthsRad, logs, slopes } = this;
    const startRad = Math.max(0, fromRad - TURN * Math.floor(fromRad / TURN));
    let endRad = startRad + widthRad;
    let piece = this.pieceAt(startRad);
    let lowLog = logs[piece] + slopes[piece] * (startRad - azimuthsRad[piece]);
    let highLog = lowLog;
    let lowSlope = slopes[piece];
    let highSlope = lowSlope;
    while (azimuthsRad[piece + 1] < endRad) {
      if (++piece === slopes.length) {
        piece = 0;
        endRad -= TURN;
      }
      lowLog = Math.min(lowLog, logs[piece]);
      highLog = Math.max(highLog, logs[piece]);
      lowSlope = Math.min(lowSlope, slopes[piece]);
      highSlope = Math.max(highSlope, slopes[piece]);
    }
    const endLog = logs[piece] + slopes[piece] * (endRad - azimuthsRad[piece]);
    result.lowLog = Math.min(lowLog, endLog);
    result.highLog = Math.max(highLog, endLog);
    result.lowSlope = lowSlope;
    result.highSlope = highSlope;
  }
}
