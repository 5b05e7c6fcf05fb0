import type { MapLibreMap, MapMouseEvent, MapTouchEvent, Point } from "maplibre-gl";
import { moveStation } from "../state/edits.js";
import { useStore } from "../state/store.js";
import { useMapStore } from "./map-store.js";
import { drawStations, pointFeature, setFeatures, stationFeatures } from "./sources.js";

/** A press that moves less than this is a click, and must not nudge the site. */
const CLICK_TOLERANCE_PX = 4;

function drag(map: MapLibreMap, id: string, pressedAt: Point): void {
  // No status is shown meanwhile, since the findings are those of the old place.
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
    useMapStore.setState({ isDragging: true });
    const features = stations.map((each) => (each.properties?.id === id ? pointFeature(moved, each.properties) : each));
    setFeatures(map, "stations", features);
    setFeatures(map, "editing", []);
  }
  function drop() {
    if (place) {
      moveStation(id, ...place);
      useMapStore.setState({ isViewHeld: true });
    }
    end();
  }
  function end() {
    listening.abort();
    useMapStore.setState({ isDragging: false });
    drawStations(map, useStore.getState());
  }

  // On the window, so that letting go over a panel still ends the drag.
  window.addEventListener("pointermove", follow, { signal });
  window.addEventListener("pointerup", drop, { signal });
  window.addEventListener("pointercancel", end, { signal });
  window.addEventListener("keydown", ({ key }) => key === "Escape" && end(), { signal });
}

/** Where stations overlap, the one with the worst status is drawn on top. */
export function stationAt(map: MapLibreMap, point: Point): string | undefined {
  const stations = map.queryRenderedFeatures(point, { layers: ["station"] });
  const station = stations.sort((a, b) => a.properties.rank - b.properties.rank).at(0);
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
