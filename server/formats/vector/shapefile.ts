// The shapefiles in a zip file.
import { isUtf8 } from "node:buffer";
import { InputError } from "../../study/errors.js";
import { bufferOf } from "../files.js";
import { MAX_ROWS, MAX_VERTICES } from "../limits.js";
import type { Reading } from "../reading.js";
import { decodeText } from "../text.js";
import { dbfCodePage, dbfSizes, recordReader } from "./dbf.js";
import type { Features, Layer } from "./layer.js";
import { refuseOver } from "./positions.js";
import { shapeOfRecord, shpRecords } from "./shp.js";

/** With a height and a measure. */
export const MAX_VERTEX_BYTES = 32;

/** A `.cpg` says such things as `UTF-8`, `1252`, `ANSI 1252` or `88591`. */
export function encodingOf(cpg: string): string | undefined {
  if (/utf.?8|65001/i.test(cpg)) return "utf-8";
  if (/\b(cp)?437\b/i.test(cpg)) return "cp437";
  const part = /8859.?(\d+)/.exec(cpg)?.[1];
  const page = /125\d/.exec(cpg)?.[0];
  return part ? `iso-8859-${part}` : page && `windows-${page}`;
}

export function fallbackEncoding({ warnings }: Reading): string {
  warnings.push("The shapefile names no known encoding, so it was read as Windows-1252. Check any accents.");
  return "windows-1252";
}

export const damagedPart = (name: string, { message }: Error): InputError =>
  new InputError({ field: name, message: `is damaged or cannot be read (${message})` });

export function refuseUnequal(stem: string, records: number, shapes: number): void {
  const message = `has ${records} records for ${shapes} shapes. Export the shapefile again`;
  if (records !== shapes) throw new InputError({ field: `${stem}.dbf`, message });
}

function readShapes(shp: Buffer, shx: Buffer | undefined): Features[number]["geometry"][] {
  let sizeBytes = 0;
  return Array.from(shpRecords(shp, shx), (record, i) => {
    refuseOver(MAX_ROWS, i + 1, "features");
    refuseOver(MAX_VERTICES, (sizeBytes += record.length) / MAX_VERTEX_BYTES, "vertices");
    return shapeOfRecord(record);
  });
}

/** Undefined for a record that is marked as deleted. */
function readRecords(dbf: Buffer, cpg: string, reading: Reading): (Record<string, unknown> | undefined)[] {
  const { count, headerBytes, recordBytes } = dbfSizes(dbf);
  if (headerBytes + count * recordBytes > dbf.length) throw new RangeError("cut short");
  refuseOver(MAX_ROWS, count, "features");
  const encoding =
    reading.encoding ?? encodingOf(cpg) ?? (isUtf8(dbf.subarray(headerBytes)) ? "utf-8" : dbfCodePage(dbf));
  const read = recordReader(dbf, encoding ?? fallbackEncoding(reading));
  return Array.from({ length: count }, (_, i) => read(dbf.subarray(headerBytes + i * recordBytes)));
}

function unlessDamaged<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? error : damagedPart(name, error as Error);
  }
}

function readLayer(stem: string, parts: Map<string, Buffer>, reading: Reading): Layer {
  const [shp, shx, dbf, prj, cpg] = ["shp", "shx", "dbf", "prj", "cpg"].map((end) =>
    parts.get(`${stem}.${end}`.toLowerCase()),
  );
  const shapes = unlessDamaged(`${stem}.shp`, () => readShapes(shp!, shx?.length ? shx : undefined));
  const records = dbf && unlessDamaged(`${stem}.dbf`, () => readRecords(dbf, cpg ? decodeText(cpg) : "", reading));
  if (!records) reading.warnings.push(`${stem}.dbf is missing, so the shapes have no names or other fields.`);
  else refuseUnequal(stem, records.length, shapes.length);
  const features = shapes.flatMap((geometry, i): Features => {
    const properties = records ? records[i] : {};
    return properties ? [{ type: "Feature", geometry, properties }] : [];
  });
  const crs = prj && decodeText(prj).trim();
  return { name: stem, features, ...(crs ? { crs } : { lacks: `${stem}.prj` }) };
}

/** Every shapefile among a zip file's members, in any folder. */
export function readShapefiles(members: Map<string, Uint8Array>, reading: Reading): Layer[] {
  const parts = new Map([...members].map(([name, bytes]) => [name.toLowerCase(), bufferOf(bytes)]));
  const stems = [...members.keys()].filter((name) => /\.shp$/i.test(name)).map((name) => name.slice(0, -4));
  return stems.map((stem) => readLayer(stem, parts, reading));
}
