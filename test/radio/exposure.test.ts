import { expect, test } from "vitest";
import { withFiling } from "../../server/app/filing.js";
import { exposureTodosOf } from "../../server/study/exposure.js";
import { exposureSection } from "../../server/export/exhibit/exposure.js";
import { checkStudy } from "../../server/index.js";
import { exposureOf } from "../../server/radio/exposure.js";
import { plainText } from "../../server/study/blocks.js";
import { exposureFigure } from "../../server/study/exposure.js";
import { expectNear, feeder } from "../helpers.js";

const dbw = (watts) => 10 * Math.log10(watts);
const expectWithin = (actual, expected, share = 1e-4) => expectNear(actual / expected, 1, share);

/** At 14,989.6229 MHz the wavelength is 2 cm, so a 2 m dish has N = 50 m, and its far field starts at 120 m. */
const MHZ = 14_989.6229;
const fedWith = (watts, lowMhz = MHZ, more = {}) => ({
  lowMhz,
  highMhz: lowMhz + 0.1,
  eirpDbw: 47 + dbw(watts),
  ...more,
});
const dish = (emissions, changes = {}) =>
  feeder({ antenna: { diameterM: 2, gainDbi: 47, pattern: "fcc-25.209" }, emissions, powerControlDb: 0, ...changes });
const first = (station) => exposureOf(station).rfExposure[0];

const filed = (diameterM, lowMhz, gainDbi, watts) =>
  first(dish([fedWith(1, lowMhz, { eirpDbw: gainDbi + dbw(watts) })], { antenna: { diameterM, gainDbi } }));

test("SES-MOD-20110214-00152, which rounds the wavelength", () => {
  const found = filed(1.5, 14_250, 45.9, 180.43);
  expectWithin(found.nearFieldEndM, 26.659, 0.01);
  expectWithin(found.farFieldStartM, 63.981, 0.01);
  expectWithin(found.farFieldMwCm2, 13.646, 0.01);
});

test("0123-EX-PL-2005", () => {
  const found = filed(2.4, 14_200, 49.2, 2.19);
  expectWithin(found.nearFieldEndM, 68.16, 0.001);
  expectNear(found.surfaceMwCm2, 0.193, 0.001);
});

// G = 50,118.7 and A = π m², so η = 50,118.7 / (100π)² = 0.507809.
test("100 W, by hand", () => {
  const found = first(dish([fedWith(100)]));
  const expected = {
    powerW: 100,
    efficiency: 0.507809,
    nearFieldEndM: 50,
    farFieldStartM: 120,
    surfaceMwCm2: 12.7324,
    groundMwCm2: 3.1831,
    nearFieldMwCm2: 6.46563,
    farFieldMwCm2: 2.76967,
    // In the far field, √(5,011,872 W / (4π × 10 W/m²)). In the transition, 6.46563 × 50 m / 5.
    publicDistanceM: 199.708,
    workerDistanceM: 64.6563,
  };
  for (const [key, value] of Object.entries(expected)) expectWithin(found[key], value);
});

test("a limit that the transition meets is broken again where the far field starts", () => {
  // At 36.5 W the transition falls to 1 mW/cm² at 118.0 m, but the far field starts at 1.011.
  expectWithin(first(dish([fedWith(36.5)])).publicDistanceM, 120.654);
  expectWithin(first(dish([fedWith(36)])).publicDistanceM, 116.381);
  expect(first(dish([fedWith(15)])).publicDistanceM).toBe(0);
});

test.each([
  ["a density over its whole band", [{ lowMhz: 14_000, highMhz: 14_500, eirpDensityDbwMhz: 47 }], {}, 500],
  ["both polarizations", ["H", "V"].map((polarization) => fedWith(10, MHZ, { polarization })), {}, 20],
  ["channels with a gap between them", [fedWith(10, 14_000), fedWith(5, 14_400)], {}, 15],
  ["power control", [fedWith(10)], { powerControlDb: 10 }, 100],
  ["one antenna of several", [fedWith(10)], { antenna: { diameterM: 2, gainDbi: 47, count: 8 } }, 10],
  [
    "every carrier",
    [{ lowMhz: 14_000, highMhz: 14_500, carrierEirpDbw: 57, carrierCount: 3, designator: "36M0G7W" }],
    {},
    30,
  ],
])("the power counts %s", (_, emissions, changes, watts) => {
  const { rfExposure } = exposureOf(dish(emissions, changes));
  expect(rfExposure).toHaveLength(1);
  expectWithin(rfExposure[0].powerW, watts);
});

