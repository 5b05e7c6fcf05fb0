// Files of points, lines and polygons. Each format's reader gives layers, and all of them are settled in one way.
import { mendGeometry } from "../../geo/polygons/mend.js";
import { InputError } from "../../study/errors.js";
import { MAX_WRITTEN_LON_DEG } from "../../study/geometry.js";
import { counted, listInWords } from "../../study/text.js";
import { MAX_ROWS } from "../limits.js";
import type { Reading } from "../reading.js";
import { gunzip, isGzip, isZip, unzip, zipNames } from "../zip.js";
import { detect, refusalOfMembers } from "./detect.js";
import type { Features, Layer } from "./layer.js";
import { OPEN_GEOPACKAGE } from "./map-file.js";
import { checkPositions, refuseOver } from "./positions.js";

const FORMATS = "GeoJSON, GeoPackage, KML, KMZ, GPX or a zipped shapefile";
const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg)$/i;
export const WHOLE_FILE = /\.(kml|gpx|gpkg|geojson(l|s|seq)?|ndjson|jsonl)$/i;
/** WGS84 and NAD83, in degrees. */
const PLAIN_DEGREES = /(CRS:?8[34]h?|\b(4326|4269|4979|4152|4759|6318|6319))$/i;

interface LayerFile {
  format: string;
  layers: Layer[];
}

const isMapMember = (name: string): boolean => /\.shp$/i.test(name) || WHOLE_FILE.test(name);

/** False for tables, workbooks and ULS downloads. True for a map format that is refused by name. */
export function isFeatureFile(file: Uint8Array): boolean {
  const bytes = isGzip(file) ? gunzip(file) : file;
  if (!isZip(bytes)) return detect(bytes) !== undefined;
  const names = zipNames(bytes);
  const isJson = names.length > 0 && names.every((name) => /\.json$/i.test(name));
  return names.some(isMapMember) || isJson || !!refusalOfMembers(names);
}

async function readOne(bytes: Uint8Array, reading: Reading): Promise<LayerFile> {
  const format = detect(bytes);
  if (format === "GeoJSON") return { format, layers: (await import("./geojson.js")).readGeoJson(bytes, reading) };
  if (format === "KML") return { format, layers: [{ features: (await import("./kml.js")).readKml(bytes, reading) }] };
  if (format === "GPX") return { format, layers: [{ features: (await import("./gpx.js")).readGpx(bytes, reading) }] };
  if (format === "GeoPackage")
    return { format, layers: await (await import("./geopackage.js")).readGeoPackage(bytes, reading) };
  const unknown = `${bytes.length === 0 ? "is empty" : "is in no known format"}; it must be ${FORMATS}`;
  throw new InputError({ message: format?.refusal ?? unknown });
}

async function readZip(bytes: Uint8Array, reading: Reading): Promise<LayerFile> {
  const names = zipNames(bytes);
  const logs = [...unzip(bytes, (name) => /\.gpkg-wal$/i.test(name)).values()];
  if (logs.some((log) => log.length > 0)) throw new InputError({ message: OPEN_GEOPACKAGE });
  const files: LayerFile[] = [];
  if (names.some((name) => /\.shp$/i.test(name))) {
    const parts = unzip(bytes, (name) => SHAPEFILE_PART.test(name));
    files.push({ format: "shapefile", layers: (await import("./shapefile.js")).readShapefiles(parts, reading) });
  }
  // Beside a map file, a .json is more likely to describe it.
  const wanted = names.some(isMapMember) ? WHOLE_FILE : /\.json$/i;
  // A KMZ's main document may only link to the others, so all are read.
  for (const [name, member] of unzip(bytes, (each) => wanted.test(each))) {
    const { format, layers } = await readOne(member, reading);
    files.push(
      format === "KML" ? { format: "KMZ", layers } : { format, layers: layers.map((layer) => ({ name, ...layer })) },
    );
  }
  if (files.length > 0) return { format: files[0].format, layers: files.flatMap(({ layers }) => layers) };
  throw new InputError({
    message: refusalOfMembers(names) ?? `is a zip file with no map in it; it must be ${FORMATS}`,
  });
}

/** All of them, unless one is named as a workbook's sheet is. */
export function chosen<T extends { name?: string }>(layers: T[], { sheet, warnings }: Reading): T[] {
  const names = [...new Set(layers.flatMap(({ name }) => name ?? []))];
  if (sheet === undefined || names.length === 0) {
    if (names.length > 1) warnings.push(`The layers ${listInWords(names)} were read together.`);
    return layers;
  }
  const named = layers.filter(({ name }) => name?.toLowerCase() === sheet.toLowerCase());
  if (named.length > 0) return named;
  throw new InputError({ field: "sheet", value: sheet, message: `is not one of the layers, ${listInWords(names)}` });
}

export async function toDegrees({ features, crs, lacks, firstNumber }: Layer, reading: Reading): Promise<void> {
  if (crs && !PLAIN_DEGREES.test(crs))
    await (await import("./reproject.js")).reproject(features, crs, reading, firstNumber);
  checkPositions(
    features,
    (position, field) => {
      if (Math.abs(position[0]) <= MAX_WRITTEN_LON_DEG && Math.abs(position[1]) <= 360) return;
      const message = "is not in degrees. Save the file in longitude and latitude (WGS84 or NAD83)";
      const missing = `is missing, and the coordinates (${position.join(", ")}) are not degrees. Export the layer again with it`;
      throw new InputError(lacks ? { field: lacks, message: missing } : { field, value: position, message });
    },
    firstNumber,
  );
  if (!lacks) return;
  reading.warnings.push(
    `${lacks} is missing, so the coordinates were taken as NAD83 degrees. If they are NAD27, they are off by up to about 100 m in the contiguous states, and more elsewhere.`,
  );
}

/** The features in longitude and latitude. `inUs` is for all but stations and tracks, which may be anywhere. */
export async function readFeatures(
  bytes: Uint8Array,
  reading: Reading,
  { inUs = false } = {},
): Promise<{ format: string; features: Features }> {
  const unpacked = isGzip(bytes) ? gunzip(bytes) : bytes;
  const file = await (isZip(unpacked) ? readZip : readOne)(unpacked, reading);
  const layers = chosen(file.layers, reading);
  const features = layers.flatMap((layer) => layer.features);
  refuseOver(MAX_ROWS, features.length, "features");
  for (const layer of layers) await toDegrees(layer, reading);
  let mended = 0;
  for (const [i, feature] of features.entries()) {
    const { geometry } = feature;
    feature.geometry = geometry && mendGeometry(geometry, `feature ${i + 1}, geometry`, inUs);
    if (feature.geometry !== geometry) mended++;
  }
  if (mended > 0)
    reading.notes.push(`Put the rings in order, or the longitudes within 180°, in ${counted(mended, "feature")}.`);
  return { format: file.format, features };
}
