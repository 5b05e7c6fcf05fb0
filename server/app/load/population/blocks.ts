// Census blocks, from a file of polygons or points or from a table of points.
import type { Feature, Geometry } from "geojson";
import { startReading, type Reading } from "../../../formats/reading.js";
import { readTable } from "../../../formats/tables/index.js";
import type { Row, Table } from "../../../formats/tables/table.js";
import { parseLatitude, parseLongitude } from "../../../formats/typed/coordinates.js";
import { decimalMarkOf, isBlank, parseNumber, tidy } from "../../../formats/typed/numbers.js";
import { featureTable } from "../../../formats/vector/as-table.js";
import { isFeatureFile, readFeatures } from "../../../formats/vector/index.js";
import { boxesMeet, boxOf, polygonsOf, type Box, type Polygons } from "../../../geo/polygons/shapes.js";
import type { Block } from "../../../geo/population/index.js";
import { InputError, parseAt, ValueError } from "../../../study/errors.js";
import { geometryProblem } from "../../../study/geometry.js";
import { counted, listInWords } from "../../../study/text.js";
import { plainName, saysInvented, type Parsed } from "../parsed-file.js";

/** Each column's names, the most wanted first. */
const COLUMNS = {
  people: [
    /^(pop(ulation)?(20)?20|p0010001|p1001n)$/,
    /^(pop100|(total|tot)?pop(ulation)?|poptotal|people|persons|residents)$/,
    /^((total|tot)?pop(ulation)?(20)?\d\d|p001001|b01003001e?)$/,
  ],
  geoid: [/^geoid20$/, /^(geoid(fq)?|blockid|geocode|fips|blockfips)(\d\d)?$/],
  state: [/^(statefp(\d\d)?|statefips|state)$/],
  county: [/^(countyfp(\d\d)?|countyfips|county)$/],
  latitude: [/^(lat(itude)?(deg|dd)?|intptlat(\d\d)?)$/, /^(point)?y$/],
  longitude: [/^((lon|lng|long|longitude)(deg|dd)?|intptlong?(\d\d)?)$/, /^(point)?x$/],
};
type Column = keyof typeof COLUMNS;
type Shape = Pick<Block, "polygons" | "box">;

const isKnownHeader = (header: string): boolean =>
  Object.values(COLUMNS).some((names) => names.some((name) => name.test(plainName(header))));

/** A block, a block group or a tract. */
const LEAST_GEOID_DIGITS = 10;
/** A block group's. */
const MOST_COARSE_DIGITS = 12;

class Cells {
  private readonly columns = new Map<string, number[]>();

  constructor(
    private readonly table: Table,
    readonly rowWord: string,
  ) {
    const names = table.headers.map(plainName);
    for (const [column, patterns] of Object.entries(COLUMNS)) {
      const pattern = patterns.find((each) => names.some((name) => each.test(name)));
      this.columns.set(
        column,
        names.flatMap((name, i) => (pattern?.test(name) ? i : [])),
      );
    }
  }

  require(column: Column, example: string): void {
    if (this.columns.get(column)!.length > 0) return;
    const found = listInWords(this.table.headers.filter(Boolean), 20) || "none";
    throw new InputError({
      message: `has no field named ${example}. Rename the one that holds it; its fields are ${found}`,
    });
  }

  /** Layers that are read together may spell one field in two ways. */
  private indexIn({ cells }: Row, column: Column): number {
    const indexes = this.columns.get(column)!;
    return indexes.find((i) => cells[i]) ?? indexes[0];
  }

  text = (row: Row, column: Column): string => tidy(row.cells[this.indexIn(row, column)] ?? "");

  read<T>(row: Row, column: Column, parse: (text: string) => T): T {
    const field = `${this.rowWord} ${row.number}, ${this.table.headers[this.indexIn(row, column)]}`;
    return parseAt(field, this.text(row, column), parse);
  }
}

const pointShape = ([lonDeg, latDeg]: number[]): Shape => ({ polygons: [], box: [lonDeg, latDeg, lonDeg, latDeg] });

function shapeOf({ geometry }: Feature<Geometry | null>, field: string): Shape | undefined {
  if (!geometry) return undefined;
  if (geometry.type === "Point") return pointShape(geometry.coordinates);
  if (geometry.type === "MultiPoint" && geometry.coordinates.length === 1) return pointShape(geometry.coordinates[0]);
  const parts = geometry.type === "GeometryCollection" ? geometry.geometries : [geometry];
  const polygons: Polygons = parts.flatMap((part) => {
    if (part.type !== "Polygon" && part.type !== "MultiPolygon") return [];
    const problem = geometryProblem(part, `${field}, geometry`);
    if (problem) throw new InputError(problem);
    return polygonsOf(part);
  });
  if (polygons.length === 0)
    throw new InputError({ field, value: geometry.type, message: "must be a polygon or one point" });
  return { polygons, box: boxOf(polygons) };
}

/** A GEOID without its prefix, or the separators and decimals that a spreadsheet adds. */
function digitsOf(geoid: string): string {
  const ungrouped = /^\d{1,3}([,. ]\d{3})+$/.test(geoid) ? geoid.replace(/\D/g, "") : geoid;
  return /^(?:\w+US)?(\d+)(?:\.0+)?$/.exec(ungrouped)?.[1] ?? "";
}

