// The offline basemap, which the build writes beside the page.
import type { LayerSpecification, SourceSpecification } from "maplibre-gl";

const WATER = "#d9e5ee";
const FOREIGN_LAND = "#ebebe7";
const LAND = "#fbfaf7";

/** The browser draws the labels with its own fonts, so there is no glyph server. */
export const FONT = ["Helvetica", "Arial"];
export const HALO = { "text-halo-color": "#ffffff", "text-halo-width": 1.4 };

const NAMES = ["countries", "borders", "lakes", "states", "economic-areas", "economic-area-labels"];

export const basemapSources = (): Record<string, SourceSpecification> =>
  Object.fromEntries(
    NAMES.map((name) => [name, { type: "geojson", data: new URL(`basemap/${name}.json`, document.baseURI).href }]),
  );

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
  { id: "lakes", type: "fill", source: "lakes", paint: { "fill-color": WATER } },
  // The Economic Areas are the land itself, so the coast is the very boundary that the checks use.
  { id: "land", type: "fill", source: "economic-areas", paint: { "fill-color": LAND } },
  {
    id: "states",
    type: "line",
    source: "states",
    paint: { "line-color": "#d5d1c6", "line-width": ["interpolate", ["linear"], ["zoom"], 3, 1.5, 9, 4] },
  },
  {
    id: "economic-areas",
    type: "line",
    source: "economic-areas",
    paint: { "line-color": "#94a0ad", "line-width": ["interpolate", ["linear"], ["zoom"], 3, 0.3, 8, 1] },
  },
];

export const BASEMAP_LABELS: LayerSpecification[] = [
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
    minzoom: 3,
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
