// Unions and intersections of users' outlines, which may have 100,000 vertices. Clipper works in whole numbers.
import { Clipper, FillRule, type Path64, type Paths64 } from "clipper2-ts";
import type { Position } from "geojson";
import { nestByContainment, nestRings } from "./nest-rings.js";
import type { Polygons } from "./shapes.js";
import { areSimple } from "./simple.js";

/** A step is about 1 cm. */
const STEPS_PER_DEG = 1e7;

const pathOf = (ring: Position[]): Path64 =>
  ring.map((position) => ({ x: Math.round(position[0] * STEPS_PER_DEG), y: Math.round(position[1] * STEPS_PER_DEG) }));

/** Each ring is filled by itself, so that no ring's winding can cancel another's. */
const filled = (ring: Position[]): Paths64 => Clipper.union([pathOf(ring)], FillRule.NonZero);

/** Paths that wind around the ground, and nothing else. */
function groundOf(polygons: Polygons): Paths64 {
  const parts = polygons.map(([outline, ...holes]) =>
    holes.length === 0
      ? polygons.length === 1
        ? [pathOf(outline)]
        : filled(outline)
      : Clipper.difference([pathOf(outline)], holes.flatMap(filled), FillRule.NonZero),
  );
  return parts.length === 1 ? parts[0] : Clipper.union(parts.flat(), FillRule.NonZero);
}

/** Clipper's paths may touch themselves, which a valid ring may not. So each is cut where it meets a vertex again. */
function ringsOf(path: Path64): Position[][] {
  const rings: Position[][] = [];
  const open: Position[] = [];
  const indexOf = new Map<string, number>();
  for (const { x, y } of [...path, path[0]]) {
    const position = [x / STEPS_PER_DEG, y / STEPS_PER_DEG];
    const at = indexOf.get(`${x},${y}`);
    if (at !== undefined && open[at]?.every((deg, axis) => deg === position[axis])) {
      rings.push([...open.splice(at), position]);
    }
    indexOf.set(`${x},${y}`, open.push(position) - 1);
  }
  return rings.filter((ring) => ring.length > 3);
}

const polygonsFrom = (paths: Paths64): Polygons => nestRings(paths.flatMap(ringsOf));

function isValid(polygons: Polygons): boolean {
  const rings = polygons.flat();
  if (!areSimple(rings)) return false;
  const outlineOf = new Map(nestByContainment(rings).flatMap((nested) => nested.map((ring) => [ring, nested[0]])));
  return polygons.every((given) => given.every((ring) => outlineOf.get(ring) === given[0]));
}

/** The same ground as valid polygons, for a drawing whose rings may cross or overlap. */
export const validPolygons = (polygons: Polygons): Polygons =>
  isValid(polygons) ? polygons : polygonsFrom(Clipper.union(groundOf(polygons), FillRule.NonZero));

/** The ground that two drawings share, as valid polygons. */
export const commonPolygons = (first: Polygons, second: Polygons): Polygons =>
  polygonsFrom(Clipper.intersect(groundOf(first), groundOf(second), FillRule.NonZero));
