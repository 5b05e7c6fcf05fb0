// The summed PFD, as a surface for the tracer. Each smaller facet gets a simpler surface: stations whose terms hardly
// vary there become constants, and 1 MHz windows that cannot be the worst are dropped.
import { ECCENTRICITY_SQUARED, type Place } from "../../../geo/geodesy.js";
import type { Bounds, Surface } from "../../../geo/tracing/surface.js";
import { feedW } from "../../spectrum/windows.js";
import type { Field } from "../field.js";
import { GainCurve } from "./gain-curve.js";
import { AWAY_EAST, AWAY_NORTH, CHORD_RANGE_M, LocalFrame, patchOf, SIGHT_SIZE, StationTerm } from "./station-term.js";
import type { Patch, PfdSample } from "./station-term.js";

/** In one 1 MHz window, the PFD over the level is `base` plus each term times its weight. */
interface WindowSum {
  base: number;
  weightsM2: number[];
}

// Reused, so that the hot loop allocates little.
const frame = new LocalFrame();
const termsPerM2: number[] = [0.5];

export class PfdSurface implements Surface<PfdSample> {
  /** `allowance` is how much error, as a share of the level, may still come from holding terms constant. */
  constructor(
    private readonly terms: StationTerm[],
    private readonly windows: WindowSum[],
    private readonly allowance: number,
  ) {}

  sample(place: Place): PfdSample {
    const { terms, windows } = this;
    frame.moveTo(place);
    const sights = new Array<number>(SIGHT_SIZE * terms.length);
    for (let i = 0; i < terms.length; i++) termsPerM2[i] = terms[i].sight(frame, sights, SIGHT_SIZE * i);
    let ratio = 0;
    for (const { base, weightsM2 } of windows) {
      let sum = base;
      for (let i = 0; i < terms.length; i++) sum += weightsM2[i] * termsPerM2[i];
      ratio = Math.max(ratio, sum);
    }
    return { lonDeg: place.lonDeg, latDeg: place.latDeg, ratio, cosLat: frame.cosLat, sights };
  }

  private rangeOf({ base, weightsM2 }: WindowSum): { low: number; high: number } {
    const { terms } = this;
    let low = base;
    let high = base;
    for (let i = 0; i < terms.length; i++) {
      low += weightsM2[i] * terms[i].lowPerM2;
      high += weightsM2[i] * terms[i].highPerM2;
    }
    return { low, high };
  }

  /** The range of the rate of change in any window, from the terms' last bounds. */
  private slopeOf(windows: WindowSum[]): { lowPerM: number; highPerM: number } {
    const { terms } = this;
    let lowPerM = Infinity;
    let highPerM = -Infinity;
    for (const { weightsM2 } of windows) {
      let low = 0;
      let high = 0;
      for (let i = 0; i < terms.length; i++) {
        low += weightsM2[i] * terms[i].lowSlopePerM3;
        high += weightsM2[i] * terms[i].highSlopePerM3;
      }
      lowPerM = Math.min(lowPerM, low);
      highPerM = Math.max(highPerM, high);
    }
    return { lowPerM, highPerM };
  }

  along(from: PfdSample, to: PfdSample): Bounds {
    const { terms, windows } = this;
    const patch = patchOf([from, to]);
    for (let i = 0; i < terms.length; i++) terms[i].bound(patch, SIGHT_SIZE * i);
    let low = 0;
    let high = 0;
    for (const window of windows) {
      const range = this.rangeOf(window);
      low = Math.max(low, range.low);
      high = Math.max(high, range.high);
    }

    const headings: number[] = [];
    for (const { cosLat } of patch.corners) {
      const east = (to.lonDeg - from.lonDeg) * cosLat * (1 + ECCENTRICITY_SQUARED * cosLat * cosLat);
      const north = to.latDeg - from.latDeg;
      const length = Math.sqrt(east * east + north * north) + 1e-30;
      headings.push(east / length, north / length);
    }
    const turnRad = Math.abs(Math.log((from.cosLat + 1e-9) / (to.cosLat + 1e-9)));
    for (let i = 0; i < terms.length; i++) terms[i].boundSlope(patch, SIGHT_SIZE * i, headings, turnRad);
    const { lowPerM, highPerM } = this.slopeOf(windows);
    const least = Math.min(from.ratio, to.ratio);
    const most = Math.max(from.ratio, to.ratio);
    if (lowPerM >= 0 || highPerM <= 0) return { low: least, high: most, isSloped: true };

    // The ratio stays under both `from + rise × t` and `to + fall × (1 − t)`, for t from 0 to 1, so it is no higher
    // than where those lines cross. The lowest that it can be follows likewise.
    const rise = highPerM * patch.diameterM;
    const fall = -lowPerM * patch.diameterM;
    const peak = (fall * from.ratio + rise * to.ratio + rise * fall) / (rise + fall);
    const pit = (rise * from.ratio + fall * to.ratio - rise * fall) / (rise + fall);
    return { low: Math.min(least, Math.max(low, pit)), high: Math.max(most, Math.min(high, peak)), isSloped: false };
  }

