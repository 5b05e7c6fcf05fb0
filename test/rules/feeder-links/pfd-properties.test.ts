import fc from "fast-check";
import geographiclib from "geographiclib-geodesic";
import { expect, test } from "vitest";
import { checkStudy } from "../../../server/index.js";
import { Site } from "../../../server/radio/site.js";
import { expectNear, feeder, findingOf } from "../../helpers.js";
import { ENVELOPE_2010 } from "../../../server/rules/envelopes.js";

const between = (min, max) => fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => min + ((max - min) * n) / 1e6);
const rising = (max, count) =>
  fc
    .uniqueArray(between(0.01, max - 0.01), { minLength: count, maxLength: count })
    .map((angles) => angles.sort((a, b) => a - b));
const listOf = (item, count) => fc.array(item, { minLength: count, maxLength: count });

const table = fc
  .tuple(rising(180, 40), listOf(between(-20, 10), 41))
  .map(([angles, gains]) => ({ offAxisDeg: [0, ...angles, 180], gainDbi: [65, ...gains] }));
const horizon = fc.record({ azimuthDeg: rising(360, 8), elevationDeg: listOf(between(-1, 8), 8) });
const antenna = fc
  .oneof(table, fc.constantFrom("fcc-25.209", "itu-s465", "itu-s580"))
  .map((pattern) => ({ diameterM: 9, gainDbi: 65, pattern }));
const fixedPointing = fc.record({ azimuthDeg: between(0, 360), elevationDeg: between(5, 60) });
const pointing = fc.oneof(
  fixedPointing,
  fc.record({ satelliteLonDeg: between(-150, -60) }),
  fc.record({ arcLonDeg: fc.tuple(between(-150, -110), between(-110, -60)) }),
  fc.record({ minElevationDeg: between(2, 20) }),
);
const place = { latDeg: between(41.2, 43), lonDeg: between(-107, -103) };
const station = fc.record({ ...place, antenna, pointing, horizon: fc.option(horizon, { nil: undefined }) });
const corner = fc.tuple(between(-108, -102), between(39, 41));
const ring = listOf(corner, 3).map((corners) => [...corners, corners[0]]);

const studyOf = (stations, corners) => ({
  stations: stations.map((changes, i) =>
    feeder({ id: `s${i}`, role: i === 0 ? "proposed" : "authorized", ...changes }),
  ),
  licenses: [{ id: "area", geometry: { type: "Polygon", coordinates: [corners] } }],
});
const peakOf = async (study) => findingOf(await checkStudy(study), "cumulative-pfd");

/** The sum at one point, with no search and no bounds. */
function samplerOf(study) {
  const gains = study.stations.map((each) => new Site(each, ENVELOPE_2010).transmitter([25050, 25250]).gain);
  return ([lonDeg, latDeg]) => {
    const partsWM2 = study.stations.map((each, i) => {
      const { s12, azi1 } = geographiclib.Geodesic.WGS84.Inverse(each.latDeg, each.lonDeg, latDeg, lonDeg);
      return 10 ** ((53 + 6 - 65 + gains[i].gainDbi(azi1)) / 10) / (4 * Math.PI * s12 ** 2);
    });
    return 10 * Math.log10(partsWM2.reduce((a, b) => a + b));
  };
}

test("no densely sampled boundary point beats the reported peak by over 0.01 dB", async () => {
  const property = fc.asyncProperty(
    fc.array(station, { minLength: 1, maxLength: 3 }),
    ring,
    async (stations, corners) => {
      const study = studyOf(stations, corners);
      const { value, point } = await peakOf(study);
      const sampleDb = samplerOf(study);
      let highestDb = -Infinity;
      for (const [i, end] of corners.slice(1).entries()) {
        for (let share = 0; share < 1; share += 1 / 1500) {
          highestDb = Math.max(
            highestDb,
            sampleDb(end.map((degrees, axis) => degrees + share * (corners[i][axis] - degrees))),
          );
        }
      }
      expect(highestDb).toBeLessThanOrEqual(value + 0.01);
      expectNear(sampleDb(point), value, 0.005);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

test("a gain bound holds for every azimuth in its range", () => {
  const property = fc.property(station, between(0, 360), between(-3, 2.3), (changes, azimuthDeg, power) => {
    const { gain } = new Site(feeder(changes), ENVELOPE_2010).transmitter([25050, 25250]);
    const spreadDeg = 10 ** power;
    const gainsDbi = Array.from({ length: 21 }, (_, i) => gain.gainDbi(azimuthDeg + (i / 10 - 1) * spreadDeg));
    expect(Math.max(...gainsDbi)).toBeLessThanOrEqual(gain.boundDbi(azimuthDeg, spreadDeg) + 1e-4);
  });
  fc.assert(property, { seed: 4, numRuns: 1500 });
});

test("3 dB more power gives 3 dB more PFD", async () => {
  const property = fc.asyncProperty(station, ring, async (changes, corners) => {
    const at = (eirpDbw) =>
      peakOf(studyOf([{ ...changes, emissions: [{ lowMhz: 25100, highMhz: 25120, eirpDbw }] }], corners));
    expectNear((await at(63)).value - (await at(60)).value, 3, 0.01);
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
});

test("adding a station never lowers the sum", async () => {
  const emissions = between(25040, 25250).map((lowMhz) => [{ lowMhz, highMhz: lowMhz + 20, eirpDbw: 60 }]);
  const property = fc.asyncProperty(listOf(station, 3), emissions, ring, async ([a, b, c], added, corners) => {
    const before = await peakOf(studyOf([a, b], corners));
    const after = await peakOf(studyOf([a, b, { ...c, emissions: added }], corners));
    expect(after.value).toBeGreaterThanOrEqual(before.value - 0.01);
  });
  await fc.assert(property, { seed: 6, numRuns: 25 });
});
