// Census blocks, from a file of polygons or points or from a table of points.
import type { Feature, Geometry } from "geojson";
import { startReading, type Reading } from "../../../formats/reading.js";
import { readTable } from "../../../formats/tables/index.js";
import type { Row, Table } from "../../../formats/tables/table.js";
import { parseLatitude, parseLongitude } from "../../../formats/typed/coordinates.js";
import { decimalMarkOf, isBlank, parseNumber } from "../../../formats/typed/numbers.js";
import { featureTable } from "../../../formats/vector/as-table.js";
import { isFeatureFile, readFeatures } from "../../../formats/vector/index.js";
import { refuseMisplaced } from "../../../geo/near-us.js";
import type { County } from "../../../geo/polygons/counties.js";
import { boxesMeet, boxOf, polygonsOf, type Polygons } from "../../../geo/polygons/shapes.js";
import type { Block } from "../../../geo/population/index.js";
import { InputError, ValueError } from "../../../study/errors.js";
import { geometryProblem } from "../../../study/geometry.js";
import { plainName, saysInvented, type Parsed } from "../parsed-file.js";
import { Cells, isKnownHeader } from "./columns.js";
import { holdAgainstCensus, withoutRepeats, type NamedBlock } from "./sense.js";
import { LEAST_GEOID_DIGITS, smallestUnits } from "./units.js";

type Shape = Pick<Block, "polygons" | "box">;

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
  counties: County[],
  { warnings }: Reading,
): Block[] {
  cells.require("people", "POP20, POP10, POP100 or population");
  const mark = table.decimalMark ?? decimalMarkOf(table.rows.flatMap((row) => row.cells));
  const parsePeople = (text: string): number => {
    const people = isBlank(text) ? NaN : parseNumber(text, mark);
    if (people < 0 || people > 1e9) throw new ValueError("must be a number of people, from 0 up");
    return people;
  };
  const countyBoxes = new Map(counties.map(({ fips, area }) => [fips, area.box]));
  const listed: NamedBlock[] = [];
  for (const { row, geoid, isCoarse } of smallestUnits(table.rows, cells, warnings)) {
    const field = `${cells.rowWord} ${row.number}`;
    const [people, shape] = [cells.read(row, "people", parsePeople), shapeIn(row)];
    if (!shape && people === 0) continue;
    if (!shape) throw new InputError({ field, message: "has no position, so its people cannot be placed" });
    if (listed.length > 0 && (listed[0].block.polygons.length === 0) !== (shape.polygons.length === 0))
      throw new InputError({
        field,
        message: "mixes points with polygons, which could count people twice. Keep one kind",
      });
    // A code that the boundaries lack, such as a Connecticut planning region's, leaves the block to its position.
    const codes = countyCodes(geoid, cells.text(row, "state"), cells.text(row, "county")).filter((code) =>
      countyBoxes.has(code),
    );
    const block = {
      people,
      ...shape,
      fips: codes.find((code) => boxesMeet(countyBoxes.get(code)!, shape.box)) ?? codes[0],
      isCoarse,
    };
    listed.push({ block, geoid: geoid.length >= LEAST_GEOID_DIGITS ? geoid : "" });
  }
  const blocks = withoutRepeats(listed, cells.rowWord, warnings);
  holdAgainstCensus(blocks, counties, warnings);
  return blocks;
}

export async function readBlocks(bytes: Uint8Array, counties: County[]): Promise<Parsed<Block[]>> {
  const reading = startReading();
  const { warnings } = reading;
  if (isFeatureFile(bytes)) {
    const { features, format } = await readFeatures(bytes, reading, { inUs: true });
    if (features.length === 0) throw new InputError({ message: "has no blocks" });
    const table = featureTable(features, format);
    const shapeIn = ({ number }: Row) => shapeOf(features[number - 1], `feature ${number}`);
    const content = blocksOf(table, new Cells(table, "feature"), shapeIn, counties, reading);
    return { content, warnings, isInvented: features.some(({ properties }) => saysInvented(properties)) };
  }
  const table = await readTable(bytes, reading, isKnownHeader);
  const cells = new Cells(table, "row");
  cells.require("latitude", "latitude");
  cells.require("longitude", "longitude");
  if (table.rows.length === 0) throw new InputError({ message: "has no blocks" });
  const shapeIn = (row: Row) => {
    const position = [cells.read(row, "longitude", parseLongitude), cells.read(row, "latitude", parseLatitude)];
    refuseMisplaced([position], `row ${row.number}, the position`, true);
    return pointShape(position);
  };
  const content = blocksOf(table, cells, shapeIn, counties, reading);
  return { content, warnings, isInvented: table.headers.some((header) => plainName(header) === "invented") };
}
