// The test of roads and places at a trial position.
import type { Position } from "geojson";
import type { ListedPlace, PlaceLayer } from "../../../geo/places.js";
import type { County } from "../../../geo/polygons/counties.js";
import { placeOf, polygonsContain } from "../../../geo/polygons/shapes.js";
import { sharedAreaM2 } from "../../../geo/polygons/shared-area.js";
import { boxOfSegment, indexByBox, segmentsOf, type Segment } from "../../../geo/population/ground.js";
import type { UmfusBand } from "../bands.js";
import { countyAt } from "../counties.js";
import type { UmfusContext } from "../data.js";
import type { Footprint } from "../footprint.js";
import { placesGaps } from "../places-gaps.js";
import { sharesRoads } from "../places.js";
import { othersNear } from "../population-others.js";
import type { Laid } from "./outline.js";

/** A road can have thousands of segments, and few of them are near any one position. */
const indexes = new WeakMap<object, ReturnType<typeof indexByBox<Segment>>>();

/** The first place that the contour touches. */
export function placeTouched(layer: PlaceLayer, laid: Laid): ListedPlace | undefined {
  const { ground, box, lonDeg, latDeg, lonScale, latScale } = laid;
  const centered = ([x, y]: Position): Position => [(x - lonDeg) / lonScale, (y - latDeg) / latScale];
  const corners = ground.polygons.map(([[[x, y]]]) => placeOf([lonDeg + lonScale * x, latDeg + latScale * y]));
  return layer.entriesIn(box).find((entry) => {
    if (!indexes.has(entry)) indexes.set(entry, indexByBox(entry.lines.flatMap(segmentsOf), boxOfSegment));
    return (
      indexes.get(entry)!(box).some(([from, to]) => ground.clip([centered(from), centered(to)]).length > 0) ||
      corners.some((corner) => polygonsContain(entry.polygons, corner))
    );
  })?.place;
}

/** What the other stations' contours bring to the test, for any contour that touches a county. */
export function othersPlaces(layer: PlaceLayer, own: Footprint, county: County, band: UmfusBand, rest: UmfusContext) {
  if (!sharesRoads(band)) return { road: undefined, missing: [] };
  const { footprints, missing } = othersNear(own, [county], band, rest);
  const only = {
    areas: [county.area.polygons],
    accepts: (position: Position) => countyAt(rest, placeOf(position)) === county,
  };
  const road = footprints
    .flatMap(({ polygons }) => layer.touching(polygons, only))
    .find(({ place }) => place.kind === "road" || place.kind === "unclassified")?.place;
  const inside = footprints.filter(({ polygons }) => sharedAreaM2(polygons, county.area.polygons) > 0.5);
  return {
    road,
    missing: [
      ...missing,
      ...placesGaps(
        rest,
        inside.map(({ polygons }) => polygons),
      ),
    ],
  };
}
