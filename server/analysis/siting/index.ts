// The siting map: the model's verdict at the center of each cell of a grid.
import { setImmediate } from "node:timers/promises";
import { RULEBOOKS } from "../../rules/editions.js";
import { InputError } from "../../study/errors.js";
import { reportStage } from "../../study/progress.js";
import { CELL_LOOKS, lookOf, type CellLook, type SitingCell, type SitingMap } from "../../study/siting.js";
import { proposedStation, type Prepared } from "../prepare.js";
import { requireView } from "../views.js";
import { centerOf, coarseToFine, gridOf, type GridOptions } from "./grid.js";
import { sitingModel, sitingRefusal } from "./model.js";

/** How long the work runs before it lets a signal or another request in. */
const TURN_MS = 50;

export interface MapOptions extends GridOptions {
  /** A proposed station's id. Not needed if the study has only one. */
  station?: string;
  /** Aborting it rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (doneCells: number, totalCells: number) => void;
}

/** Some of the cells, counted from coarse to fine. */
export interface Slice {
  from: number;
  count: number;
}

/** The whole map's cells run along the rows, from the northwest. */
export async function sitingMap(
  { context, warnings }: Prepared,
  options: MapOptions,
  slice?: Slice,
): Promise<SitingMap> {
  const station = proposedStation(context, options.station);
  const siting = await requireView(context, "siting", "has no rule that the siting map can show");
  const refusal = sitingRefusal(siting, station);
  if (refusal) throw new InputError({ field: "station", value: station.id, message: refusal });
  const model = sitingModel(context, siting, station);
  const grid = gridOf(context, station, options);
  const indexes = slice
    ? coarseToFine(grid).slice(slice.from, slice.from + slice.count)
    : Array.from({ length: grid.columns * grid.rows }, (_, index) => index);

  const cells: SitingCell[] = [];
  let turnEndsMs = 0;
  for (const index of indexes) {
    if (performance.now() >= turnEndsMs) {
      options.onProgress?.(cells.length, indexes.length);
      reportStage("Mapping the sites", cells.length, indexes.length);
      await setImmediate();
      options.signal?.throwIfAborted();
      turnEndsMs = performance.now() + TURN_MS;
    }
    const [column, row] = [index % grid.columns, Math.floor(index / grid.columns)];
    const center = centerOf(grid, column, row);
    const verdict = model.at({ lonDeg: center[0], latDeg: center[1] });
    cells.push({ column, row, center, look: lookOf(verdict), ...verdict });
  }
  options.onProgress?.(cells.length, indexes.length);

  return {
    formatVersion: 1,
    name: context.study.name,
    rules: context.edition,
    edition: RULEBOOKS[context.edition].title,
    boundarySource: context.areas.source.name,
    station: station.id,
    ...grid,
    assumptions: model.assumptions,
    warnings,
    legend: Object.entries(CELL_LOOKS).map(([look, entry]) => ({ look: look as CellLook, ...entry })),
    cells,
  };
}
