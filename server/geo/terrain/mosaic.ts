// Bilinear heights along rays, from several rasters taken as one surface.
import { BlockCache, CACHE_BYTES, cellSizeM, type Raster } from "./raster.js";
import { Rays, type Ray, type Run } from "./rays.js";

/** A sample with only some of its four neighbors in any one raster. Across a seam, the next raster has the others. */
interface EdgeSample {
  weightedM: number;
  weight: number;
  /** It lies in a raster's outer half cell, and touches no gap. */
  isCovered: boolean;
}

const WHOLE_WEIGHT = 0.999;
/** Enough that other threads unpack the next few blocks while this one samples. */
const GROUPS_AHEAD = 12;
const HALF_CELL = 0.5 + 1e-6;

const isHeight = (value: number): boolean => !Number.isNaN(value);

/** The few stored blocks of a raster that lie under one run of samples. */
class BlockGroup {
  private readonly blocks: Float32Array[] = [];

  constructor(
    readonly raster: Raster,
    readonly left: number,
    readonly top: number,
    readonly right: number,
    readonly bottom: number,
  ) {}

  static under(raster: Raster, { column, row, columnStep, rowStep, count }: Run): BlockGroup {
    const block = (at: number, size: number, per: number) => Math.floor(Math.min(Math.max(at, 0), size - 1) / per);
    const endColumn = column + columnStep * (count - 1);
    const endRow = row + rowStep * (count - 1);
    return new BlockGroup(
      raster,
      block(Math.min(column, endColumn), raster.columns, raster.blockColumns),
      block(Math.min(row, endRow), raster.rows, raster.blockRows),
      block(Math.max(column, endColumn) + 1, raster.columns, raster.blockColumns),
      block(Math.max(row, endRow) + 1, raster.rows, raster.blockRows),
    );
  }

  matches(other: BlockGroup): boolean {
    return (
      this.left === other.left && this.top === other.top && this.right === other.right && this.bottom === other.bottom
    );
  }

  /** Each block's place across and down, row by row. */
  *places(): Generator<[number, number]> {
    for (let down = this.top; down <= this.bottom; down++) {
      for (let across = this.left; across <= this.right; across++) yield [across, down];
    }
  }

  async load(cache: BlockCache, rasterIndex: number): Promise<void> {
    for (const place of this.places()) this.blocks.push(await cache.get(rasterIndex, this.raster, ...place));
  }

  block(across: number, down: number): Float32Array {
    return this.blocks[(down - this.top) * (this.right - this.left + 1) + across - this.left];
  }

  /** Undefined off the raster, and NaN in a gap. */
  heightM(column: number, row: number): number | undefined {
    const { columns, rows, blockColumns, blockRows } = this.raster;
    if (column < 0 || row < 0 || column >= columns || row >= rows) return undefined;
    const block = this.block(Math.floor(column / blockColumns), Math.floor(row / blockRows));
    return block[(row % blockRows) * blockColumns + (column % blockColumns)];
  }
}

/** The runs that lie over the same blocks, in the order of those blocks in the file. */
function byBlocks(raster: Raster, runs: Run[]): { group: BlockGroup; runs: Run[] }[] {
  const work = new Map<string, { group: BlockGroup; runs: Run[] }>();
  let last: { group: BlockGroup; runs: Run[] } | undefined;
  for (const run of runs) {
    const group = BlockGroup.under(raster, run);
    if (!last?.group.matches(group)) {
      const key = `${group.top} ${group.left} ${group.bottom} ${group.right}`;
      last = work.get(key) ?? { group, runs: [] };
      work.set(key, last);
    }
    last.runs.push(run);
  }
  return [...work.values()].sort(
    ({ group: a }, { group: b }) => a.top - b.top || a.left - b.left || a.bottom - b.bottom || a.right - b.right,
  );
}

/** The slow way, for a sample at the edge of a block, a raster or a gap. */
function sampleEdge(
  group: BlockGroup,
  column: number,
  row: number,
  index: number,
  edges: Map<number, EdgeSample>,
): number {
  const [left, top] = [Math.floor(column), Math.floor(row)];
  let [weightedM, weight, touchesGap] = [0, 0, false];
  for (let corner = 0; corner < 4; corner++) {
    const cornerColumn = left + (corner & 1);
    const cornerRow = top + (corner >> 1);
    const heightM = group.heightM(cornerColumn, cornerRow);
    if (heightM === undefined) continue;
    const share = (1 - Math.abs(column - cornerColumn)) * (1 - Math.abs(row - cornerRow));
    if (Number.isNaN(heightM)) touchesGap = true;
    else {
      weightedM += share * heightM;
      weight += share;
    }
  }
  if (weight >= WHOLE_WEIGHT) return weightedM / weight;
  if (weight === 0) return NaN;

  const { columns, rows } = group.raster;
  const edge = edges.get(index) ?? { weightedM: 0, weight: 0, isCovered: false };
  edge.weightedM += weightedM;
  edge.weight += weight;
  edge.isCovered ||= !touchesGap && Math.max(-column, -row, column - columns + 1, row - rows + 1) <= HALF_CELL;
  edges.set(index, edge);
  return edge.weight >= WHOLE_WEIGHT ? edge.weightedM / edge.weight : NaN;
}

