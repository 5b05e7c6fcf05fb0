// A smoothed contour is held against the exact field: it leaves out no point that is over, and adds no more than allowed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { travel } from "../../server/geo/geodesy.js";
import { polygonsContain } from "../../server/geo/polygons/shapes.js";
import { analyzeStudy } from "../../server/index.js";
import { TablePattern } from "../../server/radio/antenna/pattern.js";
import { withoutRipple } from "../../server/radio/antenna/smoothing.js";
import { feeder, findingOf } from "../helpers.js";

const RADIANS = Math.PI / 180;

/** Lobes of uneven height under 29 - 25 log φ, with deep nulls. */
function rippled(seed, stepDeg, periodDeg) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const offAxisDeg = Array.from({ length: 180 / stepDeg + 1 }, (_, i) => i * stepDeg);
  const lobeDb = (deg) => 20 * Math.log10(Math.abs(Math.sin((Math.PI * deg) / periodDeg)) + 0.05) - random();
  const gainDbi = offAxisDeg.map((deg) => (deg === 0 ? 60 : Math.max(-10, 29 - 25 * Math.log10(deg)) + lobeDb(deg)));
  return { offAxisDeg, gainDbi };
}

/** The table's highest gain within some angle, worked out apart from the code under test. */
function gainDbi({ offAxisDeg, gainDbi }, deg, withinDeg = 0) {
  const stepDeg = offAxisDeg[1];
  const at = (x) => {
    const i = Math.min(offAxisDeg.length - 2, Math.floor(x / stepDeg));
    return gainDbi[i] + (x / stepDeg - i) * (gainDbi[i + 1] - gainDbi[i]);
  };
  const [fromDeg, toDeg] = [Math.max(0, deg - withinDeg), Math.min(180, deg + withinDeg)];
  return Math.max(
    at(fromDeg),
    at(toDeg),
    ...gainDbi.slice(Math.ceil(fromDeg / stepDeg), Math.floor(toDeg / stepDeg) + 1),
  );
}

const patterns = fc
  .tuple(fc.integer({ min: 1, max: 1e6 }), fc.constantFrom(0.05, 0.125, 0.5), fc.constantFrom(0.33, 1.7, 4.1))
  .map((args) => rippled(...args));

test("a smoothed table lies between the table and its running maximum", () => {
  const holds = fc.property(patterns, (pattern) => {
    const smooth = withoutRipple(new TablePattern(pattern, 60));
    const outside = Array.from({ length: 9000 }, (_, i) => i * 0.019997).filter((deg) => {
      const dbi = smooth.highestDbi(deg, deg);
      return dbi < gainDbi(pattern, deg) - 1e-6 || dbi > gainDbi(pattern, deg, 0.25) + 1e-6;
    });
    expect(outside).toEqual([]);
  });
  fc.assert(holds, { seed: 13, numRuns: 12 });
});

test("a table with 20 local maxima is kept, and one with 21 is smoothed", () => {
  const teeth = (count) => {
    const offAxisDeg = Array.from({ length: 2 * count }, (_, i) => (180 * i) / (2 * count - 1));
    return new TablePattern({ offAxisDeg, gainDbi: offAxisDeg.map((_, i) => (i % 2 ? -20 : 0)) }, 0);
  };
  expect([withoutRipple(teeth(20)), withoutRipple(teeth(21))]).toEqual([undefined, expect.any(TablePattern)]);
});

test.each([
  { rules: "2010", levelDb: -114, eirpDensityDbwMhz: 48, antennaHeightM: 10 },
  { rules: "2024", levelDb: -107.6, eirpDensityDbwMhz: 28, antennaHeightM: 6 },
])("a smoothed contour of $rules holds the exact one, within 1% of the running maximum's", async (given) => {
  const { rules, levelDb, eirpDensityDbwMhz, antennaHeightM } = given;
  const holds = fc.asyncProperty(patterns, fc.integer({ min: 70, max: 85 }), async (pattern, elevationDeg) => {
    const station = feeder({
      antennaHeightM,
      antenna: { gainDbi: 60, pattern },
      pointing: { azimuthDeg: 180, elevationDeg },
      emissions: [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz }],
      powerControlDb: 0,
    });
    const { report, layers } = await analyzeStudy({ rules, stations: [station], licenses: [] });
    const { properties, geometry } = layers.features.find((each) => each.properties.threshold);
    const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
    expect([properties.smoothed, properties.title]).toEqual([true, expect.stringContaining("smoothed")]);
    if (rules === "2024") expect(findingOf(report, "umfus-contour").message).toContain("smoothed");

    // 25.203(l) takes the level ray, and 25.136 the ray to a point 10 m up, on an Earth of radius 8,500 km.
    const riseM = rules === "2024" ? 10 - antennaHeightM : 0;
    function pfdDb(azimuthDeg, distanceM, withinDeg) {
      const ray = rules === "2024" ? Math.atan2(riseM - distanceM ** 2 / 17e6, distanceM) : 0;
      const beam = elevationDeg * RADIANS;
      const cosine =
        Math.cos(beam) * Math.cos(ray) * Math.cos((azimuthDeg - 180) * RADIANS) + Math.sin(beam) * Math.sin(ray);
      const spreadingDb = 10 * Math.log10(4 * Math.PI * (distanceM ** 2 + riseM ** 2));
      return eirpDensityDbwMhz - 60 + gainDbi(pattern, Math.acos(cosine) / RADIANS, withinDeg) - spreadingDb;
    }
    const rangeM = (azimuthDeg, withinDeg) =>
      [0, 1, 2].reduce((m) => m * 10 ** ((pfdDb(azimuthDeg, m, withinDeg) - levelDb) / 20), 1000);
    const isDrawn = (azimuthDeg, distanceM) => polygonsContain(polygons, travel(station, { azimuthDeg, distanceM }));
    const faults = [];
    let tried = 0;
    for (let azimuthDeg = 0.01; azimuthDeg < 360; azimuthDeg += 0.173) {
      const [insideM, outsideM] = [0.9999 * rangeM(azimuthDeg, 0), 1.0101 * rangeM(azimuthDeg, 0.25) + 1];
      if (pfdDb(azimuthDeg, insideM, 0) >= levelDb && ++tried && !isDrawn(azimuthDeg, insideM))
        faults.push(["left out", azimuthDeg]);
      const isClear = [-2, -1, 0, 1, 2].every(
        (m) => pfdDb(azimuthDeg + m / outsideM / RADIANS, outsideM, 0.25) < levelDb - 0.087,
      );
      if (isClear && isDrawn(azimuthDeg, outsideM)) faults.push(["too far", azimuthDeg]);
    }
    expect(tried).toBeGreaterThan(1000);
    expect(faults).toEqual([]);
  });
  await fc.assert(holds, { seed: 13, numRuns: 3, endOnFailure: true });
});
