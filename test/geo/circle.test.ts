import { expect, test } from "vitest";
import { geodesicCircle } from "../../server/geo/polygons/circle.js";
import { course } from "../../server/geo/geodesy.js";
import { polygonsContain } from "../../server/geo/polygons/shapes.js";
import { isCounterclockwise, placesAlong } from "../radio/contour-fields.js";

test.each([
  ["at White Sands", 32.35, -106.61, 1],
  ["across 180° from the east", 51.86, -179.5, 2],
  ["across 180° from the west", -17, 179.9, 2],
  ["centered on 180°", 0, 180, 2],
  ["around the north pole", 89.5, 20, 1],
  ["around the south pole", -89.5, -170, 1],
])("a 125 km circle %s is within 10 m, closed and counterclockwise", (_, latDeg, lonDeg, parts) => {
  const center = { latDeg, lonDeg };
  const polygons = geodesicCircle(center, 125_000);
  expect(polygons).toHaveLength(parts);
  expect(polygonsContain(polygons, { latDeg, lonDeg: lonDeg - 0.01 })).toBe(true);
  for (const [ring] of polygons) {
    expect(isCounterclockwise(ring)).toBe(true);
    expect(ring.at(-1)).toEqual(ring[0]);
    expect(ring.every(([lon]) => Math.abs(lon) <= 180)).toBe(true);
    const errorsM = placesAlong(ring).map((place) => Math.abs(course(center, place).distanceM - 125_000));
    expect(Math.max(...errorsM)).toBeLessThan(10);
  }
});

test("a circle on the equator reaches 1° of longitude at 111,319.49 m", () => {
  const [[ring]] = geodesicCircle({ latDeg: 0, lonDeg: 0 }, 111_319.49);
  expect(Math.max(...ring.map(([lonDeg]) => lonDeg))).toBeCloseTo(1, 6);
});
