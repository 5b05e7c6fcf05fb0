import type { MapLibreMap, MapMouseEvent, MapTouchEvent, Point } from "maplibre-gl";
import { moveStation } from "../state/edits.js";
import { useStore } from "../state/store.js";
import { drawStations, pointFeature, setFeatures, stationFeatures } from "./sources.js";

/** A press that moves less than this is a click, and must not nudge the site. */
const CLICK_TOLERANCE_PX = 4;

function drag(map: MapLibreMap, id: string, pressedAt: Point): void {
  const stations = stationFeatures(useStore.getState().study);
  const frame = map.getCanvas().getBoundingClientRect();
  const listening = new AbortController();
  const { signal } = listening;
  let place: [lonDeg: number, latDeg: number] | undefined;

  function follow({ clientX, clientY }: PointerEvent) {
    const x = Math.min(Math.max(clientX - frame.left, 0), frame.width);
    const y = Math.min(Math.max(clientY - frame.top, 0), frame.height);
    if (!place && Math.hypot(x - pressedAt.x, y - pressedAt.y) < CLICK_TOLERANCE_PX) return;
    const moved = (place = map.unproject([x, y]).wrap().toArray());
    const features = stations.map((each) => (each.properties?.id === id ? pointFeature(moved, each.properties) : each));
    setFeatures(map, "stations", features);
    setFeatures(map, "editing", []);
  }
  function drop() {
    listening.abort();
    if (place) moveStation(id, ...place);
    drawStations(map, useStore.getState());
  }
  function cancel() {
    listening.abort();
    drawStations(map, useStore.getState());
  }

  // On the window, so that letting go over a panel still ends the drag.
  window.addEventListener("pointermove", follow, { signal });
  window.addEventListener("pointerup", drop, { signal });
  window.addEventListener("pointercancel", cancel, { signal });
  window.addEventListener("keydown", ({ key }) => key === "Escape" && cancel(), { signal });
}

/** Where stations overlap, a proposed one is drawn on top. */
export function stationAt(map: MapLibreMap, point: Point): string | undefined {
  const stations = map.queryRenderedFeatures(point, { layers: ["station"] });
  const station = stations.find(({ properties }) => properties.role === "proposed") ?? stations[0];
  return station && String(station.properties.id);
}

export function enableStationDrag(map: MapLibreMap): void {
  function press(event: MapMouseEvent | MapTouchEvent) {
    const id = stationAt(map, event.point);
    if (id === undefined || useStore.getState().isPlacing) return;
    event.preventDefault();
    drag(map, id, event.point);
  }
  map.on("mousedown", (event) => event.originalEvent.button === 0 && press(event));
  map.on("touchstart", (event) => event.points.length === 1 && press(event));
  map.on("mouseenter", "station", () => (map.getCanvas().style.cursor = "pointer"));
  map.on("mouseleave", "station", () => (map.getCanvas().style.cursor = ""));
}
