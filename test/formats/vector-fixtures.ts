// Map files, written from each format's own definition.
import { zipSync } from "fflate";
import initSqlJs from "sql.js";

export const NAD83 =
  'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]]';

export function shpOf(shapes: number[][][][]): Buffer {
  const records = shapes.map((rings, i) => {
    const points = rings.flat();
    const record = Buffer.alloc(52 + 4 * rings.length + 16 * points.length);
    record.writeInt32BE(i + 1, 0);
    record.writeInt32BE((record.length - 8) / 2, 4);
    record.writeInt32LE(5, 8);
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
    box.forEach((value, j) => record.writeDoubleLE(value, 12 + 8 * j));
    record.writeInt32LE(rings.length, 44);
    record.writeInt32LE(points.length, 48);
    rings.forEach((_, j) => record.writeInt32LE(rings.slice(0, j).flat().length, 52 + 4 * j));
    points.flat().forEach((value, j) => record.writeDoubleLE(value, 52 + 4 * rings.length + 8 * j));
    return record;
  });
  const shp = Buffer.concat([Buffer.alloc(100), ...records]);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(5, 32);
  return shp;
}

/** One text field, in Latin-1. */
function dbfOf(field: string, values: string[], padBytes: number): Buffer {
  const header = Buffer.alloc(65 + padBytes);
  header[0] = 3;
  header.writeUInt32LE(values.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(21, 10);
  header.write(field, 32);
  header.write("C", 43);
  header[48] = 20;
  header[64] = 13;
  return Buffer.concat([header, Buffer.from(values.map((value) => ` ${value.padStart(20)}`).join(""), "latin1")]);
}

export function shapefile(
  field: string,
  shapes: Record<string, number[][][]>,
  { prj = NAD83, cpg = "", cutBytes = 0, padBytes = 0 } = {},
): Uint8Array {
  const shp = shpOf(Object.values(shapes));
  return zipSync({
    "folder/Layer.SHP": shp.subarray(0, shp.length - cutBytes),
    "folder/layer.dbf": dbfOf(field, Object.keys(shapes), padBytes),
    ...(prj && { "folder/layer.prj": Buffer.from(prj) }),
    ...(cpg && { "folder/layer.cpg": Buffer.from(cpg) }),
  });
}

/** One field's value, and the rings of the polygon that has it. */
export type Shapes = Record<string, number[][][]>;

export const featuresOf = (field: string, shapes: Shapes) =>
  Object.entries(shapes).map(([value, coordinates]) => ({
    type: "Feature",
    properties: { [field]: value },
    geometry: { type: "Polygon", coordinates },
  }));

export const geoJson = (field: string, shapes: Shapes, members = {}): string =>
  JSON.stringify({ type: "FeatureCollection", features: featuresOf(field, shapes), ...members });

export const jsonLines = (field: string, shapes: Shapes, separator = ""): string =>
  featuresOf(field, shapes)
    .map((feature) => `${separator}${JSON.stringify(feature)}\r\n`)
    .join("");

export const esriJson = (field: string, shapes: Shapes, wkid = 4326): string =>
  JSON.stringify({
    spatialReference: { wkid },
    features: Object.entries(shapes).map(([value, rings]) => ({ attributes: { [field]: value }, geometry: { rings } })),
  });

export function kmlOf(field: string, shapes: Shapes): string {
  const placemarks = Object.entries(shapes).map(([value, rings]) => {
    const boundaries = rings.map((ring, i) => {
      const tag = i === 0 ? "outerBoundaryIs" : "innerBoundaryIs";
      return `<${tag}><LinearRing><coordinates>${ring.join(" ")}</coordinates></LinearRing></${tag}>`;
    });
    return `<Placemark><ExtendedData><Data name="${field}"><value>${value}</value></Data></ExtendedData><Polygon>${boundaries.join("")}</Polygon></Placemark>`;
  });
  return `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${placemarks.join("")}</Document></kml>`;
}

/** A big-endian polygon with heights, after a header with an envelope. */
function geoPackageBlob(rings: number[][][]): Buffer {
  const blob = Buffer.alloc(49 + 4 * rings.length + 24 * rings.flat().length);
  blob.write("GP\0\x02", "latin1");
  let at = blob.writeUInt32BE(rings.length, blob.writeUInt32BE(1003, 41));
  for (const ring of rings) {
    at = blob.writeUInt32BE(ring.length, at);
    for (const value of ring.flatMap(([x, y]) => [x, y, 1800])) at = blob.writeDoubleBE(value, at);
  }
  return blob;
}

export async function geoPackage(field: string, layers: Record<string, Shapes>, code = 4326): Promise<Uint8Array> {
  const database = new (await initSqlJs()).Database();
  database.run(`
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
    INSERT INTO gpkg_spatial_ref_sys VALUES (100000, 'EPSG', ${code}, 'undefined')`);
  for (const [name, shapes] of Object.entries(layers)) {
    database.run(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY, geom POLYGON, ${field} TEXT)`);
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', 100000)", [name]);
    for (const [value, rings] of Object.entries(shapes))
      database.run(`INSERT INTO "${name}" VALUES (NULL, ?, ?)`, [geoPackageBlob(rings), value]);
  }
  return database.export();
}
