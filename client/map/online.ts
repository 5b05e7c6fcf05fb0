// The online basemap. Its source exists only while it is switched on, so nothing can ask for a tile before that.
import type { MapLibreMap, RequestParameters } from "maplibre-gl";
import { useMapStore } from "./map-store.js";

/** The only outside host that the server's content security policy allows. */
const HOST = "https://tile.openstreetmap.org/";
const ID = "online";

/** The service's usage policy asks for a referrer. It gets the origin alone, which names no study. */
export const requestFor = (url: string): RequestParameters =>
  url.startsWith(HOST) ? { url, referrerPolicy: "origin" } : { url };

export function setOnline(map: MapLibreMap, isOnline: boolean): void {
  if (map.getSource(ID)) map.removeLayer(ID).removeSource(ID);
  if (!isOnline) return;
  map.addSource(ID, {
    type: "raster",
    tiles: [`${HOST}{z}/{x}/{y}.png`],
    tileSize: 256,
    maxzoom: 19,
    attribution:
      '<a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">© OpenStreetMap contributors</a>',
  });
  // Above the offline land, which shows where a tile fails, and muted so that the results stand out.
  map.addLayer({ id: ID, type: "raster", source: ID, paint: { "raster-saturation": -0.6 } }, "counties");
}

export function reportTileFailures(map: MapLibreMap): void {
  map.on("error", (event) => {
    if ("sourceId" in event && event.sourceId === ID) useMapStore.setState({ hasOnlineFailed: true });
    else console.error(event.error);
  });
}
