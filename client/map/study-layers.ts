// How a study is drawn. Results keep the colors that the server gave them, so the page matches the export.
import type { ExpressionSpecification, LayerSpecification } from "maplibre-gl";
import { ROLE_COLORS } from "../../server/study/colors.js";
import type { LayerFigures } from "../../server/study/types.js";
import { LINK_LABELS, LINK_LAYERS } from "../links/layer.js";
import { FONT, HALO } from "./basemap.js";

export const INK = "#1c2733";

const kindIs = (kind: LayerFigures["kind"]): ExpressionSpecification => ["==", ["get", "kind"], kind];
const styled = (key: string, fallback: string | number): ExpressionSpecification => [
  "coalesce",
  ["get", key],
  fallback,
];
const contoursOf = (scope: string): ExpressionSpecification => [
  "all",
  kindIs("contour"),
  ["==", ["get", "scope"], scope],
];

/** A rule's own kind of feature, with any of these geometries or their Multi forms. */
const ofRules = (...types: string[]): ExpressionSpecification => [
  "all",
  ["==", ["slice", ["get", "kind"], 0, 5], "rule:"],
  ["in", ["geometry-type"], ["literal", types.flatMap((type) => [type, `Multi${type}`])]],
];

const blocks: ExpressionSpecification = ["any", kindIs("census-block"), kindIs("nearby-block")];
const isPoint: ExpressionSpecification = ["in", ["geometry-type"], ["literal", ["Point", "MultiPoint"]]];

const source = "results";
const stroke = {
  "line-color": styled("stroke", INK),
  "line-width": styled("stroke-width", 1.5),
  "line-opacity": styled("stroke-opacity", 1),
};
const fill = { "fill-color": styled("fill", INK), "fill-opacity": styled("fill-opacity", 0.08) };
const dot = { "circle-radius": 5, "circle-color": styled("marker-color", INK) };
const round = { "line-join": "round", "line-cap": "round" } as const;
const marginDb: ExpressionSpecification = ["coalesce", ["get", "marginDb"], 0];
const isProposed: ExpressionSpecification = ["==", ["get", "role"], "proposed"];

export const RESULT_LAYERS: LayerSpecification[] = [
  { id: "license-area", type: "fill", source, filter: kindIs("license-area"), paint: fill },
  { id: "license-outline", type: "line", source, filter: kindIs("license-area"), layout: round, paint: stroke },
  { id: "zone", type: "fill", source, filter: kindIs("zone"), paint: fill },
  { id: "zone-outline", type: "line", source, filter: kindIs("zone"), paint: stroke },
  {
    id: "block",
    type: "fill",
    source,
    filter: blocks,
    // A nearby block is clear, and is filled only so that it answers a click.
    paint: { ...fill, "fill-opacity": styled("fill-opacity", 0) },
  },
  { id: "block-outline", type: "line", source, filter: blocks, minzoom: 10, paint: stroke },
  {
    id: "block-point",
    type: "circle",
    source,
    filter: ["all", blocks, isPoint],
    paint: { ...dot, "circle-stroke-color": INK, "circle-stroke-width": 0.5 },
  },
  { id: "nearby-line", type: "line", source, filter: kindIs("nearby-place"), layout: round, paint: stroke },
  { id: "nearby-point", type: "circle", source, filter: ["all", kindIs("nearby-place"), isPoint], paint: dot },
  ...LINK_LAYERS,
  { id: "rule-area", type: "fill", source, filter: ofRules("Polygon"), paint: fill },
  { id: "rule-line", type: "line", source, filter: ofRules("LineString", "Polygon"), layout: round, paint: stroke },
  { id: "rule-point", type: "circle", source, filter: ofRules("Point"), paint: dot },
  {
    id: "contour-fill",
    type: "fill",
    source,
    filter: ["all", kindIs("contour"), ["==", ["get", "threshold"], true]],
    paint: { ...fill, "fill-opacity": 0.07 },
  },
  {
    id: "contour-cumulative",
    type: "line",
    source,
    filter: contoursOf("cumulative"),
    paint: { ...stroke, "line-dasharray": [3, 2] },
  },
  { id: "contour-applicant", type: "line", source, filter: contoursOf("applicant"), layout: round, paint: stroke },
  { id: "track", type: "line", source, filter: kindIs("track"), layout: round, paint: stroke },
  { id: "track-stretch", type: "line", source, filter: kindIs("track-stretch"), layout: round, paint: stroke },
  { id: "barred-line", type: "line", source, filter: kindIs("barred-place"), layout: round, paint: stroke },
  {
    id: "barred-point",
    type: "circle",
    source,
    filter: ["all", kindIs("barred-place"), ["==", ["geometry-type"], "Point"]],
    paint: dot,
  },
  { id: "exceedance", type: "line", source, filter: kindIs("exceedance"), layout: round, paint: stroke },
];

