// The ground around one place, along radials.

export const RADIALS = 720;
export const RELIEF_STEPS = 500;

export interface Relief {
  stepM: number;
  /** `RELIEF_STEPS + 1` heights for each radial in turn, from north clockwise. NaN in a gap. */
  heightsM: Float32Array;
}

export interface Range {
  low: number;
  high: number;
}

/** A patch with more nodes than this takes the whole grid's range, which is looser but still holds. */
const MAX_NODES = 1500;

/** A quantity that is known at a relief's nodes, and is bilinear in azimuth and distance between them. */
export class PolarGrid {
  private readonly values = new Float32Array(RADIALS * (RELIEF_STEPS + 1)).fill(NaN);

  /** `valueAt` is asked once for each node that is needed. Past the last step, the value is `beyond`. */
  constructor(
    private readonly stepM: number,
    private readonly valueAt: (radial: number, step: number) => number,
    private readonly whole: Range,
    private readonly beyond: number,
  ) {}

  private node(turningRadial: number, step: number): number {
    const radial = ((turningRadial % RADIALS) + RADIALS) % RADIALS;
    const index = radial * (RELIEF_STEPS + 1) + step;
    if (Number.isNaN(this.values[index])) this.values[index] = this.valueAt(radial, step);
    return this.values[index];
  }

  private between(radial: number, step: number): number {
    const left = Math.floor(radial);
    const near = Math.min(RELIEF_STEPS - 1, Math.floor(step));
    const along = (side: number): number =>
      this.node(side, near) + (step - near) * (this.node(side, near + 1) - this.node(side, near));
    return radial === left ? along(left) : along(left) + (radial - left) * (along(left + 1) - along(left));
  }

  /** Exact over a small patch: a bilinear surface has its extremes at nodes, and where the patch's edges cut the grid. */
  over(azimuthDeg: number, spreadDeg: number, nearM: number, farM: number): Range {
    const [firstStep, lastStep] = [nearM / this.stepM, Math.min(RELIEF_STEPS, farM / this.stepM)];
    const [first, last] = [((azimuthDeg - spreadDeg) * RADIALS) / 360, ((azimuthDeg + spreadDeg) * RADIALS) / 360];
    const range =
      farM > RELIEF_STEPS * this.stepM ? { low: this.beyond, high: this.beyond } : { low: Infinity, high: -Infinity };
    if (firstStep > RELIEF_STEPS) return range;
    if ((last - first + 2) * (lastStep - firstStep + 2) > MAX_NODES) {
      return { low: Math.min(range.low, this.whole.low), high: Math.max(range.high, this.whole.high) };
    }
    for (let radial = first; ; radial = Math.min(last, Math.floor(radial) + 1)) {
      for (let step = firstStep; ; step = Math.min(lastStep, Math.floor(step) + 1)) {
        const value = this.between(radial, step);
        range.low = Math.min(range.low, value);
        range.high = Math.max(range.high, value);
        if (step >= lastStep) break;
      }
      if (radial >= last) return range;
    }
  }
}
