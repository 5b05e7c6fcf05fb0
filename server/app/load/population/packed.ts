// A block's shape as one list of numbers: for each polygon its count of rings, and for each ring its count of corners
// and then their longitudes and latitudes.
import type { Geometry, Position } from "geojson";
import { copyPlainRing } from "../../../formats/vector/shp.js";
import { isAllNearUs } from "../../../geo/near-us.js";
import { boxOf, polygonsOf, type Box, type Polygons } from "../../../geo/polygons/shapes.js";
import { InputError } from "../../../study/errors.js";
import { geometryProblem } from "../../../study/geometry.js";

export interface PackedShape {
  /** Empty for a point. */
  numbers: ArrayLike<number>;
  box: Box;
}

export const packPoint = ([lonDeg, latDeg]: Position): PackedShape => ({
  numbers: [],
  box: [lonDeg, latDeg, lonDeg, latDeg],
});

export function packGeometry(geometry: Geometry | null, field: string): PackedShape | undefined {
  if (!geometry) return undefined;
  if (geometry.type === "Point") return packPoint(geometry.coordinates);
  if (geometry.type === "MultiPoint" && geometry.coordinates.length === 1) return packPoint(geometry.coordinates[0]);
  const parts = geometry.type === "GeometryCollection" ? geometry.geometries : [geometry];
  const polygons: Polygons = parts.flatMap((part) => {
    if (part.type !== "Polygon" && part.type !== "MultiPolygon") return [];
    const problem = geometryProblem(part, `${field}, geometry`);
    if (problem) throw new InputError(problem);
    return polygonsOf(part);
  });
  if (polygons.length === 0)
    throw new InputError({ field, value: geometry.type, message: "must be a polygon or one point" });
  const numbers: number[] = [];
  for (const rings of polygons) {
    numbers.push(rings.length);
    for (const ring of rings) {
      numbers.push(ring.length);
      for (const position of ring) numbers.push(position[0], position[1]);
    }
  }
  return { numbers, box: boxOf(polygons) };
}

/** One list serves every plain ring, which spares a state's file hundreds of megabytes. */
const plainNumbers = new Float64Array(2 ** 16);
const plainRing = plainNumbers.subarray(2);

/**
 * A .shp record in degrees, if it is a plain ring that is all near the United States: that has nothing to mend or refuse.
 * The next call overwrites its numbers.
 */
export function packPlainRecord(record: Buffer): PackedShape | undefined {
  const count = copyPlainRing(record, plainRing);
  if (count === 0) return undefined;
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < 2 * count; i += 2) {
    box[0] = Math.min(box[0], plainRing[i]);
    box[1] = Math.min(box[1], plainRing[i + 1]);
    box[2] = Math.max(box[2], plainRing[i]);
    box[3] = Math.max(box[3], plainRing[i + 1]);
  }
  if (!isAllNearUs(box)) return undefined;
  plainNumbers[0] = 1;
  plainNumbers[1] = count;
  return { numbers: plainNumbers.subarray(0, 2 + 2 * count), box };
}

export function unpackPolygons(numbers: Float64Array): Polygons {
  const polygons: Polygons = [];
  for (let at = 0; at < numbers.length;) {
    const rings: Position[][] = [];
    for (let ringsLeft = numbers[at++]; ringsLeft > 0; ringsLeft--) {
      const ring: Position[] = [];
      for (let left = numbers[at++]; left > 0; left--) ring.push([numbers[at++], numbers[at++]]);
      rings.push(ring);
    }
    polygons.push(rings);
  }
  return polygons;
}
