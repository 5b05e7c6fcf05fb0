// Microwave links on the map. Weight, dash and the end's mark tell the status, as well as color.
import type { Feature, Position } from "geojson";
import type { ExpressionSpecification, LayerSpecification } from "maplibre-gl";
import { needsAction } from "../../server/study/status.js";
import type { Finding, LayerFeature, Status } from "../../server/study/types.js";
import type { State } from "../state/store.js";
import { linkRows } from "./link-rows.js";

/** The study's view takes in no more links than this, since they may lie hundreds of km away. */
const FRAMED_LINKS = 20;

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
  hops("pass", { "line-width": 0.8, "line-opacity": 0.4 }),
  ends("link-pass-end", ["==", ["get", "status"], "pass"]),
  hops("unknown", { "line-width": 1.4, "line-dasharray": [3, 2] }),
  hops("coordinate", { "line-width": 2.2 }),
  ends("link-open-end", ["!=", ["get", "status"], "pass"]),
];

/** A point for the end of each link that is judged, which is where its line starts. */
export const linkEnds = (features: LayerFeature[]): Feature[] =>
  features.flatMap(({ properties, geometry }): Feature[] => {
    if (properties.kind !== "link" || (geometry.type !== "LineString" && geometry.type !== "MultiLineString"))
      return [];
    const coordinates = geometry.type === "LineString" ? geometry.coordinates[0] : geometry.coordinates[0][0];
    const { kind, subject, status, stroke } = properties;
    return [
      { type: "Feature", properties: { kind, subject, status, stroke }, geometry: { type: "Point", coordinates } },
    ];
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

/** The nearest links that are open, or else the nearest of all. */
export function framedLinks(state: State): Position[] {
  const placed = linkRows(state).flatMap(({ finding }) => (finding.distanceKm === undefined ? [] : finding));
  const open = placed.filter(({ status }) => needsAction(status));
  return (open.length > 0 ? open : placed)
    .sort((a, b) => a.distanceKm! - b.distanceKm!)
    .slice(0, FRAMED_LINKS)
    .map(({ point }) => point!);
}
