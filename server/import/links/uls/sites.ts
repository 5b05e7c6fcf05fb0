// A license's locations (LO), and whether they are within reach of a study's stations.
import { earthCenteredM, type Place } from "../../../geo/geodesy.js";
import { round } from "../../../study/text.js";
import { sideInUs } from "../../position/east-west.js";
import { LONGEST_PATH_KM } from "../doubts.js";
import { figure, plausible, positive, type Row } from "./layout.js";
import { stateCircle } from "./states.js";

export interface Site {
  place?: Place;
  groundM?: number;
  /** How far from the place its radios may be. Over 0 for a mobile or temporary one. */
  roamsKm: number;
  isRepeater: boolean;
}

export const UNKNOWN_SITE: Site = { roamsKm: 0, isRepeater: false };

/** Mobile, temporary fixed and itinerant. */
const ROAMING_TYPES = ["M", "T", "I"];
/** For an area with a point and no radius, by its code: a county, and a state or a box. Any other has no bound. */
const AREA_RADII_KM: Record<string, number> = { "": 500, A: 500, P: 500, C: 500, S: 2500, X: 2500 };
/** The codes of a county and of a state. */
const WITHIN_STATE = ["C", "S"];

function angleDeg(parts: string[], side: string, sides: string, maxDeg: number): number {
  const [degrees, minutes, seconds] = parts.map((part) => (/^\d/.test(part) ? Number(part) : NaN));
  const sizeDeg = degrees + minutes / 60 + seconds / 3600;
  const isValid = sizeDeg > 0 && sizeDeg <= maxDeg && minutes <= 60 && seconds <= 60;
  const sign = side.toUpperCase() === sides[0] ? 1 : side.toUpperCase() === sides[1] ? -1 : NaN;
  return isValid ? round(sign * sizeDeg, 8) : NaN;
}

function siteOf(row: Row<"LO">): Site {
  const latDeg = angleDeg([row.latDeg, row.latMin, row.latSec], row.latSide, "NS", 90);
  let lonDeg = angleDeg([row.lonDeg, row.lonMin, row.lonSec], row.lonSide, "EW", 180);
  // An E that was filed for a W would put the site out of every station's reach.
  if (lonDeg > 0 && sideInUs({ latDeg, lonDeg }) === -1) lonDeg = -lonDeg;
  const areaCode = row.cornerLatDeg ? "X" : row.areaCode.toUpperCase();
  const roams = ROAMING_TYPES.includes(row.type.toUpperCase());
  const place = Number.isNaN(latDeg + lonDeg) ? undefined : { latDeg, lonDeg };
  return {
    place,
    groundM: plausible("txGroundElevationM", figure(row.groundM)),
    roamsKm: positive(row.radiusKm) ?? (roams ? (AREA_RADII_KM[areaCode] ?? Infinity) : 0),
    isRepeater: row.class.toUpperCase() === "P",
    ...(!place && WITHIN_STATE.includes(areaCode) && stateCircle(row.state.toUpperCase())),
  };
}

export function sitesOf(rows: Row<"LO">[]): Map<number, Site> {
  const sites = new Map(rows.map((row) => [Number(row.number), siteOf(row)]));
  // An area may be given as a radius around another of the license's locations.
  for (const { number, around } of rows) {
    const site = around ? sites.get(Number(number)) : undefined;
    if (site && site.roamsKm > 0) site.place ??= sites.get(Number(around))?.place;
  }
  return sites;
}

/** Halfway around the Earth. */
const ANYWHERE_KM = 20_000;

/** How far from those of its sites that have a position some part of a path may lie. */
export function spreadKmOf(sites: Site[], leastKm = 0): number {
  let spreadKm = leastKm;
  for (const { place, roamsKm } of sites)
    spreadKm = Math.max(spreadKm, place ? roamsKm : roamsKm > 0 ? ANYWHERE_KM : LONGEST_PATH_KM);
  return Math.min(spreadKm, ANYWHERE_KM);
}

/** Whether a path may come within the radius. It goes by the chord, which is never longer than the way on the ground. */
export function reachOf(stations: Place[] | undefined, radiusKm: number): (sites: Site[], spreadKm: number) => boolean {
  if (!stations) return () => true;
  const points = stations.map((station) => earthCenteredM(station));
  return (sites, spreadKm) =>
    sites.every(({ place }) => !place) ||
    sites.some(({ place }) => {
      if (!place) return false;
      const [x, y, z] = earthCenteredM(place);
      const limitM = (radiusKm + spreadKm) * 1000;
      return points.some((point) => (point[0] - x) ** 2 + (point[1] - y) ** 2 + (point[2] - z) ** 2 <= limitM ** 2);
    });
}
