// What the tracer needs to know about a quantity that varies over the ground.
import { metersPerLatDeg, metersPerLonDeg, type Place } from "../geodesy.js";

/** A surface's value at a place, as a ratio to the level being traced: 1 or more is inside. */
export interface Sample extends Place {
  ratio: number;
}

/** Bounds on the ratio over a straight line or a convex facet. */
export interface Bounds {
  low: number;
  high: number;
  /** True only if the ratio is sure to have no peak or pit inside. */
  isSloped: boolean;
}

/** Lines and the sides of facets are straight in longitude and latitude. */
export interface Surface<S extends Sample> {
  sample(place: Place): S;
  along(from: S, to: S): Bounds;
  /** The bounds over a facet, and a surface that is valid only inside it, and may be quicker than this one. */
  within(corners: readonly Place[]): Bounds & { surface: Surface<S> };
}

/** How far a traced line may be from the true one. Meeting either is enough. */
export interface Tolerance {
  db: number;
  distanceM: number;
  /** The distance then applies only on the outer side of the true line. */
  isOutward?: boolean;
}

export const between = (from: Place, to: Place, share: number): Place => ({
  lonDeg: from.lonDeg + share * (to.lonDeg - from.lonDeg),
  latDeg: from.latDeg + share * (to.latDeg - from.latDeg),
});

export interface Extent {
  middle: Place;
  widthDeg: number;
  heightDeg: number;
  /** The length of a degree of longitude where it is longest. */
  lonScaleM: number;
  widthM: number;
  heightM: number;
  diagonalM: number;
}

export const LAT_SCALE_M = metersPerLatDeg(45);

/** The box around some places. Its lengths are good to 1%. */
export function extentOf(places: readonly Place[]): Extent {
  let { lonDeg: westDeg, latDeg: southDeg } = places[0];
  let eastDeg = westDeg;
  let northDeg = southDeg;
  for (let i = 1; i < places.length; i++) {
    westDeg = Math.min(westDeg, places[i].lonDeg);
    eastDeg = Math.max(eastDeg, places[i].lonDeg);
    southDeg = Math.min(southDeg, places[i].latDeg);
    northDeg = Math.max(northDeg, places[i].latDeg);
  }
  const widthDeg = eastDeg - westDeg;
  const heightDeg = northDeg - southDeg;
  const lonScaleM = metersPerLonDeg(Math.max(0, southDeg, -northDeg));
  const widthM = widthDeg * lonScaleM;
  const heightM = heightDeg * LAT_SCALE_M;
  const middle = { lonDeg: (westDeg + eastDeg) / 2, latDeg: (southDeg + northDeg) / 2 };
  const diagonalM = Math.sqrt(widthM * widthM + heightM * heightM);
  return { middle, widthDeg, heightDeg, lonScaleM, widthM, heightM, diagonalM };
}
