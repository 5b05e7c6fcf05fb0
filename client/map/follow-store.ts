import type { Feature } from "geojson";
import type { MapLibreMap } from "maplibre-gl";
import { keyOf } from "../findings.js";
import { linkEnds, linkSelection, passWidthPx } from "../links/layer.js";
import { isStale, resultEdition, useStore, type State } from "../state/store.js";
import { worstFindings } from "../station-status.js";
import { moveCamera } from "./camera.js";
import { LAYER_GROUPS } from "./layer-groups.js";
import { closePopup, useMapStore, type MapState } from "./map-store.js";
import { setOnline } from "./online.js";
import { drawStations, pointFeature, setFeatures } from "./sources.js";
import { fadeResults } from "./stale.js";

function selection(state: State): Feature[] {
  const key = state.selectedKey ?? state.linkKey;
  const finding = key && state.analysis?.report.findings.find((each) => keyOf(each) === key);
  if (!finding || !finding.point) return [];
  const isOfLink = resultEdition(state)?.checks[finding.check]?.linkEnd;
  return [pointFeature(finding.point), ...(isOfLink ? linkSelection(state, finding) : [])];
}

/** Keeps the map in step with the page's state. Returns a function that stops it. */
export function followStore(map: MapLibreMap): () => void {
  function update(state: State, before?: State) {
    const changed = (key: keyof State) => state[key] !== before?.[key];
    const isRedrawn =
      changed("study") || changed("editing") || worstFindings(state) !== (before && worstFindings(before));
    if (isRedrawn && !useMapStore.getState().isDragging) drawStations(map, state);
    if (isStale(state) !== (before ? isStale(before) : false)) fadeResults(map, isStale(state));
    if (changed("source") || (changed("isPlacing") && state.isPlacing)) closePopup();
    const features = state.analysis?.layers.features ?? [];
    if (changed("analysis")) {
      setFeatures(map, "results", [...features, ...linkEnds(features)]);
      map.setPaintProperty("link-pass", "line-width", passWidthPx(features));
    }
    if (changed("analysis") || changed("selectedKey") || changed("linkKey"))
      setFeatures(map, "selection", selection(state));
    if (changed("focus") && state.focus) moveCamera(map, state.focus, state);
  }
  update(useStore.getState());
  return useStore.subscribe(update);
}

/** The same for the map's own state. */
export function followMapStore(map: MapLibreMap): () => void {
  function update(state: MapState, before?: MapState) {
    const changed = (key: keyof MapState) => state[key] !== before?.[key];
    if (changed("found")) setFeatures(map, "found", state.found ? [pointFeature(state.found)] : []);
    if (changed("isOnline")) setOnline(map, state.isOnline);
    if (!changed("hidden") && !changed("isOnline")) return;
    for (const { label, layers, isInOnlineMap } of LAYER_GROUPS) {
      const isHidden = state.hidden.includes(label) || (state.isOnline && isInOnlineMap);
      for (const id of layers) map.setLayoutProperty(id, "visibility", isHidden ? "none" : "visible");
    }
  }
  update(useMapStore.getState());
  return useMapStore.subscribe(update);
}
