// The contours as a zipped shapefile, after Esri's "Shapefile Technical Description" (1998) and dBASE III.
import { zipSync } from "fflate";
import type { Position } from "geojson";
import { boxOf } from "../geo/polygons/shapes.js";
import type { LayerFeature } from "../study/types.js";
import { partsOf } from "./map/shape.js";
import type { Writer } from "./writer.js";

type Contour = Extract<LayerFeature["properties"], { kind: "contour" }>;

const WGS84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const POLYGON = 5;
const HEADER_BYTES = 100;

interface Field {
  /** Up to ten characters. */
  name: string;
  bytes: number;
  /** A text has none. */
  decimals?: number;
  of(contour: Contour): string | number | undefined;
}

const FIELDS: Field[] = [
  { name: "TITLE", bytes: 254, of: ({ title }) => title },
  { name: "STATION", bytes: 254, of: ({ station }) => station },
  { name: "SCOPE", bytes: 10, of: ({ scope }) => scope },
  { name: "DBW_M2_MHZ", bytes: 8, decimals: 2, of: ({ levelDbwM2Mhz }) => levelDbwM2Mhz },
  { name: "DBM_M2_MHZ", bytes: 8, decimals: 2, of: ({ levelDbwM2Mhz }) => levelDbwM2Mhz + 30 },
  { name: "THRESHOLD", bytes: 1, decimals: 0, of: ({ threshold }) => Number(threshold) },
  { name: "LOW_MHZ", bytes: 10, decimals: 2, of: ({ band }) => band?.[0] },
  { name: "HIGH_MHZ", bytes: 10, decimals: 2, of: ({ band }) => band?.[1] },
  { name: "MODEL", bytes: 100, of: ({ model }) => model },
  { name: "AREA_KM2", bytes: 16, decimals: 6, of: ({ areaKm2 }) => areaKm2 },
];

function cell({ bytes, decimals }: Field, value: string | number = ""): Buffer {
  const buffer = Buffer.alloc(bytes, " ");
  // A text that is too long is cut between two characters.
  buffer.write(typeof value === "number" ? value.toFixed(decimals).padStart(bytes) : value.replace(/\p{Cc}/gu, " "));
  return buffer;
}

function attributeTable(contours: Contour[]): Buffer {
  const header = Buffer.alloc(32 * (FIELDS.length + 1) + 1);
  // The version, then a date that readers ignore.
  header.set([3, 100, 1, 1]);
  header.writeUInt32LE(contours.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(
    FIELDS.reduce((sum, { bytes }) => sum + bytes, 1),
    10,
  );
  for (const [i, { name, bytes, decimals }] of FIELDS.entries()) {
    const at = 32 * (i + 1);
    header.write(name, at);
    header.write(decimals === undefined ? "C" : "N", at + 11);
    header.set([bytes, decimals ?? 0], at + 16);
  }
  header.write("\r", header.length - 1);
  // A record starts with a space unless it is deleted.
  const records = contours.flatMap((each) => [Buffer.from(" "), ...FIELDS.map((field) => cell(field, field.of(each)))]);
  return Buffer.concat([header, ...records, Buffer.of(0x1a)]);
}

function packed(values: number[], bytes: number, method: "writeDoubleLE" | "writeInt32LE" | "writeInt32BE"): Buffer {
  const buffer = Buffer.alloc(bytes * values.length);
  for (const [i, value] of values.entries()) buffer[method](value, bytes * i);
  return buffer;
}
const doubles = (values: number[]): Buffer => packed(values, 8, "writeDoubleLE");
const integers = (values: number[]): Buffer => packed(values, 4, "writeInt32LE");
const bigEndian = (values: number[]): Buffer => packed(values, 4, "writeInt32BE");
const extentOf = (rings: Position[][]): Buffer =>
  doubles(rings.length > 0 ? boxOf(rings.map((ring) => [ring])) : [0, 0, 0, 0]);

function polygonRecord(rings: Position[][]): Buffer {
  // A shapefile's rings run the other way from GeoJSON's.
  const points = rings.flatMap((ring) => ring.toReversed());
  const starts = [0];
  for (const ring of rings.slice(0, -1)) starts.push(starts.at(-1)! + ring.length);
  const counts = integers([rings.length, points.length, ...starts]);
  return Buffer.concat([integers([POLYGON]), extentOf(rings), counts, doubles(points.flat())]);
}

/** The .shp and its index. Their lengths and offsets are in 16-bit words. */
function geometryFiles(shapes: Position[][][]): Buffer[] {
  const [records, index]: Buffer[][] = [[], []];
  let offsetBytes = HEADER_BYTES;
  for (const [i, record] of shapes.map(polygonRecord).entries()) {
    records.push(bigEndian([i + 1, record.length / 2]), record);
    index.push(bigEndian([offsetBytes / 2, record.length / 2]));
    offsetBytes += 8 + record.length;
  }
  return [records, index].map((parts) => {
    const body = Buffer.concat(parts);
    const start = bigEndian([9994, 0, 0, 0, 0, 0, (HEADER_BYTES + body.length) / 2]);
    return Buffer.concat([start, integers([1000, POLYGON]), extentOf(shapes.flat()), doubles([0, 0, 0, 0]), body]);
  });
}

export const writeShapefile: Writer = ({ layers }, warnings) => {
  const contours = layers.features.flatMap(({ properties, geometry }) =>
    properties.kind === "contour" ? { properties, rings: partsOf(geometry).flatMap(({ rings = [] }) => rings) } : [],
  );
  if (contours.length === 0) warnings.push("The study has no contour to draw, so the shapefile is empty.");
  const [shp, shx] = geometryFiles(contours.map(({ rings }) => rings));
  return zipSync({
    "contour.shp": shp,
    "contour.shx": shx,
    "contour.dbf": attributeTable(contours.map(({ properties }) => properties)),
    "contour.prj": Buffer.from(WGS84),
    "contour.cpg": Buffer.from("UTF-8"),
  });
};
