// What the map's changing sources hold.
import type { Feature, FeatureCollection, Point } from "geojson";
import type { GeoJSONSource, MapLibreMap } from "maplibre-gl";
import type { Finding, Study } from "../../server/study/types.js";
import type { State } from "../state/store.js";
import { STATION_STATUSES, statusOf, worstFindings } from "../station-status.js";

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
export const stationFeatures = (study: Study | undefined, worst?: Map<string, Finding>): Feature<Point>[] =>
  (study?.stations ?? []).flatMap((station) => {
    const { id, role, lonDeg, latDeg } = station;
    if (lonDeg === undefined || latDeg === undefined) return [];
    const status = statusOf(station, worst);
    return [pointFeature([lonDeg, latDeg], { id, role, status, rank: STATION_STATUSES.indexOf(status) })];
  });

/** The stations, and a ring around the one whose form is open. */
export function drawStations(map: MapLibreMap, state: State): void {
  const { study, editing } = state;
  const stations = stationFeatures(study, worstFindings(state));
  const editedId = editing?.list === "stations" ? study?.stations[editing.index]?.id : undefined;
  setFeatures(map, "stations", stations);
  setFeatures(
    map,
    "editing",
    stations.filter(({ properties }) => properties?.id === editedId),
  );
}
