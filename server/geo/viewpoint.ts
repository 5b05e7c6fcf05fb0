// Distance and azimuth from the straight chord through the Earth: much quicker than a geodesic, with a known error.
import { earthCenteredM, localAxes, MEAN_RADIUS_M, RADIANS_PER_DEG, type Place, type Vector } from "./geodesy.js";

// An arc s that spans θ at the Earth's center is longer than its chord by sθ²/24, which goes as 1/R². The true R is
// within 0.6% of the mean, so the distance errs by up to 0.012 sθ²/24 = 0.0005 sθ². The chord's azimuth is off the
// geodesic's by up to e′²θ²/12, which moves the point sideways by 0.00056 sθ². At right angles, the two make 0.00075
// sθ². Twice that leaves room for the higher powers of θ.
const ERROR_PER_RADIAN_SQUARED = 0.0015;
// Near the antipode a chord says little about the geodesic.
const MAX_ANGLE_RAD = 1.9;

export class Viewpoint {
  private readonly originM: Vector;
  private readonly east: Vector;
  private readonly north: Vector;

  constructor(place: Place) {
    this.originM = earthCenteredM(place);
    ({ east: this.east, north: this.north } = localAxes(place));
  }

  /** Along the ground. `chordErrorM` gives its error. */
  distanceM(pointM: Vector): number {
    const { originM } = this;
    const xM = pointM[0] - originM[0];
    const yM = pointM[1] - originM[1];
    const zM = pointM[2] - originM[2];
    const chordM = Math.sqrt(xM * xM + yM * yM + zM * zM);
    const halfChord = chordM * (0.5 / MEAN_RADIUS_M);
    if (halfChord > 0.3) return 2 * MEAN_RADIUS_M * Math.asin(Math.min(1, halfChord));
    // The arcsine's series. The terms left out come to under a hundredth of `chordErrorM`.
    const square = halfChord * halfChord;
    return chordM * (1 + square * (1 / 6 + square * (3 / 40 + square * (15 / 336))));
  }

  /** The part of a step that lies along the chord. The step lengthens the chord by at least this. */
  chordGrowthM(pointM: Vector, stepM: Vector): number {
    const { originM } = this;
    const xM = pointM[0] - originM[0];
    const yM = pointM[1] - originM[1];
    const zM = pointM[2] - originM[2];
    return (xM * stepM[0] + yM * stepM[1] + zM * stepM[2]) / Math.sqrt(xM * xM + yM * yM + zM * zM);
  }

  /** From -180 to 180. */
  azimuthDeg(pointM: Vector): number {
    const { originM, east, north } = this;
    const xM = pointM[0] - originM[0];
    const yM = pointM[1] - originM[1];
    const zM = pointM[2] - originM[2];
    return (
      Math.atan2(xM * east[0] + yM * east[1], xM * north[0] + yM * north[1] + zM * north[2]) * (1 / RADIANS_PER_DEG)
    );
  }
}

/** How much faster than its chord a distance grows. */
export const arcPerChord = (distanceM: number): number => 1 / Math.cos(distanceM * (0.5 / MEAN_RADIUS_M));

/** The true point is within this of where a `Viewpoint`'s distance and azimuth put it. */
export function chordErrorM(distanceM: number): number {
  const angle = distanceM * (1 / MEAN_RADIUS_M);
  return angle > MAX_ANGLE_RAD ? Infinity : distanceM * ERROR_PER_RADIAN_SQUARED * angle * angle;
}

// Geodesics from a point spread no slower than on a sphere with the Earth's greatest curvature, at the equator.
const LEAST_RADIUS_M = 6_356_752;

/**
 * How far the azimuth of any point of a disk can be from its center's. On a sphere, a geodesic that touches a disk of
 * radius r at distance d is off by x, where sin x = sin(r/R) / sin(d/R) ≤ r / (R sin(d/R)). A disk that may hold the
 * viewpoint or its antipode spans every azimuth.
 */
export function azimuthSpreadDeg(distanceM: number, radiusM: number): number {
  const angle = distanceM / LEAST_RADIUS_M;
  if (radiusM >= distanceM || angle + radiusM / LEAST_RADIUS_M >= 3.1) return 180;
  // For speed, cubics stand in. Both err wide: sin x ≥ x − x³/6, and asin x ≤ x + (π/2 − 1)x³.
  const leastSine = angle < 1 ? angle - (angle * angle * angle) / 6 : Math.sin(angle);
  const sine = radiusM / (LEAST_RADIUS_M * leastSine);
  return sine >= 1 ? 180 : (sine + (Math.PI / 2 - 1) * sine * sine * sine) / RADIANS_PER_DEG;
}
