// A measured pattern without its ripple, for drawing contours. No one can rely on a null a tenth of a degree wide, and
// tracing each one is slow. Findings at a point, such as the peak on a boundary, keep the exact pattern.
import { TablePattern } from "./pattern.js";

/** A table with more local maxima than this is rippled. */
const MOST_MAXIMA = 20;
/** The smoothed gain is never over the highest that the table has within this angle: its running maximum. */
export const SMOOTHING_DEG = 0.25;
const STEP_DEG = 0.025;

function countMaxima(gainsDbi: Float64Array): number {
  let [count, isRising] = [0, true];
  for (let i = 1; i < gainsDbi.length; i++) {
    if (gainsDbi[i] === gainsDbi[i - 1]) continue;
    if (isRising && gainsDbi[i] < gainsDbi[i - 1]) count++;
    isRising = gainsDbi[i] > gainsDbi[i - 1];
  }
  return count + Number(isRising);
}

/**
 * The shortest line that stays between a floor and a ceiling, like a string pulled tight between them. It has few
 * corners and gentle slopes. From each corner, every later point narrows the range of slopes that would pass it. When no
 * slope is left, the string bends at the point that had set the limit that was crossed.
 */
function tautString(xs: number[], floors: number[], ceilings: number[]): [x: number, y: number][] {
  const corners: [number, number][] = [[xs[0], floors[0]]];
  for (let start = 0; start < xs.length - 1;) {
    const [startX, startY] = corners[corners.length - 1];
    let [leastSlope, mostSlope, onFloor, onCeiling] = [-Infinity, Infinity, start, start];
    let bendsUp = false;
    for (let i = start + 1; i < xs.length; i++) {
      const floorSlope = (floors[i] - startY) / (xs[i] - startX);
      const ceilingSlope = (ceilings[i] - startY) / (xs[i] - startX);
      bendsUp = floorSlope > mostSlope;
      if (bendsUp || ceilingSlope < leastSlope) break;
      if (floorSlope >= leastSlope) [leastSlope, onFloor] = [floorSlope, i];
      if (ceilingSlope <= mostSlope) [mostSlope, onCeiling] = [ceilingSlope, i];
    }
    start = bendsUp ? onCeiling : onFloor;
    corners.push([xs[start], bendsUp ? ceilings[start] : floors[start]]);
  }
  return corners;
}

/**
 * At every angle it lies between the table and its running maximum. Undefined if the table is not rippled.
 *
 * Both bounds are held at nodes, and hold between them too. The nodes include the table's angles, so the table is
 * straight from one to the next. They are at most a step apart, so a ceiling taken over one step less than the whole
 * width is under the running maximum all the way to the next node.
 */
export function withoutRipple(table: TablePattern): TablePattern | undefined {
  if (countMaxima(table.gainsDbi) <= MOST_MAXIMA) return undefined;
  const stepsDeg = Array.from({ length: 180 / STEP_DEG + 1 }, (_, i) => (180 * i) / (180 / STEP_DEG));
  const nodesDeg = [...new Set(Float64Array.from([...table.cornersDeg, ...stepsDeg]).sort())];
  const highestWithin = (reachDeg: number) => nodesDeg.map((deg) => table.highestDbi(deg - reachDeg, deg + reachDeg));
  const corners = tautString(nodesDeg, highestWithin(0), highestWithin(SMOOTHING_DEG - STEP_DEG));
  return new TablePattern({ offAxisDeg: corners.map(([deg]) => deg), gainDbi: corners.map(([, dbi]) => dbi) }, NaN);
}