test("no frequency in a band is worse than the band's figures", () => {
  for (const watts of [14, 20, 33, 36.5, 100]) {
    const whole = first(dish([fedWith(watts, 13_750, { highMhz: 15_500 })]));
    for (let lowMhz = 13_750; lowMhz < 15_500; lowMhz += 125) {
      for (const [key, value] of Object.entries(first(dish([fedWith(watts, lowMhz)]))))
        if (typeof value === "number") expect(whole[key] * (1 + 2e-5), key).toBeGreaterThanOrEqual(value);
    }
  }
});

test("two bands that each meet a limit break it together", () => {
  // The near fields are 0.905188 to 50 m, and 0.226297 to 100 m. So 0.905188 × 50 / R + 0.226297 = 1.
  const { rfExposure } = exposureOf(dish([fedWith(14), fedWith(14, 2 * MHZ)]));
  expect(rfExposure.map(({ nearFieldMwCm2 }) => nearFieldMwCm2 < 1)).toEqual([true, true]);
  for (const { publicDistanceM } of rfExposure) expectWithin(publicDistanceM, 58.4971);
});

test("under 1.5 GHz there are densities, but no distances", () => {
  const found = first(dish([fedWith(1, 400, { eirpDbw: 25 })], { antenna: { diameterM: 2, gainDbi: 15 } }));
  expectWithin(found.surfaceMwCm2, 1.27324);
  expect([found.publicDistanceM, found.workerDistanceM]).toEqual([undefined, undefined]);
});

test.each([
  ["a diameter", { antenna: { gainDbi: 47 } }, "antenna.diameterM"],
  ["a gain", { antenna: { diameterM: 2 } }, "antenna.gainDbi"],
  ["a possible gain", { antenna: { diameterM: 2, gainDbi: 50 } }, "antenna.gainDbi"],
  ["another band's power", { emissions: [fedWith(1), { lowMhz: 29_500, highMhz: 30_000 }] }, "emissions[1].eirpDbw"],
  ["a frequency", { emissions: [fedWith(1), { eirpDbw: 80 }] }, "emissions[1].lowMhz"],
  ["its declared power control", { declarations: { fadeCompensation: "power-control" } }, "powerControlDb"],
])("a station without %s has no figures", (_, changes, path) => {
  const { rfExposure, rfExposureNeeds } = exposureOf(dish([fedWith(1)], changes));
  expect(rfExposure).toBeUndefined();
  expect(rfExposureNeeds.flatMap(({ paths }) => paths)).toContain(path);
});

test("a figure is rounded up", () => {
  expect([1.0001, 1, 0.0012341, 999.2, 12_345.1].map(exposureFigure)).toEqual([
    "1.01",
    "1.00",
    "0.00124",
    "1,000",
    "12,346",
  ]);
});

test("a station with no position has its figures in the report", async () => {
  const station = dish([fedWith(100)], { latDeg: undefined, lonDeg: undefined, missing: ["latDeg", "lonDeg"] });
  expectWithin((await checkStudy({ stations: [station] })).stations[0].rfExposure[0].powerW, 100);
});

test("like antennas share a table, and the to-dos stay out of the exhibit", { timeout: 60_000 }, async () => {
  const stations = [
    dish([fedWith(100)], { id: "a" }),
    dish([fedWith(100)], { id: "b" }),
    dish([fedWith(10)], { id: "low", powerControlDb: undefined }),
    dish([fedWith(100)], { id: "bare", antenna: { gainDbi: 47 } }),
    dish([fedWith(900)], { id: "theirs", role: "authorized" }),
  ];
  await withFiling({ stations, licenses: [] }, {}, (filing) => {
    const { blocks } = exposureSection(filing);
    const tables = blocks.flatMap((block) => (block.kind === "table" ? [block.rows] : []));
    expect(tables).toHaveLength(2);
    expect(tables[0].map((row) => row.slice(2).join(" "))).toEqual([
      "12.8 Over Over",
      "3.19 Over Within",
      "6.47 Over Over",
      "6.47 Over Over",
      "2.77 Over Within",
    ]);
    const prose = blocks.map((block) => ("text" in block ? plainText(block.text) : "")).join("\n");
    expect(prose).toMatch(/“a” and “b”\. The limit for the public is exceeded out to 200 m.*64\.7 m/);
    expect(prose).toMatch(/“low”\. The limit for the public is exceeded only at the reflector.*no power control/);
    expect(prose).toMatch(/“bare”\. Exposure is not worked out.*diameter/);
    expect(prose).not.toMatch(/fence|Supply|theirs/);
    expect(exposureTodosOf(filing.report)).toEqual([
      expect.stringMatching(/“bare”\. Supply .*diameter/),
      expect.stringMatching(/“a”, “b” and “low” is over the limit for the public as far as 200 m/),
      expect.stringMatching(/“a” and “b” is over the limit for workers/),
      expect.stringMatching(/“low” assume no power control/),
    ]);
  });
});
