// What the ground says about a place: its height, its horizon, and the profile along a path.
import type { Survey } from "../../study/types.js";
import { MEAN_RADIUS_M, RADIANS_PER_DEG, type Place } from "../geodesy.js";
import type { Mosaic } from "./mosaic.js";
import { fanOf } from "./rays.js";

const STEP_M = 5;
const NEAREST_M = 100;
const FARTHEST_M = 100_000;
/** Standard refraction bends rays as if the Earth were a third larger. */
const EFFECTIVE_RADIUS_M = (4 / 3) * MEAN_RADIUS_M;

export interface StationHeights {
  /** A typed elevation, which wins over the data's. */
  groundElevationM?: number;
  antennaHeightM: number;
}

const toThousandths = (value: number): number => Math.round(value * 1000) / 1000 + 0;

export async function profileM(mosaic: Mosaic, from: Place, azimuthDeg: number, distanceM: number, stepM: number) {
  if (!(stepM > 0 && distanceM >= 0 && Number.isFinite(distanceM + stepM))) {
    throw new RangeError(`A profile of ${distanceM} m in steps of ${stepM} m cannot be drawn.`);
  }
  const count = Math.floor(distanceM / stepM + 1e-9) + 1;
  return Float64Array.from(await mosaic.heightsM(fanOf(from, [azimuthDeg], stepM, count)));
}

export async function groundElevationM(mosaic: Mosaic, place: Place): Promise<number | undefined> {
  const [heightM] = await profileM(mosaic, place, 0, 0, STEP_M);
  return Number.isNaN(heightM) ? undefined : toThousandths(heightM);
}

const FIRST_SAMPLE = NEAREST_M / STEP_M;

/** From the antenna to the ground along one ray. A gap is never the steepest, since NaN is greater than nothing. */
function steepestSlope(heightsM: Float32Array, antennaM: number): number {
  let slope = -Infinity;
  for (let i = FIRST_SAMPLE; i < heightsM.length; i++) {
    const distanceM = i * STEP_M;
    const riseM = heightsM[i] - antennaM - distanceM * (distanceM * (0.5 / EFFECTIVE_RADIUS_M));
    if (riseM > slope * distanceM) slope = riseM / distanceM;
  }
  return slope;
}

function firstGapIn(heightsM: Float32Array): number {
  let i = FIRST_SAMPLE;
  while (i < heightsM.length && !Number.isNaN(heightsM[i])) i++;
  return i;
}

/** The steepest slope, and how far the data ran unbroken. */
function scanRay(heightsM: Float32Array, antennaM: number): { slope: number; reachM: number } {
  const last = firstGapIn(heightsM) - 1;
  return { slope: steepestSlope(heightsM, antennaM), reachM: last > FIRST_SAMPLE ? last * STEP_M : 0 };
}

export async function survey(mosaic: Mosaic, place: Place, heights: StationHeights): Promise<Survey> {
  const azimuthDeg = Array.from({ length: 360 }, (_, i) => i);
  const count = FARTHEST_M / STEP_M + 1;
  const fromDataM = await groundElevationM(mosaic, place);
  const groundM = heights.groundElevationM ?? fromDataM;
  const antennaM = (groundM ?? 0) + heights.antennaHeightM;
  // A few rays at a time stay in the processor's cache. Over large files, that would read their blocks many times.
  const atOnce = mosaic.fitsInCache ? 10 : azimuthDeg.length;
  const heightsM = new Float32Array(atOnce * count);
  const scans: ReturnType<typeof scanRay>[] = [];
  for (let first = 0; first < azimuthDeg.length; first += atOnce) {
    await mosaic.heightsM(fanOf(place, azimuthDeg.slice(first, first + atOnce), STEP_M, count), heightsM);
    for (let ray = 0; ray < atOnce; ray++)
      scans.push(scanRay(heightsM.subarray(ray * count, (ray + 1) * count), antennaM));
  }

  const hasHorizon = groundM !== undefined && scans.some(({ slope }) => slope > -Infinity);
  const elevationDeg = scans.map(({ slope }) =>
    slope > -Infinity ? toThousandths(Math.atan(slope) / RADIANS_PER_DEG) : 0,
  );
  return {
    groundElevationM: fromDataM,
    horizon: hasHorizon ? { azimuthDeg, elevationDeg } : undefined,
    reachKm: scans.map(({ reachM }) => reachM / 1000),
  };
}
