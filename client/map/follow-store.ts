import type { MapLibreMap } from "maplibre-gl";
import { keyOf } from "../findings.js";
import { type State, useStore } from "../state/store.js";
import { moveCamera } from "./camera.js";
import { pointFeature, setFeatures, stationFeatures } from "./sources.js";

/** Keeps the map in step with the page's state. Returns a function that stops it. */
export function followStore(map: MapLibreMap): () => void {
  function update(state: State, before?: State) {
    const changed = (key: keyof State) => state[key] !== before?.[key];
    if (changed("study")) setFeatures(map, "stations", stationFeatures(state.study));
    if (changed("analysis")) setFeatures(map, "results", state.analysis?.layers.features ?? []);
    if (changed("analysis") || changed("selectedKey")) {
      const point = state.analysis?.report.findings.find((finding) => keyOf(finding) === state.selectedKey)?.point;
      setFeatures(map, "selection", point ? [pointFeature(point)] : []);
    }
    if (changed("focus") && state.focus) moveCamera(map, state.focus, state);
  }
  update(useStore.getState());
  return useStore.subscribe(update);
}
