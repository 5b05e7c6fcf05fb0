// The counties that a site lies in, and that a contour reaches.
import type { Place } from "../../geo/geodesy.js";
import { OFFSHORE_REACH_M } from "../../geo/polygons/areas.js";
import type { County } from "../../geo/polygons/counties.js";
import { boxesMeet } from "../../geo/polygons/shapes.js";
import { sharedAreaM2 } from "../../geo/polygons/shared-area.js";
import type { UmfusContext } from "./data.js";
import type { Footprint } from "./footprint.js";

/** A contour that shares less than this with a county only seems to reach it, by rounding. */
const LEAST_SHARED_M2 = 0.5;

/** The county that holds a place, or else the nearest one within 5 km. */
export function countyAt(context: UmfusContext, place: Place): County | undefined {
  const holder = context.counties.find(({ area }) => area.contains(place));
  if (holder) return holder;
  const near = context.counties.map((county) => ({
    county,
    offshoreM: county.area.boundaryDistanceM(place, OFFSHORE_REACH_M),
  }));
  return near
    .filter(({ offshoreM }) => offshoreM < Infinity)
    .sort((a, b) => a.offshoreM - b.offshoreM)
    .at(0)?.county;
}

/** The other counties that a place could be in, given the error of their boundaries. */
export const countiesInDoubt = (context: UmfusContext, place: Place, home: County | undefined): County[] =>
  context.counties.filter(
    (county) => county !== home && county.area.boundaryDistanceM(place, county.errorM) < county.errorM,
  );

/** The station's own county first, then each other one that its contour reaches. */
export function countiesTouched(context: UmfusContext, footprint: Footprint): County[] {
  const home = countyAt(context, footprint.site);
  const { box, polygons } = footprint;
  const others = context.counties.filter(
    (county) =>
      county !== home &&
      boxesMeet(county.area.box, box) &&
      sharedAreaM2(polygons, county.area.polygons) > LEAST_SHARED_M2,
  );
  return home ? [home, ...others] : others;
}
