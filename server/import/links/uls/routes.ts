// The way that each path (PA) takes: straight, or by segments (SG) through passive repeaters.
import { areTooFarApart, LONGEST_PATH_KM, NOT_FIXED, TOO_LONG } from "../doubts.js";
import { antennaKey, indexBy, type Row } from "./layout.js";
import { spreadKmOf, UNKNOWN_SITE, type Site } from "./sites.js";

export type Hop = Pick<Row<"PA">, "txLocation" | "txAntenna" | "rxLocation" | "rxAntenna">;

export interface Route {
  /** The path's number. A transmitter that is on no path has none. */
  path?: string;
  name: string;
  hops: Hop[];
  sites: Site[];
  /** How far from its sites some part of it may lie. */
  spreadKm: number;
  fault?: keyof typeof FAULTS;
}

export const FAULTS = {
  area: NOT_FIXED,
  tooLong: TOO_LONG,
  repeater: "runs through a passive repeater, and the FCC's file does not give all its segments",
  samePlace: "has both ends at one place in the FCC's file, so its antennas have no known direction",
};

/** The remote stations of a multipoint system are licensed at their master's position, and lie within this of it. */
const SERVICE_AREA_KM = 150;

export const siteAt = (sites: Map<number, Site>, location: string): Site =>
  (location && sites.get(Number(location))) || UNKNOWN_SITE;

const isPointToPoint = (type: string): boolean => /^(fixed)?\W*(point\W*to\W*point)?$/i.test(type);
const same = (a: string, b: string): boolean => Number(a) === Number(b);

const joinsUp = (path: Hop, segments: Hop[]): boolean =>
  segments.every(({ txLocation }, i) => same(txLocation, i === 0 ? path.txLocation : segments[i - 1].rxLocation)) &&
  segments.some(({ rxLocation }) => same(rxLocation, path.rxLocation));

function routeOf(path: Row<"PA">, segments: Row<"SG">[], all: Map<number, Site>): Route {
  const endsOf = (hops: Hop[]) => hops.map(({ rxLocation }) => siteAt(all, rxLocation));
  const ordered = segments.toSorted((a, b) => Number(a.number) - Number(b.number));
  const isWhole = ordered.length === 0 || joinsUp(path, ordered);
  // The frequencies are filed under the path's own transmitting antenna.
  const hops = isWhole && ordered.length > 1 ? ordered.with(0, { ...ordered[0], txAntenna: path.txAntenna }) : [path];
  const sites = [siteAt(all, path.txLocation), ...endsOf(hops)];
  const route = { path: path.path, name: path.path, hops, sites, spreadKm: spreadKmOf(sites) };

  if (sites.some(({ roamsKm }) => roamsKm > 0) || !isPointToPoint(path.type))
    return { ...route, fault: "area", spreadKm: spreadKmOf(sites, SERVICE_AREA_KM) };
  const lacksSegments = hops.length === 1 && path.passive.toUpperCase() === "Y";
  if (!isWhole || lacksSegments || sites[0].isRepeater || sites[sites.length - 1].isRepeater)
    return { ...route, fault: "repeater", sites: [...sites, ...endsOf(ordered)], spreadKm: LONGEST_PATH_KM };
  const [from, to] = [sites[0].place, sites[sites.length - 1].place];
  if (from && from.latDeg === to?.latDeg && from.lonDeg === to.lonDeg)
    return { ...route, fault: "samePlace", spreadKm: LONGEST_PATH_KM };
  const isTooLong = sites
    .slice(1)
    .some(({ place }, i) => place && sites[i].place && areTooFarApart(sites[i].place, place));
  return isTooLong ? { ...route, fault: "tooLong", spreadKm: LONGEST_PATH_KM } : route;
}

export function routesOf(paths: Row<"PA">[], segments: Row<"SG">[], sites: Map<number, Site>): Route[] {
  const segmentsOf = indexBy(segments, ({ path }) => Number(path));
  return paths.map((path) => routeOf(path, segmentsOf.get(Number(path.path)) ?? [], sites));
}

/** Some services, such as 3650-3700 MHz, register transmitters that are on no path. */
export function loneTransmitters(frequencies: Row<"FR">[], routes: Route[], sites: Map<number, Site>): Route[] {
  const taken = new Set(routes.flatMap(({ hops }) => hops.map((hop) => antennaKey(hop.txLocation, hop.txAntenna))));
  const lone = frequencies.filter(({ location, antenna }) => !taken.has(antennaKey(location, antenna)));
  return [...indexBy(lone, ({ location, antenna }) => antennaKey(location, antenna)).values()].map(([row]) => ({
    name: `site${row.location}.${row.antenna}`,
    hops: [{ txLocation: row.location, txAntenna: row.antenna, rxLocation: "", rxAntenna: "" }],
    sites: [siteAt(sites, row.location)],
    spreadKm: spreadKmOf([siteAt(sites, row.location)], SERVICE_AREA_KM),
    fault: "area",
  }));
}
