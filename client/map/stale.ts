import type { ExpressionSpecification, MapLibreMap } from "maplibre-gl";
import { RESULT_LAYERS, RESULT_MARKS } from "./study-layers.js";

const STALE_OPACITY = 0.3;
const OPACITIES = {
  fill: ["fill-opacity"],
  line: ["line-opacity"],
  circle: ["circle-opacity", "circle-stroke-opacity"],
  symbol: ["text-opacity"],
  raster: ["raster-opacity"],
} as const;
/** These show the study or the search as it stands, and not a result. */
const CURRENT_SOURCES = ["stations", "editing", "found"];

/** Fades what was computed for an earlier state of the study. */
export function fadeResults(map: MapLibreMap, isStale: boolean): void {
  for (const layer of [...RESULT_LAYERS, ...RESULT_MARKS]) {
    if (!("source" in layer) || CURRENT_SOURCES.includes(layer.source)) continue;
    const paint = layer.paint as Record<string, number | ExpressionSpecification | undefined> | undefined;
    for (const key of OPACITIES[layer.type as keyof typeof OPACITIES]) {
      const opacity = paint?.[key] ?? 1;
      map.setPaintProperty(layer.id, key, isStale ? ["*", STALE_OPACITY, opacity] : opacity);
    }
  }
}
