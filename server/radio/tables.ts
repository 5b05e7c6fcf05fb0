/** The index of the last entry at or under `value` in a rising list, or -1. */
export function lastAtOrUnder(rising: ArrayLike<number>, value: number): number {
  let low = -1;
  let high = rising.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear interpolation that holds the end values. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const i = lastAtOrUnder(xs, x);
  if (i < 0) return ys[0];
  if (i === xs.length - 1) return ys[i];
  return ys[i] + ((x - xs[i]) / (xs[i + 1] - xs[i])) * (ys[i + 1] - ys[i]);
}

/** The highest interpolated value from `from` to `to`. At a step, both sides count. */
export function highestBetween(xs: ArrayLike<number>, ys: ArrayLike<number>, from: number, to: number): number {
  let highest = interpolate(xs, ys, from);
  if (to > from) highest = Math.max(highest, interpolate(xs, ys, to));
  for (let i = lastAtOrUnder(xs, to); i >= 0 && xs[i] >= from; i--) highest = Math.max(highest, ys[i]);
  return highest;
}

/** Ranges shorter than this are scanned. */
const SHORT_RANGE = 16;

/** The highest of any run of values in constant time: row k holds the highest of each run of 2^k, and two cover any run. */
export class RangeMaximum {
  private readonly rows: Float64Array[];

  constructor(values: Float64Array) {
    this.rows = [values];
  }

  private row(k: number): Float64Array {
    const { rows } = this;
    while (rows.length <= k) {
      const [last, half] = [rows[rows.length - 1], 1 << (rows.length - 1)];
      const next = new Float64Array(last.length - half);
      for (let i = 0; i < next.length; i++) next[i] = Math.max(last[i], last[i + half]);
      rows.push(next);
    }
    return rows[k];
  }

  /** From `first` to `last`, both included. -Infinity if there are none. */
  over(first: number, last: number): number {
    if (last - first >= SHORT_RANGE) {
      const k = 31 - Math.clz32(last - first + 1);
      const row = this.row(k);
      return Math.max(row[first], row[last + 1 - (1 << k)]);
    }
    let highest = -Infinity;
    for (let i = first; i <= last; i++) highest = Math.max(highest, this.rows[0][i]);
    return highest;
  }
}
