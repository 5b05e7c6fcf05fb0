// GeoJSON, whole or one feature a line, and the Esri JSON that ArcGIS servers give.
import type { Feature, Geometry, Position } from "geojson";
import { InputError } from "../../study/errors.js";
import { isObject, parseJsonBytes } from "../json.js";
import type { Reading } from "../reading.js";
import { decodeText } from "../text.js";
import { JSON_TEXT_BREAK } from "./detect.js";
import type { Layer } from "./layer.js";

const membersOf = (value: unknown): Record<string, unknown> => (isObject(value) ? value : {});

/** Esri's geometries have no type. The coordinates are checked later, with every other format's. */
function geometryOf(geometry: unknown): Geometry | null {
  if (!geometry) return null;
  const { x, y, points, paths, rings, type, coordinates } = membersOf(geometry);
  if (type) return Array.isArray(coordinates) && coordinates.length === 0 ? null : (geometry as Geometry);
  if (rings) return geometryOf({ type: "Polygon", coordinates: rings });
  if (paths) return geometryOf({ type: "MultiLineString", coordinates: paths });
  if (points) return geometryOf({ type: "MultiPoint", coordinates: points });
  if (x === null || x === "NaN") return null;
  return x === undefined ? (geometry as Geometry) : { type: "Point", coordinates: [x, y] as Position };
}

function featureOf(item: unknown, index: number): Feature<Geometry | null> {
  const members = membersOf(item);
  if (members.type === "Topology") {
    throw new InputError({ message: "is TopoJSON, which is not read. Convert it, as with: ogr2ogr OUT.gpkg IN" });
  }
  if ("coordinates" in members || "geometries" in members) return featureOf({ type: "Feature", geometry: item }, index);
  if (members.type !== "Feature" && !("attributes" in members)) {
    throw new InputError({ field: `feature ${index + 1}`, message: "must be a GeoJSON Feature or geometry" });
  }
  const { id, geometry, properties, attributes } = members;
  // Some map editors put a circle's radius beside its center.
  const radius = membersOf(geometry).radius;
  return {
    type: "Feature",
    ...(typeof id === "string" || typeof id === "number" ? { id } : {}),
    geometry: geometryOf(geometry),
    properties: radius === undefined ? membersOf(properties ?? attributes) : { radius, ...membersOf(properties) },
  };
}

/** From the `crs` member, which GeoJSON had until 2016 and some programs still write, or from Esri's own. */
function crsOf(holder: unknown): string | undefined {
  const { crs, spatialReference } = membersOf(holder);
  if (!crs && !spatialReference) return undefined;
  const { name, code, href, latestWkid, wkid, wkt } = membersOf(spatialReference ?? membersOf(crs).properties);
  const stated = name ?? code ?? href ?? latestWkid ?? wkid ?? wkt ?? crs;
  return typeof stated === "string"
    ? stated.trim()
    : typeof stated === "number"
      ? `EPSG:${stated}`
      : JSON.stringify(stated);
}

/** A map server stops at its limit of records, and says so: ArcGIS by a flag, and WFS or OGC API by a count. */
function refuseIfCutShort(root: unknown, count: number): void {
  const members = { ...membersOf(membersOf(root).properties), ...membersOf(root) };
  const field = members.exceededTransferLimit
    ? "exceededTransferLimit"
    : ["numberMatched", "totalFeatures"].find((name) => "features" in members && Number(members[name]) > count);
  if (!field) return;
  const message = `the download is incomplete, since the server stopped at ${count} features. Download the whole layer, or a smaller area`;
  throw new InputError({ field, value: members[field], message });
}

function parseTexts(bytes: Uint8Array, reading: Reading): unknown[] {
  const text = decodeText(bytes, (warning) => reading.warnings.push(warning), reading.encoding);
  try {
    return [JSON.parse(text)];
  } catch {
    const texts = text.split(JSON_TEXT_BREAK).filter((each) => each.trim() !== "");
    return texts.map((each, i) => {
      try {
        return parseJsonBytes(Buffer.from(each));
      } catch (error) {
        // With a fault in its first part, it is more likely one text that lacks a comma.
        if (i === 0) return parseJsonBytes(Buffer.from(text));
        if (!(error instanceof InputError)) throw error;
        throw new InputError({ ...error.problems[0], field: `record ${i + 1}` });
      }
    });
  }
}

/** One layer for each run of features that share a coordinate system. */
export function readGeoJson(bytes: Uint8Array, reading: Reading): Layer[] {
  const roots = parseTexts(bytes, reading).flat();
  const layers: Layer[] = [];
  let count = 0;
  for (const root of roots) {
    const { error, features = root } = membersOf(root);
    if (isObject(error))
      throw new InputError({ field: "error", value: error.message, message: "the download failed; try it again" });
    for (const item of [features].flat()) {
      const feature = featureOf(item, count++);
      const crs = crsOf(membersOf(item).geometry) ?? crsOf(item) ?? crsOf(root);
      if (layers.length === 0 || layers.at(-1)!.crs !== crs) layers.push({ crs, features: [] });
      layers.at(-1)!.features.push(feature);
    }
  }
  // Of pages that were joined, all but the last say that there is more.
  refuseIfCutShort(roots.at(-1), count);
  return layers;
}
