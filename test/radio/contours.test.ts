import { kinks } from "@turf/kinks";
import { multiPolygon } from "@turf/helpers";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pfdContours } from "../../server/radio/pfd/contours/index.js";
import { pfdSurface } from "../../server/radio/pfd/contours/pfd-surface.js";
import { traceRegion } from "../../server/geo/tracing/trace.js";
import { course, travel, type Place } from "../../server/geo/geodesy.js";
import { placeOf, polygonsContain, type Polygons } from "../../server/geo/polygons/shapes.js";
import type { Field } from "../../server/radio/pfd/field.js";
import { fieldOf, FLAT_RADIUS_M, flatStation, isCounterclockwise, placesAlong, SPIKED } from "./contour-fields.js";

const HOME = { latDeg: 41, lonDeg: -105 };
const away = (azimuthDeg: number, distanceM: number): Place => travel(HOME, { azimuthDeg, distanceM });
const overDb = (field: Field, place: Place): number => 10 * Math.log10(field.exact(place).pfdWM2) + 114;

function isOnLevel(field: Field, place: Place): boolean {
  const errorDb = overDb(field, place);
  const crossesAt = (distanceM: number): boolean =>
    [0, 45, 90, 135, 180, 225, 270, 315].some(
      (azimuthDeg) => overDb(field, travel(place, { azimuthDeg, distanceM })) * errorDb < 0,
    );
  return Math.abs(errorDb) <= 0.05 || [5, 2, 0.5, 0.1].some(crossesAt);
}

/** The -114 contour, once its outline and winding have been checked. */
function checkedContour(field: Field): Polygons {
  const { contours, warnings } = pfdContours(field, [-114]);
  const [{ polygons }] = contours;
  expect(warnings).toEqual([]);
  for (const rings of polygons) expect(rings.map(isCounterclockwise)).toEqual(rings.map((_, i) => i === 0));
  const places = polygons.flat().flatMap((ring) => placesAlong(ring));
  expect(places.filter((place) => !isOnLevel(field, place))).toEqual([]);
  return polygons;
}

const ringCounts = (polygons: Polygons): number[] => polygons.map((rings) => rings.length);

test("a flat pattern gives a circle of the free-space radius", () => {
  const polygons = checkedContour(fieldOf([flatStation(HOME)]));
  expect(ringCounts(polygons)).toEqual([1]);
  for (const place of placesAlong(polygons[0][0])) {
    expect(Math.abs(20 * Math.log10(course(HOME, place).distanceM / FLAT_RADIUS_M))).toBeLessThan(0.05);
  }
});

test("a sidelobe 20 dB high and 0.1° wide reaches ten times as far", () => {
  const polygons = checkedContour(fieldOf([flatStation(HOME, SPIKED)]));
  const reachM = Math.max(...polygons[0][0].map((position) => course(HOME, placeOf(position)).distanceM));
  expect(reachM / FLAT_RADIUS_M).toBeCloseTo(10, 0);
  expect(kinks(multiPolygon(polygons)).features).toEqual([]);
});

test("two equal stations merge when they are under 2√2 radii apart", () => {
  const apart = (radii: number): Polygons =>
    checkedContour(fieldOf([flatStation(HOME), flatStation(away(70, radii * FLAT_RADIUS_M))]));
  expect(ringCounts(apart(2.8))).toEqual([1]);
  expect(ringCounts(apart(2.86))).toEqual([1, 1]);
});

test("stations on different frequencies do not add", () => {
  const on = (lowMhz: number) => ({ emissions: [{ lowMhz, highMhz: lowMhz + 50, eirpDensityDbwMhz: 53 }] });
  const stations = [flatStation(HOME, on(25_050)), flatStation(away(70, 2.1 * FLAT_RADIUS_M), on(25_150))];
  expect(ringCounts(checkedContour(fieldOf(stations)))).toEqual([1, 1]);
});

