import type { MultiPolygon, Polygon } from "geojson";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { GeometryCollection, Topology } from "topojson-specification";
import { BUNDLED_ERROR_M } from "../../../formats/bundled-areas.js";
import type { LocatedFile } from "../../../formats/files.js";
import { polygonsOf } from "../../../geo/polygons/shapes.js";
import { openBoundaryFile } from "./cache.js";
import type { BoundaryFile, Region } from "./region.js";

export interface Counties {
  byFips: Map<string, Region>;
  errorM: number;
}

let bundled: Promise<Counties> | undefined;

async function readAtlas(): Promise<Counties> {
  const { feature } = await import("topojson-client");
  const path = createRequire(import.meta.url).resolve("us-atlas/counties-10m.json");
  const atlas = JSON.parse(await readFile(path, "utf8")) as Topology<{
    counties: GeometryCollection<{ name: string }>;
  }>;
  const counties = feature(atlas, atlas.objects.counties).features.map(({ id, properties, geometry }) => ({
    code: String(id),
    name: properties.name,
    polygons: polygonsOf(geometry as Polygon | MultiPolygon),
  }));
  return countiesOf({ counties, errorM: BUNDLED_ERROR_M });
}

export function countiesOf({ counties, errorM }: Pick<BoundaryFile, "counties" | "errorM">): Counties {
  return { byFips: new Map(counties.map((county) => [county.code, county])), errorM };
}

/** The counties of a boundary file, which may be only some. With no file, or one of EAs, the bundled ones. */
export async function loadCounties(file?: LocatedFile): Promise<Counties> {
  const own = file && (await openBoundaryFile(file));
  return own?.counties.length ? countiesOf(own) : (bundled ??= readAtlas());
}
