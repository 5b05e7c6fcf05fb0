// Asks the server for the PFD under the pointer, one request at a time.
import type { MapLibreMap, MapMouseEvent } from "maplibre-gl";
import * as api from "../api.js";
import { isStale, useStore } from "../state/store.js";
import { useMapStore, type MapState } from "./map-store.js";

const show = (reading?: MapState["reading"]) => useMapStore.setState({ reading });

/** Returns a function that stops it. */
export function enableProbe(map: MapLibreMap): () => void {
  let wanted: { lonDeg: number; latDeg: number } | undefined;
  let isAsking = false;

  async function ask(): Promise<void> {
    const state = useStore.getState();
    const { analyzedStudy: study } = state;
    const place = wanted;
    if (isAsking || !place || !study?.stations.length || isStale(state)) return;
    isAsking = true;
    // A lost server is reported by the check. Here it only leaves no figure.
    const probe = await api.probe(study, place.lonDeg, place.latDeg).catch(() => undefined);
    isAsking = false;
    if (wanted && useStore.getState().study === study) show(probe && { ...probe, ...place });
    if (wanted !== place) await ask();
  }
  function point({ lngLat }: MapMouseEvent) {
    const [lonDeg, latDeg] = lngLat.wrap().toArray();
    wanted = { lonDeg, latDeg };
    void ask();
  }
  function clear() {
    wanted = undefined;
    show(undefined);
  }

  map.on("mousemove", (event) => event.originalEvent.buttons === 0 && point(event));
  map.on("click", point);
  map.on("mouseout", clear);
  map.on("dragstart", clear);
  return useStore.subscribe(
    (state, before) => (state.study !== before.study || state.focus !== before.focus) && clear(),
  );
}
