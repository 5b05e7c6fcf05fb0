// Distance and azimuth from Earth-centered chords: many times quicker than a geodesic, with a known error.
import {
  earthCenteredM,
  localAxes,
  MEAN_RADIUS_M,
  RADIANS_PER_DEG,
  type Course,
  type Place,
  type Vector,
} from "./geodesy.js";

// The radius of curvature is within 0.6% of the mean, and the chord's azimuth is that of a normal section. Either
// moves the point by under this share of its distance, times the square of its angle at the Earth's center.
const ERROR_PER_RADIAN_SQUARED = 0.0015;
// Near the antipode a chord says little about the geodesic.
const MAX_ANGLE_RAD = 1.9;

export interface QuickCourse extends Course {
  /** The true point is within this of where the course ends. Infinite for a point too far away. */
  errorM: number;
}

export class Viewpoint {
  private readonly originM: Vector;
  private readonly east: Vector;
  private readonly north: Vector;

  constructor(place: Place) {
    this.originM = earthCenteredM(place);
    ({ east: this.east, north: this.north } = localAxes(place));
  }

  /** The distance alone. `chordErrorM` gives its error. */
  distanceM(pointM: Vector): number {
    const { originM } = this;
    const xM = pointM[0] - originM[0];
    const yM = pointM[1] - originM[1];
    const zM = pointM[2] - originM[2];
    const chordM = Math.sqrt(xM * xM + yM * yM + zM * zM);
    const halfChord = chordM * (0.5 / MEAN_RADIUS_M);
    if (halfChord > 0.3) return 2 * MEAN_RADIUS_M * Math.asin(Math.min(1, halfChord));
    // The arcsine's series, whose rest is under a hundredth of the chord's error.
    const square = halfChord * halfChord;
    return chordM * (1 + square * (1 / 6 + square * (3 / 40 + square * (15 / 336))));
  }

  /** How much a step from a point lengthens the chord, at the least: a chord's length is convex. */
  chordGainM(pointM: Vector, stepM: Vector): number {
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

  /** Fills `result`, so that a hot loop allocates nothing. */
  sight(pointM: Vector, result: QuickCourse): void {
    result.distanceM = this.distanceM(pointM);
    result.azimuthDeg = this.azimuthDeg(pointM);
    result.errorM = chordErrorM(result.distanceM);
  }
}

/** How much faster than its chord a distance grows. */
export const arcPerChord = (distanceM: number): number => 1 / Math.cos(distanceM * (0.5 / MEAN_RADIUS_M));

export function chordErrorM(distanceM: number): number {
  const angle = distanceM * (1 / MEAN_RADIUS_M);
  return angle > MAX_ANGLE_RAD ? Infinity : distanceM * ERROR_PER_RADIAN_SQUARED * angle * angle;
}

// No geodesic's reduced length is under that on a sphere of the Earth's greatest curvature.
const LEAST_RADIUS_M = 6_356_752;

/** How far the azimuth of any point of a disk can be from its center's. */
export function azimuthSpreadDeg(distanceM: number, radiusM: number): number {
  const angle = distanceM / LEAST_RADIUS_M;
  if (radiusM >= distanceM || angle + radiusM / LEAST_RADIUS_M >= 3.1) return 180;
  // This is the hot loop, so cubics stand in: one never over the sine, and one never under the arcsine.
  const leastSine = angle < 1 ? angle - (angle * angle * angle) / 6 : Math.sin(angle);
  const sine = radiusM / (LEAST_RADIUS_M * leastSine);
  return sine >= 1 ? 180 : (sine + (Math.PI / 2 - 1) * sine * sine * sine) / RADIANS_PER_DEG;
}
