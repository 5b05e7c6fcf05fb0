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
