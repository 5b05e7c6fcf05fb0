// Files of points, lines and polygons. The format is told from the content.
import type { Feature, Geometry } from "geojson";
import { InputError } from "../../study/errors.js";
import type { Reading } from "../reading.js";
import { gunzip, isGzip, isZip, unzip, zipNames } from "../zip.js";
import { checkPositions } from "./positions.js";

interface FeatureFile {
  format: string;
  /** In longitude and latitude. */
  features: Feature<Geometry | null>[];
}

const FORMATS = "GeoJSON, KML, KMZ, GPX or a zipped shapefile";
const SHAPEFILE_PART = /\.(shp|dbf|prj|cpg)$/i;
const TEXT_MEMBER = /\.(kml|gpx|geojson)$/i;

const isBareShapefile = (bytes: Uint8Array): boolean => [0, 0, 0x27, 0x0a].every((byte, i) => bytes[i] === byte);

function textFormatOf(bytes: Uint8Array): "GeoJSON" | "KML" | "GPX" | undefined {
  // Without its zeros and byte-order mark, the markup reads the same in any encoding.
  const start = Buffer.from(bytes.subarray(0, 65_536).filter((byte) => byte > 0 && byte < 0x80))
    .toString("latin1")
    .trimStart();
  if (/^(\[\s*)?\{\s*"/.test(start)) return "GeoJSON";
  if (!start.startsWith("<")) return undefined;
  if (/<(\w+:)?gpx[\s>]/.test(start)) return "GPX";
  return /<(\w+:)?(kml|Placemark)[\s>]/.test(start) ? "KML" : undefined;
}

/** False for tables, workbooks and ULS downloads. */
export function isFeatureFile(bytes: Uint8Array): boolean {
  if (isZip(bytes)) return zipNames(bytes).some((name) => /\.shp$/i.test(name) || TEXT_MEMBER.test(name));
  return isBareShapefile(bytes) || textFormatOf(isGzip(bytes) ? gunzip(bytes) : bytes) !== undefined;
}

async function readText(bytes: Uint8Array, reading: Reading): Promise<FeatureFile> {
  const format = textFormatOf(bytes);
  if (format === "GeoJSON")
    return { format, features: await (await import("./geojson.js")).readGeoJson(bytes, reading) };
  if (format === "KML") return { format, features: (await import("./kml.js")).readKml(bytes, reading) };
  if (format === "GPX") return { format, features: (await import("./gpx.js")).readGpx(bytes, reading) };
  if (isBareShapefile(bytes)) {
    throw new InputError({ message: "is one part of a shapefile. Zip the .shp together with its .dbf and .prj" });
  }
  throw new InputError({
    message: `${bytes.length === 0 ? "is empty" : "is in no known format"}; it must be ${FORMATS}`,
  });
}

async function readZip(bytes: Uint8Array, reading: Reading): Promise<FeatureFile> {
  const names = zipNames(bytes);
  if (names.some((name) => /\.shp$/i.test(name))) {
    const { readShapefiles } = await import("./shapefile.js");
    const parts = unzip(bytes, (name) => SHAPEFILE_PART.test(name));
    return { format: "shapefile", features: await readShapefiles(parts, reading) };
  }
  const files: FeatureFile[] = [];
  // A KMZ's main document may only link to the others, so all are read.
  for (const member of unzip(bytes, (name) => TEXT_MEMBER.test(name)).values()) {
    files.push(await readText(member, reading));
  }
  if (files.length === 0) throw new InputError({ message: "is a zip file with no .shp, .kml, .gpx or .geojson in it" });
  const format = files[0].format === "KML" ? "KMZ" : files[0].format;
  return { format, features: files.flatMap(({ features }) => features) };
}

export async function readFeatures(bytes: Uint8Array, reading: Reading): Promise<FeatureFile> {
  const unpacked = isGzip(bytes) ? gunzip(bytes) : bytes;
  const file = await (isZip(unpacked) ? readZip : readText)(unpacked, reading);
  checkPositions(file.features, (position, field) => {
    if (Math.abs(position[0]) <= 360 && Math.abs(position[1]) <= 360) return;
    const message = "is not in degrees. Save the file in longitude and latitude (WGS84 or NAD83)";
    throw new InputError({ field, value: position, message });
  });
  return file;
}
