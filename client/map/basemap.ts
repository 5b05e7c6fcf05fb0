// The offline basemap, which the build writes beside the page.
import type { FeatureCollection } from "geojson";
import type { GeoJSONSource, LayerSpecification, MapLibreMap, SourceSpecification } from "maplibre-gl";
import { collection } from "./sources.js";

const WATER = "#d9e5ee";
const FOREIGN_LAND = "#ebebe7";
const LAND = "#fbfaf7";
export const LINE_COLORS = { area: "#8492a1", state: "#d5d1c6", county: "#d3cec0" };

/** The browser draws the labels with its own fonts, so there is no glyph server. */
export const FONT = ["Helvetica", "Arial"];
export const HALO = { "text-halo-color": "#ffffff", "text-halo-width": 1.4 };

const NAMES = ["countries", "country-labels", "borders", "lakes", "states", "economic-areas", "economic-area-labels"];
/** The large files, each with the zoom at which it is first drawn. They are fetched only then. */
const DETAIL_ZOOMS = { towns: 5, counties: 6, "county-labels": 8 };

const urlOf = (name: string) => new URL(`basemap/${name}.json`, document.baseURI).href;
const geojson = (data: string | FeatureCollection): SourceSpecification => ({ type: "geojson", data });

export const basemapSources = (): Record<string, SourceSpecification> => ({
  ...Object.fromEntries(NAMES.map((name) => [name, geojson(urlOf(name))])),
  ...Object.fromEntries(Object.keys(DETAIL_ZOOMS).map((name) => [name, geojson(collection())])),
});

export function loadDetailOnZoom(map: MapLibreMap): void {
  const waiting = new Map(Object.entries(DETAIL_ZOOMS));
  function load() {
    for (const [name, zoom] of waiting) {
      if (map.getZoom() < zoom) continue;
      waiting.delete(name);
      void map.getSource<GeoJSONSource>(name)?.setData(urlOf(name));
    }
  }
  map.on("zoom", load);
  load();
}

export const BASEMAP_LAYERS: LayerSpecification[] = [
  { id: "water", type: "background", paint: { "background-color": WATER } },
  {
    // The two atlases draw the land borders a few kilometers apart. This fills the gap, which would look like water.
    id: "border-seam",
    type: "line",
    source: "borders",
    layout: { "line-join": "round" },
    paint: {
      "line-color": FOREIGN_LAND,
      "line-width": ["interpolate", ["exponential", 2], ["zoom"], 0, 0.25, 12, 1024],
    },
  },
  { id: "countries", type: "fill", source: "countries", paint: { "fill-color": FOREIGN_LAND } },
  { id: "country-lines", type: "line", source: "countries", maxzoom: 7, paint: { "line-color": LINE_COLORS.state } },
  { id: "lakes", type: "fill", source: "lakes", paint: { "fill-color": WATER } },
  // The Economic Areas are the land itself, so the coast is the very boundary that the checks use.
  { id: "land", type: "fill", source: "economic-areas", paint: { "fill-color": LAND } },
  {
    id: "counties",
    type: "line",
    source: "counties",
    minzoom: DETAIL_ZOOMS.counties,
    paint: { "line-color": LINE_COLORS.county, "line-dasharray": [3, 2] },
  },
  {
    id: "states",
    type: "line",
    source: "states",
    paint: { "line-color": LINE_COLORS.state, "line-width": ["interpolate", ["linear"], ["zoom"], 3, 1.5, 9, 4] },
  },
  {
    id: "economic-areas",
    type: "line",
    source: "economic-areas",
    paint: { "line-color": LINE_COLORS.area, "line-width": ["interpolate", ["linear"], ["zoom"], 3, 0.3, 8, 1] },
  },
];

/** Where labels collide, a later layer's wins. */
export const BASEMAP_LABELS: LayerSpecification[] = [
  {
    id: "county-labels",
    type: "symbol",
    source: "county-labels",
    minzoom: DETAIL_ZOOMS["county-labels"],
    layout: { "text-field": ["get", "name"], "text-font": FONT, "text-size": 10, "text-transform": "uppercase" },
    paint: { "text-color": "#7a725e", ...HALO },
  },
  {
    id: "towns",
    type: "circle",
    source: "towns",
    minzoom: DETAIL_ZOOMS.towns,
    filter: [">=", ["zoom"], ["get", "zoom"]],
    paint: { "circle-radius": 1.8, "circle-color": "#8a8577" },
  },
  {
    id: "town-labels",
    type: "symbol",
    source: "towns",
    minzoom: DETAIL_ZOOMS.towns,
    filter: [">=", ["zoom"], ["get", "zoom"]],
    layout: {
      "symbol-sort-key": ["-", 0, ["get", "population"]],
      "text-field": ["get", "name"],
      "text-font": FONT,
      "text-size": ["step", ["get", "population"], 10.5, 50_000, 12],
      "text-variable-anchor": ["left", "right", "top", "bottom"],
      "text-radial-offset": 0.4,
    },
    paint: { "text-color": "#55524a", ...HALO },
  },
  {
    id: "country-labels",
    type: "symbol",
    source: "country-labels",
    filter: [">=", ["zoom"], ["get", "zoom"]],
    layout: {
      "text-field": ["get", "name"],
      "text-font": FONT,
      "text-size": ["interpolate", ["linear"], ["zoom"], 2, 9, 6, 13],
      "text-transform": "uppercase",
      "text-letter-spacing": 0.1,
      "text-padding": 8,
    },
    paint: { "text-color": "#6f6f68" },
  },
  {
    // Close in, an area's center is off the screen, so its name runs along the inside of its boundary.
    id: "economic-area-edge-labels",
    type: "symbol",
    source: "economic-areas",
    minzoom: 7.5,
    layout: {
      "symbol-placement": "line",
      "symbol-spacing": 320,
      "text-field": ["concat", "EA ", ["get", "ea"]],
      "text-font": FONT,
      "text-size": 11,
      "text-offset": [0, 1.1],
      "text-keep-upright": true,
    },
    paint: { "text-color": "#566372", ...HALO },
  },
  {
    id: "economic-area-labels",
    type: "symbol",
    source: "economic-area-labels",
    minzoom: 3.5,
    layout: {
      "text-field": [
        "step",
        ["zoom"],
        ["to-string", ["get", "ea"]],
        6,
        ["concat", "EA ", ["get", "ea"], "\n", ["get", "name"]],
      ],
      "text-font": FONT,
      "text-size": ["interpolate", ["linear"], ["zoom"], 3, 9, 7, 12],
    },
    paint: { "text-color": "#66727f", ...HALO },
  },
];
