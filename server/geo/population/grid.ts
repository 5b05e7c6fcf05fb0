// A grid of people per cell. Only the windows under the contours are kept, and nothing is interpolated.
import type { Position } from "geojson";
import { InputError } from "../../study/errors.js";
import type { County } from "../polygons/counties.js";
import { boxOf, type Box } from "../polygons/shapes.js";
import { areaM2 } from "../polygons/shared-area.js";
import { BlockCache, cellArea, cellAreaM2, cellSizeM, type CellRange, type Raster } from "../terrain/raster.js";
import { segmentsOf, widened, type Ground } from "./ground.js";
import { byArea, middleOf, type Block, type Population } from "./index.js";

interface CellWindow {
  range: CellRange;
  people: Float32Array;
}

/** What a grid holds of a county: the cells whose middles are in it. */
export interface Tally {
  county: County;
  people: number;
  cellsWithData: number;
  cellM2: number;
  /** The share of the county's area that has data. */
  share: number;
}

const MAX_WINDOW_CELLS = 2 ** 25;
const STEPS_ALONG_BOX = 16;
const NUDGE_DEG = 1e-4;

export class PopulationGrid {
  private readonly cache = new BlockCache();
  private readonly tallies = new WeakMap<County, Tally>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly raster: Raster) {}

  private cellAt([lonDeg, latDeg]: Position): Position {
    const { crs, grid, columns } = this.raster;
    const { origin, perColumn, perRow } = grid;
    const [x, y] = crs.project({ lonDeg, latDeg });
    // A grid's longitudes may run from 0 to 360.
    const { fullTurn } = crs;
    const turns = fullTurn ? fullTurn * Math.round((x - origin[0] - (columns * perColumn[0]) / 2) / fullTurn) : 0;
    const [dx, dy] = [x - turns - origin[0], y - origin[1]];
    const area = cellArea(grid);
    return [0.5 + (dx * perRow[1] - dy * perRow[0]) / area, 0.5 + (dy * perColumn[0] - dx * perColumn[1]) / area];
  }

  /** The inverse of `cellAt` near a position, by Newton's method. */
  private inverseNear(start: Position): (column: number, row: number) => Position {
    const first = this.cellAt(start);
    const slope = (to: Position) => this.cellAt(to).map((value, axis) => (value - first[axis]) / NUDGE_DEG);
    const [east, north] = [slope([start[0] + NUDGE_DEG, start[1]]), slope([start[0], start[1] + NUDGE_DEG])];
    const area = east[0] * north[1] - east[1] * north[0];
    return (column, row) => {
      let [position, cell] = [start, first];
      for (let i = 0; i < 30 && Math.hypot(column - cell[0], row - cell[1]) > 1e-8; i++) {
        const [dx, dy] = [column - cell[0], row - cell[1]];
        position = [
          position[0] + (dx * north[1] - dy * north[0]) / area,
          position[1] + (dy * east[0] - dx * east[1]) / area,
        ];
        cell = this.cellAt(position);
      }
      return position;
    };
  }

  /** Undefined off the grid. */
  private rangeOf(box: Box, marginCells: number): CellRange | undefined {
    const { crs, columns, rows } = this.raster;
    if (!crs.holdsAt(middleOf(box))) return undefined;
    const [west, south, east, north] = box;
    const rim = Array.from({ length: STEPS_ALONG_BOX + 1 }, (_, i) => i / STEPS_ALONG_BOX).flatMap((along) => {
      const [lonDeg, latDeg] = [west + along * (east - west), south + along * (north - south)];
      return [
        [lonDeg, south],
        [lonDeg, north],
        [west, latDeg],
        [east, latDeg],
      ];
    });
    const [left, top, right, bottom] = boxOf([[rim.map((position) => this.cellAt(position))]]);
    const range: CellRange = [
      Math.max(0, Math.floor(left) - marginCells),
      Math.max(0, Math.floor(top) - marginCells),
      Math.min(columns, Math.ceil(right) + marginCells),
      Math.min(rows, Math.ceil(bottom) + marginCells),
    ];
    return range[0] < range[2] && range[1] < range[3] ? range : undefined;
  }

  private async windowOf(range: CellRange): Promise<CellWindow> {
    const [width, height] = [range[2] - range[0], range[3] - range[1]];
    if (width * height > MAX_WINDOW_CELLS) {
      const message = "is too fine for so large a contour. Coarsen it, as with: gdalwarp -r sum -tr X Y IN OUT";
      throw new InputError({ message });
    }
    const people = new Float32Array(width * height);
    await this.cache.eachRun(this.raster, range, (run, column, row) =>
      people.set(run, (row - range[1]) * width + column - range[0]),
    );
    return { range, people };
  }

  private async count(county: County): Promise<Tally> {
    let [people, cellsWithData] = [0, 0];
    for (const rings of county.area.polygons) {
      const range = this.rangeOf(boxOf([rings]), 0);
      if (!range) continue;
      const crossings = Array.from({ length: range[3] - range[1] }, (): number[] => []);
      for (const [a, b] of rings.flatMap((ring) => segmentsOf(ring.map((position) => this.cellAt(position))))) {
        const [first, end] = [Math.min(a[1], b[1]), Math.max(a[1], b[1])].map((row) => Math.ceil(row - 0.5));
        for (let row = Math.max(range[1], first); row < Math.min(range[3], end); row++)
          crossings[row - range[1]].push(a[0] + ((row + 0.5 - a[1]) * (b[0] - a[0])) / (b[1] - a[1]));
      }
      const cuts = crossings.map((row) => row.sort((x, y) => x - y).map((column) => Math.ceil(column - 0.5)));
      await this.cache.eachRun(this.raster, range, (run, column, row) => {
        const ends = cuts[row - range[1]];
        for (let i = 1; i < ends.length; i += 2) {
          const end = Math.min(run.length, ends[i] - column);
          for (let at = Math.max(0, ends[i - 1] - column); at < end; at++) {
            if (Number.isNaN(run[at])) continue;
            people += run[at];
            cellsWithData++;
          }
        }
      });
    }
    const [lonDeg, latDeg] = county.area.polygons[0][0][0];
    const [column, row] = this.cellAt([lonDeg, latDeg]);
    const cellM2 = cellAreaM2(this.raster, column, row);
    return { county, people, cellsWithData, cellM2, share: (cellsWithData * cellM2) / areaM2(county.area.polygons) };
  }

  /** Halves the range until it is one cell, and drops each part that is clear of the ground. */
  private *cellsOn(ground: Ground, windows: CellWindow[]): Generator<Block> {
    const whole = ground.polygons.length > 0 ? this.rangeOf(ground.box, 0) : undefined;
    if (!whole) return;
    const { lonDeg, latDeg } = middleOf(ground.box);
    const positionOf = this.inverseNear([lonDeg, latDeg]);
    for (const ranges = [whole]; ranges.length > 0;) {
      const [left, top, right, bottom] = ranges.pop()!;
      const ring = [positionOf(left, top), positionOf(left, bottom), positionOf(right, bottom), positionOf(right, top)];
      const box = boxOf([[ring]]);
      const [width, height] = [right - left, bottom - top];
      // A projected range's sides bow a little.
      if (ground.sideOf(widened(box, 0.02 * Math.max(width, height) * cellSizeM(this.raster))) === "outside") continue;
      const [column, row] = [left + (width >> 1), top + (height >> 1)];
      if (width > height) ranges.push([left, top, column, bottom], [column, top, right, bottom]);
      else if (height > 1) ranges.push([left, top, right, row], [left, row, right, bottom]);
      else {
        const held = windows.find(
          ({ range }) => left >= range[0] && left < range[2] && top >= range[1] && top < range[3],
        );
        const people = held?.people[(top - held.range[1]) * (held.range[2] - held.range[0]) + left - held.range[0]];
        // A cell with no data is a gap. One that was not read has an unknown number of people.
        if (!Number.isNaN(people)) yield { people: people ?? NaN, polygons: [[[...ring, ring[0]]]], box };
      }
    }
  }

  /** Reads the cells in some boxes, and sums those of some counties. */
  read(boxes: Box[], counties: County[]): Promise<{ population: Population; tallies: Tally[] }> {
    const work = async () => {
      const windows: CellWindow[] = [];
      try {
        for (const range of boxes.map((box) => this.rangeOf(box, 2)))
          if (range) windows.push(await this.windowOf(range));
        for (const county of counties)
          if (!this.tallies.has(county)) this.tallies.set(county, await this.count(county));
      } finally {
        await this.raster.close?.();
      }
      const totalIn = (county: County): number => this.tallies.get(county)?.people ?? 0;
      const population: Population = { form: "cells", totalIn, ...byArea((ground) => this.cellsOn(ground, windows)) };
      return { population, tallies: counties.map((county) => this.tallies.get(county)!) };
    };
    // The cache serves one caller at a time.
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
