import { area as sphericalAreaM2 } from "@turf/area";
import { featureCollection, multiPolygon } from "@turf/helpers";
import { intersect } from "@turf/intersect";
import { union } from "@turf/union";
import { course } from "../geodesy.js";
import type { Area } from "./areas.js";
import { boxesMeet, boxOf, placeOf, polygonsOf, type Polygons } from "./shapes.js";

/** The same ground as valid polygons, for a drawing whose rings may cross or overlap. */
export function validPolygons(polygons: Polygons): Polygons {
  const shape = multiPolygon(polygons);
  const merged = union(featureCollection([shape, shape]));
  return merged ? polygonsOf(merged.geometry) : [];
}

/** A sliver is an overlap so thin that it may be only the difference between two drawings of one border. */
export type Reach = "none" | "sliver" | "real";

const LARGEST_SLIVER_SHARE = 0.01;

/** Whether some common ground is wider than the error of the area's border, or lies deeper inside it than that. */
function isBeyondError(common: Polygons[number], whole: Area, errorM: number): boolean {
  let perimeterM = 0;
  for (const ring of common) {
    for (let i = 1; i < ring.length; i++) {
      const [from, to] = [ring[i - 1], ring[i]];
      const lengthM = course(placeOf(from), placeOf(to)).distanceM;
      perimeterM += lengthM;
      const steps = Math.ceil(lengthM / Math.max(errorM, 100));
      for (let step = 0; step < steps; step++) {
        const place = placeOf([0, 1].map((axis) => from[axis] + ((to[axis] - from[axis]) * step) / steps));
        if (whole.boundaryDistanceM(place, errorM) > errorM) return true;
      }
    }
  }
  return (2 * sphericalAreaM2(multiPolygon([common]))) / perimeterM > errorM;
}

/** How far one area reaches into another, whose border is good to `errorM`. Each polygon is judged by itself. */
export function reachInto(part: Area, whole: Area, errorM: number): Reach {
  let reach: Reach = "none";
  for (const polygon of part.polygons.filter((each) => boxesMeet(boxOf([each]), whole.box))) {
    const common = intersect(featureCollection([multiPolygon([polygon]), multiPolygon(whole.polygons)]));
    if (!common) continue;
    const share = sphericalAreaM2(common) / sphericalAreaM2(multiPolygon(validPolygons([polygon])));
    if (share > LARGEST_SLIVER_SHARE || polygonsOf(common.geometry).some((each) => isBeyondError(each, whole, errorM)))
      return "real";
    reach = "sliver";
  }
  return reach;
}
