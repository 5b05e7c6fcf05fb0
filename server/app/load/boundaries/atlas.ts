// The bundled counties. A check looks at a few, so each has its box at once and its polygons on first use.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { MultiPolygon, Polygon, Topology } from "topojson-specification";
import { polygonsOf, type Box, type Polygons } from "../../../geo/polygons/shapes.js";
import type { Region } from "./region.js";

type Shape = (Polygon<{ name: string }> | MultiPolygon<{ name: string }>) & { properties: { name: string } };

const load = createRequire(import.meta.url);

/** An arc is a list of steps on a grid. Counties share arcs, and one that runs backward has the number ~i. */
function boxOfShape({ arcs, transform }: Topology, shape: Shape): Box | undefined {
  const outlines = shape.type === "Polygon" ? [shape.arcs[0]] : shape.arcs.map((rings) => rings[0]);
  if (outlines.length === 0) return undefined;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const outline of outlines) {
    for (const i of outline) {
      const steps = arcs[i < 0 ? ~i : i];
      for (let at = 0, x = 0, y = 0; at < steps.length; at++) {
        x += steps[at][0];
        y += steps[at][1];
        if (x < west) west = x;
        if (x > east) east = x;
        if (y < south) south = y;
        if (y > north) north = y;
      }
    }
  }
  const { scale, translate } = transform!;
  return [west, south, east, north].map((steps, i) => steps * scale[i % 2] + translate[i % 2]) as Box;
}

export function readAtlas(): Region[] {
  const atlas = JSON.parse(readFileSync(load.resolve("us-atlas/counties-10m.json"), "utf8")) as Topology;
  const { feature } = load("topojson-client") as typeof import("topojson-client");
  return (atlas.objects.counties as unknown as { geometries: Shape[] }).geometries.map((shape) => {
    let polygons: Polygons | undefined;
    return {
      code: String(shape.id),
      name: shape.properties.name,
      box: boxOfShape(atlas, shape),
      get polygons() {
        return (polygons ??= polygonsOf(feature(atlas, shape as Polygon).geometry));
      },
    };
  });
}