/** A spreadsheet drops a code's leading zero, so 11 digits are a tract's or a block group's. */
function countyCodes(geoid: string, state: string, county: string): string[] {
  if (/^\d\d?$/.test(state) && /^\d{1,3}$/.test(county)) return [state.padStart(2, "0") + county.padStart(3, "0")];
  return [
    ...([5, 11, 12, 15].includes(geoid.length) ? [geoid.slice(0, 5)] : []),
    ...([4, 10, 11, 14].includes(geoid.length) ? [`0${geoid.slice(0, 4)}`] : []),
  ];
}

function blocksOf(
  table: Table,
  cells: Cells,
  shapeIn: (row: Row) => Shape | undefined,
  countyBoxes: Map<string, Box>,
  { warnings }: Reading,
): Block[] {
  cells.require("people", "POP20, POP10, POP100 or population");
  const mark = table.decimalMark ?? decimalMarkOf(table.rows.flatMap((row) => row.cells));
  const parsePeople = (text: string): number => {
    const people = isBlank(text) ? NaN : parseNumber(text, mark);
    if (people < 0 || people > 1e9) throw new ValueError("must be a number of people, from 0 up");
    return people;
  };
  const blocks: Block[] = [];
  const seen = new Map<string, { block: Block; boxes: Set<string> }>();
  const [hasTractColumn, hasBlockColumn] = [/^(tract|blkgrp)(ce)?(\d\d)?$/, /^block(ce)?(\d\d)?$/].map((name) =>
    table.headers.some((header) => name.test(plainName(header))),
  );
  let repeats = 0;
  for (const row of table.rows) {
    const field = `${cells.rowWord} ${row.number}`;
    const [people, shape] = [cells.read(row, "people", parsePeople), shapeIn(row)];
    if (!shape && people === 0) continue;
    if (!shape) throw new InputError({ field, message: "has no position, so its people cannot be placed" });
    if (blocks.length > 0 && (blocks[0].polygons.length === 0) !== (shape.polygons.length === 0))
      throw new InputError({
        field,
        message: "mixes points with polygons, which could count people twice. Keep one kind",
      });
    const geoid = digitsOf(cells.text(row, "geoid"));
    // A code that the boundaries lack, such as a Connecticut planning region's, leaves the block to its position.
    const codes = countyCodes(geoid, cells.text(row, "state"), cells.text(row, "county")).filter((code) =>
      countyBoxes.has(code),
    );
    const block = {
      people,
      ...shape,
      fips: codes.find((code) => boxesMeet(countyBoxes.get(code)!, shape.box)) ?? codes[0],
      isCoarse:
        !hasBlockColumn && (geoid.length >= LEAST_GEOID_DIGITS ? geoid.length <= MOST_COARSE_DIGITS : hasTractColumn),
    };

    // A block that is listed twice, or once for each of its parts, would swell its county and so raise the cap.
    const isNamed = geoid.length >= LEAST_GEOID_DIGITS;
    const isShape = shape.polygons.length > 0;
    const outline = `${shape.box.join()} ${shape.polygons[0]?.[0].slice(0, 3).join()}`;
    const key = `${people} ${isNamed ? geoid : ""} ${isNamed && isShape ? "" : outline}`;
    const earlier = isNamed || isShape ? seen.get(key) : undefined;
    if (!earlier) {
      seen.set(key, { block, boxes: new Set([outline]) });
      blocks.push(block);
      continue;
    }
    repeats++;
    if (earlier.boxes.has(outline)) continue;
    earlier.boxes.add(outline);
    earlier.block.polygons.push(...shape.polygons);
    earlier.block.box = boxOf(earlier.block.polygons);
  }
  if (repeats > 0)
    warnings.push(
      `Each block counts once, so the people of ${counted(repeats, `repeated ${cells.rowWord}`)} were left out.`,
    );
  return blocks;
}

export async function readBlocks(bytes: Uint8Array, countyBoxes: Map<string, Box>): Promise<Parsed<Block[]>> {
  const reading = startReading();
  const { warnings } = reading;
  if (isFeatureFile(bytes)) {
    const { features, format } = await readFeatures(bytes, reading);
    if (features.length === 0) throw new InputError({ message: "has no blocks" });
    const table = featureTable(features, format);
    const shapeIn = ({ number }: Row) => shapeOf(features[number - 1], `feature ${number}`);
    const content = blocksOf(table, new Cells(table, "feature"), shapeIn, countyBoxes, reading);
    return { content, warnings, isInvented: features.some(({ properties }) => saysInvented(properties)) };
  }
  const table = await readTable(bytes, reading, isKnownHeader);
  const cells = new Cells(table, "row");
  cells.require("latitude", "latitude");
  cells.require("longitude", "longitude");
  if (table.rows.length === 0) throw new InputError({ message: "has no blocks" });
  const shapeIn = (row: Row) =>
    pointShape([cells.read(row, "longitude", parseLongitude), cells.read(row, "latitude", parseLatitude)]);
  const content = blocksOf(table, cells, shapeIn, countyBoxes, reading);
  return { content, warnings, isInvented: table.headers.some((header) => plainName(header) === "invented") };
}
