// The other stations whose contours join the applicant's, for the tests of population and of roads.
import { course, metersPerLatDeg, metersPerLonDeg } from "../../geo/geodesy.js";
import type { County } from "../../geo/polygons/counties.js";
import { boxesMeet, boxOf, type Box, type Polygons } from "../../geo/polygons/shapes.js";
import { lacksPowerControl, missingForPower } from "../../radio/inputs.js";
import { distinctNeeds, need, ofStation } from "../../study/needs.js";
import type { Need } from "../../study/types.js";
import { linkedGroups } from "../pads.js";
import type { UmfusBand } from "./bands.js";
import type { UmfusContext } from "./data.js";
import { bandUsers, unionOf, type Footprint } from "./footprint.js";

/** A station this far off adds nothing, whatever it leaves out. */
const OUT_OF_REACH_M = 500_000;
/** A county's blocks can lie this far outside its coarse boundary. */
const COUNTY_MARGIN_M = 5000;

export function boxAround({ area }: County): Box {
  const [west, south, east, north] = area.box;
  const [lonDeg, latDeg] = [COUNTY_MARGIN_M / metersPerLonDeg(north), COUNTY_MARGIN_M / metersPerLatDeg(0)];
  return [west - lonDeg, south - latDeg, east + lonDeg, north + latDeg];
}

/** The other contours that may reach some counties, and what is lacking to know them all. */
export function othersNear(
  own: Footprint,
  counties: County[],
  band: UmfusBand,
  context: UmfusContext,
): { footprints: Footprint[]; missing: Need[] } {
  const boxes = counties.map(boxAround);
  const reaches = (box: Box): boolean => boxes.some((each) => boxesMeet(each, box));
  const footprints = new Set<Footprint>();
  const missing: Need[] = [];
  for (const { station, site, footprint } of bandUsers(context, band)) {
    if (footprint === own) continue;
    const isNear = footprint !== undefined && reaches(footprint.box);
    if (isNear && reaches(boxOf(footprint.polygons))) footprints.add(footprint);
    if (!isNear && site && course(site, own.site).distanceM > OUT_OF_REACH_M) continue;
    const couldReach = footprint && lacksPowerControl(station) && reaches(footprint.loudestBox);
    const lacking = [...missingForPower(station, band.band), ...(couldReach ? [need("powerControlDb")] : [])];
    missing.push(...(isNear ? footprint.missingByStation : ofStation(station.id, lacking)));
  }
  return { footprints: [...footprints], missing: distinctNeeds(missing) };
}

/** The ground in any of the contours, as shapes that do not overlap. Only contours that may overlap are traced again. */
export function aggregateOf(footprints: Footprint[]): { shapes: Polygons[]; isComplete: boolean } {
  const boxed = footprints.map((footprint) => ({ footprint, box: boxOf(footprint.polygons) }));
  const groups = linkedGroups(boxed, (a, b) => boxesMeet(a.box, b.box));
  const traced = groups.map((group) => unionOf(group.map(({ footprint }) => footprint)));
  return { shapes: traced.map(({ polygons }) => polygons), isComplete: traced.every(({ isComplete }) => isComplete) };
}
