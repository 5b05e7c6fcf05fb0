// Vincenty's inverse (Survey Review 23, 1975), for the thousands of courses in a national report. It agrees with
// GeographicLib to a millimeter, and is several times quicker.
import {
  course,
  EQUATORIAL_RADIUS_M,
  FLATTENING,
  RADIANS_PER_DEG,
  wrap180,
  wrap360,
  type Course,
  type Place,
} from "./geodesy.js";

const POLAR_RADIUS_M = EQUATORIAL_RADIUS_M * (1 - FLATTENING);
const SECOND_ECCENTRICITY_SQUARED = (EQUATORIAL_RADIUS_M / POLAR_RADIUS_M) ** 2 - 1;
const MAX_ITERATIONS = 12;

const reducedLatitude = (latDeg: number): number => Math.atan((1 - FLATTENING) * Math.tan(latDeg * RADIANS_PER_DEG));

export function quickCourse(from: Place, to: Place): Course {
  const startLat = reducedLatitude(from.latDeg);
  const endLat = reducedLatitude(to.latDeg);
  const sinStart = Math.sin(startLat);
  const cosStart = Math.cos(startLat);
  const sinEnd = Math.sin(endLat);
  const cosEnd = Math.cos(endLat);
  const lonGap = wrap180(to.lonDeg - from.lonDeg) * RADIANS_PER_DEG;
  let sphereLon = lonGap;
  for (let i = 0; i < MAX_ITERATIONS; i++) {
    const east = cosEnd * Math.sin(sphereLon);
    const cosLon = Math.cos(sphereLon);
    const north = cosStart * sinEnd - sinStart * cosEnd * cosLon;
    const sinArc = Math.sqrt(east * east + north * north);
    const cosArc = sinStart * sinEnd + cosStart * cosEnd * cosLon;
    const arc = Math.atan2(sinArc, cosArc);
    const sinNode = (cosStart * east) / sinArc;
    const cosNode2 = 1 - sinNode * sinNode;
    const cosMid = cosArc - (2 * sinStart * sinEnd) / cosNode2;
    const cosTwiceMid = 2 * cosMid * cosMid - 1;
    const weight = (FLATTENING / 16) * cosNode2 * (4 + FLATTENING * (4 - 3 * cosNode2));
    const next =
      lonGap + (1 - weight) * FLATTENING * sinNode * (arc + weight * sinArc * (cosMid + weight * cosArc * cosTwiceMid));
    if (Math.abs(next - sphereLon) < 1e-11 * arc) {
      const stretch = cosNode2 * SECOND_ECCENTRICITY_SQUARED;
      const scale = 1 + (stretch / 16384) * (4096 + stretch * (-768 + stretch * (320 - 175 * stretch)));
      const ripple = (stretch / 1024) * (256 + stretch * (-128 + stretch * (74 - 47 * stretch)));
      const third = (ripple / 6) * cosMid * (4 * sinArc * sinArc - 3) * (4 * cosMid * cosMid - 3);
      const shortfall = ripple * sinArc * (cosMid + (ripple / 4) * (cosArc * cosTwiceMid - third));
      return {
        distanceM: POLAR_RADIUS_M * scale * (arc - shortfall),
        azimuthDeg: wrap360(Math.atan2(east, north) / RADIANS_PER_DEG),
      };
    }
    sphereLon = next;
  }
  // It fails near the antipode, along the equator, and between a point and itself.
  return course(from, to);
}
