import type { Problem } from "./errors.js";

/** A web map repeats the world, and a shape that is drawn on a copy has longitudes past 180°. */
export const MAX_WRITTEN_LON_DEG = 720;

function isPosition(value: unknown): boolean {
  if (!Array.isArray(value) || !value.every(Number.isFinite)) return false;
  const [lonDeg, latDeg] = value as number[];
  return Math.abs(lonDeg) <= MAX_WRITTEN_LON_DEG && Math.abs(latDeg) <= 90;
}

function ringProblem(ring: unknown, field: string): Problem | undefined {
  if (!Array.isArray(ring)) return { field, value: ring, message: "must be a ring: a list of [longitude, latitude]" };
  const bad = ring.findIndex((position) => !isPosition(position));
  if (bad >= 0) {
    const message = "must be [longitude, latitude] in that order, from -180 to 180 and from -90 to 90";
    return { field: `${field}[${bad}]`, value: ring[bad], message };
  }
  const positions = ring as number[][];
  const corners = new Set<string>();
  for (let i = 0; i < positions.length && corners.size < 3; i++) corners.add(`${positions[i][0]},${positions[i][1]}`);
  if (corners.size < 3) return { field, value: ring, message: "must have at least three different corners" };

  // An edge along the whole width of the map is meant. Any other this long is an uncut crossing of 180°.
  const jump = positions.findIndex(([lonDeg], i) => {
    const stepDeg = Math.abs(lonDeg - positions.at(i - 1)![0]);
    return stepDeg > 180 && stepDeg < 360;
  });
  if (jump < 0) return undefined;
  const message =
    "is over 180° of longitude from the corner before it; cut a shape that crosses 180° into two polygons";
  return { field: `${field}[${jump}]`, value: positions[jump], message };
}

/** The first fault in a Polygon's or MultiPolygon's coordinates. */
export function geometryProblem(
  geometry: { type: string; coordinates: unknown[] },
  field: string,
): Problem | undefined {
  const isMulti = geometry.type === "MultiPolygon";
  const polygons = isMulti ? geometry.coordinates : [geometry.coordinates];
  if (polygons.length === 0) return { field: `${field}.coordinates`, value: [], message: "must hold a polygon" };
  for (const [i, rings] of polygons.entries()) {
    const polygonField = `${field}.coordinates${isMulti ? `[${i}]` : ""}`;
    if (!Array.isArray(rings) || rings.length === 0) {
      return { field: polygonField, value: rings, message: "must be a list of one or more rings" };
    }
    for (const [j, ring] of rings.entries()) {
      const problem = ringProblem(ring, `${polygonField}[${j}]`);
      if (problem) return problem;
    }
  }
  return undefined;
}
