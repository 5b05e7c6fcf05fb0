// The siting map: the model's verdict at the center of each cell of a grid.
import { setImmediate } from "node:timers/promises";
import { RULEBOOKS } from "../../rules/editions.js";
import { InputError } from "../../study/errors.js";
import { reportStage } from "../../study/progress.js";
import { LEGENDS, lookOf, type CellLook, type SitingCell, type SitingMap } from "../../study/siting.js";
import { proposedPad, proposedStation, type Prepared } from "../prepare.js";
import { requireView } from "../views.js";
import { bestSites } from "./best.js";
import { centerOf, coarseToFine, gridOf, type GridOptions } from "./grid.js";
import { sitingModel, sitingRefusal } from "./model.js";

/** How long the work runs before it lets a signal or another request in. */
const TURN_MS = 50;

export interface MapOptions extends GridOptions {
  /** A proposed station's id. Not needed if the study has only one, or one pad that moves together. */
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
export async function sitingMap(prepared: Prepared, options: MapOptions, slice?: Slice): Promise<SitingMap> {
  const { context, warnings } = prepared;
  const siting = await requireView(context, "siting", "has no rule that the siting map can show");
  const pad = siting.movesPad ? proposedPad(context, options.station) : [proposedStation(context, options.station)];
  const [station] = pad;
  const refusal = sitingRefusal(siting, station);
  if (refusal) throw new InputError({ field: "station", value: station.id, message: refusal });
  const model = sitingModel(context, siting, pad);
  const grid = gridOf(context, station, options, siting);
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
  const looks: Record<string, { label: string; color: string }> = LEGENDS[siting.figure ?? "margin"];
  const hasBest = siting.figure && cells.length === grid.columns * grid.rows;

  return {
    formatVersion: 1,
    name: context.study.name,
    rules: context.edition,
    edition: RULEBOOKS[context.edition].title,
    boundarySource: context.areas.source.name,
    station: station.id,
    ...(siting.movesPad && { pad: pad.map(({ id }) => id) }),
    ...(siting.figure && { figure: siting.figure }),
    ...(hasBest && { best: await bestSites(prepared, siting, pad, grid, cells) }),
    ...grid,
    assumptions: model.assumptions,
    warnings,
    legend: Object.entries(looks).map(([look, entry]) => ({
      look: look as CellLook,
      ...entry,
    })),
    cells,
  };
}