test("six stations in a ring leave a hole, where each gives under a sixth of the level", () => {
  const stations = [0, 60, 120, 180, 240, 300].map((azimuthDeg) => flatStation(away(azimuthDeg, 2.5 * FLAT_RADIUS_M)));
  const polygons = checkedContour(fieldOf(stations));
  expect(ringCounts(polygons)).toEqual([2]);
  expect(polygonsContain(polygons, HOME)).toBe(false);
});

test("two narrow lobes make an island where they cross, beyond the reach of each", () => {
  // Each gives (10 / 12)² of the level there.
  const stations = [270, 0].map((azimuthDeg) => {
    const place = away(azimuthDeg, 12 * FLAT_RADIUS_M);
    const pointing = { azimuthDeg: course(place, HOME).azimuthDeg + 90, elevationDeg: 30 };
    return flatStation(place, { ...SPIKED, pointing });
  });
  const polygons = checkedContour(fieldOf(stations));
  expect(ringCounts(polygons)).toEqual([1, 1, 1]);
  expect(polygonsContain(polygons, HOME)).toBe(true);
});

test("a contour across 180° is split there", () => {
  const polygons = checkedContour(fieldOf([flatStation({ latDeg: 52, lonDeg: -179.95 })]));
  const edgeLatsDeg = (lonDeg: number): Set<number> =>
    new Set(polygons.flat(2).flatMap(([lon, lat]) => (lon === lonDeg ? [Math.round(lat * 1000)] : [])));
  expect(ringCounts(polygons)).toEqual([1, 1]);
  expect(edgeLatsDeg(180).size).toBe(2);
  expect(edgeLatsDeg(180)).toEqual(edgeLatsDeg(-180));
});

test("mixed stations' contours hold the places over the level and no others", () => {
  const offAxisDeg = Array.from({ length: 46 }, (_, i) => i * 4);
  const gainDbi = offAxisDeg.map((deg, i) => (i ? Math.max(-10, 32 - 25 * Math.log10(deg)) - ((i * 7) % 11) : 65));
  const field = fieldOf([
    flatStation(HOME, { antenna: { gainDbi: 65, pattern: { offAxisDeg, gainDbi } } }),
    flatStation(away(200, 40_000), {
      antenna: { diameterM: 9, gainDbi: 65, pattern: "fcc-25.209" },
      pointing: { azimuthDeg: 100, elevationDeg: 5 },
      horizon: { azimuthDeg: [0, 95, 200], elevationDeg: [0, 2, 1] },
    }),
    flatStation(away(300, 30_000), {
      antenna: { diameterM: 9, gainDbi: 65, pattern: "itu-s580" },
      pointing: { arcLonDeg: [-160, -90] },
    }),
  ]);
  const polygons = checkedContour(field);
  const covers = fc.property(fc.nat(3599), fc.nat(150_000), (tenthsDeg, distanceM) => {
    const place = away(tenthsDeg / 10, distanceM);
    return polygonsContain(polygons, place) === overDb(field, place) > 0 || isOnLevel(field, place);
  });
  fc.assert(covers, { seed: 1, numRuns: 2000 });
});

test("a beam on the horizon is cut short with a warning that names the station", () => {
  const station = flatStation(HOME, { id: "low", pointing: { azimuthDeg: 100, elevationDeg: 0 } });
  const { contours, warnings } = pfdContours(fieldOf([station]), [-114]);
  expect(warnings).toEqual([expect.stringContaining("cut short 9000 km from low")]);
  expect(polygonsContain(contours[0].polygons, away(100, 8_900_000))).toBe(true);
});

test("a trace that runs over its budget says so", () => {
  const surface = pfdSurface(fieldOf([flatStation(HOME)]), 10 ** -11.4, 0);
  expect(traceRegion(surface, { db: 0.03, distanceM: 2 }, 20).isComplete).toBe(false);
});

test("a field with no transmitters has empty contours", () => {
  expect(pfdContours(fieldOf([]), [-114])).toEqual({
    contours: [{ levelDbwM2Mhz: -114, polygons: [], isSmoothed: false }],
    warnings: [],
  });
});
