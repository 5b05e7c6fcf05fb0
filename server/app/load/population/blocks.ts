// Census blocks, from a file of polygons or points or from a table of points.
import type { LocatedFile } from "../../../formats/files.js";
import { startReading } from "../../../formats/reading.js";
import type { Table } from "../../../formats/tables/table.js";
import { parseLatitude, parseLongitude } from "../../../formats/typed/coordinates.js";
import { decimalMarkOf } from "../../../formats/typed/numbers.js";
import { featureTable } from "../../../formats/vector/as-table.js";
import { isFeatureFile, readFeatures } from "../../../formats/vector/index.js";
import { readMapFile } from "../../../formats/vector/map-file.js";
import { openShapefiles } from "../../../formats/vector/shapefile-stream.js";
import { refuseMisplaced } from "../../../geo/near-us.js";
import { InputError } from "../../../study/errors.js";
import { reportProgress } from "../../../study/progress.js";
import { listCounties } from "../boundaries/county-list.js";
import { plainName, saysInvented } from "../parsed-file.js";
import type { Build } from "./cache.js";
import { Cells, isKnownHeader, PEOPLE_FIELDS } from "./columns.js";
import type { IndexSummary } from "./index-reader.js";
import { IndexWriter, needsDecimalMark, type IndexTarget } from "./index-writer.js";
import { packGeometry, packPoint } from "./packed.js";
import { indexShapefiles } from "./shapefiles.js";
import { unitOf } from "./units.js";

function writerOf(target: IndexTarget, { rows, decimalMark }: Table, cells: Cells): IndexWriter {
  if (rows.length === 0) throw new InputError({ message: "has no blocks" });
  cells.require("people", PEOPLE_FIELDS);
  const units = rows.map((row) => unitOf(row, cells));
  const mark = decimalMark ?? (needsDecimalMark(units) ? decimalMarkOf(rows.flatMap((row) => row.cells)) : undefined);
  return new IndexWriter(target, units, cells.rowWord, mark);
}

async function indexFeatures(bytes: Uint8Array, target: IndexTarget): Promise<IndexSummary> {
  const reading = startReading();
  const { features, format } = await readFeatures(bytes, reading, { inUs: true });
  const table = featureTable(features, format);
  const writer = writerOf(target, table, new Cells(table, "feature"));
  for (const { number } of table.rows)
    writer.add(number, () => packGeometry(features[number - 1].geometry, `feature ${number}`));
  return writer.finish(
    reading.warnings,
    features.some(({ properties }) => saysInvented(properties)),
  );
}

async function indexTable(bytes: Uint8Array, target: IndexTarget): Promise<IndexSummary> {
  const reading = startReading();
  const { readTable } = await import("../../../formats/tables/index.js");
  const table = await readTable(bytes, reading, isKnownHeader);
  const cells = new Cells(table, "row");
  cells.require("latitude", "latitude");
  cells.require("longitude", "longitude");
  const writer = writerOf(target, table, cells);
  for (const row of table.rows) {
    writer.add(row.number, () => {
      const position = [cells.read(row, "longitude", parseLongitude), cells.read(row, "latitude", parseLatitude)];
      refuseMisplaced([position], `row ${row.number}, the position`, true);
      return packPoint(position);
    });
  }
  return writer.finish(
    reading.warnings,
    table.headers.some((header) => plainName(header) === "invented"),
  );
}

/** Refuses a file that is too large, before any long work. */
export async function openBlocks(file: LocatedFile): Promise<Build<IndexSummary>> {
  const source = (await openShapefiles(file.path)) ?? (await readMapFile(file));
  return async (pages) => {
    reportProgress("Reading the census blocks");
    const target = { pages, counties: await listCounties(undefined) };
    if (Array.isArray(source)) return indexShapefiles(source, target);
    return (isFeatureFile(source) ? indexFeatures : indexTable)(source, target);
  };
}
