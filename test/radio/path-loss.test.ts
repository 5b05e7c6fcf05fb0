import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError, pathLoss } from "../../server/index.js";
import { linkEnvelope } from "../../server/radio/antenna/envelopes.js";

const FOLDER = process.env.REFERENCE_DATA && join(process.env.REFERENCE_DATA, "p452");
const ZONES = [undefined, "coastal", "inland", "sea"];

/** The latitude half of `km` along the great circle, on a sphere of 6,371 km. */
function middleLatDeg({ phit_e, phit_n, phir_e, phir_n }, km) {
  const [lon1, lat1, lon2, lat2] = [phit_e, phit_n, phir_e, phir_n].map((deg) => (deg * Math.PI) / 180);
  const { sin, cos } = Math;
  const bearing = Math.atan2(
    sin(lon2 - lon1) * cos(lat2),
    cos(lat1) * sin(lat2) - sin(lat1) * cos(lat2) * cos(lon2 - lon1),
  );
  const arc = km / 2 / 6371;
  return (Math.asin(sin(lat1) * cos(arc) + cos(lat1) * sin(arc) * cos(bearing)) * 180) / Math.PI;
}

test.skipIf(!FOLDER)("every published validation row of P.452-18 is met within 0.001 dB", () => {
  let [rows, worstDb] = [0, 0];
  for (const name of readdirSync(FOLDER).filter((each) => each.endsWith(".profile.csv"))) {
    const read = (file, options) =>
      parse(readFileSync(join(FOLDER, file)), {
        trim: true,
        cast: true,
        skip_empty_lines: true,
        relax_column_count: true,
        ...options,
      });
    const points = read(name, { from_line: 2 });
    const [distanceKm, groundM, clutterM] = [0, 1, 2].map((column) => points.map((point) => point[column]));
    const profile = { distanceKm, groundM, clutterM, zone: points.map((point) => ZONES[point[4]]) };
    const columns = (titles) => titles.map((title) => title.split(" ")[0]);
    for (const row of read(name.replace("profile", "results"), { columns })) {
      const found = pathLoss({
        profile,
        frequencyMhz: 1000 * row.f,
        percent: row.p,
        latDeg: middleLatDeg(row, distanceKm.at(-1)),
        polarization: row.pol === 1 ? "H" : "V",
        climate: { deltaN: row.DN, n0: row.N0, pressureHpa: row.press, temperatureC: row.temp },
        from: { heightM: row.htg, gainDbi: row.Gt, coastKm: row.dct },
        to: { heightM: row.hrg, gainDbi: row.Gr, coastKm: row.dcr },
      });
      const { lossDb, freeSpaceDb, lineOfSightDb, diffractionDb, troposcatterDb, ductingDb } = found;
      const pairs = [
        [lossDb, row.Lb],
        [freeSpaceDb, row.Lbfsg],
        [lineOfSightDb, row.Lb0p],
        [diffractionDb, row.Ldp],
        [troposcatterDb, row.Lbs],
        [ductingDb, row.Lba],
      ];
      worstDb = Math.max(worstDb, ...pairs.map(([ours, theirs]) => Math.abs(ours - theirs)));
      rows++;
    }
  }
  expect(rows).toBe(595);
  expect(worstDb).toBeLessThan(0.001);
});

const level = (km, points = 101) => ({
  distanceKm: Array.from({ length: points }, (_, i) => (km * i) / (points - 1)),
  groundM: Array(points).fill(0),
});
const mast = (heightM) => ({ heightM, gainDbi: 0, coastKm: 500 });
const CLEAR = { profile: level(10), frequencyMhz: 1000, percent: 50, latDeg: 40, from: mast(200), to: mast(200) };

test("a clear path has the loss of free space", () => {
  // 92.4 + 20 log 10, and P.676 plots about 0.0054 dB/km at 1 GHz.
  const { lossDb, geometry } = pathLoss(CLEAR);
  expect(lossDb).toBeCloseTo(112.454, 2);
  expect(geometry.isTranshorizon).toBe(false);
  // Focusing for 1% of the time: 2.6 (1 − 1/e) log(1/50) = −2.79 dB.
  expect(pathLoss({ ...CLEAR, percent: 1 }).lineOfSightDb).toBeCloseTo(112.454 - 2.792, 2);
});

