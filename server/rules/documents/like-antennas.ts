// A document describes the like antennas of one site once.
import { course } from "../../geo/geodesy.js";
import { groupBy } from "../../study/group.js";
import type { Station } from "../../study/types.js";

/** Within this, the look angles to one satellite differ by about 0.01°. */
const SITE_RADIUS_M = 1000;
const OWN_KEYS = new Set(["id", "name", "latDeg", "lonDeg", "groundElevationM"]);

const likenessOf = (station: Station): string =>
  JSON.stringify(
    Object.entries(station)
      .filter(([key]) => !OWN_KEYS.has(key))
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );

function shareSite(a: Station, b: Station): boolean {
  const [from, to] = [a, b].map(({ latDeg, lonDeg }) =>
    latDeg === undefined || lonDeg === undefined ? undefined : { latDeg, lonDeg },
  );
  return Boolean(from && to && course(from, to).distanceM <= SITE_RADIUS_M);
}

/** Each group is near its first station. */
export function bySite(stations: readonly Station[]): Station[][] {
  const sites: Station[][] = [];
  for (const station of stations) {
    const site = sites.find(([first]) => shareSite(first, station));
    if (site) site.push(station);
    else sites.push([station]);
  }
  return sites;
}

/** The stations of a group differ only in their names and in where they stand on one site. */
export const likeAntennas = (stations: readonly Station[]): Station[][] =>
  groupBy(stations, likenessOf).flatMap(bySite);
