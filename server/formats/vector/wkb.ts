// Well-known binary, by OGC's Simple Feature Access, part 1. A read past the end throws a RangeError.
import type { Geometry, Position } from "geojson";
import { InputError } from "../../study/errors.js";

const [POINT, LINE, POLYGON, MULTIPOINT, MULTILINE, MULTIPOLYGON, COLLECTION] = [1, 2, 3, 4, 5, 6, 7];
/** A layer that came from a geodatabase has these types, even where every edge is straight. */
const [COMPOUND_CURVE, CURVE_POLYGON, MULTICURVE, MULTISURFACE] = [9, 10, 11, 12];

/** Heights and measures are left out. Null for an empty shape. */
export function readWkb(bytes: Uint8Array): Geometry | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const take = (sizeBytes: number): number => (at += sizeBytes) - sizeBytes;

  function shape(): Geometry | null {
    const isLittle = view.getUint8(take(1)) === 1;
    const code = view.getUint32(take(4), isLittle);
    // The thousands say whether there is a height, a measure or both. Older writers flag a height in the top bit.
    const plain = code & 0x7fffffff;
    const pointBytes = 16 + 8 * (Math.ceil(Math.floor(plain / 1000) / 2) + (code >>> 31));
    const point = (): Position => {
      const start = take(pointBytes);
      return [view.getFloat64(start, isLittle), view.getFloat64(start + 8, isLittle)];
    };
    const list = <T>(read: () => T): T[] => {
      const items = [];
      for (let left = view.getUint32(take(4), isLittle); left > 0; left--) items.push(read());
      return items;
    };
    const parts = (): Geometry[] => list(shape).filter((part) => part !== null);
    const partCoordinates = () => parts().map((part) => ("coordinates" in part ? part.coordinates : undefined));
    // The coordinates are checked later, with every other format's.
    const typed = (type: Geometry["type"], coordinates: unknown[]) =>
      coordinates.length === 0 ? null : ({ type, coordinates } as Geometry);

    switch (plain % 1000) {
      case POINT:
        return typed(
          "Point",
          point().filter((value) => !Number.isNaN(value)),
        );
      case LINE:
        return typed("LineString", list(point));
      case COMPOUND_CURVE:
        return typed("LineString", partCoordinates().flat());
      case POLYGON:
        return typed(
          "Polygon",
          list(() => list(point)),
        );
      case CURVE_POLYGON:
        return typed("Polygon", partCoordinates());
      case MULTIPOINT:
        return typed("MultiPoint", partCoordinates());
      case MULTILINE:
      case MULTICURVE:
        return typed("MultiLineString", partCoordinates());
      case MULTIPOLYGON:
      case MULTISURFACE:
        return typed("MultiPolygon", partCoordinates());
      case COLLECTION:
        return { type: "GeometryCollection", geometries: parts() };
      default:
        throw new InputError({
          message: `has arcs or surfaces (geometry type ${plain}), which are not read. Run: ogr2ogr -nlt CONVERT_TO_LINEAR OUT.gpkg IN`,
        });
    }
  }
  return shape();
}
