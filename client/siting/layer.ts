// Draws the siting map's cells, and hatches those that color alone must not tell apart.
import type { Feature } from "geojson";
import type { LayerSpecification, MapLibreMap } from "maplibre-gl";
import type { CellStatus, SitingMap } from "../../server/study/types.js";
import { setFeatures } from "../map/sources.js";
import { boundsOf, useSiting, type SitingState } from "./siting-store.js";

const TILE_PX = 16;
const rising = (x: number, y: number): boolean => (x + y) % TILE_PX < 3;
const falling = (x: number, y: number): boolean => (x - y + TILE_PX) % TILE_PX < 3;

interface Hatch {
  gray: number;
  isInked: (x: number, y: number) => boolean;
}

/** The legend's swatches in siting.css match these. */
const HATCHES: Partial<Record<CellStatus | "zone", Hatch>> = {
  barred: { gray: 20, isInked: (x, y) => rising(x, y) || falling(x, y) },
  unknown: { gray: 70, isInked: (x, y) => x % 8 < 3 && y % 8 < 3 },
  "out-of-view": { gray: 255, isInked: (_, y) => y < 3 },
  zone: { gray: 0, isInked: rising },
};

const source = "siting";
export const SITING_LAYERS: LayerSpecification[] = [
  {
    id: "siting-cell",
    type: "fill",
    source,
    paint: {
      "fill-color": ["get", "color"],
      "fill-opacity": ["case", ["get", "isPreview"], 0.35, 0.6],
      "fill-antialias": false,
    },
  },
  {
    id: "siting-hatch",
    type: "fill",
    source,
    filter: ["in", ["get", "status"], ["literal", Object.keys(HATCHES)]],
    paint: { "fill-pattern": ["concat", "hatch-", ["get", "status"]], "fill-opacity": 0.6, "fill-antialias": false },
  },
  {
    id: "siting-zone",
    type: "fill",
    source,
    filter: ["get", "isInZone"],
    paint: { "fill-pattern": "hatch-zone", "fill-opacity": 0.7, "fill-antialias": false },
  },
];

function imageOf({ gray, isInked }: Hatch) {
  const data = new Uint8Array(4 * TILE_PX * TILE_PX);
  for (let i = 0; i < TILE_PX * TILE_PX; i++) {
    if (isInked(i % TILE_PX, Math.floor(i / TILE_PX))) data.set([gray, gray, gray, 255], 4 * i);
  }
  return { width: TILE_PX, height: TILE_PX, data };
}

/** While the work runs, a cell that is yet to come shows a coarser one, paler. Once it stops, such a cell is blank. */
function featuresOf(map: SitingMap, isRunning: boolean): Feature[] {
  const { columns, rows, cells, legend } = map;
  const [west, south, east, north] = boundsOf(map);
  const lonAt = (column: number) => west + (column * (east - west)) / columns;
  const latAt = (row: number) => north - (row * (north - south)) / rows;
  const known = new Map(cells.map((cell) => [cell.row * columns + cell.column, cell]));
  const colors = new Map(legend.map(({ look, color }) => [look, color]));
  const steps = isRunning ? [1, 2, 4, 8] : [1];
  return Array.from({ length: columns * rows }, (_, index): Feature[] => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const cell = steps.map((step) => known.get(index - (row % step) * columns - (column % step))).find(Boolean);
    if (!cell) return [];
    const corners = [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
      [0, 0],
    ].map(([right, down]) => [lonAt(column + right), latAt(row + down)]);
    const properties = {
      status: cell.status,
      color: colors.get(cell.look),
      isInZone: cell.zones.length > 0,
      isPreview: !known.has(index),
    };
    return [{ type: "Feature", geometry: { type: "Polygon", coordinates: [corners] }, properties }];
  }).flat();
}

/** Keeps the layer in step with the siting map. Returns a function that stops it. */
export function followSiting(view: MapLibreMap): () => void {
  for (const [name, hatch] of Object.entries(HATCHES))
    view.addImage(`hatch-${name}`, imageOf(hatch), { pixelRatio: 2 });
  function update({ map, isRunning }: SitingState, before?: SitingState) {
    if (map === before?.map && (!map || isRunning === before?.isRunning)) return;
    setFeatures(view, source, map ? featuresOf(map, isRunning) : []);
  }
  update(useSiting.getState());
  return useSiting.subscribe(update);
}
