import type { Geometry, Position } from "geojson";
import { LngLatBounds, type MapLibreMap } from "maplibre-gl";
import { framedLinks } from "../links/layer.js";
import { resultEdition, type Focus, type State } from "../state/store.js";
import { stationFeatures } from "./sources.js";

/** The controls along the top of the map. */
const TOOLS_PX = 90;
/** The contiguous states. */
export const US_BOUNDS: [number, number, number, number] = [-126, 24, -66, 50];

function positionsOf(geometry: Geometry): Position[] {
  if (geometry.type === "GeometryCollection") return geometry.geometries.flatMap(positionsOf);
  if (geometry.type === "Point") return [geometry.coordinates];
  if (geometry.type === "MultiPolygon") return geometry.coordinates.flat(2);
  if (geometry.type === "Polygon" || geometry.type === "MultiLineString") return geometry.coordinates.flat();
  return geometry.coordinates;
}

/** The proposed stations, their contours, and the places where they have something to do. The map follows no link. */
export function studyPoints(state: State): Position[] {
  const { study, analysis } = state;
  const checks = resultEdition(state)?.checks;
  const stations = stationFeatures(study);
  const proposed = stations.filter(({ properties }) => properties?.role === "proposed");
  const contours = (analysis?.layers.features ?? []).filter(
    ({ properties }) =>
      properties.kind === "track" || (properties.kind === "contour" && properties.scope === "applicant"),
  );
  const places = (analysis?.report.findings ?? []).flatMap(({ check, status, othersOnly, point }) =>
    point && !checks?.[check]?.linkEnd && !othersOnly && status !== "pass" && status !== "not-applicable"
      ? [point]
      : [],
  );
  const shapes = [...(proposed.length > 0 ? proposed : stations), ...contours];
  return [...shapes.flatMap(({ geometry }) => positionsOf(geometry)), ...places];
}

function pointsOf(focus: Focus, state: State): Position[] {
  if (focus.on === "points") return focus.points;
  if (focus.on === "study") return [...studyPoints(state), ...framedLinks(state)];
  const zones = (state.analysis?.layers.features ?? []).filter(({ properties }) => properties.kind === "zone");
  return [...zones, ...stationFeatures(state.study)].flatMap(({ geometry }) => positionsOf(geometry));
}

/** Guam and the far Aleutians are framed west of the mainland, across 180°, when that is the shorter way. */
function boundsOf(points: Position[]): LngLatBounds {
  const plain = new LngLatBounds();
  const across = new LngLatBounds();
  for (const [lonDeg, trueLatDeg] of points) {
    // The projection ends short of the poles.
    const latDeg = Math.min(Math.max(trueLatDeg, -85), 85);
    plain.extend([lonDeg, latDeg]);
    across.extend([lonDeg > 0 ? lonDeg - 360 : lonDeg, latDeg]);
  }
  const widthDeg = (bounds: LngLatBounds) => bounds.getEast() - bounds.getWest();
  return widthDeg(across) < widthDeg(plain) - 1 ? across : plain;
}

/** `also`: places to show besides the focus. */
export function moveCamera(map: MapLibreMap, focus: Focus, state: State, also: Position[] = []): void {
  const points = [...pointsOf(focus, state), ...also];
  if (points.length === 0) return void map.fitBounds(US_BOUNDS, { duration: 0 });
  const { clientWidth, clientHeight } = map.getContainer();
  const marginPx = Math.min(clientWidth, clientHeight) * (focus.on === "points" ? 0.28 : 0.1);
  const bounds = boundsOf(points);
  // A lone place has no scale of its own, and close in there would be nothing around it to see.
  const isOnePlace = bounds.getSouthWest().distanceTo(bounds.getNorthEast()) < 1;
  map.fitBounds(bounds, {
    padding: {
      top: Math.max(marginPx, Math.min(TOOLS_PX, clientHeight / 3)),
      bottom: marginPx,
      left: marginPx,
      right: marginPx,
    },
    maxZoom: isOnePlace ? 6.5 : 17,
    duration: focus.on === "study" ? 0 : 900,
  });
}
