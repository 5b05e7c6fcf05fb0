import type { MapLibreMap } from "maplibre-gl";
import { useCallback, useState } from "react";
import { showOnMap } from "../state/actions.js";
import { isStale, useStore } from "../state/store.js";
import { createMap } from "./create-map.js";
import { enableStationDrag } from "./drag-station.js";
import { followStore } from "./follow-store.js";
import { enablePopup } from "./popup.js";

declare global {
  interface Window {
    /** For scripts that drive the page and ask what is drawn. */
    sidelobeMap?: MapLibreMap;
  }
}

function mountMap(container: HTMLElement): () => void {
  const map = createMap(container);
  let stopFollowing: (() => void) | undefined;
  map.once("style.load", () => {
    stopFollowing = followStore(map);
    enableStationDrag(map);
    enablePopup(map);
    window.sidelobeMap = map;
  });
  return () => {
    stopFollowing?.();
    map.remove();
  };
}

export function MapView() {
  const [unavailable, setUnavailable] = useState(false);
  const outOfDate = useStore((state) => isStale(state) && state.analysis !== undefined);
  const mount = useCallback((container: HTMLDivElement) => {
    try {
      return mountMap(container);
    } catch {
      setUnavailable(true);
      return undefined;
    }
  }, []);
  if (unavailable) {
    return (
      <p className="no-map">The map needs WebGL 2, which this browser lacks. Findings and downloads still work.</p>
    );
  }
  return (
    <>
      <div className="map" ref={mount} />
      <div className="map-tools">
        <button onClick={() => showOnMap({ on: "study" })}>Fit study</button>
        <button onClick={() => showOnMap({ on: "zones" })}>Show all zones</button>
        {outOfDate ? <p className="hint stale">Out of date</p> : <p className="hint">Drag a station to recheck it</p>}
      </div>
    </>
  );
}
