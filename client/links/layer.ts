// Microwave links on the map. Weight, dash and the end's mark tell the status, as well as color.
import type { Feature, Position } from "geojson";
import type { ExpressionSpecification, LayerSpecification } from "maplibre-gl";
import { needsAction } from "../../server/study/status.js";
import type { Finding, LayerFeature, Status } from "../../server/study/types.js";
import { FONT, HALO } from "../map/basemap.js";
import type { State } from "../state/store.js";
import { linkRows } from "./link-rows.js";

/** The study's view takes in no more links than this, since they may lie hundreds of km away. */
const FRAMED_LINKS = 20;
const CROWDED_LINKS = 300;

const isLink: ExpressionSpecification = ["==", ["get", "kind"], "link"];
const byStatus = (over: number, unknown: number, pass: number): ExpressionSpecification => [
  "match",
  ["get", "status"],
  "pass",
  pass,
  "unknown",
  unknown,
  over,
];

const hops = (status: Status, paint: object): LayerSpecification => ({
  id: `link-${status}`,
  type: "line",
  source: "results",
  filter: ["all", isLink, ["==", ["get", "status"], status]],
  paint: { "line-color": ["get", "stroke"], ...paint },
});

const ends = (id: string, isChosen: ExpressionSpecification): LayerSpecification => ({
  id,
  type: "circle",
  source: "results",
  filter: ["all", isLink, ["==", ["geometry-type"], "Point"], isChosen],
  paint: {
    "circle-radius": byStatus(4.5, 2.5, 1.8),
    "circle-color": ["match", ["get", "status"], "unknown", "#ffffff", ["get", "stroke"]],
    "circle-opacity": byStatus(1, 1, 0.6),
    "circle-stroke-color": ["match", ["get", "status"], "unknown", ["get", "stroke"], "#ffffff"],
    "circle-stroke-width": byStatus(1, 1.5, 0),
  },
});

/** From the bottom up. */
export const LINK_LAYERS: LayerSpecification[] = [
  hops("pass", { "line-opacity": 0.45 }),
  ends("link-pass-end", ["==", ["get", "status"], "pass"]),
  hops("unknown", { "line-width": 1.2, "line-dasharray": [3, 2] }),
  hops("coordinate", { "line-width": 1.8 }),
  ends("link-open-end", ["!=", ["get", "status"], "pass"]),
];

/** Where labels crowd, the links that are farthest over keep theirs. */
export const LINK_LABELS: LayerSpecification = {
  id: "link-labels",
  type: "symbol",
  source: "results",
  filter: ["all", isLink, ["==", ["geometry-type"], "Point"], ["==", ["get", "status"], "coordinate"]],
  layout: {
    "symbol-sort-key": ["get", "marginDb"],
    "text-field": ["get", "subject"],
    "text-font": FONT,
    "text-size": 11,
    "text-padding": 6,
    "text-variable-anchor": ["top", "bottom", "left", "right"],
    "text-radial-offset": 0.7,
  },
  paint: { "text-color": ["get", "stroke"], ...HALO },
};

/** Thousands of links that pass would hide the map, and those that do not. */
export const passWidthPx = (features: LayerFeature[]): number =>
  features.filter(({ properties }) => properties.kind === "link").length > CROWDED_LINKS ? 0.4 : 1;

/** A point for the end of each link that is judged, which is where its line starts. */
export const linkEnds = (features: LayerFeature[]): Feature[] =>
  features.flatMap(({ properties, geometry }): Feature[] => {
    if (properties.kind !== "link" || (geometry.type !== "LineString" && geometry.type !== "MultiLineString"))
      return [];
    const coordinates = geometry.type === "LineString" ? geometry.coordinates[0] : geometry.coordinates[0][0];
    return [{ type: "Feature", properties, geometry: { type: "Point", coordinates } }];
  });

/** The selected link's own hop, and the path from its station. */
export function linkSelection({ analysis }: State, { subject, station, point }: Finding): Feature[] {
  const hop = analysis?.layers.features.filter(
    ({ properties }) => properties.kind === "link" && properties.subject === subject,
  );
  const from = analysis?.report.stations.find(({ id }) => id === station)?.point;
  const lines = (hop ?? []).filter(({ geometry }) => geometry.type !== "Point");
  if (!from || !point) return lines;
  // The path takes the short way, even across 180°.
  const to = [point[0] + 360 * Math.round((from[0] - point[0]) / 360), point[1]];
  return [...lines, { type: "Feature", properties: {}, geometry: { type: "LineString", coordinates: [from, to] } }];
}

/** The worst of the links that are open, and then the nearest that pass. */
export function framedLinks(state: State): Position[] {
  const placed = linkRows(state).flatMap(({ finding }) => (finding.distanceKm === undefined ? [] : finding));
  const open = placed.filter(({ status }) => needsAction(status));
  const clear = placed.filter(({ status }) => !needsAction(status)).sort((a, b) => a.distanceKm! - b.distanceKm!);
  return [...open, ...clear].slice(0, FRAMED_LINKS).map(({ point }) => point!);
}