export const RESULT_MARKS: LayerSpecification[] = [
  {
    id: "block-labels",
    type: "symbol",
    source,
    filter: ["all", kindIs("census-block"), [">=", ["get", "count"], 0.5]],
    minzoom: 13,
    layout: { "text-field": ["to-string", ["round", ["get", "count"]]], "text-font": FONT, "text-size": 11 },
    paint: { "text-color": INK, ...HALO },
  },
  {
    id: "nearby-labels",
    type: "symbol",
    source,
    filter: ["all", kindIs("nearby-place"), ["has", "label"]],
    layout: { "symbol-placement": "line", "text-field": ["get", "label"], "text-font": FONT, "text-size": 11 },
    paint: { "text-color": INK, ...HALO },
  },
  {
    id: "contour-labels",
    type: "symbol",
    source,
    filter: kindIs("contour"),
    minzoom: 6,
    layout: {
      "symbol-placement": "line",
      "symbol-spacing": 420,
      "symbol-sort-key": ["case", ["==", ["get", "threshold"], true], 0, 1],
      "text-field": ["coalesce", ["get", "label"], ["concat", "−", ["abs", ["get", "levelDbwM2Mhz"]]]],
      "text-font": FONT,
      "text-size": 11,
    },
    paint: { "text-color": INK, ...HALO },
  },
  {
    id: "zone-labels",
    type: "symbol",
    source,
    filter: kindIs("zone"),
    minzoom: 5,
    layout: {
      "symbol-placement": "line",
      "symbol-spacing": 500,
      "text-field": ["get", "title"],
      "text-font": FONT,
      "text-size": 11,
      "text-offset": [0, 1],
    },
    paint: { "text-color": INK, ...HALO },
  },
  {
    id: "worst-point",
    type: "circle",
    source,
    filter: kindIs("worst-point"),
    // The applicant's point and the sum's often coincide, and a pass must not cover an exceedance.
    layout: { "circle-sort-key": ["-", 0, marginDb] },
    paint: {
      "circle-radius": 3.5,
      "circle-color": "#ffffff",
      "circle-stroke-color": styled("marker-color", INK),
      "circle-stroke-width": 2.5,
    },
  },
  {
    id: "worst-point-labels",
    type: "symbol",
    source,
    filter: kindIs("worst-point"),
    minzoom: 6,
    layout: {
      "symbol-sort-key": marginDb,
      "text-field": [
        "concat",
        ["get", "subject"],
        ["match", ["get", "scope"], "applicant", ", PFD of the applicant: ", ", PFD of all stations: "],
        ["get", "status"],
      ],
      "text-font": FONT,
      "text-size": 12,
      "text-anchor": "top",
      "text-max-width": 20,
      "text-offset": [0, 1.3],
    },
    paint: { "text-color": styled("marker-color", INK), ...HALO },
  },
  LINK_LABELS,
  {
    id: "selected-link",
    type: "line",
    source: "selection",
    filter: kindIs("link"),
    layout: round,
    paint: { ...stroke, "line-width": 4.5 },
  },
  {
    id: "selected-path",
    type: "line",
    source: "selection",
    filter: ["!", kindIs("link")],
    paint: { "line-color": INK, "line-width": 2, "line-dasharray": [1, 1] },
  },
  {
    id: "selection",
    type: "circle",
    source: "selection",
    filter: isPoint,
    paint: { "circle-radius": 13, "circle-opacity": 0, "circle-stroke-color": INK, "circle-stroke-width": 1.5 },
  },
  {
    id: "found",
    type: "circle",
    source: "found",
    paint: { "circle-radius": 3, "circle-color": "#ffffff", "circle-stroke-color": INK, "circle-stroke-width": 3 },
  },
  {
    id: "editing",
    type: "circle",
    source: "editing",
    paint: {
      "circle-radius": 17,
      "circle-color": ROLE_COLORS.proposed,
      "circle-opacity": 0.15,
      "circle-stroke-color": ROLE_COLORS.proposed,
      "circle-stroke-width": 2,
    },
  },
  {
    // What a click or a drag takes hold of. Unlike an icon, it answers as soon as it is drawn.
    id: "station",
    type: "circle",
    source: "stations",
    paint: { "circle-radius": ["case", isProposed, 11, 7], "circle-opacity": 0 },
  },
  {
    id: "station-markers",
    type: "symbol",
    source: "stations",
    layout: {
      "icon-image": ["get", "status"],
      "icon-allow-overlap": true,
      "icon-ignore-placement": true,
      // Where stations overlap, a pass must not cover a failure.
      "symbol-sort-key": ["-", 0, ["get", "rank"]],
    },
  },
  {
    id: "station-labels",
    type: "symbol",
    source: "stations",
    layout: {
      "symbol-sort-key": ["get", "rank"],
      "text-field": ["get", "id"],
      "text-font": FONT,
      "text-size": 13,
      "text-variable-anchor": ["bottom", "right", "left", "top"],
      "text-radial-offset": 1.3,
    },
    paint: { "text-color": INK, ...HALO },
  },
];
