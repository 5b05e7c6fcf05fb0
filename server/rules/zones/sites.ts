// Protected places, from the table in data/.
import table from "../../../data/protected-sites.json" with { type: "json" };
import { course, type Place } from "../../geo/geodesy.js";
import type { Station } from "../../study/types.js";

export interface ProtectedSite extends Place {
  name: string;
}

/** A row of the table, with degrees, minutes and seconds as the rule prints them. */
interface Row {
  name: string;
  north: number[];
  west?: number[];
  east?: number[];
}

const degrees = ([whole, minutes, seconds = 0]: number[]): number => whole + minutes / 60 + seconds / 3600;

export function siteOf<T extends Row>(row: T): T & ProtectedSite {
  return { ...row, latDeg: degrees(row.north), lonDeg: row.east ? degrees(row.east) : -degrees(row.west!) };
}

export const PLACES = table;

export function nearestSite<T extends Place>(from: Place, sites: readonly T[]): { nearest: T; distanceKm: number } {
  return sites
    .map((nearest) => ({ nearest, distanceKm: course(from, nearest).distanceM / 1000 }))
    .reduce((a, b) => (b.distanceKm < a.distanceKm ? b : a));
}

/** How far a place is outside the nearest of some circles; negative inside. "Within" is read as at or inside. */
export function outsideCircles(circles: readonly (Place & { radiusKm: number })[]): (place: Place) => number {
  // A micrometer covers rounding in the arithmetic.
  return (place) =>
    Math.min(...circles.map((circle) => course(place, circle).distanceM - 1000 * circle.radiusKm - 1e-6));
}

export const isFixed = ({ kind = "fixed" }: Station): boolean => kind === "fixed";
export const isPermanentFixed = (station: Station): boolean => isFixed(station) && !station.temporary;

/** For a check's reading. */
export const LATER_TEXT =
  "The 2010 wording was not found, so the figures are from the oldest text found (2016 to 2018).";

export const withLaterText = (reading: string) => ({ "2010": `${reading} ${LATER_TEXT}`, "2024": reading });
