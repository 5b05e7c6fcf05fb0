// A shapefile's .shp, by Esri's Shapefile Technical Description (1998). A read past the end throws a RangeError.
import type { Geometry, Position } from "geojson";
import { nestByContainment } from "../../geo/polygons/nest-rings.js";
import { closeRing, geometryOf } from "../../geo/polygons/shapes.js";

export const HEADER_BYTES = 100;
export const LENGTH_AT = 24;
export const RECORD_HEADER_BYTES = 8;
const POINT_BYTES = 16;
/** After the type and the box. */
const COUNTS_AT = 36;
const [NULL_SHAPE, POINT, POLYLINE, POLYGON, MULTIPOINT] = [0, 1, 3, 5, 8];

/** Types from 11 to 28 add heights or measures after the same layout. */
function typeOf(record: Buffer): number {
  const type = record.readInt32LE(0);
  if (type < 30 && [NULL_SHAPE, POINT, POLYLINE, POLYGON, MULTIPOINT].includes(type % 10)) return type % 10;
  throw new RangeError(`shape type ${type} is not a point, a line or a polygon`);
}

/** Lengths and offsets are in 16-bit words. */
export const bytesAt = (file: Buffer, at: number): number => 2 * file.readUInt32BE(at);

/** Each record's content, not decoded. An edit can leave dead records behind, which only the .shx leaves out. */
export function* shpRecords(shp: Buffer, shx?: Buffer): Generator<Buffer> {
  const recordAt = (at: number): Buffer => {
    const end = at + RECORD_HEADER_BYTES + bytesAt(shp, at + 4);
    if (end > shp.length) throw new RangeError("cut short");
    return shp.subarray(at + RECORD_HEADER_BYTES, end);
  };
  const endBytes = bytesAt(shx ?? shp, LENGTH_AT);
  if (endBytes > (shx ?? shp).length) throw new RangeError("cut short");
  for (let at = HEADER_BYTES; at < endBytes;) {
    const record = recordAt(shx ? bytesAt(shx, at) : at);
    at += RECORD_HEADER_BYTES + (shx ? 0 : record.length);
    yield record;
  }
}

const pointAt = (record: Buffer, at: number): [number, number] => [
  record.readDoubleLE(at),
  record.readDoubleLE(at + 8),
];

/**
 * Copies a polygon of one closed ring whose first three corners differ, as most are: x and y in turn, in GeoJSON's order.
 * Gives its count of points, or 0 for any other record and for one that does not fit. Far quicker than `shapeOfRecord`.
 */
export function copyPlainRing(record: Buffer, ring: Float64Array): number {
  const pointsAt = COUNTS_AT + 12;
  if (typeOf(record) !== POLYGON || record.length < pointsAt) return 0;
  const view = new DataView(record.buffer, record.byteOffset, record.length);
  const count = view.getUint32(COUNTS_AT + 4, true);
  const isOneRing = view.getUint32(COUNTS_AT, true) === 1 && view.getUint32(COUNTS_AT + 8, true) === 0;
  if (!isOneRing || count < 4 || 2 * count > ring.length) return 0;
  for (let i = 0, at = pointsAt + (count - 1) * POINT_BYTES; i < count; i++, at -= POINT_BYTES) {
    ring[2 * i] = view.getFloat64(at, true);
    ring[2 * i + 1] = view.getFloat64(at + 8, true);
  }
  const isSame = (i: number, j: number): boolean => ring[2 * i] === ring[2 * j] && ring[2 * i + 1] === ring[2 * j + 1];
  return isSame(0, count - 1) && !isSame(0, 1) && !isSame(0, 2) && !isSame(1, 2) ? count : 0;
}

function pointsOf(record: Buffer, at: number, from: number, to: number): Position[] {
  const points = [];
  for (let i = from; i < to; i++) points.push(pointAt(record, at + i * POINT_BYTES));
  return points;
}

export function shapeOfRecord(record: Buffer): Geometry | null {
  const type = typeOf(record);
  if (type === NULL_SHAPE) return null;
  if (type === POINT) return { type: "Point", coordinates: pointAt(record, 4) };
  const count = record.readUInt32LE(COUNTS_AT);
  if (count === 0) return null;
  if (type === MULTIPOINT) return { type: "MultiPoint", coordinates: pointsOf(record, COUNTS_AT + 4, 0, count) };
  const startsAt = COUNTS_AT + 8;
  const startOf = (part: number): number => record.readUInt32LE(part < count ? startsAt + 4 * part : COUNTS_AT + 4);
  const parts: Position[][] = [];
  for (let part = 0; part < count; part++) {
    if (startOf(part + 1) < startOf(part)) throw new RangeError("a shape's parts are out of order");
    const points = pointsOf(record, startsAt + 4 * count, startOf(part), startOf(part + 1));
    if (points.length > 0) parts.push(points);
  }
  if (parts.length === 0) return null;
  // A shapefile's rings run against GeoJSON's.
  if (type === POLYGON) return geometryOf(nestByContainment(parts.map((ring) => closeRing(ring).reverse())));
  return parts.length === 1
    ? { type: "LineString", coordinates: parts[0] }
    : { type: "MultiLineString", coordinates: parts };
}
