import type { Geometry } from "geojson";
import { isObject, parseJsonBytes } from "../../formats/json.js";
import type { Reader, Reading } from "../../formats/reading.js";
import { readTable } from "../../formats/tables/index.js";
import { featureTable } from "../../formats/vector/as-table.js";
import { isJsonSequence } from "../../formats/vector/detect.js";
import { isFeatureFile, readFeatures } from "../../formats/vector/index.js";
import { InputError } from "../../study/errors.js";
import { parseStudy } from "../../study/parse.js";
import { counted } from "../../study/text.js";
import type { Station } from "../../study/types.js";
import { isKnownHeader } from "../headers.js";
import { STATION_SPECS } from "./fields.js";
import { stationsFromStudy } from "./from-study.js";
import { stationsFromTable } from "./from-table.js";
import { listMissing } from "./missing.js";
import type { SiteValues } from "./row.js";

/** Whether the first character is a brace, after any byte-order mark and in any Unicode encoding. */
const opensObject = (bytes: Uint8Array): boolean =>
  bytes.find((byte) => byte > 0x20 && ![0xef, 0xbb, 0xbf, 0xfe, 0xff].includes(byte)) === 0x7b;

/** Undefined for a line or an area. A feature with no geometry may have its position in columns. */
function pointOf(geometry: Geometry | null): SiteValues | undefined {
  if (geometry === null) return {};
  if (geometry.type === "Point") return { latDeg: geometry.coordinates[1], lonDeg: geometry.coordinates[0] };
  if (geometry.type === "MultiPoint" && geometry.coordinates.length === 1) {
    return pointOf({ type: "Point", coordinates: geometry.coordinates[0] });
  }
  const points =
    geometry.type === "GeometryCollection" ? geometry.geometries.filter(({ type }) => type === "Point") : [];
  return points.length === 1 ? pointOf(points[0]) : undefined;
}

async function readPoints(bytes: Uint8Array, reading: Reading): Promise<{ format: string; stations: Station[] }> {
  const { format, features } = await readFeatures(bytes, reading);
  // Sidelobe's own export has other points too, such as each boundary's worst.
  const isExport = features.some(({ properties }) => properties?.kind === "station");
  const kept = features.filter(
    ({ geometry, properties }) => pointOf(geometry) && (!isExport || properties?.kind === "station"),
  );
  if (kept.length === 0) throw new InputError({ message: `is ${format} with no points; each station must be a point` });
  if (kept.length < features.length) {
    reading.warnings.push(
      `Left out ${counted(features.length - kept.length, "feature")}: a station is a single point.`,
    );
  }
  const points = kept.map(({ geometry }) => pointOf(geometry)!);
  return { format, stations: await stationsFromTable(featureTable(kept, format), reading, points) };
}

async function readAny(bytes: Uint8Array, reading: Reading): Promise<{ format: string; stations: Station[] }> {
  const json =
    opensObject(bytes) &&
    !isJsonSequence(bytes) &&
    parseJsonBytes(bytes, undefined, (warning) => reading.warnings.push(warning));
  if (isObject(json) && "stations" in json)
    return { format: "Sidelobe JSON", stations: stationsFromStudy(json, reading) };
  if (isFeatureFile(bytes)) return readPoints(bytes, reading);
  const table = await readTable(bytes, reading, isKnownHeader(STATION_SPECS));
  return { format: table.format, stations: await stationsFromTable(table, reading) };
}

export const readStations: Reader<"stations"> = async (bytes, reading) => {
  const { format, stations } = await readAny(bytes, reading);
  listMissing(stations, reading);
  return { format, data: { stations: parseStudy({ stations }).study.stations } };
};
