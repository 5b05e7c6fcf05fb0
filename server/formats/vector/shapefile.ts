import type { Feature, Geometry } from "geojson";
import { isUtf8 } from "node:buffer";
import { parseDbf, parseShp } from "shpjs";
import { nestRings } from "../../geo/polygons/nest-rings.js";
import { closeRing } from "../../geo/polygons/shapes.js";
import { InputError } from "../../study/errors.js";
import { listInWords } from "../../study/text.js";
import { bufferOf } from "../files.js";
import { MAX_ROWS, MAX_VERTICES } from "../limits.js";
import type { Reading } from "../reading.js";
import { decodeText } from "../text.js";
import { checkPositions, refuseOver } from "./positions.js";
import { reproject, systemOfWkt } from "./reproject.js";

type Features = Feature<Geometry | null>[];

const LENGTH_AT = 24;
const SHAPE_TYPE_AT = 32;
const POLYGON_TYPES = [5, 15, 25];
const POLYLINE_TYPE = 3;
/** With a height and a measure. */
const MAX_VERTEX_BYTES = 32;
const DELETED = 0x2a;

function readShapes(bytes: Uint8Array): (Geometry | null)[] {
  refuseOver(MAX_VERTICES, bytes.length / MAX_VERTEX_BYTES, "vertices");
  const shp = Buffer.from(bytes);
  if (shp.readInt32BE(LENGTH_AT) * 2 > shp.length) throw new RangeError("cut short");
  if (!POLYGON_TYPES.includes(shp.readInt32LE(SHAPE_TYPE_AT))) return parseShp(shp);
  // The library places holes by their boxes alone, and drops rings that it cannot place. As lines, all are kept.
  shp.writeInt32LE(POLYLINE_TYPE, SHAPE_TYPE_AT);
  return parseShp(shp).map((lines) => {
    if (lines?.type !== "LineString" && lines?.type !== "MultiLineString") return null;
    const rings = lines.type === "LineString" ? [lines.coordinates] : lines.coordinates;
    const polygons = nestRings(rings.map(closeRing));
    return polygons.length === 1
      ? { type: "Polygon", coordinates: polygons[0] }
      : { type: "MultiPolygon", coordinates: polygons };
  });
}

/** A `.cpg` says such things as `UTF-8`, `1252`, `ANSI 1252` or `88591`. */
function encodingOf(cpg: string): string | undefined {
  if (/utf.?8|65001/i.test(cpg)) return "utf-8";
  const part = /8859.?(\d+)/.exec(cpg)?.[1];
  const page = /125\d/.exec(cpg)?.[0];
  return part ? `iso-8859-${part}` : page && `windows-${page}`;
}

/** Undefined for a record that is marked as deleted. */
function readRecords(bytes: Uint8Array, cpg: string, reading: Reading): (Record<string, unknown> | undefined)[] {
  const dbf = bufferOf(bytes);
  const [count, headerBytes, recordBytes] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  if (headerBytes + count * recordBytes > dbf.length) throw new RangeError("cut short");
  refuseOver(MAX_ROWS, count, "features");
  const stated = reading.encoding ?? encodingOf(cpg);
  const isUnicode = isUtf8(dbf.subarray(headerBytes));
  if (!stated && !isUnicode) {
    reading.warnings.push("The shapefile names no known encoding, so it was read as Windows-1252. Check any accents.");
  }
  return parseDbf(dbf, stated ?? (isUnicode ? "utf-8" : "windows-1252")).map((record, i) => {
    if (dbf[headerBytes + i * recordBytes] === DELETED) return undefined;
    return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, plainValue(value)]));
  });
}

/** An empty number comes as NaN, and a date as local midnight. */
function plainValue(value: unknown): unknown {
  if (!(value instanceof Date)) return Number.isNaN(value) ? null : value;
  const day = new Date(Date.UTC(value.getFullYear(), value.getMonth(), value.getDate()));
  return day.getUTCFullYear() >= 1900 ? day.toISOString().slice(0, 10) : null;
}

function unlessDamaged<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({ field: name, message: `is damaged or cannot be read (${(error as Error).message})` });
  }
}

function assumeDegrees(features: Features, stem: string, reading: Reading): void {
  checkPositions(features, ([x, y]) => {
    if (Math.abs(x) <= 180 && Math.abs(y) <= 90) return;
    const message = `is missing, and the coordinates (${x}, ${y}) are not degrees. Add it to the zip file`;
    throw new InputError({ field: `${stem}.prj`, message });
  });
  reading.warnings.push(
    `${stem}.prj is missing, so the coordinates were taken as NAD83 degrees. If they are NAD27, they are off by up to about 100 m in the contiguous states, and more elsewhere.`,
  );
}

async function readLayer(stem: string, parts: Map<string, Uint8Array>, reading: Reading): Promise<Features> {
  const [shp, dbf, prj, cpg] = ["shp", "dbf", "prj", "cpg"].map((end) => parts.get(`${stem}.${end}`.toLowerCase()));
  const shapes = unlessDamaged(`${stem}.shp`, () => readShapes(shp!));
  const records = dbf && unlessDamaged(`${stem}.dbf`, () => readRecords(dbf, cpg ? decodeText(cpg) : "", reading));
  if (!records) reading.warnings.push(`${stem}.dbf is missing, so the shapes have no names or other fields.`);
  else if (records.length !== shapes.length) {
    const message = `has ${records.length} records for ${shapes.length} shapes. Export the shapefile again`;
    throw new InputError({ field: `${stem}.dbf`, message });
  }
  const features = shapes.flatMap((geometry, i): Features => {
    const properties = records ? records[i] : {};
    return properties ? [{ type: "Feature", geometry, properties }] : [];
  });
  const wkt = prj ? decodeText(prj).trim() : "";
  if (wkt) await reproject(features, systemOfWkt(wkt), reading);
  else assumeDegrees(features, stem, reading);
  return features;
}

/** Every shapefile among a zip file's members, in any folder. */
export async function readShapefiles(members: Map<string, Uint8Array>, reading: Reading): Promise<Features> {
  const parts = new Map([...members].map(([name, bytes]) => [name.toLowerCase(), bytes]));
  const stems = [...members.keys()].filter((name) => /\.shp$/i.test(name)).map((name) => name.slice(0, -4));
  if (stems.length > 1) reading.notes.push(`The shapefiles ${listInWords(stems)} were read together.`);
  return (await Promise.all(stems.map((stem) => readLayer(stem, parts, reading)))).flat();
}
