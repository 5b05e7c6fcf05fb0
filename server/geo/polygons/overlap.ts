import { area as sphericalAreaM2 } from "@turf/area";
import { multiPolygon } from "@turf/helpers";
import { quickCourse } from "../quick-geodesic.js";
import type { Area } from "./areas.js";
import { commonPolygons, validPolygons } from "./clip.js";
import { boxesMeet, boxOf, placeOf, type Polygons } from "./shapes.js";

/** A sliver is an overlap so thin that it may be only the difference between two drawings of one border. */
export type Reach = "none" | "sliver" | "real";

const LARGEST_SLIVER_SHARE = 0.01;
const TRIED_VERTICES = 200;
/** Under 1, since an edge that is straight in longitude and latitude is a little longer than its geodesic. */
const SPARE_DEPTH_SHARE = 0.9;

/** Whether some common ground is wider than the error of the area's border, or lies deeper inside it than that. */
function isBeyondError(common: Polygons[number], whole: Area, errorM: number): boolean {
  let perimeterM = 0;
  for (const ring of common) {
    // Depth grows no faster than the way along the ring, so no point before this one can be too deep.
    let nextTryM = 0;
    for (let i = 1; i < ring.length; i++) {
      const [from, to] = [ring[i - 1], ring[i]];
      const lengthM = quickCourse(placeOf(from), placeOf(to)).distanceM;
      const steps = Math.ceil(lengthM / Math.max(errorM, 100));
      for (let step = 0; step < steps; step++) {
        const alongM = perimeterM + (lengthM * step) / steps;
        if (alongM < nextTryM) continue;
        const place = placeOf([0, 1].map((axis) => from[axis] + ((to[axis] - from[axis]) * step) / steps));
        const depthM = whole.boundaryDistanceM(place, errorM);
        if (depthM > errorM) return true;
        nextTryM = alongM + SPARE_DEPTH_SHARE * (errorM - depthM);
      }
      perimeterM += lengthM;
    }
  }
  return (2 * sphericalAreaM2(multiPolygon([common]))) / perimeterM > errorM;
}

/** Most overlaps show at one of a few vertices, and then need no clipping. */
function hasDeepVertex([outline]: Polygons[number], whole: Area, errorM: number): boolean {
  const step = Math.ceil(outline.length / TRIED_VERTICES);
  return outline
    .filter((_, i) => i % step === 0)
    .map(placeOf)
    .some((place) => whole.contains(place) && whole.boundaryDistanceM(place, errorM) > errorM);
}

function measureReach(part: Area, whole: Area, errorM: number): Reach {
  let reach: Reach = "none";
  for (const polygon of part.polygons.filter((each) => boxesMeet(boxOf([each]), whole.box))) {
    if (hasDeepVertex(polygon, whole, errorM)) return "real";
    const common = commonPolygons([polygon], whole.polygons);
    if (common.length === 0) continue;
    const share = sphericalAreaM2(multiPolygon(common)) / sphericalAreaM2(multiPolygon(validPolygons([polygon])));
    if (share > LARGEST_SLIVER_SHARE || common.some((each) => isBeyondError(each, whole, errorM))) return "real";
    reach = "sliver";
  }
  return reach;
}

/** A check asks about one pair several times, and a siting map asks at every cell. */
const known = new WeakMap<Area, { whole: Area; errorM: number; reach: Reach }[]>();

/** How far one area reaches into another, whose border is good to `errorM`. Each polygon is judged by itself. */
export function reachInto(part: Area, whole: Area, errorM: number): Reach {
  const answers = known.get(part) ?? [];
  let answer = answers.find((each) => each.whole === whole && each.errorM === errorM);
  if (!answer) known.set(part, [...answers, (answer = { whole, errorM, reach: measureReach(part, whole, errorM) })]);
  return answer.reach;
}
