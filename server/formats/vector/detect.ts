// Tells a map file's format from its content.
/* eslint-disable no-control-regex -- signatures are bytes */
import { bufferOf } from "../files.js";

const convert = (name: string): string =>
  `is ${name}, which is not read. Export it from QGIS as a GeoPackage, or run: ogr2ogr OUT.gpkg IN`;
const archive = (name: string): string =>
  `is a ${name} archive, which is not read. Unpack it, and give the file in it or a zip`;

export const GEODATABASE = convert("an Esri file geodatabase");
const SHAPEFILE_PART = "is one part of a shapefile. Zip the .shp together with its .dbf and .prj";

/** By the first bytes, as Latin-1. */
const SIGNATURES: [RegExp, string][] = [
  [/^\0\0'\n/, SHAPEFILE_PART],
  [/^fgb.fgb/s, convert("FlatGeobuf")],
  [/^PAR1[^ -~]/, convert("Parquet or GeoParquet")],
  [/^(AC10\d\d\0|AutoCAD Binary DXF)/, convert("a CAD drawing (DWG or DXF)")],
  [/^[\x03\x04]\0\0\0.{8}\x05\0\0\0/s, GEODATABASE],
  [/^7z\xbc\xaf/, archive("7z")],
  [/^Rar!\x1a/, archive("RAR")],
];
/** By the text at the start. */
const OPENINGS: [RegExp, string][] = [
  [/^(!table\s+!version|version\s+\d+\s+(charset|delimiter|coordsys|columns)\s)/i, convert("a MapInfo file")],
  [/^(999\s*\n.*\n\s*)*0\s*\n\s*SECTION\s/, convert("a CAD drawing (DXF)")],
  [/^<.*opengis\.net\/(gml|wfs)/s, convert("GML")],
  [/^<.*<osm[\s>]/s, convert("OpenStreetMap XML")],
];
/** By the name of a zip file's member. */
const MEMBERS: [RegExp, string][] = [
  [/\.gdbtable$/i, GEODATABASE],
  [/\.(mif|map)$/i, convert("a zip of MapInfo files")],
  [/\.(gml|fgb|dxf|dwg|(geo)?parquet|topojson)$/i, convert("a zip of GML, FlatGeobuf, CAD, Parquet or TopoJSON")],
  [/\.shx$/i, "is a zip of a shapefile that lacks its .shp. Zip it again with all of its parts"],
];

export type Format = "GeoJSON" | "KML" | "GPX" | "GeoPackage";

const refusalIn = (table: [RegExp, string][], text: string): { refusal: string } | undefined => {
  const refusal = table.find(([pattern]) => pattern.test(text))?.[1];
  return refusal === undefined ? undefined : { refusal };
};

/** For a map format that is not read, the refusal says how to convert it. Undefined for any other file. */
export function detect(bytes: Uint8Array): Format | { refusal: string } | undefined {
  const head = bufferOf(bytes).toString("latin1", 0, 65_536);
  if (head.startsWith("SQLite format 3\0")) return "GeoPackage";
  // Without its zeros and byte-order mark, the markup reads the same in any encoding.
  const start = head.replace(/[\0\x1e\x80-\xff]/g, "").trimStart();
  if (/^(\[\s*)?\{\s*"/.test(start)) return "GeoJSON";
  if (start.startsWith("<") && /<(\w+:)?gpx[\s>]/.test(start)) return "GPX";
  if (start.startsWith("<") && /<(\w+:)?(kml|Placemark)[\s>]/.test(start)) return "KML";
  return refusalIn(SIGNATURES, head) ?? refusalIn(OPENINGS, start);
}

export const refusalOfMembers = (names: string[]): string | undefined =>
  names.map((name) => refusalIn(MEMBERS, name)).find(Boolean)?.refusal;

/** One JSON text never has an object straight after another, or the record separator of RFC 8142. */
export const JSON_TEXT_BREAK = /\x1e|(?<=\})[ \t]*[\r\n]\s*(?=\{)/;

export const isJsonSequence = (bytes: Uint8Array): boolean =>
  JSON_TEXT_BREAK.test(bufferOf(bytes).toString("latin1").replaceAll("\0", ""));
