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
const MAX_HALF_CHORD = Math.sin(1.9 / 2);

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

  /** Fills `result`, so that the hot loop allocates nothing. Its azimuth is from -180 to 180. */
  sight(pointM: Vector, result: QuickCourse): void {
    const { originM, east, north } = this;
    const xM = pointM[0] - originM[0];
    const yM = pointM[1] - originM[1];
    const zM = pointM[2] - originM[2];
    const halfChord = Math.sqrt(xM * xM + yM * yM + zM * zM) / (2 * MEAN_RADIUS_M);
    const angle = 2 * Math.asin(Math.min(1, halfChord));
    result.distanceM = angle * MEAN_RADIUS_M;
    result.azimuthDeg =
      Math.atan2(xM * east[0] + yM * east[1], xM * north[0] + yM * north[1] + zM * north[2]) / RADIANS_PER_DEG;
    result.errorM = halfChord > MAX_HALF_CHORD ? Infinity : result.distanceM * ERROR_PER_RADIAN_SQUARED * angle * angle;
  }
}

// No geodesic's reduced length is under that on a sphere of the Earth's greatest curvature.
const LEAST_RADIUS_M = 6_356_752;

/** How far the azimuth of any point of a disk can be from its center's. */
export function azimuthSpreadDeg(distanceM: number, radiusM: number): number {
  const angle = distanceM / LEAST_RADIUS_M;
  if (radiusM >= distanceM || angle + radiusM / LEAST_RADIUS_M >= 3.1) return 180;
  const sine = radiusM / (LEAST_RADIUS_M * Math.sin(angle));
  return sine >= 1 ? 180 : Math.asin(sine) / RADIANS_PER_DEG;
}
