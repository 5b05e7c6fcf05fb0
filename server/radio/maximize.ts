// The highest value of a function of one angle, by branch and bound.
import TinyQueue from "tinyqueue";

const SMALLEST_SPREAD_DEG = 1e-7;

export interface Search {
  fromDeg: number;
  toDeg: number;
  /** Never under the value within `spreadDeg` of the angle, and equal to it when the spread is zero. */
  bound: (angleDeg: number, spreadDeg: number) => number;
  /** Angles to try first, such as corners, so that a peak on one is found exactly. */
  seedsDeg?: readonly number[];
  /** The search goes on while this value lies between the best found and the bound. */
  threshold?: number;
  tolerance?: number;
}

export interface Maximum {
  angleDeg: number;
  value: number;
}

// Where the function is flat exactly at the threshold, its bound stays just over it however far it is split.
const MAX_SPLITS_AT_THRESHOLD = 50_000;

export function maximize(search: Search): Maximum {
  const { fromDeg, toDeg, bound, seedsDeg = [], threshold = Infinity, tolerance = 0.002 } = search;
  let best: Maximum = { angleDeg: fromDeg, value: -Infinity };
  const visit = (angleDeg: number): void => {
    const value = bound(angleDeg, 0);
    if (value > best.value + 1e-12) best = { angleDeg, value };
  };
  [...seedsDeg, fromDeg, toDeg].forEach(visit);

  const whole = { angleDeg: (fromDeg + toDeg) / 2, spreadDeg: (toDeg - fromDeg) / 2, bound: Infinity };
  const queue = new TinyQueue([whole], (a, b) => b.bound - a.bound);
  let splitsAtThreshold = 0;
  for (let next = queue.pop(); next; next = queue.pop()) {
    if (next.bound <= best.value + tolerance) {
      const straddles = best.value <= threshold && next.bound > threshold;
      if (!straddles || splitsAtThreshold++ > MAX_SPLITS_AT_THRESHOLD) break;
    }
    visit(next.angleDeg);
    const spreadDeg = next.spreadDeg / 2;
    if (spreadDeg < SMALLEST_SPREAD_DEG) continue;
    for (const angleDeg of [next.angleDeg - spreadDeg, next.angleDeg + spreadDeg]) {
      queue.push({ angleDeg, spreadDeg, bound: bound(angleDeg, spreadDeg) });
    }
  }
  return best;
}
