// Cutting a list of links down to those around some stations.
import { earthCenteredM, type Place } from "../../geo/geodesy.js";
import { LINK_REACH_KM } from "../../study/links.js";
import type { Link, LinkList, Study } from "../../study/types.js";

export type KeptAround = NonNullable<LinkList["keptAround"]>;

/** A station can move about this far before the list has to be cut again. */
const ROOM_KM = 50;
/** Places this close share one center. */
const CELLS_PER_DEG = 10;

/** The places that are judged: those of the proposed stations, or of all if none is proposed. */
export function placesOfStations({ stations }: Study): Place[] {
  const proposed = stations.filter(({ role }) => role === "proposed");
  return (proposed.length > 0 ? proposed : stations)
    .flatMap((station): Partial<Place>[] => station.track ?? [station])
    .flatMap(({ latDeg, lonDeg }) => (latDeg === undefined || lonDeg === undefined ? [] : { latDeg, lonDeg }));
}

export function areaAround(places: Place[]): KeptAround {
  const cellOf = ({ latDeg, lonDeg }: Place) => [latDeg, lonDeg].map((deg) => Math.round(deg * CELLS_PER_DEG)).join();
  const centers = new Map(places.map(({ latDeg, lonDeg }) => [cellOf({ latDeg, lonDeg }), { latDeg, lonDeg }]));
  return { places: [...centers.values()], radiusKm: LINK_REACH_KM + ROOM_KM };
}

/** It goes by the chord, which is never longer than the distance on the ground. */
function isWithin(places: Place[], radiusKm: number): (place: Place) => boolean {
  const points = places.map((place) => earthCenteredM(place));
  return (place) => {
    const [x, y, z] = earthCenteredM(place);
    return points.some((point) => Math.hypot(point[0] - x, point[1] - y, point[2] - z) <= radiusKm * 1000);
  };
}

/** Whether a list that was cut so has every link within reach of the places. It spares 5 km for rounding. */
export const covers = (area: KeptAround, places: Place[]): boolean =>
  places.every(isWithin(area.places, area.radiusKm - LINK_REACH_KM - 5));

/** A link that roams, or has an end with no position, could be near, so it stays. */
export function linksWithin(links: Link[], { places, radiusKm }: KeptAround): Link[] {
  const isNear = isWithin(places, radiusKm);
  const mayBeNear = (latDeg?: number, lonDeg?: number) =>
    latDeg === undefined || lonDeg === undefined || isNear({ latDeg, lonDeg });
  return links.filter(
    (link) => link.spreadKm || mayBeNear(link.txLatDeg, link.txLonDeg) || mayBeNear(link.rxLatDeg, link.rxLonDeg),
  );
}
