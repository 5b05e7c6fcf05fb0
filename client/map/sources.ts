// What the map's changing sources hold.
import type { Feature, FeatureCollection, Point } from "geojson";
import type { GeoJSONSource, MapLibreMap } from "maplibre-gl";
import type { Study } from "../../server/study/types.js";
import type { State } from "../state/store.js";

export type SourceName = "results" | "stations" | "selection" | "editing" | "found" | "siting";

export const collection = (features: Feature[] = []): FeatureCollection => ({ type: "FeatureCollection", features });

export const pointFeature = (coordinates: number[], properties: Feature["properties"] = {}): Feature<Point> => ({
  type: "Feature",
  geometry: { type: "Point", coordinates },
  properties,
});

export function setFeatures(map: MapLibreMap, source: SourceName, features: Feature[]): void {
  void map.getSource<GeoJSONSource>(source)?.setData(collection(features));
}

/** Stations come from the study and not its result, so that one can be dragged back after a failed check. */
export const stationFeatures = (study: Study | undefined): Feature<Point>[] =>
  (study?.stations ?? []).flatMap(({ id, role, lonDeg, latDeg }) =>
    lonDeg === undefined || latDeg === undefined ? [] : [pointFeature([lonDeg, latDeg], { id, role })],
  );

/** The stations, and a ring around the one whose form is open. */
export function drawStations(map: MapLibreMap, { study, editing }: State): void {
  const stations = stationFeatures(study);
  const editedId = editing?.list === "stations" ? study?.stations[editing.index]?.id : undefined;
  setFeatures(map, "stations", stations);
  setFeatures(
    map,
    "editing",
    stations.filter(({ properties }) => properties?.id === editedId),
  );
}
