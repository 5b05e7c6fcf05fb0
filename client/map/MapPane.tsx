import type { MapLibreMap } from "maplibre-gl";
import { useCallback, useState } from "react";
import { followSiting } from "../siting/layer.js";
import { SitingMenu } from "../siting/SitingMenu.js";
import { useStore } from "../state/store.js";
import { loadDetailOnZoom } from "./basemap.js";
import { enableClicks } from "./clicks.js";
import { createMap } from "./create-map.js";
import { enableStationDrag } from "./drag-station.js";
import { followMapStore, followStore } from "./follow-store.js";
import { keepInView } from "./keep-in-view.js";
import { LayerSwitch } from "./LayerSwitch.js";
import { Legend } from "./Legend.js";
import { useMapStore } from "./map-store.js";
import { MapTools } from "./MapTools.js";
import { addMarkerImages } from "./markers.js";
import { reportTileFailures } from "./online.js";
import { PlacePopup } from "./PlacePopup.js";
import { enableProbe } from "./probe.js";
import { Reading } from "./Reading.js";

declare global {
  interface Window {
    /** For scripts that drive the page and ask what is drawn. */
    sidelobeMap?: MapLibreMap;
  }
}

function mountMap(container: HTMLElement, onReady: (map: MapLibreMap) => void): () => void {
  const map = createMap(container);
  const listening = new AbortController();
  let stops: (() => void)[] = [];
  map.once("style.load", () => {
    addMarkerImages(map);
    stops = [followStore(map), keepInView(map), followMapStore(map), followSiting(map), enableProbe(map)];
    loadDetailOnZoom(map);
    reportTileFailures(map);
    enableStationDrag(map);
    enableClicks(map, listening.signal);
    window.sidelobeMap = map;
    onReady(map);
  });
  return () => {
    listening.abort();
    for (const stop of stops) stop();
    map.remove();
  };
}

export function MapPane() {
  const [map, setMap] = useState<MapLibreMap>();
  const [unavailable, setUnavailable] = useState(false);
  const isPlacing = useStore((state) => state.isPlacing);
  const picked = useMapStore((state) => state.picked);
  const mount = useCallback((container: HTMLDivElement) => {
    try {
      return mountMap(container, setMap);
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
      <MapTools />
      <div className="map" ref={mount} data-placing={isPlacing} />
      {map && picked && <PlacePopup map={map} picked={picked} />}
      <Reading />
      <div className="map-menus">
        {map && <SitingMenu view={map} />}
        <LayerSwitch />
        <Legend />
      </div>
    </>
  );
}
