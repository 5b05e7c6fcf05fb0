// The grid of a siting map, and the order in which it fills in.
import { wrap180 } from "../../geo/geodesy.js";
import type { Area } from "../../geo/polygons/areas.js";
import { boxOf, type Box } from "../../geo/polygons/shapes.js";
import { isPlaced } from "../../radio/site.js";
import type { RuleContext } from "../../rules/context.js";
import type { RuleSiting } from "../../rules/views.js";
import { InputError } from "../../study/errors.js";
import { cellSizeDeg, type SitingGrid } from "../../study/siting.js";
import { quoted, round } from "../../study/text.js";
import type { Station } from "../../study/types.js";

const DEFAULT_SIZE = 100;
const MAX_CELLS = 250_000;
/** About 10 cm. */
const LEAST_CELL_DEG = 1e-6;
const COARSEST_STEP = 8;

export interface GridOptions {
  /** West, south, east and north in degrees, as a list or as "W,S,E,N". Default: the station's Economic Area or county. */
  box?: readonly number[] | string;
  /** Cells on each side, or columns and rows as a pair or as "WxH". Default: 100. */
  size?: number | readonly number[] | string;
}

const numbersIn = (text: string, separator: RegExp): number[] =>
  text.split(separator).map((part) => (part.trim() === "" ? NaN : Number(part.replace("−", "-"))));

function readBox(value: NonNullable<GridOptions["box"]>): Box {
  const refuse = (message: string) => new InputError({ field: "box", value, message });
  const numbers = typeof value === "string" ? numbersIn(value, /,/) : value;
  if (numbers?.length !== 4 || !numbers.every(Number.isFinite))
    throw refuse("must be four numbers, west,south,east,north, such as -106,41,-104,42.5");
  const [west, south, east, north] = numbers;
  if (Math.max(Math.abs(south), Math.abs(north)) > 90 || Math.max(Math.abs(west), Math.abs(east)) > 180)
    throw refuse("must be west,south,east,north, with longitudes from -180 to 180 and latitudes from -90 to 90");
  if (south >= north) throw refuse("must have its south under its north");
  if (west >= east && west - east <= 180)
    throw refuse("must have its west under its east, unless it crosses 180° (west longitudes are negative)");
  return [west, south, east, north];
}

function readSize(value: NonNullable<GridOptions["size"]>): [columns: number, rows: number] {
  const numbers = typeof value === "string" ? numbersIn(value, /[x×]/i) : [value].flat();
  const [columns, rows = columns] = numbers;
  if (numbers.length > 2 || ![columns, rows].every((count) => Number.isInteger(count) && count > 0))
    throw new InputError({ field: "size", value, message: "must be a whole number from 1, or two, such as 120x80" });
  if (columns * rows > MAX_CELLS)
    throw new InputError({ field: "size", value, message: `must give at most ${MAX_CELLS} cells, such as 500x500` });
  return [columns, rows];
}

/** The narrower way around: Alaska's goes across 180°. */
function boxAround({ polygons, box }: Area): Box {
  const parts = polygons.map((polygon) => boxOf([polygon]));
  const west = Math.min(...parts.map((part) => (part[0] < 0 ? part[0] + 360 : part[0])));
  const east = Math.max(...parts.map((part) => (part[0] < 0 ? part[2] + 360 : part[2])));
  const around = east - west < box[2] - box[0] - 1 ? [wrap180(west), box[1], wrap180(east), box[3]] : box;
  return around.map((deg) => round(deg, 5)) as Box;
}

function homeBox(context: RuleContext, station: Station, siting: RuleSiting): Box {
  const own = siting.homeBox?.(context, station);
  if (own) return own.map((deg) => round(deg, 5)) as Box;
  const home = isPlaced(station) ? context.areas.locate(station)?.area : undefined;
  if (home) return boxAround(home);
  throw new InputError({ field: "box", message: `is needed, since ${quoted(station.id)} is in no Economic Area` });
}

export function gridOf(context: RuleContext, station: Station, options: GridOptions, siting: RuleSiting): SitingGrid {
  const [columns, rows] = readSize(options.size ?? DEFAULT_SIZE);
  const grid = {
    box: options.box === undefined ? homeBox(context, station, siting) : readBox(options.box),
    columns,
    rows,
  };
  if (Math.min(...cellSizeDeg(grid)) >= LEAST_CELL_DEG) return grid;
  throw new InputError({ field: "box", value: options.box, message: `is too small for ${columns}x${rows} cells` });
}

export function centerOf(grid: SitingGrid, column: number, row: number): [lonDeg: number, latDeg: number] {
  const [widthDeg, heightDeg] = cellSizeDeg(grid);
  return [round(wrap180(grid.box[0] + (column + 0.5) * widthDeg), 8), round(grid.box[3] - (row + 0.5) * heightDeg, 8)];
}

/** Each cell's index, counted along the rows: every eighth each way first, then every fourth, and so on. */
export function coarseToFine({ columns, rows }: SitingGrid): number[] {
  const order = new Set<number>();
  for (let step = COARSEST_STEP; step >= 1; step /= 2) {
    for (let row = 0; row < rows; row += step) {
      for (let column = 0; column < columns; column += step) order.add(row * columns + column);
    }
  }
  return [...order];
}
