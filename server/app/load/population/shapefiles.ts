// Census blocks from zipped shapefiles, which may hold a whole state: first the rows, then the shapes, a batch at a time.
import { startReading, type Reading } from "../../../formats/reading.js";
import { decimalMarkOf, type DecimalMark } from "../../../formats/typed/numbers.js";
import { cellOf } from "../../../formats/vector/as-table.js";
import { isDeleted, valueOf, type Field } from "../../../formats/vector/dbf.js";
import { chosen, toDegrees } from "../../../formats/vector/index.js";
import type { Features, Layer } from "../../../formats/vector/layer.js";
import { needsConverting } from "../../../formats/vector/reproject.js";
import type { StreamedLayer } from "../../../formats/vector/shapefile-stream.js";
import { shapeOfRecord } from "../../../formats/vector/shp.js";
import { mendGeometry } from "../../../geo/polygons/mend.js";
import { InputError } from "../../../study/errors.js";
import { reportProgress } from "../../../study/progress.js";
import { Cells, PEOPLE_FIELDS } from "./columns.js";
import type { IndexSummary } from "./index-reader.js";
import { IndexWriter, needsDecimalMark, type IndexTarget } from "./index-writer.js";
import { packGeometry, packPlainRecord } from "./packed.js";
import { unitOf, type Unit } from "./units.js";

interface OpenLayer extends StreamedLayer {
  fields: Field[];
  encoding: string;
  /** The places of the records that are marked as deleted. */
  deleted: Set<number>;
}

const countOf = (layers: OpenLayer[]): number => layers.reduce((sum, { count }) => sum + count, 0);

/** Decodes only the fields that mean something here. */
async function readUnits(layers: OpenLayer[]): Promise<{ units: Unit[]; isInvented: boolean }> {
  const headers = [...new Set(layers.flatMap(({ fields }) => fields.map(({ name }) => name)))];
  const cells = new Cells({ headers }, "feature");
  cells.require("people", PEOPLE_FIELDS);
  const units: Unit[] = [];
  let isInvented = false;
  for (const { fields, encoding, deleted, eachRow } of layers) {
    const used = fields
      .map((field) => ({ field, column: headers.indexOf(field.name) }))
      .filter(({ column }) => cells.used.includes(column));
    const invented = fields.find(({ name }) => name === "invented");
    const texts = headers.map(() => "");
    let place = 0;
    await eachRow((records) => {
      reportProgress("Reading the census blocks' rows", units.length, countOf(layers));
      for (const record of records) {
        if (isDeleted(record)) deleted.add(place);
        else {
          for (const { field, column } of used) texts[column] = cellOf(valueOf(record, field, encoding));
          units.push(unitOf({ number: units.length + 1, cells: texts }, cells));
          if (invented && valueOf(record, invented, encoding) === true) isInvented = true;
        }
        place++;
      }
    });
  }
  if (units.length === 0) throw new InputError({ message: "has no blocks" });
  return { units, isInvented };
}

/** A stored number is written with a point. Numbers typed as text may follow another habit. */
async function findDecimalMark(layers: OpenLayer[]): Promise<DecimalMark | undefined> {
  const texts = new Set<string>();
  let hasFraction = false;
  for (const { fields, encoding, eachRow } of layers) {
    await eachRow((records) => {
      for (const record of hasFraction ? [] : records.filter((each) => !isDeleted(each))) {
        for (const value of fields.map((field) => valueOf(record, field, encoding))) {
          if (typeof value === "number" && !Number.isInteger(value)) hasFraction = true;
          if (typeof value === "string" && /[.,]/.test(value)) texts.add(value);
        }
      }
    });
  }
  return hasFraction ? "." : decimalMarkOf(texts);
}

async function addShapes(layers: OpenLayer[], writer: IndexWriter, reading: Reading): Promise<void> {
  let number = 1;
  /** Takes every step that a map file's features do. */
  async function addDecoded(records: Buffer[], system: Pick<Layer, "crs" | "lacks">): Promise<void> {
    const features: Features = records.map((record) => ({
      type: "Feature",
      geometry: shapeOfRecord(record),
      properties: null,
    }));
    await toDegrees({ ...system, features, firstNumber: number }, reading);
    for (const { geometry } of features) {
      const field = `feature ${number}`;
      const mended = geometry && mendGeometry(geometry, `${field}, geometry`, true);
      writer.add(number++, () => packGeometry(mended, field));
    }
  }
  for (const { crs, lacks, deleted, eachShape } of layers) {
    const isInDegrees = !crs || !(await needsConverting(crs));
    // A missing .prj gets its warning even if no record is decoded.
    await addDecoded([], { lacks });
    let place = 0;
    await eachShape(async (batch) => {
      const records = batch.filter(() => !deleted.has(place++));
      if (!isInDegrees) return addDecoded(records, { crs });
      for (const record of records) {
        // Most records can be copied as they are.
        const plain = packPlainRecord(record);
        if (plain) writer.add(number++, () => plain);
        else await addDecoded([record], { lacks });
      }
    });
  }
}

export async function indexShapefiles(streamed: StreamedLayer[], target: IndexTarget): Promise<IndexSummary> {
  const reading = startReading();
  const all: OpenLayer[] = [];
  for (const layer of streamed) all.push({ ...layer, ...(await layer.describe(reading)), deleted: new Set() });
  const layers = chosen(all, reading);
  const { units, isInvented } = await readUnits(layers);
  const mark = needsDecimalMark(units) ? await findDecimalMark(layers) : undefined;
  const writer = new IndexWriter(target, units, "feature", mark);
  await addShapes(layers, writer, reading);
  // Each batch repeats its layer's warnings.
  return writer.finish([...new Set(reading.warnings)], isInvented);
}
