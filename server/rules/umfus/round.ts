// Whether a contour is a circle. Its farthest point is then an accident of the tracing, and its azimuth means nothing.
import type { Place } from "../../geo/geodesy.js";
import { boxOf, placeOf, type Polygons } from "../../geo/polygons/shapes.js";
import { quickCourse } from "../../geo/quick-geodesic.js";

/** A share of the radius: a few times the tracing's tolerance. */
const TOLERANCE = 0.02;

/** The center must lie among the sites. A circle that is off to one side does have a direction. */
export function isCircleAround(polygons: Polygons, sites: readonly Place[]): boolean {
  if (polygons.length !== 1) return false;
  const [west, south, east, north] = boxOf(polygons);
  const center = { lonDeg: (west + east) / 2, latDeg: (south + north) / 2 };
  const distanceM = (from: Place, to: Place): number => quickCourse(from, to).distanceM;
  const radiiM = polygons[0][0].map((position) => distanceM(center, placeOf(position)));
  const slackM = TOLERANCE * radiiM[0];
  const padM = Math.max(...sites.map((site) => distanceM(sites[0], site)));
  return (
    radiiM.every((radiusM) => Math.abs(radiusM - radiiM[0]) <= slackM) && distanceM(center, sites[0]) <= padM + slackM
  );
}
