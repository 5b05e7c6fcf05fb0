// The summed PFD as a surface. Within a small cell, far stations become constants and most windows drop out.
import { EQUATORIAL_RADIUS_M, RADIANS_PER_DEG, type Place } from "../../../geo/geodesy.js";
import type { Field } from "../field.js";
import { feedW } from "../../spectrum/windows.js";
import { GainCurve } from "./gain-curve.js";
import { AWAY_EAST, AWAY_NORTH, CHORD_RANGE_M, shapeOf, SIGHT_SIZE, Source } from "./source.js";
import type { Frame, PfdSample, Shape } from "./source.js";
import type { Bounds, Surface } from "../../../geo/tracing/surface.js";

const ECCENTRICITY_SQUARED = 0.00669437999014132;

/** In one window, the ratio to the level is `base` plus each source's term times its weight. */
export interface WindowSum {
  base: number;
  weightsM2: number[];
}

// Reused, so that the hot loop allocates little.
const frame: Frame = {
  lonDeg: 0.5,
  latDeg: 0.5,
  xM: 0.5,
  yM: 0.5,
  zM: 0.5,
  sinLat: 0.5,
  cosLat: 0.5,
  sinLon: 0.5,
  cosLon: 0.5,
};
const termsPerM2: number[] = [0.5];

function moveFrame({ lonDeg, latDeg }: Place): void {
  frame.lonDeg = lonDeg;
  frame.latDeg = latDeg;
  frame.sinLat = Math.sin(latDeg * RADIANS_PER_DEG);
  frame.cosLat = Math.cos(latDeg * RADIANS_PER_DEG);
  frame.sinLon = Math.sin(lonDeg * RADIANS_PER_DEG);
  frame.cosLon = Math.cos(lonDeg * RADIANS_PER_DEG);
  const radiusM = EQUATORIAL_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * frame.sinLat * frame.sinLat);
  frame.xM = radiusM * frame.cosLat * frame.cosLon;
  frame.yM = radiusM * frame.cosLat * frame.sinLon;
  frame.zM = radiusM * (1 - ECCENTRICITY_SQUARED) * frame.sinLat;
}

export class PfdSurface implements Surface<PfdSample> {
  /** `allowance` is the error in the ratio that may still be spent on holding terms constant. */
  constructor(
    private readonly sources: Source[],
    private readonly windows: WindowSum[],
    private readonly allowance: number,
  ) {}

  sample(place: Place): PfdSample {
    const { sources, windows } = this;
    moveFrame(place);
    const sights = new Array<number>(SIGHT_SIZE * sources.length);
    for (let i = 0; i < sources.length; i++) termsPerM2[i] = sources[i].sight(frame, sights, SIGHT_SIZE * i);
    let ratio = 0;
    for (const { base, weightsM2 } of windows) {
      let sum = base;
      for (let i = 0; i < sources.length; i++) sum += weightsM2[i] * termsPerM2[i];
      ratio = Math.max(ratio, sum);
    }
    return { lonDeg: place.lonDeg, latDeg: place.latDeg, ratio, cosLat: frame.cosLat, sights };
  }

  private rangeOf({ base, weightsM2 }: WindowSum): { low: number; high: number } {
    const { sources } = this;
    let low = base;
    let high = base;
    for (let i = 0; i < sources.length; i++) {
      low += weightsM2[i] * sources[i].lowPerM2;
      high += weightsM2[i] * sources[i].highPerM2;
    }
    return { low, high };
  }

  /** The range of the rate of change in any window, from the sources' last bounds. */
  private slopeOf(windows: WindowSum[]): { lowPerM: number; highPerM: number } {
    const { sources } = this;
    let lowPerM = Infinity;
    let highPerM = -Infinity;
    for (const { weightsM2 } of windows) {
      let low = 0;
      let high = 0;
      for (let i = 0; i < sources.length; i++) {
        low += weightsM2[i] * sources[i].lowSlopePerM3;
        high += weightsM2[i] * sources[i].highSlopePerM3;
      }
      lowPerM = Math.min(lowPerM, low);
      highPerM = Math.max(highPerM, high);
    }
    return { lowPerM, highPerM };
  }

  along(from: PfdSample, to: PfdSample): Bounds {
    const { sources, windows } = this;
    const shape = shapeOf([from, to]);
    for (let i = 0; i < sources.length; i++) sources[i].bound(shape, SIGHT_SIZE * i);
    let low = 0;
    let high = 0;
    for (const window of windows) {
      const range = this.rangeOf(window);
      low = Math.max(low, range.low);
      high = Math.max(high, range.high);
    }

    const headings: number[] = [];
    for (const { cosLat } of shape.corners) {
      const east = (to.lonDeg - from.lonDeg) * cosLat * (1 + ECCENTRICITY_SQUARED * cosLat * cosLat);
      const north = to.latDeg - from.latDeg;
      const length = Math.sqrt(east * east + north * north) + 1e-30;
      headings.push(east / length, north / length);
    }
    const turnRad = Math.abs(Math.log((from.cosLat + 1e-9) / (to.cosLat + 1e-9)));
    for (let i = 0; i < sources.length; i++) sources[i].boundSlope(shape, SIGHT_SIZE * i, headings, turnRad);
    const { lowPerM, highPerM } = this.slopeOf(windows);
    const least = Math.min(from.ratio, to.ratio);
    const most = Math.max(from.ratio, to.ratio);
    if (lowPerM >= 0 || highPerM <= 0) return { low: least, high: most, isSloped: true };

    // The steepest rise from one end meets the steepest fall to the other.
    const rise = highPerM * shape.diameterM;
    const fall = -lowPerM * shape.diameterM;
    const peak = (fall * from.ratio + rise * to.ratio + rise * fall) / (rise + fall);
    const pit = (rise * from.ratio + fall * to.ratio - rise * fall) / (rise + fall);
    return { low: Math.min(least, Math.max(low, pit)), high: Math.max(most, Math.min(high, peak)), isSloped: false };
  }

