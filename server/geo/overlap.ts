import { area as sphericalAreaM2, featureCollection, intersect, multiPolygon, union } from "@turf/turf";
import type { Area } from "./areas.js";
import { boxesMeet, polygonsOf, type Polygons } from "./shapes.js";

/** The same ground as valid polygons, for a drawing whose rings may cross or overlap. */
export function validPolygons(polygons: Polygons): Polygons {
  const shape = multiPolygon(polygons);
  const merged = union(featureCollection([shape, shape]));
  return merged ? polygonsOf(merged.geometry) : [];
}

/** The share of `part`, from 0 to 1, that lies in `whole`. A sphere is close enough for a ratio. */
export function shareInside(part: Area, whole: Area): number {
  if (!boxesMeet(part.box, whole.box)) return 0;
  const shape = multiPolygon(part.polygons);
  const common = intersect(featureCollection([shape, multiPolygon(whole.polygons)]));
  return common ? sphericalAreaM2(common) / sphericalAreaM2(multiPolygon(validPolygons(part.polygons))) : 0;
}