test.each([
  [{ frequencyMhz: 6 }, /frequencyMhz is 6: .*100 to 50000/],
  [{ frequencyMhz: 60_000 }, /frequencyMhz/],
  [{ percent: 0.0001 }, /percent is 0.0001: .*0.001 to 50/],
  [{ percent: NaN }, /percent/],
  [{ from: mast(0) }, /from.heightM is 0/],
  [{ climate: { deltaN: 157, n0: 320 } }, /climate.deltaN is 157/],
  [{ polarization: "L" }, /polarization/],
  [{ profile: level(10, 3) }, /at least 4 points/],
  [{ profile: { ...level(10), groundM: [0, 0] } }, /groundM: has 2 entries for 101/],
  [{ profile: { distanceKm: [0, 1, 1, 2], groundM: [0, 0, 0, 0] } }, /distanceKm\[2\] is 1/],
  [{ profile: { distanceKm: [0, 1, 2, 3], groundM: [0, NaN, 0, 0] } }, /groundM\[1\]/],
  [{ profile: { ...CLEAR.profile, zones: [] } }, /profile.zones/],
  [{ climate: { DN: 45 } }, /climate.DN/],
])("%j is refused by name", (change, message) => {
  expect(() => pathLoss({ ...CLEAR, ...change })).toThrow(InputError);
  expect(() => pathLoss({ ...CLEAR, ...change })).toThrow(message);
});

const between = (min, max) => fc.integer({ min: 0, max: 10_000 }).map((step) => min + ((max - min) * step) / 10_000);
const anyPath = fc
  .record({
    km: between(0.2, 400),
    reliefM: fc.constantFrom(0, 20, 200, 1500),
    hills: fc.array(between(0, 1), { minLength: 4, maxLength: 60 }),
    zone: fc.constantFrom("inland", "coastal", "sea"),
    frequencyMhz: between(100, 50_000),
    heightsM: fc.tuple(between(1, 300), between(1, 300)),
    deltaN: between(28, 70),
    latDeg: between(0, 72),
  })
  .map(({ km, reliefM, hills, zone, heightsM, deltaN, ...rest }) => ({
    ...rest,
    profile: {
      ...level(km, hills.length),
      groundM: hills.map((share) => share * reliefM),
      zone: hills.map(() => zone),
    },
    climate: { deltaN, n0: 340 },
    from: mast(heightsM[0]),
    to: mast(heightsM[1]),
  }));
const PERCENTS = [0.001, 0.0025, 0.01, 0.1, 0.5, 1, 2, 3, 5, 10, 20, 35, 49, 50];

test("the loss never falls as the share of time rises", () => {
  fc.assert(
    fc.property(anyPath, (path) => {
      const lossesDb = PERCENTS.map((percent) => pathLoss({ ...path, percent }).lossDb);
      const risesDb = lossesDb.slice(1).map((lossDb, i) => lossDb - lossesDb[i]);
      expect(Math.min(...risesDb)).toBeGreaterThanOrEqual(0);
    }),
    { seed: 452, numRuns: 300 },
  );
});

test("a link's antenna follows F.699", () => {
  const gainsAt = (peakDbi, anglesDeg) =>
    anglesDeg.map((deg) => Number(linkEnvelope(peakDbi).highestDbi(deg, deg).toFixed(2)));
  // 37.7 dBi is 31.62 wavelengths: G1 = 24.5 from 2.30° to 3.16°, then 37 − 25 log φ, and −5 behind.
  expect(gainsAt(37.7, [0, 1, 2.5, 10, 90])).toEqual([37.7, 35.2, 24.5, 12, -5]);
  // 53.7 dBi is 199.5 wavelengths: G1 = 36.5 from 0.42° to 0.66°.
  expect(gainsAt(53.7, [0.5, 10, 90])).toEqual([36.5, 7, -10]);
});
