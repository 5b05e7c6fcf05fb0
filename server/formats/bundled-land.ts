// The land of the United States, from the same Census map as the bundled Economic Areas. The Great Lakes are not land.
import type { MultiPolygon } from "geojson";
import { createRequire } from "node:module";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { Area } from "../geo/polygons/areas.js";
import { polygonsOf } from "../geo/polygons/shapes.js";

export function bundledLand(): Area {
  const atlas = createRequire(import.meta.url)("us-atlas/nation-10m.json") as Topology<{ nation: GeometryCollection }>;
  return new Area(
    feature(atlas, atlas.objects.nation).features.flatMap(({ geometry }) => polygonsOf(geometry as MultiPolygon)),
  );
}
