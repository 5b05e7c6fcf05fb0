import fc from "fast-check";
import { expect, test } from "vitest";
import { boundaryOf } from "../../server/geo/polygons/boundary.js";
import { course, earthCenteredM, travel, wrap180 } from "../../server/geo/geodesy.js";
import { quickCourse, stepsAlong } from "../../server/geo/quick-geodesic.js";
import { lookAngles } from "../../server/geo/look-angles.js";
import { azimuthSpreadDeg, chordErrorM, Viewpoint } from "../../server/geo/viewpoint.js";
import { expectNear, hasReference, referenceRows } from "../helpers.js";

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const place = fc.record({ latDeg: between(-85, 85), lonDeg: between(-180, 180) });

test.skipIf(!hasReference)("geodesics match GeographicLib's published cases", () => {
  const rows = referenceRows("vectors", "geographiclib_testcases.csv");
  expect(rows).toHaveLength(20);
  for (const row of rows) {
    const line = course({ latDeg: row.lat1, lonDeg: row.lon1 }, { latDeg: row.lat2, lonDeg: row.lon2 });
    expectNear(line.distanceM, row.s12_m, 1e-6);
    expectNear(wrap180(line.azimuthDeg - row.azi1), 0, 1e-10);
  }
});

test.skipIf(!hasReference)("look angles match Soler and Eisemann's tables", () => {
  const rows = referenceRows("vectors", "soler_eisemann_spherical.csv");
  expect(rows).toHaveLength(15);
  for (const row of rows) {
    const angles = lookAngles({ latDeg: row.lat_deg, lonDeg: row.lon_deg }, 0, row.sat_lon_deg);
    expectNear(row.quantity === "Elevation" ? angles.elevationDeg : angles.azimuthDeg, row.value_deg, 0.05);
  }
});

test("a satellite 60° of longitude east of a site on the equator is 21.93° up", () => {
  // atan((cos 60° - 6378.137 / 42164.17) / sin 60°)
  const { azimuthDeg, elevationDeg } = lookAngles({ latDeg: 0, lonDeg: -100 }, 0, -40);
  expectNear(azimuthDeg, 90, 1e-9);
  expectNear(elevationDeg, 21.9336, 0.001);
});

test("a chord's course is within its stated error of the geodesic", () => {
  const property = fc.property(place, between(0, 360), between(1, 7.05), (from, azimuthDeg, power) => {
    const distanceM = 10 ** power;
    const [viewpoint, pointM] = [new Viewpoint(from), earthCenteredM(travel(from, { azimuthDeg, distanceM }))];
    const quick = { distanceM: viewpoint.distanceM(pointM), azimuthDeg: viewpoint.azimuthDeg(pointM) };
    const errorM = chordErrorM(quick.distanceM);
    expectNear(quick.distanceM, distanceM, errorM + 1e-6);
    expectNear(wrap180(quick.azimuthDeg - azimuthDeg), 0, azimuthSpreadDeg(quick.distanceM, errorM + 1e-6));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("a piece's disk holds every point of its edge", () => {
  const property = fc.property(place, place, between(0, 1), (a, b, share) => {
    const piece = boundaryOf([
      [
        [a.lonDeg, a.latDeg],
        [b.lonDeg, b.latDeg],
      ],
    ]);
    const point = {
      lonDeg: a.lonDeg + share * (b.lonDeg - a.lonDeg),
      latDeg: a.latDeg + share * (b.latDeg - a.latDeg),
    };
    expect(course(piece, point).distanceM).toBeLessThanOrEqual(piece.radiusM + 1e-6);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test("the quick geodesic agrees with GeographicLib to a millimeter, near and far", () => {
  const place = fc.record({
    latDeg: fc.double({ min: -90, max: 90, noNaN: true }),
    lonDeg: fc.double({ min: -180, max: 180, noNaN: true }),
  });
  const spread = fc.record({
    azimuthDeg: fc.integer({ min: 0, max: 359 }),
    distanceM: fc.integer({ min: 0, max: 730 }).map((power) => 10 ** (power / 100)),
  });
  const agrees = (from, to) => {
    const quick = quickCourse(from, to);
    expectNear(quick.distanceM, course(from, to).distanceM, 0.001);
    expectNear(course(travel(from, quick), to).distanceM, 0, 0.001);
  };
  const inland = fc.record({ latDeg: fc.integer({ min: -89, max: 89 }), lonDeg: fc.integer({ min: -180, max: 180 }) });
  fc.assert(fc.property(inland, place, agrees), { seed: 3, numRuns: 500 });
  fc.assert(
    fc.property(inland, spread, (from, way) => agrees(from, travel(from, way))),
    { seed: 4, numRuns: 2000 },
  );
});

test("steps of 2 km stay within 0.1 m of GeographicLib's geodesic for 400 km, even over a pole", () => {
  const start = fc.record({ latDeg: fc.integer({ min: -89, max: 89 }), lonDeg: fc.integer({ min: -180, max: 180 }) });
  const follows = (from, azimuthDeg) => {
    const places = stepsAlong(from, azimuthDeg, 2000, 200);
    for (const step of [1, 50, 200])
      expectNear(course(places[step], travel(from, { azimuthDeg, distanceM: 2000 * step })).distanceM, 0, 0.1);
  };
  fc.assert(fc.property(start, fc.integer({ min: 0, max: 359 }), follows), { seed: 5, numRuns: 500 });
});
