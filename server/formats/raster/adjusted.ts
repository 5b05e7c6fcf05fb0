// Changes each cell by a figure that varies slowly over the ground, such as the geoid's height or a cell's area.
import { cellSizeM, type Raster } from "../../geo/terrain/raster.js";

/** Along a row, the figure is worked out this often, and is linear between. */
const STEP_M = 2000;

export function adjusted(
  raster: Raster,
  figureAt: (column: number, row: number) => number,
  change: (value: number, figure: number) => number,
): Raster {
  const { columns, rows, blockColumns, blockRows } = raster;
  const step = Math.ceil(STEP_M / cellSizeM(raster));
  return {
    ...raster,
    async readBlock(across, down, spare) {
      const block = await raster.readBlock(across, down, spare);
      const [left, top] = [across * blockColumns, down * blockRows];
      const width = Math.min(blockColumns, columns - left);
      for (let row = 0; row < Math.min(blockRows, rows - top); row++) {
        let to = figureAt(left, top + row);
        for (let start = 0; start < width; start += step) {
          const [from, count, at] = [to, Math.min(step, width - start), row * blockColumns + start];
          to = figureAt(left + start + count, top + row);
          for (let i = 0; i < count; i++) block[at + i] = change(block[at + i], from + ((to - from) * i) / count);
        }
      }
      return block;
    },
  };
}
