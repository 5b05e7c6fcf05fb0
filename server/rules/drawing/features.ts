import { rewind } from "@turf/rewind";
import type { Geometry, MultiPolygon, Point, Polygon } from "geojson";
import type { Polygons } from "../../geo/polygons/shapes.js";
import type { LayerFeature } from "../../study/types.js";

export const feature = (geometry: Geometry, properties: LayerFeature["properties"]): LayerFeature => ({
  type: "Feature",
  properties,
  geometry,
});

export const pointGeometry = (coordinates: [number, number]): Point => ({ type: "Point", coordinates });

/** Outer rings run counterclockwise and holes clockwise, as RFC 7946 says. */
export function areaGeometry(polygons: Polygons): Polygon | MultiPolygon {
  const { coordinates } = rewind({ type: "MultiPolygon", coordinates: polygons }) as MultiPolygon;
  return coordinates.length === 1
    ? { type: "Polygon", coordinates: coordinates[0] }
    : { type: "MultiPolygon", coordinates };
}
