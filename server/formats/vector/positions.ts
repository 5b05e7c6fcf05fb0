import type { Feature, Geometry, Position } from "geojson";
import { InputError } from "../../study/errors.js";
import { grouped } from "../../study/text.js";
import { HOW_TO_CUT, MAX_VERTICES } from "../limits.js";

/** How many lists lie around each position. */
const DEPTHS = new Map([
  ["Point", 0],
  ["MultiPoint", 1],
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);
const MAX_NESTING = 20;

/** Their rings are as the file has them, and may be open. */
export function polygonsIn(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === "GeometryCollection") return geometry.geometries.flatMap(polygonsIn);
  if (geometry?.type === "MultiPolygon") return geometry.coordinates;
  return geometry?.type === "Polygon" ? [geometry.coordinates] : [];
}

export function refuseOver(limit: number, count: number, what: string, advice = HOW_TO_CUT): void {
  if (count > limit) throw new InputError({ message: `is over the limit of ${grouped(limit, 0)} ${what}. ${advice}` });
}

/** Visits every position, and refuses a malformed geometry or a file that is over the limits. */
export function checkPositions(
  features: Feature<Geometry | null>[],
  visit: (position: Position, field: string) => void,
  firstNumber = 1,
): void {
  let count = 0;
  function walk(value: unknown, depth: number, field: string): void {
    if (!Array.isArray(value) || (depth === 0 && !(Number.isFinite(value[0]) && Number.isFinite(value[1])))) {
      const wanted = depth === 0 ? "two numbers, [longitude, latitude]" : "a list of coordinates";
      throw new InputError({ field, value, message: `must be ${wanted}` });
    }
    if (depth > 0) return value.forEach((each) => walk(each, depth - 1, field));
    refuseOver(MAX_VERTICES, ++count, "vertices");
    visit(value as Position, field);
  }
  function enter(geometry: Geometry | null, field: string, nesting: number): void {
    if (geometry?.type === "GeometryCollection" && Array.isArray(geometry.geometries)) {
      refuseOver(MAX_NESTING, nesting, "collections, one inside another", "Save it with plain shapes");
      return geometry.geometries.forEach((part) => enter(part, field, nesting + 1));
    }
    const depth = DEPTHS.get(geometry?.type ?? "");
    if (depth === undefined) throw new InputError({ field, message: "must be a GeoJSON point, line or polygon" });
    walk((geometry as { coordinates: unknown }).coordinates, depth, field);
  }
  features.forEach(({ geometry }, i) => geometry && enter(geometry, `feature ${firstNumber + i}, geometry`, 1));
}
