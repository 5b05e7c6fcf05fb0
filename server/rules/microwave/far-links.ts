// A link that cannot be judged is unknown near a station. Where all of it lies out of reach, it is no case at all.
import { course, type Place } from "../../geo/geodesy.js";
import { LINK_REACH_KM } from "../../study/links.js";
import type { Link } from "../../study/types.js";
import { endOf } from "./ends.js";

export function spreadsOutOfReach(link: Link, site: Place | undefined): boolean {
  const { spreadKm } = link;
  if (!site || !link.unreadable || spreadKm === undefined) return false;
  const places = [endOf(link, "tx").place, endOf(link, "rx").place].filter((place) => place !== undefined);
  return places.length > 0 && places.every((place) => course(site, place).distanceM / 1000 > LINK_REACH_KM + spreadKm);
}
