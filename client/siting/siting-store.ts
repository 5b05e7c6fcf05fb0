// The siting map on the page. It holds for one state of the study, and any edit clears it.
import { create } from "zustand";
import type { SitingCell, SitingMap, Study } from "../../server/study/types.js";
import * as api from "../api.js";
import { failure } from "../state/actions.js";
import { useStore, type Failure } from "../state/store.js";

/** Enough for every eighth cell each way, so that the first answer covers the area. */
const FIRST_SLICE = 169;
const SLICE = 700;
const AT_ONCE = 2;

export interface SitingState {
  /** With the cells that have come so far. */
  map?: SitingMap;
  isRunning: boolean;
  wasCleared: boolean;
  fault?: Failure;
}

export const useSiting = create<SitingState>(() => ({ isRunning: false, wasCleared: false }));

let running: AbortController | undefined;

export const totalCells = ({ columns, rows }: SitingMap): number => columns * rows;

/** The cells that have come stay on the map. */
export function cancelSiting(): void {
  running?.abort();
  useSiting.setState({ isRunning: false });
}

export function clearSiting(): void {
  running?.abort();
  useSiting.setState({ map: undefined, isRunning: false, wasCleared: false, fault: undefined });
}

export async function startSiting(study: Study, query: api.SitingQuery, onFirst?: (map: SitingMap) => void) {
  clearSiting();
  const { signal } = (running = new AbortController());
  useSiting.setState({ isRunning: true });
  async function take(from: number, count: number): Promise<SitingMap> {
    const part = await api.sitingCells(study, query, from, count, signal);
    signal.throwIfAborted();
    useSiting.setState(({ map }) => ({
      map: { ...part, cells: [...((from > 0 && map?.cells) || []), ...part.cells] },
    }));
    return part;
  }
  try {
    const first = await take(0, FIRST_SLICE);
    onFirst?.(first);
    let next = FIRST_SLICE;
    const takeRest = async () => {
      while (next < totalCells(first)) await take((next += SLICE) - SLICE, SLICE);
    };
    // The best sites come only with a whole map.
    if (first.figure) await take(0, totalCells(first));
    else await Promise.all(Array.from({ length: AT_ONCE }, takeRest));
    useSiting.setState({ isRunning: false });
  } catch (error) {
    if (signal.aborted) return;
    cancelSiting();
    useSiting.setState({ fault: failure("The siting map failed", error) });
  }
}

/** Across 180°, the east is over 180. */
export const boundsOf = ({ box: [west, south, east, north] }: SitingMap): SitingMap["box"] => [
  west,
  south,
  east < west ? east + 360 : east,
  north,
];

export function cellAt(map: SitingMap, lonDeg: number, latDeg: number): SitingCell | undefined {
  const [west, south, east, north] = boundsOf(map);
  const column = Math.floor((map.columns * ((lonDeg - west + 360) % 360)) / (east - west));
  const row = Math.floor((map.rows * (north - latDeg)) / (north - south));
  return map.cells.find((cell) => cell.column === column && cell.row === row);
}

useStore.subscribe(({ study, source }, before) => {
  if (study === before.study) return;
  const { map, isRunning, wasCleared } = useSiting.getState();
  clearSiting();
  useSiting.setState({ wasCleared: source === before.source && (wasCleared || isRunning || map !== undefined) });
});