/**
 * Fills a run from one of its samples on, for as long as each has four heights around it in that sample's block.
 * It gives the sample at which it stopped. Rare cases are kept out of this loop, where they would slow every sample.
 */
function sampleInBlock(group: BlockGroup, run: Run, from: number, heightsM: Float32Array): number {
  const { columns, rows, blockColumns, blockRows } = group.raster;
  const { first, count, columnStep, rowStep } = run;
  const across = Math.floor((run.column + columnStep * from) / blockColumns);
  const down = Math.floor((run.row + rowStep * from) / blockRows);
  if (across < group.left || across > group.right || down < group.top || down > group.bottom) return from;
  const block = group.block(across, down);
  const startColumn = run.column - across * blockColumns;
  const startRow = run.row - down * blockRows;
  const endColumn = Math.min(blockColumns, columns - across * blockColumns) - 1;
  const endRow = Math.min(blockRows, rows - down * blockRows) - 1;
  let i = from;
  for (; i < count; i++) {
    const column = startColumn + columnStep * i;
    const row = startRow + rowStep * i;
    if (!(column >= 0 && column < endColumn && row >= 0 && row < endRow)) break;
    const left = column | 0;
    const top = row | 0;
    const at = top * blockColumns + left;
    const below = at + blockColumns;
    const upperM = block[at] + (block[at + 1] - block[at]) * (column - left);
    const lowerM = block[below] + (block[below + 1] - block[below]) * (column - left);
    const heightM = upperM + (lowerM - upperM) * (row - top);
    if (
      Number.isNaN(heightM) &&
      (isHeight(block[at]) || isHeight(block[at + 1]) || isHeight(block[below]) || isHeight(block[below + 1]))
    )
      break;
    if (Number.isNaN(heightsM[first + i])) heightsM[first + i] = heightM;
  }
  return i;
}

function sampleRun(group: BlockGroup, run: Run, heightsM: Float32Array, edges: Map<number, EdgeSample>): void {
  for (let i = sampleInBlock(group, run, 0, heightsM); i < run.count; i = sampleInBlock(group, run, i + 1, heightsM)) {
    const index = run.first + i;
    if (isHeight(heightsM[index])) continue;
    heightsM[index] = sampleEdge(group, run.column + run.columnStep * i, run.row + run.rowStep * i, index, edges);
  }
}

export class Mosaic {
  private readonly rasters: Raster[];
  private readonly cache = new BlockCache();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(rasters: readonly Raster[]) {
    // Rounded, so that tiles of one product keep the order in which they were given.
    const size = (raster: Raster) => Number(cellSizeM(raster).toPrecision(4));
    this.rasters = rasters.toSorted((a, b) => size(a) - size(b));
  }

  /** Whether no block is ever read twice, in whatever order the rays come. */
  get fitsInCache(): boolean {
    return this.rasters.reduce((bytes, { columns, rows }) => bytes + 4 * columns * rows, 0) < CACHE_BYTES / 2;
  }

  /** One ray after another, with NaN in gaps. Each height is from the finest raster that has one. `into` must fit exactly. */
  heightsM(rays: readonly Ray[], into?: Float32Array): Promise<Float32Array> {
    // Callers take turns, because they share the cache.
    const result = this.queue.then(() => this.sample(new Rays(rays), into));
    this.queue = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  private async sample(
    rays: Rays,
    heightsM: Float32Array = new Float32Array(rays.starts.at(-1)!),
  ): Promise<Float32Array> {
    heightsM.fill(NaN);
    const edges = new Map<number, EdgeSample>();
    for (const [rasterIndex, raster] of this.rasters.entries()) {
      // In the file's order, not ray by ray, so that a small cache reads each block about once.
      const work = byBlocks(raster, rays.runsOver(raster));
      let expected = 0;
      for (const [i, { group, runs }] of work.entries()) {
        for (; expected <= Math.min(work.length - 1, i + GROUPS_AHEAD); expected++) {
          for (const place of work[expected].group.places()) this.cache.expect(rasterIndex, raster, ...place);
        }
        // Load into a copy. If the groups in `work` held their blocks, none could be freed until the end.
        const loaded = new BlockGroup(raster, group.left, group.top, group.right, group.bottom);
        await loaded.load(this.cache, rasterIndex);
        for (const run of runs) sampleRun(loaded, run, heightsM, edges);
      }
    }
    for (const [index, { weightedM, weight, isCovered }] of edges) {
      if (isCovered && Number.isNaN(heightsM[index])) heightsM[index] = weightedM / weight;
    }
    return heightsM;
  }

  async close(): Promise<void> {
    await this.queue;
    for (const raster of this.rasters) await raster.close?.();
  }
}
