// The siting map: how one station would fare at each position of a grid.
import * as z from "zod";
import { EDITIONS } from "./schema.js";
import { STATUSES } from "./status.js";

/** A status's code in a GeoTIFF is its place here, from 1. */
export const CELL_STATUSES = ["pass", "coordinate", "barred", "unknown", "out-of-view"] as const;
export const SITING_FORMATS = ["geojson", "geotiff"] as const;

/** Blue passes and orange does not, a pair that every common kind of color blindness keeps apart. */
const MARGIN_LOOKS = {
  "pass-wide": { label: "Passes by 10 dB or more", color: "#08306b" },
  "pass-fair": { label: "Passes by 3 to 10 dB", color: "#1f66ad" },
  "pass-slim": { label: "Passes by 1 to 3 dB", color: "#5ba3d0" },
  "pass-bare": { label: "Passes by under 1 dB", color: "#b5d8ec" },
  "others-only": { label: "Coordinate, only where others exceed", color: "#f7f0b2" },
  "over-slim": { label: "Coordinate: under 3 dB over", color: "#fdb863" },
  "over-fair": { label: "Coordinate: 3 to 10 dB over", color: "#e07b14" },
  "over-wide": { label: "Coordinate: 10 dB or more over", color: "#9c4106" },
  barred: { label: "Barred by a license there", color: "#55504d" },
  unknown: { label: "Unknown", color: "#cfcfcf" },
  "out-of-view": { label: "Satellite hidden or under 5°", color: "#1a1a1a" },
} as const;
const PEOPLE_LOOKS = {
  "under-cap": { label: "Passes, with under half the cap", color: "#08306b" },
  "near-cap": { label: "Passes, with over half the cap", color: "#5ba3d0" },
  "clear-so-far": { label: "Unknown: under the cap, but an input is lacking", color: "#a9d3c5" },
  "over-cap": { label: "Fails: too many people", color: "#e07b14" },
  "on-place": { label: "Fails: touches a road or place", color: "#9c4106" },
  "too-many": { label: "Fails: too many stations", color: "#55504d" },
  unknown: MARGIN_LOOKS.unknown,
  "out-of-view": MARGIN_LOOKS["out-of-view"],
} as const;
export const LEGENDS = { margin: MARGIN_LOOKS, people: PEOPLE_LOOKS };
export const CELL_LOOKS = { ...MARGIN_LOOKS, ...PEOPLE_LOOKS };
export type CellLook = keyof typeof CELL_LOOKS;
const lookSchema = z.enum(Object.keys(CELL_LOOKS) as [CellLook]);

const verdictSchema = z.object({
  status: z.enum(CELL_STATUSES),
  marginDb: z.number().optional().describe("The least of the boundary-pfd and cumulative-pfd findings' margins"),
  ownMarginDb: z.number().optional().describe("The same, without the findings marked othersOnly"),
  license: z.string().optional().describe("The license that sets ownMarginDb"),
  people: z.number().optional().describe("In the contours of all stations. In an unknown cell, those counted so far"),
  capPeople: z.number().optional().describe("The cap of the county or PEA in which they are counted"),
  otherStations: z.number().optional().describe("In the county and the band. Collocated ones count as one"),
  ea: z.number().optional(),
  elevationDeg: z.number().optional().describe("The beam's lowest"),
  reason: z.string().optional().describe("Why the cell is barred, unknown or out of view"),
  zones: z
    .array(z.object({ check: z.string(), rule: z.string(), place: z.string().optional(), status: z.enum(STATUSES) }))
    .describe("What the protected zones would ask of this station there"),
});

const cellSchema = verdictSchema.extend({
  column: z.number().describe("From the west, from 0"),
  row: z.number().describe("From the north, from 0"),
  center: z.tuple([z.number(), z.number()]).describe("[lon, lat]: the position that the figures are for"),
  look: lookSchema,
});

const bestSiteSchema = z.object({
  center: cellSchema.shape.center,
  status: z
    .enum(["pass", "unknown"])
    .describe("Of the mapped tests, by the full check. Unknown if an input is lacking"),
  people: z.number(),
  capPeople: z.number().optional(),
  distanceKm: z.number().optional().describe("From where the station is now"),
  message: z.string(),
});

export const sitingMapSchema = z.object({
  formatVersion: z.literal(1),
  name: z.string().optional(),
  rules: z.enum(EDITIONS),
  edition: z.string(),
  boundarySource: z.string(),
  station: z.string(),
  pad: z.array(z.string()).optional().describe("The stations that move together. The first stands at a cell's center"),
  figure: z.literal("people").optional().describe("What the cells are measured in, if not a margin in dB"),
  best: z.array(bestSiteSchema).optional().describe("For a map of people, once it has every cell"),
  box: z
    .tuple([z.number(), z.number(), z.number(), z.number()])
    .describe("West, south, east, north. Across 180°, west is greater than east"),
  columns: z.number(),
  rows: z.number(),
  assumptions: z.array(z.string()),
  warnings: z.array(z.string()),
  legend: z.array(z.object({ look: lookSchema, label: z.string(), color: z.string() })),
  cells: z.array(cellSchema),
});

export type SiteVerdict = z.infer<typeof verdictSchema>;
export type CellStatus = SiteVerdict["status"];
export type SitingCell = z.infer<typeof cellSchema>;
export type SitingMap = z.infer<typeof sitingMapSchema>;
export type BestSite = z.infer<typeof bestSiteSchema>;
export type SitingGrid = Pick<SitingMap, "box" | "columns" | "rows">;
export type SitingFormat = (typeof SITING_FORMATS)[number];

export function lookOf({ status, ownMarginDb = Infinity }: SiteVerdict): CellLook {
  if (status !== "pass" && status !== "coordinate") return status;
  if (status === "coordinate" && ownMarginDb > 0) return "others-only";
  if (status === "pass" && ownMarginDb < 1) return "pass-bare";
  const sizeDb = Math.abs(ownMarginDb);
  return `${status === "pass" ? "pass" : "over"}-${sizeDb < 3 ? "slim" : sizeDb < 10 ? "fair" : "wide"}`;
}

export function cellSizeDeg({
  box: [west, south, east, north],
  columns,
  rows,
}: SitingGrid): [lon: number, lat: number] {
  return [(east - west + (east < west ? 360 : 0)) / columns, (north - south) / rows];
}
