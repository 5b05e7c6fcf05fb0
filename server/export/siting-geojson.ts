// A siting map as GeoJSON (RFC 7946), colored by the simplestyle convention.
import type { MultiPolygon, Polygon } from "geojson";
import { CELL_LOOKS, cellSizeDeg, type SitingCell, type SitingMap } from "../study/siting.js";
import { round } from "../study/text.js";

function outlineOf(map: SitingMap, { column, row }: SitingCell): Polygon | MultiPolygon {
  const [widthDeg, heightDeg] = cellSizeDeg(map);
  const [north, south] = [row, row + 1].map((edge) => round(map.box[3] - edge * heightDeg, 7));
  const [west, east] = [column, column + 1].map((edge) => round(map.box[0] + edge * widthDeg, 7));
  const between = (from: number, to: number) => [
    [
      [from, south],
      [to, south],
      [to, north],
      [from, north],
      [from, south],
    ],
  ];
  if (east <= 180) return { type: "Polygon", coordinates: between(west, east) };
  if (west >= 180) return { type: "Polygon", coordinates: between(round(west - 360, 7), round(east - 360, 7)) };
  return { type: "MultiPolygon", coordinates: [between(west, 180), between(-180, round(east - 360, 7))] };
}

export function sitingGeoJson(map: SitingMap): Uint8Array {
  const { cells, box, ...about } = map;
  const features = cells.map((cell) => ({
    type: "Feature",
    geometry: outlineOf(map, cell),
    properties: {
      kind: "siting-cell",
      title: CELL_LOOKS[cell.look].label,
      ...cell,
      fill: CELL_LOOKS[cell.look].color,
      "fill-opacity": 0.7,
      // The convention has no hatching, so an outline marks a protected zone.
      stroke: "#000000",
      "stroke-width": cell.zones.length > 0 ? 1 : 0,
    },
  }));
  return Buffer.from(`${JSON.stringify({ type: "FeatureCollection", bbox: box, ...about, features })}\n`);
}