  within(corners: readonly Place[]): Bounds & { surface: PfdSurface } {
    const { terms } = this;
    const patch = patchOf(corners.map((corner) => this.sample(corner)));
    for (let i = 0; i < terms.length; i++) terms[i].bound(patch, SIGHT_SIZE * i);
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
    // Drop a window that stays under the level by more than the tolerance, or that never beats the `best` one.
    const windows = this.windows.filter(
      (window, i) => window === best || (highs[i] > 0.98 && this.mayExceed(window, best)),
    );
    const halfRanges = terms.map(({ lowPerM2, highPerM2 }, i) => {
      let weightM2 = 0;
      for (const { weightsM2 } of windows) weightM2 = Math.max(weightM2, weightsM2[i]);
      return (weightM2 * (highPerM2 - lowPerM2)) / 2;
    });
    const isSloped = low < 1 && high >= 1 && this.isSloped(patch, windows, halfRanges);
    return { low, high, isSloped, surface: this.simplified(windows, halfRanges) };
  }

  private mayExceed(window: WindowSum, other: WindowSum): boolean {
    const { terms } = this;
    let lead = window.base - other.base;
    for (let i = 0; i < terms.length; i++) {
      const extraM2 = window.weightsM2[i] - other.weightsM2[i];
      lead += extraM2 * (extraM2 > 0 ? terms[i].highPerM2 : terms[i].lowPerM2);
    }
    return lead > 0;
  }

  /**
   * Whether the sum is monotonic along some family of lines, and so has no peak or pit in the patch. Two are tried: the
   * radials from the station whose term varies most, and the circles around it.
   */
  private isSloped(patch: Patch, windows: WindowSum[], halfRanges: number[]): boolean {
    const { terms } = this;
    if (terms.length === 0) return false;
    const main = halfRanges.indexOf(Math.max(...halfRanges));
    const { spreadRad } = terms[main];
    if (spreadRad >= Math.PI / 2) return false;
    for (const isAway of [true, false]) {
      const headings: number[] = [];
      for (const { sights } of patch.corners) {
        const east = sights[SIGHT_SIZE * main + AWAY_EAST];
        const north = sights[SIGHT_SIZE * main + AWAY_NORTH];
        headings.push(isAway ? east : north, isAway ? north : -east);
      }
      for (let i = 0; i < terms.length; i++) terms[i].boundSlope(patch, SIGHT_SIZE * i, headings, spreadRad);
      if (isAway) terms[main].boundSlopeAway();
      const { lowPerM, highPerM } = this.slopeOf(windows);
      if (lowPerM > 0 || highPerM < 0) return true;
    }
    return false;
  }

  /** Holds each term that hardly varies at the middle of its range, and takes half that range from the allowance. */
  private simplified(windows: WindowSum[], halfRanges: number[]): PfdSurface {
    const { terms } = this;
    const limit = this.allowance / terms.length;
    const varies = (_: unknown, i: number): boolean => halfRanges[i] > limit;
    if (halfRanges.every(varies)) {
      return windows.length === this.windows.length ? this : new PfdSurface(terms, windows, this.allowance);
    }
    const held = windows.map(({ base, weightsM2 }) => {
      for (let i = 0; i < terms.length; i++) {
        if (halfRanges[i] <= limit) base += (weightsM2[i] * (terms[i].lowPerM2 + terms[i].highPerM2)) / 2;
      }
      return { base, weightsM2: weightsM2.filter(varies) };
    });
    const spent = halfRanges.reduce((sum, halfRange) => (halfRange > limit ? sum : sum + halfRange), 0);
    return new PfdSurface(terms.filter(varies), held, this.allowance - spent);
  }
}

type Sources = Pick<Field, "transmitters" | "windows">;

const feedTables = new WeakMap<Sources, number[][]>();

/** How far each of a field's transmitters reaches a level on its own, in its strongest direction. */
export function reachesM({ transmitters, windows }: Sources, levelWM2: number): number[] {
  return transmitters.map(({ gain }, i) => {
    const eirpW = windows.highestFeedW[i] * Math.exp(GainCurve.of(gain).overall.highLog);
    return Math.sqrt(eirpW / (4 * Math.PI * levelWM2));
  });
}

/** A field's ratio to a level. Holding far stations constant may move it by up to `allowance`. */
export function pfdSurface(field: Sources, levelWM2: number, allowance: number): PfdSurface {
  const { transmitters, windows } = field;
  const feedsW =
    feedTables.get(field) ??
    windows.startsMhz.map((startMhz) => transmitters.map((transmitter) => feedW(transmitter, startMhz)));
  feedTables.set(field, feedsW);
  const m2PerW = 1 / (4 * Math.PI * levelWM2);
  const sums = feedsW.map((feeds) => ({ base: 0, weightsM2: feeds.map((watts) => watts * m2PerW) }));
  const terms = reachesM(field, levelWM2).map(
    (reachM, i) => new StationTerm(transmitters[i], reachM > CHORD_RANGE_M / 2),
  );
  return new PfdSurface(terms, sums, allowance);
}
