// A grid of heights that is read a block at a time, and the cache that bounds how much of it is in memory.
import { LRUCache } from "lru-cache";
import { metersPerLatDeg, metersPerLonDeg, wrap180, type Place } from "../geodesy.js";

export interface Crs {
  /** Equal for equal systems. */
  id: string;
  /** About how long one unit is on the ground. */
  unitM: number;
  /** For longitudes: 360° in the system's unit. */
  fullTurn?: number;
  project(place: Place): [x: number, y: number];
  unproject(x: number, y: number): Place;
  /** Whether the projection means anything at this place. */
  holdsAt(place: Place): boolean;
}

/** WGS84, and NAD83 taken as WGS84. */
export const GEOGRAPHIC: Crs = {
  id: "geographic",
  unitM: 111_000,
  fullTurn: 360,
  project: ({ lonDeg, latDeg }) => [lonDeg, latDeg],
  unproject: (lonDeg, latDeg) => ({ lonDeg, latDeg }),
  holdsAt: () => true,
};

/** Where the samples are: the one at (column, row) lies at origin + column × perColumn + row × perRow. */
export interface Grid {
  origin: [x: number, y: number];
  perColumn: [x: number, y: number];
  perRow: [x: number, y: number];
}

export interface Raster {
  crs: Crs;
  grid: Grid;
  columns: number;
  rows: number;
  blockColumns: number;
  blockRows: number;
  /**
   * Heights in meters, `blockColumns` to a row, with NaN in gaps. Cells beyond the raster's edge are never used.
   * `spare` is memory that may be written over, which is faster than getting more.
   */
  readBlock(across: number, down: number, spare?: Float32Array): Float32Array | Promise<Float32Array>;
  /** Says that a block will soon be read, so that work on it can start. */
  expectBlock?(across: number, down: number): void;
  close?(): Promise<void>;
}

export const cellArea = ({ perColumn, perRow }: Grid): number => perColumn[0] * perRow[1] - perColumn[1] * perRow[0];

export const cellSizeM = ({ grid, crs }: Raster): number => Math.sqrt(Math.abs(cellArea(grid))) * crs.unitM;

/** Where the sample at a column and row lies. */
export function placeOf({ crs, grid }: Pick<Raster, "crs" | "grid">, column: number, row: number): Place {
  const along = (axis: number) => grid.origin[axis] + column * grid.perColumn[axis] + row * grid.perRow[axis];
  return crs.unproject(along(0), along(1));
}

/** A cell's area on the ground, which no projection keeps exactly. */
export function cellAreaM2(raster: Raster, column: number, row: number): number {
  const { latDeg } = placeOf(raster, column, row);
  const side = (columns: number, rows: number) => {
    const [from, to] = [placeOf(raster, column - columns, row - rows), placeOf(raster, column + columns, row + rows)];
    return [wrap180(to.lonDeg - from.lonDeg), to.latDeg - from.latDeg];
  };
  const [across, down] = [side(0.5, 0), side(0, 0.5)];
  return Math.abs(across[0] * down[1] - across[1] * down[0]) * metersPerLonDeg(latDeg) * metersPerLatDeg(latDeg);
}

/** In cells, from the grid's outer corner. The right and the bottom are not part of it. */
export type CellRange = [left: number, top: number, right: number, bottom: number];
export type Blocks = Pick<Raster, "blockColumns" | "blockRows" | "readBlock" | "expectBlock" | "close">;

export const CACHE_BYTES = 48 * 2 ** 20;
/** One run of samples can need three blocks each way at once. */
const MIN_BLOCKS = 9;

/** Keeps the blocks that were used last. A dropped block's memory is used again, so it serves one caller at a time. */
export class BlockCache {
  private spare: Float32Array | undefined;
  private readonly blocks = new LRUCache<string, Float32Array>({
    maxSize: CACHE_BYTES,
    // A large block counts for less than its size, so that MIN_BLOCKS always fit.
    sizeCalculation: (block) => Math.min(block.byteLength, Math.floor(CACHE_BYTES / MIN_BLOCKS)),
    dispose: (block) => (this.spare = block),
  });

  expect(rasterIndex: number, raster: Blocks, across: number, down: number): void {
    if (!this.blocks.has(`${rasterIndex} ${across} ${down}`)) raster.expectBlock?.(across, down);
  }

  async get(rasterIndex: number, raster: Blocks, across: number, down: number): Promise<Float32Array> {
    const key = `${rasterIndex} ${across} ${down}`;
    let block = this.blocks.get(key);
    if (!block) {
      const { spare } = this;
      this.spare = undefined;
      this.blocks.set(key, (block = await raster.readBlock(across, down, spare)));
    }
    return block;
  }

  /** Calls `use` with each part of a row, reading one stored block at a time. For a cache of one raster. */
  async eachRun(
    raster: Blocks,
    [left, top, right, bottom]: CellRange,
    use: (values: Float32Array, column: number, row: number) => void,
  ): Promise<void> {
    const { blockColumns, blockRows } = raster;
    for (let down = Math.floor(top / blockRows); down * blockRows < bottom; down++) {
      for (let across = Math.floor(left / blockColumns); across * blockColumns < right; across++) {
        const block = await this.get(0, raster, across, down);
        const [from, to] = [Math.max(left, across * blockColumns), Math.min(right, (across + 1) * blockColumns)];
        for (let row = Math.max(top, down * blockRows); row < Math.min(bottom, (down + 1) * blockRows); row++) {
          const start = (row - down * blockRows - across) * blockColumns;
          use(block.subarray(start + from, start + to), from, row);
        }
      }
    }
  }
}
