import type { MapLibreMap, MapMouseEvent, MapTouchEvent, Point } from "maplibre-gl";
import { moveStation } from "../state/edits.js";
import { useStore } from "../state/store.js";
import { pointFeature, setFeatures, stationFeatures } from "./sources.js";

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
  }
  function drop() {
    listening.abort();
    if (place) moveStation(id, ...place);
  }
  function cancel() {
    listening.abort();
    setFeatures(map, "stations", stations);
  }

  // On the window, so that letting go over a panel still ends the drag.
  window.addEventListener("pointermove", follow, { signal });
  window.addEventListener("pointerup", drop, { signal });
  window.addEventListener("pointercancel", cancel, { signal });
  window.addEventListener("keydown", ({ key }) => key === "Escape" && cancel(), { signal });
}

export function enableStationDrag(map: MapLibreMap): void {
  function press(event: MapMouseEvent | MapTouchEvent) {
    const stations = map.queryRenderedFeatures(event.point, { layers: ["station"] });
    const station = stations.find(({ properties }) => properties.role === "proposed") ?? stations[0];
    if (!station) return;
    event.preventDefault();
    drag(map, String(station.properties.id), event.point);
  }
  map.on("mousedown", (event) => event.originalEvent.button === 0 && press(event));
  map.on("touchstart", (event) => event.points.length === 1 && press(event));
  map.on("mouseenter", "station", () => (map.getCanvas().style.cursor = "move"));
  map.on("mouseleave", "station", () => (map.getCanvas().style.cursor = ""));
}
