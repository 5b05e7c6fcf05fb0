import { MapLibreMap, NavigationControl, ScaleControl, setWorkerUrl } from "maplibre-gl";
import { SITING_LAYERS } from "../siting/layer.js";
import { BASEMAP_LABELS, BASEMAP_LAYERS, basemapSources } from "./basemap.js";
import { US_BOUNDS } from "./camera.js";
import { requestFor } from "./online.js";
import { collection } from "./sources.js";
import { RESULT_LAYERS, RESULT_MARKS } from "./study-layers.js";

export function createMap(container: HTMLElement): MapLibreMap {
  setWorkerUrl(new URL("maplibre-worker.js", document.baseURI).href);
  const empty = { type: "geojson", data: collection() } as const;
  const map = new MapLibreMap({
    container,
    style: {
      version: 8,
      // A low tolerance keeps narrow lobes from being simplified away.
      sources: {
        ...basemapSources(),
        results: { ...empty, tolerance: 0.1 },
        stations: empty,
        selection: empty,
        editing: empty,
        found: empty,
        siting: { ...empty, tolerance: 0 },
      },
      layers: [...BASEMAP_LAYERS, ...SITING_LAYERS, ...RESULT_LAYERS, ...BASEMAP_LABELS, ...RESULT_MARKS],
    },
    bounds: US_BOUNDS,
    transformRequest: requestFor,
    maxZoom: 17,
    maxPitch: 0,
    dragRotate: false,
    attributionControl: { compact: false, customAttribution: "Census Bureau · Natural Earth · GeoNames (CC BY)" },
  });
  // Azimuths are read off this map, so north stays up.
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  map.addControl(new NavigationControl({ showCompass: false }), "top-right");
  map.addControl(new ScaleControl({ maxWidth: 80 }), "bottom-left");
  return map;
}
