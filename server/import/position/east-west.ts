// Whether a longitude with no sign or hemisphere is east or west.
import { bundledAreas } from "../../formats/bundled-areas.js";
import type { Place } from "../../geo/geodesy.js";
import { boxOf, type Box } from "../../geo/polygons/shapes.js";
import { squash } from "../headers.js";

const NEAR_DEG = 2;
/** How close another row must be to speak for this one. */
const NEIGHBOR_DEG = 15;

const WESTERN_STATES = new Set(
  `al az ar ca co ct de dc fl ga hi id il in ia ks ky la me md ma mi mn ms mo mt ne nv nh nj nm ny nc nd oh ok or pa ri
  sc sd tn tx ut vt va wa wv wi wy pr vi as alabama arizona arkansas california colorado connecticut delaware florida
  georgia hawaii idaho illinois indiana iowa kansas kentucky louisiana maine maryland massachusetts michigan minnesota
  mississippi missouri montana nebraska nevada newhampshire newjersey newmexico newyork northcarolina northdakota ohio
  oklahoma oregon pennsylvania rhodeisland southcarolina southdakota tennessee texas utah vermont virginia washington
  westvirginia wisconsin wyoming puertorico virginislands americansamoa`.split(/\s+/),
);
const EASTERN_STATES = new Set(["gu", "mp", "guam", "cnmi", "northernmarianaislands"]);

/** 1 for east, -1 for west. */
export type Side = 1 | -1;

/** Alaska lies on both sides. */
export function sideOfState(state: string): Side | undefined {
  if (EASTERN_STATES.has(squash(state))) return 1;
  return WESTERN_STATES.has(squash(state)) ? -1 : undefined;
}

let landBoxes: Box[] | undefined;

export function isNearUs({ latDeg, lonDeg }: Place): boolean {
  landBoxes ??= bundledAreas().all.flatMap((area) => area.polygons.map((polygon) => boxOf([polygon])));
  return landBoxes.some(
    (box) =>
      lonDeg > box[0] - NEAR_DEG &&
      lonDeg < box[2] + NEAR_DEG &&
      latDeg > box[1] - NEAR_DEG &&
      latDeg < box[3] + NEAR_DEG,
  );
}

/** The side on which a place is in or near US territory, if that is only one. */
export function sideInUs({ latDeg, lonDeg }: Place): Side | undefined {
  let sides = ([1, -1] as const).filter((side) => isNearUs({ latDeg, lonDeg: side * lonDeg }));
  // The Aleutians cross 180°, so only their shores can tell.
  if (sides.length > 1) sides = sides.filter((side) => bundledAreas().locate({ latDeg, lonDeg: side * lonDeg }));
  return sides.length === 1 ? sides[0] : undefined;
}

/** The side on which other rows lie close by, if that is only one. `othersDeg` are their whole degrees of longitude. */
export function sideOfNeighbors(sizeDeg: number, othersDeg: Set<number>): Side | undefined {
  const sides = ([1, -1] as const).filter((side) =>
    [...othersDeg].some((deg) => Math.abs(deg - side * sizeDeg) < NEIGHBOR_DEG),
  );
  return sides.length === 1 ? sides[0] : undefined;
}
