// Vincenty's inverse (Survey Review 23, 1975), for the thousands of courses in a national report. It agrees with
// GeographicLib to a millimeter, and is several times quicker. The symbols are the paper's:
//   f, b       flattening and polar radius        U1, U2     reduced latitudes of the two ends
//   L          difference in longitude            lambda     the same on the auxiliary sphere
//   sigma      arc between the ends on it         sigmaM     arc from the equator to the line's midpoint
//   alpha      azimuth at the equator             u2         cos²α times the second eccentricity squared
//   A, B, C    coefficients of the series         deltaSigma the arc's correction for the ellipsoid
import { course, EQUATORIAL_RADIUS_M, FLATTENING as f, RADIANS_PER_DEG, travel, wrap180, wrap360 } from "./geodesy.js";
import { metersPerLatDeg, metersPerLonDeg } from "./geodesy.js";
import type { Course, Place } from "./geodesy.js";

const b = EQUATORIAL_RADIUS_M * (1 - f);
const SECOND_ECCENTRICITY_SQUARED = (EQUATORIAL_RADIUS_M / b) ** 2 - 1;
const MAX_ITERATIONS = 12;

const reducedLatitude = (latDeg: number): number => Math.atan((1 - f) * Math.tan(latDeg * RADIANS_PER_DEG));

export function quickCourse(from: Place, to: Place): Course {
  const U1 = reducedLatitude(from.latDeg);
  const U2 = reducedLatitude(to.latDeg);
  const sinU1 = Math.sin(U1);
  const cosU1 = Math.cos(U1);
  const sinU2 = Math.sin(U2);
  const cosU2 = Math.cos(U2);
  const L = wrap180(to.lonDeg - from.lonDeg) * RADIANS_PER_DEG;
  let lambda = L;
  for (let i = 0; i < MAX_ITERATIONS; i++) {
    const east = cosU2 * Math.sin(lambda);
    const cosLambda = Math.cos(lambda);
    const north = cosU1 * sinU2 - sinU1 * cosU2 * cosLambda;
    const sinSigma = Math.sqrt(east * east + north * north);
    const cosSigma = sinU1 * sinU2 + cosU1 * cosU2 * cosLambda;
    const sigma = Math.atan2(sinSigma, cosSigma);
    const sinAlpha = (cosU1 * east) / sinSigma;
    const cosSqAlpha = 1 - sinAlpha * sinAlpha;
    const cos2SigmaM = cosSigma - (2 * sinU1 * sinU2) / cosSqAlpha;
    const cos4SigmaM = 2 * cos2SigmaM * cos2SigmaM - 1;
    const C = (f / 16) * cosSqAlpha * (4 + f * (4 - 3 * cosSqAlpha));
    const next = L + (1 - C) * f * sinAlpha * (sigma + C * sinSigma * (cos2SigmaM + C * cosSigma * cos4SigmaM));
    if (Math.abs(next - lambda) < 1e-11 * sigma) {
      const u2 = cosSqAlpha * SECOND_ECCENTRICITY_SQUARED;
      const A = 1 + (u2 / 16384) * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)));
      const B = (u2 / 1024) * (256 + u2 * (-128 + u2 * (74 - 47 * u2)));
      const lastTerm = (B / 6) * cos2SigmaM * (4 * sinSigma * sinSigma - 3) * (4 * cos2SigmaM * cos2SigmaM - 3);
      const deltaSigma = B * sinSigma * (cos2SigmaM + (B / 4) * (cosSigma * cos4SigmaM - lastTerm));
      const azimuthDeg = wrap360(Math.atan2(east, north) / RADIANS_PER_DEG);
      return { distanceM: b * A * (sigma - deltaSigma), azimuthDeg };
    }
    lambda = next;
  }
  // The iteration fails near the antipode, along the equator, and between a point and itself.
  return course(from, to);
}

/** Nearer a pole, the meridians turn too fast for `stepsAlong` to follow. */
const POLAR_DEG = 66;

/**
 * The places at whole steps along a geodesic, from its start, by the midpoint rule. The azimuth turns with the
 * meridians, by sin(latitude) for each degree of longitude. With steps of 2 km it stays within 0.1 m over 400 km.
 */
export function stepsAlong(from: Place, azimuthDeg: number, stepM: number, steps: number): Place[] {
  const places = [from];
  let { latDeg, lonDeg } = from;
  let azimuth = azimuthDeg * RADIANS_PER_DEG;
  // Of the last step, which is as good a guess at the next one's middle.
  let northDeg = (stepM * Math.cos(azimuth)) / metersPerLatDeg(latDeg);
  let turn =
    (stepM * Math.sin(azimuth) * Math.sin(latDeg * RADIANS_PER_DEG) * RADIANS_PER_DEG) / metersPerLonDeg(latDeg);
  for (let i = 1; i <= steps && Math.abs(latDeg) < POLAR_DEG; i++) {
    const middleDeg = latDeg + northDeg / 2;
    const heading = azimuth + turn / 2;
    const eastDeg = (stepM * Math.sin(heading)) / metersPerLonDeg(middleDeg);
    northDeg = (stepM * Math.cos(heading)) / metersPerLatDeg(middleDeg);
    turn = eastDeg * RADIANS_PER_DEG * Math.sin(middleDeg * RADIANS_PER_DEG);
    latDeg += northDeg;
    lonDeg += eastDeg;
    azimuth += turn;
    places.push({ latDeg, lonDeg: wrap180(lonDeg) });
  }
  while (places.length <= steps) places.push(travel(from, { azimuthDeg, distanceM: places.length * stepM }));
  return places;
}
