import type { Feature, Geometry } from "geojson";
import { InputError } from "../../study/errors.js";
import { groupBy } from "../../study/group.js";
import { isObject, parseJsonBytes } from "../json.js";
import type { Reading } from "../reading.js";
import { decodeText } from "../text.js";

/** WGS84 and NAD83, in degrees. */
const PLAIN_DEGREES = /(CRS:?8[34]|\b(4326|4269|4979|4152|4759|6318|6319))$/i;

function featureOf(item: unknown, index: number): Feature<Geometry | null> {
  if (isObject(item) && ("coordinates" in item || "geometries" in item)) {
    return featureOf({ type: "Feature", geometry: item }, index);
  }
  if (!isObject(item) || item.type !== "Feature") {
    const message = "must be a GeoJSON Feature or geometry. Save TopoJSON or Esri JSON as GeoJSON first";
    throw new InputError({ field: `feature ${index + 1}`, message });
  }
  const { id, geometry, properties } = item;
  const isEmpty = isObject(geometry) && Array.isArray(geometry.coordinates) && geometry.coordinates.length === 0;
  return {
    type: "Feature",
    ...(typeof id === "string" || typeof id === "number" ? { id } : {}),
    geometry: isEmpty || !geometry ? null : (geometry as Geometry),
    properties: isObject(properties) ? properties : {},
  };
}

/** The name in the `crs` member, which GeoJSON had until 2016 and some programs still write. */
function crsNameOf(crs: unknown): string {
  const properties = isObject(crs) && isObject(crs.properties) ? crs.properties : {};
  const name = properties.name ?? properties.code ?? properties.href ?? crs;
  return typeof name === "string" ? name.trim() : JSON.stringify(name);
}

export async function readGeoJson(bytes: Uint8Array, reading: Reading): Promise<Feature<Geometry | null>[]> {
  const warn = (warning: string) => void reading.warnings.push(warning);
  const recoded = reading.encoding ? Buffer.from(decodeText(bytes, warn, reading.encoding)) : bytes;
  const root = parseJsonBytes(recoded, undefined, warn);
  const listed = isObject(root) && "features" in root ? root.features : root;
  const items: unknown[] = Array.isArray(listed) ? listed : [listed];
  const features = items.map(featureOf);

  const crsOf = (holder: unknown): unknown => (isObject(holder) ? holder.crs : undefined);
  const projected = features.flatMap((feature, i) => {
    const crs = crsOf(feature.geometry) ?? crsOf(items[i]) ?? crsOf(root);
    return crs && !PLAIN_DEGREES.test(crsNameOf(crs)) ? { feature, name: crsNameOf(crs) } : [];
  });
  for (const group of groupBy(projected, ({ name }) => name)) {
    const { reproject, systemOfName } = await import("./reproject.js");
    const members = group.map(({ feature }) => feature);
    await reproject(members, systemOfName(group[0].name), reading);
  }
  return features;
}
