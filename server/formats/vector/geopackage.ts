// An OGC GeoPackage: an SQLite database with a table for each layer.
import type { Geometry } from "geojson";
import initSqlJs, { type Database, type SqlValue } from "sql.js";
import { InputError } from "../../study/errors.js";
import { MAX_ROWS } from "../limits.js";
import type { Reading } from "../reading.js";
import type { Features, Layer } from "./layer.js";
import { refuseOver } from "./positions.js";
import { readWkb } from "./wkb.js";

/** Where SQLite's header says that changes go first to a write-ahead log, which is a second file. */
const JOURNAL_MODE_AT = 18;
const [PLAIN_JOURNAL, WRITE_AHEAD_LOG] = [1, 2];
/** By bits 1 to 3 of a geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

const LAYERS = `
  SELECT table_name, column_name, srs_id, organization, organization_coordsys_id AS code, definition,
    (SELECT type FROM sqlite_master WHERE name = table_name COLLATE NOCASE) AS kind
  FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) ORDER BY table_name`;

type Row = Record<string, SqlValue>;

function* rowsOf(database: Database, sql: string, ...values: string[]): Generator<Row> {
  const statement = database.prepare(sql, values);
  while (statement.step()) yield statement.getAsObject();
}

function geometryOf(blob: SqlValue): Geometry | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || String.fromCharCode(blob[0], blob[1]) !== "GP")
    throw new RangeError("a shape has no header");
  return readWkb(blob.subarray(8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7]));
}

function crsOf({ table_name, srs_id, organization, code, definition }: Row): Pick<Layer, "crs" | "lacks"> {
  if (Number(srs_id) <= 0 || /^(LOCAL_CS|ENGCRS)/.test(String(definition)))
    return { lacks: `The coordinate system of ${String(table_name)}` };
  return { crs: String(definition).includes("[") ? String(definition) : `${String(organization)}:${String(code)}` };
}

function readLayer(database: Database, layer: Row): Layer {
  const name = String(layer.table_name);
  // A view is a stored query, which could run without end.
  if (layer.kind !== "table")
    throw new InputError({ field: name, message: "is not a table. Export it as a layer of its own" });
  const columns = [...rowsOf(database, "SELECT name, type, pk FROM pragma_table_info(?)", name)];
  const shapeColumn = columns.find(
    (column) => String(column.name).toLowerCase() === String(layer.column_name).toLowerCase(),
  );
  const fields = columns.filter(
    (column) => column !== shapeColumn && column.type !== "BLOB" && !(column.pk && column.name === "fid"),
  );
  const features: Features = [];
  for (const row of rowsOf(database, `SELECT * FROM "${name.replaceAll('"', '""')}"`)) {
    const values = fields.map(({ name: key, type }): [string, unknown] => {
      const value = row[String(key)];
      return [String(key), type === "BOOLEAN" && value !== null ? Boolean(value) : value];
    });
    features.push({
      type: "Feature",
      geometry: geometryOf(row[String(shapeColumn?.name)]),
      properties: Object.fromEntries(values),
    });
    refuseOver(MAX_ROWS, features.length, "features");
  }
  return { name, features, ...crsOf(layer) };
}

export async function readGeoPackage(bytes: Uint8Array, reading: Reading): Promise<Layer[]> {
  if (bytes[JOURNAL_MODE_AT] === WRITE_AHEAD_LOG) {
    reading.warnings.push(
      "The GeoPackage may have been open in another program, with its latest edits still in a -wal file, which is not read. If so, close it there and try again.",
    );
  }
  const copy = new Uint8Array(bytes).fill(PLAIN_JOURNAL, JOURNAL_MODE_AT, JOURNAL_MODE_AT + 2);
  const database = new (await initSqlJs()).Database(copy);
  try {
    const hasLayers =
      [...rowsOf(database, "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = 'gpkg_geometry_columns'")]
        .length > 0;
    const layers = hasLayers ? [...rowsOf(database, LAYERS)] : [];
    if (layers.length > 0) return layers.map((layer) => readLayer(database, layer));
    throw new InputError({
      message:
        "is an SQLite database with no GeoPackage layer of points, lines or polygons. Convert it, as with: ogr2ogr OUT.gpkg IN",
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({ message: `is a GeoPackage that is damaged or cut short (${(error as Error).message})` });
  } finally {
    database.close();
  }
}