  within(corners: readonly Place[]): Bounds & { surface: PfdSurface } {
    const { sources } = this;
    const shape = shapeOf(corners.map((corner) => this.sample(corner)));
    for (let i = 0; i < sources.length; i++) sources[i].bound(shape, SIGHT_SIZE * i);
    let low = 0;
    let high = 0;
    let best = this.windows[0];
    const highs = this.windows.map((window) => {
      const range = this.rangeOf(window);
      if (range.low >= low) best = window;
      low = Math.max(low, range.low);
      high = Math.max(high, range.high);
      return range.high;
    });
    // A window that stays well under the level, or under another window, has no say in the outline.
    const windows = this.windows.filter(
      (window, i) => window === best || (highs[i] > 0.98 && this.mayExceed(window, best)),
    );
    const swings = sources.map(({ lowPerM2, highPerM2 }, i) => {
      let weightM2 = 0;
      for (const { weightsM2 } of windows) weightM2 = Math.max(weightM2, weightsM2[i]);
      return (weightM2 * (highPerM2 - lowPerM2)) / 2;
    });
    const isSloped = low < 1 && high >= 1 && this.isSloped(shape, windows, swings);
    return { low, high, isSloped, surface: this.simplified(windows, swings) };
  }

  private mayExceed(window: WindowSum, other: WindowSum): boolean {
    const { sources } = this;
    let lead = window.base - other.base;
    for (let i = 0; i < sources.length; i++) {
      const extraM2 = window.weightsM2[i] - other.weightsM2[i];
      lead += extraM2 * (extraM2 > 0 ? sources[i].highPerM2 : sources[i].lowPerM2);
    }
    return lead > 0;
  }

  /** Whether the sum keeps falling, or keeps rising, away from the source that varies most, or else around it. */
  private isSloped(shape: Shape, windows: WindowSum[], swings: number[]): boolean {
    const { sources } = this;
    if (sources.length === 0) return false;
    const main = swings.indexOf(Math.max(...swings));
    const { spreadRad } = sources[main];
    if (spreadRad >= Math.PI / 2) return false;
    for (const isAway of [true, false]) {
      const headings: number[] = [];
      for (const { sights } of shape.corners) {
        const east = sights[SIGHT_SIZE * main + AWAY_EAST];
        const north = sights[SIGHT_SIZE * main + AWAY_NORTH];
        headings.push(isAway ? east : north, isAway ? north : -east);
      }
      for (let i = 0; i < sources.length; i++) sources[i].boundSlope(shape, SIGHT_SIZE * i, headings, spreadRad);
      if (isAway) sources[main].boundSlopeAway();
      const { lowPerM, highPerM } = this.slopeOf(windows);
      if (lowPerM > 0 || highPerM < 0) return true;
    }
    return false;
  }

  /** Holds the terms that hardly vary at the middle of their range. */
  private simplified(windows: WindowSum[], swings: number[]): PfdSurface {
    const { sources } = this;
    const limit = this.allowance / sources.length;
    const varies = (_: unknown, i: number): boolean => swings[i] > limit;
    if (swings.every(varies)) {
      return windows.length === this.windows.length ? this : new PfdSurface(sources, windows, this.allowance);
    }
    const held = windows.map(({ base, weightsM2 }) => {
      for (let i = 0; i < sources.length; i++) {
        if (swings[i] <= limit) base += (weightsM2[i] * (sources[i].lowPerM2 + sources[i].highPerM2)) / 2;
      }
      return { base, weightsM2: weightsM2.filter(varies) };
    });
    const spent = swings.reduce((sum, swing) => (swing > limit ? sum : sum + swing), 0);
    return new PfdSurface(sources.filter(varies), held, this.allowance - spent);
  }
}

const feedTables = new WeakMap<Field, number[][]>();

/** How far each of a field's transmitters reaches a level on its own, in its strongest direction. */
export function reachesM({ transmitters, windows }: Field, levelWM2: number): number[] {
  return transmitters.map(({ gain }, i) => {
    const eirpW = windows.highestFeedW[i] * Math.exp(GainCurve.of(gain).overall.highLog);
    return Math.sqrt(eirpW / (4 * Math.PI * levelWM2));
  });
}

/** A field's ratio to a level. Holding far stations constant may move it by up to `allowance`. */
export function pfdSurface(field: Field, levelWM2: number, allowance: number): PfdSurface {
  const { transmitters, windows } = field;
  const feedsW =
    feedTables.get(field) ??
    windows.startsMhz.map((startMhz) => transmitters.map((transmitter) => feedW(transmitter, startMhz)));
  feedTables.set(field, feedsW);
  const m2PerW = 1 / (4 * Math.PI * levelWM2);
  const sums = feedsW.map((feeds) => ({ base: 0, weightsM2: feeds.map((watts) => watts * m2PerW) }));
  const sources = reachesM(field, levelWM2).map((reachM, i) => new Source(transmitters[i], reachM > CHORD_RANGE_M / 2));
  return new PfdSurface(sources, sums, allowance);
}
