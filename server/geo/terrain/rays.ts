// Geodesics, cut into short straight runs across a raster's grid.
import type { Place } from "../geodesy.js";
import { stepsAlong } from "../quick-geodesic.js";
import { cellArea, type Crs, type Raster } from "./raster.js";

/** Only points this far apart are projected. At mid latitudes, a line between two is within 0.1 m of the geodesic. */
const ANCHOR_SPACING_M = 2000;
/** No projection stretches the ground this much. A longer leg has jumped across the map's edge. */
const MAX_STRETCH = 30;

/** Consecutive samples of one ray, in a raster's columns and rows. */
export interface Run {
  /** The first sample's index: its ray's start + its place on the ray. */
  first: number;
  count: number;
  column: number;
  row: number;
  columnStep: number;
  rowStep: number;
}

/** The first step at which `start + step × i` lies from -1 to `size`, where a raster still has a share in the height. */
function firstStepWithin(start: number, step: number, size: number): number {
  if (step === 0) return start >= -1 && start <= size ? -Infinity : Infinity;
  return ((step > 0 ? -1 : size) - start) / step;
}

const lastStepWithin = (start: number, step: number, size: number): number => -firstStepWithin(start, -step, size);

export interface Ray {
  from: Place;
  azimuthDeg: number;
  stepM: number;
  /** With the one at its start. */
  samples: number;
}

/** Rays of one length from one place. */
export const fanOf = (from: Place, azimuthsDeg: readonly number[], stepM: number, samples: number): Ray[] =>
  azimuthsDeg.map((azimuthDeg) => ({ from, azimuthDeg, stepM, samples }));

/** A ray that samples only its start. */
export const pointRay = (from: Place): Ray => ({ from, azimuthDeg: 0, stepM: 1, samples: 1 });

/** The x and y of each anchor in turn. As objects, tens of thousands would keep the garbage collector busy. */
function anchorsOf({ from, azimuthDeg, stepM, samples }: Ray, crs: Crs): number[] {
  if (!crs.holdsAt(from)) return [];
  const legs = Math.ceil(((samples - 1) * stepM) / ANCHOR_SPACING_M);
  const anchors: number[] = [];
  for (const place of legs > 0 ? stepsAlong(from, azimuthDeg, ANCHOR_SPACING_M, legs) : [from, from]) {
    const point = crs.project(place);
    anchors.push(point[0], point[1]);
  }
  return anchors;
}

export class Rays {
  /** The index of each ray's first sample, and after them the number of samples. */
  readonly starts = [0];
  private readonly projected = new Map<string, number[][]>();

  constructor(private readonly rays: readonly Ray[]) {
    rays.forEach(({ samples }, i) => this.starts.push(this.starts[i] + samples));
  }

  private anchorsIn(crs: Crs): number[][] {
    if (!this.projected.has(crs.id))
      this.projected.set(
        crs.id,
        this.rays.map((ray) => anchorsOf(ray, crs)),
      );
    return this.projected.get(crs.id)!;
  }

  /** The runs that touch a raster. None spans more than a block each way. */
  runsOver(raster: Raster): Run[] {
    const { crs, grid, columns, rows } = raster;
    const { origin, perColumn, perRow } = grid;
    const area = cellArea(grid);
    const toColumns = (x: number, y: number) => (x * perRow[1] - y * perRow[0]) / area;
    const toRows = (x: number, y: number) => (y * perColumn[0] - x * perColumn[1]) / area;
    const centerX = origin[0] + (perColumn[0] * columns + perRow[0] * rows) / 2;
    const turns = (x: number) => (crs.fullTurn ? crs.fullTurn * Math.round(x / crs.fullTurn) : 0);
    const runs: Run[] = [];

    const addLeg = (ray: number, leg: number, isLast: boolean, x: number, y: number, dx: number, dy: number) => {
      const { stepM, samples } = this.rays[ray];
      const stepsPerLeg = ANCHOR_SPACING_M / stepM;
      const columnStep = toColumns(dx, dy) / stepsPerLeg;
      const rowStep = toRows(dx, dy) / stepsPerLeg;
      // The column and row that the ray's first sample would have, if this leg were extended back to it.
      const column = toColumns(x - origin[0], y - origin[1]) - columnStep * leg * stepsPerLeg;
      const row = toRows(x - origin[0], y - origin[1]) - rowStep * leg * stepsPerLeg;
      const enters = Math.max(firstStepWithin(column, columnStep, columns), firstStepWithin(row, rowStep, rows));
      const leaves = Math.min(lastStepWithin(column, columnStep, columns), lastStepWithin(row, rowStep, rows));
      const legEnd = isLast ? samples : Math.ceil((leg + 1) * stepsPerLeg);
      const start = Math.ceil(Math.max(leg * stepsPerLeg, enters));
      const end = Math.min(legEnd, Math.floor(leaves) + 1);
      const perBlock = Math.min(raster.blockColumns / Math.abs(columnStep), raster.blockRows / Math.abs(rowStep));
      const most = Math.max(1, Math.floor(perBlock));
      for (let i = start; i < end; i += most) {
        const first = this.starts[ray] + i;
        const count = Math.min(most, end - i);
        runs.push({ first, count, column: column + columnStep * i, row: row + rowStep * i, columnStep, rowStep });
      }
    };

    // Most legs miss any one tile of a mosaic, and most of those lie wholly to its north or south.
    const cornersY = [-1, columns].flatMap((i) => [-1, rows].map((j) => origin[1] + i * perColumn[1] + j * perRow[1]));
    const [leastY, mostY] = [Math.min(...cornersY), Math.max(...cornersY)];

    this.anchorsIn(crs).forEach((anchors, ray) => {
      const legs = anchors.length / 2 - 1;
      for (let leg = 0; leg < legs; leg++) {
        const x = anchors[2 * leg];
        const y = anchors[2 * leg + 1];
        const dx = anchors[2 * leg + 2] - x - turns(anchors[2 * leg + 2] - x);
        const dy = anchors[2 * leg + 3] - y;
        if (y + 2 * Math.abs(dy) < leastY || y - 2 * Math.abs(dy) > mostY) continue;
        if (!(Math.abs(dx) + Math.abs(dy) < (MAX_STRETCH * ANCHOR_SPACING_M) / crs.unitM)) continue;
        const isLast = leg + 1 === legs;
        // Longitudes wrap, and a leg may leave a whole-Earth raster on one side and enter on the other.
        const atStart = turns(x - centerX);
        const atEnd = turns(x + dx - centerX);
        addLeg(ray, leg, isLast, x - atStart, y, dx, dy);
        if (atEnd !== atStart) addLeg(ray, leg, isLast, x - atEnd, y, dx, dy);
      }
    });
    return runs;
  }
}
