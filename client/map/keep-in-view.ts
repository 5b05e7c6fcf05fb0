// The map follows a result that leaves the screen, but only if the user was looking at it.
import type { Position } from "geojson";
import type { MapLibreMap } from "maplibre-gl";
import { useStore, type State } from "../state/store.js";
import { moveCamera, studyPoints } from "./camera.js";
import { useMapStore } from "./map-store.js";
import { stationFeatures } from "./sources.js";

type IsShown = (point: Position) => boolean;

/** The stations that moved out of view, and the proposed ones that were added out of view of a study that is in it. */
function stationsLost(before: State, after: State, isShown: IsShown): Position[] {
  const earlier = new Map(
    stationFeatures(before.analyzedStudy).map(({ properties, geometry }) => [properties?.id, geometry.coordinates]),
  );
  const wasAnyShown = [...earlier.values()].some(isShown);
  const places = new Set([...earlier.values()].map(String));
  return stationFeatures(after.study).flatMap(({ properties, geometry: { coordinates } }) => {
    const from = earlier.get(properties?.id);
    // A copy, or a station under a new name, stands where one stood before.
    const isNew = properties?.role === "proposed" && !places.has(String(coordinates));
    return (from ? isShown(from) : isNew && wasAnyShown) && !isShown(coordinates) ? [coordinates] : [];
  });
}

function follow(map: MapLibreMap, before: State, after: State): void {
  const { isViewHeld, isDragging, picked } = useMapStore.getState();
  if (isViewHeld || isDragging || picked || map.isMoving()) return;
  const bounds = map.getBounds();
  // The map may be showing the copy of the world across 180°.
  const isShown: IsShown = ([lonDeg, latDeg]) =>
    [0, -360, 360].some((turnDeg) => bounds.contains([lonDeg + turnDeg, latDeg]));
  const lost = stationsLost(before, after, isShown);
  const wasWhole = studyPoints({ ...before, study: before.analyzedStudy }).every(isShown);
  if (lost.length > 0 || (wasWhole && !studyPoints(after).every(isShown)))
    moveCamera(map, { on: "study" }, after, lost);
}

/** Returns a function that stops it. */
export function keepInView(map: MapLibreMap): () => void {
  map.on("movestart", ({ originalEvent }) => originalEvent && useMapStore.setState({ isViewHeld: true }));
  return useStore.subscribe((state, before) => {
    if (state.study !== before.study) useMapStore.setState({ isViewHeld: false });
    if (state.analysis && before.analysis && state.analysis !== before.analysis) follow(map, before, state);
  });
}
