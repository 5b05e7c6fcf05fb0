// Bilinear heights along rays, from several rasters taken as one surface.
import { BlockCache, cellSizeM, type Raster } from "./raster.js";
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
    const [endColumn, endRow] = [column + columnStep * (count - 1), row + rowStep * (count - 1)];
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

function sampleRun(group: BlockGroup, run: Run, heightsM: Float32Array, edges: Map<number, EdgeSample>): void {
  const { columns, rows, blockColumns, blockRows } = group.raster;
  const { first, count, columnStep, rowStep } = run;
  // The block in hand, and the cells that have all four corners in it.
  let block = group.block(group.left, group.top);
  let [minColumn, minRow, endColumn, endRow] = [0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    if (!Number.isNaN(heightsM[first + i])) continue;
    const column = run.column + columnStep * i;
    const row = run.row + rowStep * i;
    if (!(column >= minColumn && column < endColumn && row >= minRow && row < endRow)) {
      heightsM[first + i] = sampleEdge(group, column, row, first + i, edges);
      if (column < 0 || row < 0 || column >= columns || row >= rows) continue;
      const across = Math.floor(column / blockColumns);
      const down = Math.floor(row / blockRows);
      block = group.block(across, down);
      minColumn = across * blockColumns;
      minRow = down * blockRows;
      endColumn = Math.min(minColumn + blockColumns, columns) - 1;
      endRow = Math.min(minRow + blockRows, rows) - 1;
      continue;
    }
    const left = column | 0;
    const top = row | 0;
    const at = (top - minRow) * blockColumns + left - minColumn;
    const below = at + blockColumns;
    const upperM = block[at] + (block[at + 1] - block[at]) * (column - left);
    const lowerM = block[below] + (block[below + 1] - block[below]) * (column - left);
    const heightM = upperM + (lowerM - upperM) * (row - top);
    if (!Number.isNaN(heightM)) heightsM[first + i] = heightM;
    else if (isHeight(block[at]) || isHeight(block[at + 1]) || isHeight(block[below]) || isHeight(block[below + 1])) {
      heightsM[first + i] = sampleEdge(group, column, row, first + i, edges);
    }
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

  /** One ray after another, with NaN in gaps. Each height is from the finest raster that has one. */
  heightsM(rays: readonly Ray[]): Promise<Float32Array> {
    // Callers take turns, because they share the cache.
    const result = this.queue.then(() => this.sample(new Rays(rays)));
    this.queue = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  private async sample(rays: Rays): Promise<Float32Array> {
    const heightsM = new Float32Array(rays.starts.at(-1)!).fill(NaN);
    const edges = new Map<number, EdgeSample>();
    for (const [rasterIndex, raster] of this.rasters.entries()) {
      // In the file's order, not ray by ray, so that a small cache reads each block about once.
      const work = rays.runsOver(raster).map((run) => ({ run, group: BlockGroup.under(raster, run) }));
      work.sort(
        ({ group: a }, { group: b }) => a.top - b.top || a.left - b.left || a.bottom - b.bottom || a.right - b.right,
      );
      const groups = work.map(({ group }) => group).filter((group, i, all) => i === 0 || !group.matches(all[i - 1]));
      let [begun, expected] = [0, 0];
      let loaded: BlockGroup | undefined;
      for (const { run, group } of work) {
        if (!loaded?.matches(group)) {
          for (begun++; expected < Math.min(groups.length, begun + GROUPS_AHEAD); expected++) {
            for (const place of groups[expected].places()) this.cache.expect(rasterIndex, raster, ...place);
          }
          // Load into a copy. If the groups in `work` held their blocks, none could be freed until the end.
          loaded = BlockGroup.under(raster, run);
          await loaded.load(this.cache, rasterIndex);
        }
        sampleRun(loaded, run, heightsM, edges);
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
