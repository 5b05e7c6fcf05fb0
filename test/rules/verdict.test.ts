// Studies that must not pass, and what a verdict says that it covers. test/cases/verdict-* hold more.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyzeStudy, checkStudy, siteStudy, solveStudy } from "../../server/index.js";
import { Spectrum } from "../../server/radio/spectrum/index.js";
import {
  box,
  casePath,
  checkOne,
  expectNear,
  feeder,
  findingOf,
  hasReference,
  readCase,
  referenceDir,
  sidelobe,
} from "../helpers.js";

const dbw = (emissions, lowMhz, highMhz, widthMhz) =>
  10 * Math.log10(new Spectrum(emissions).worstWindow([lowMhz, highMhz], widthMhz).eirpW);

describe("carriers", () => {
  const range = { lowMhz: 14000, highMhz: 14500 };
  test.each([
    ["a total with no designator is flat", { eirpDbw: 60 }, 1, 60 - 26.9897],
    ["a 2 MHz carrier has half its power in 1 MHz", { eirpDbw: 60, designator: "2M00G7W" }, 1, 56.9897],
    ["a 100 kHz carrier lies whole in 1 MHz", { eirpDbw: 60, designator: "100KG7W" }, 1, 60],
    ["and has 4% of it in 4 kHz", { eirpDbw: 60, designator: "100KG7W" }, 0.004, 46.0206],
    ["an unmodulated carrier lies whole in 4 kHz", { eirpDbw: 60, designator: "NON" }, 0.004, 60],
    ["uncounted carriers fill the window", { carrierEirpDbw: 50, designator: "100KG7W" }, 1, 60],
    ["counted ones do not", { carrierEirpDbw: 50, designator: "100KG7W", carrierCount: 2 }, 1, 53.0103],
    ["the total caps them", { eirpDbw: 52, carrierEirpDbw: 50, designator: "100KG7W" }, 1, 52],
    [
      "a stated density holds beside an unmodulated carrier",
      { eirpDensityDbwMhz: 60, carrierEirpDbw: 50, designator: "N0N" },
      1,
      60,
    ],
  ])("%s", (_, emission, widthMhz, expectedDbw) => {
    expectNear(dbw([{ ...range, ...emission }], 14000, 14500, widthMhz), expectedDbw, 0.001);
  });

  test("a window takes a narrow carrier at its band's edge, and 0.9 MHz of its neighbor", () => {
    const emissions = [
      { lowMhz: 14000, highMhz: 14100, eirpDensityDbwMhz: 60 },
      { lowMhz: 14100, highMhz: 14200, eirpDbw: 60, designator: "100KG7W" },
    ];
    expectNear(dbw(emissions, 14000, 14500, 1), 60 + 10 * Math.log10(1.9), 0.001);
  });

  test.each([
    { eirpDensityDbwMhz: 20, designator: "N0N" },
    { eirpDbw: 40, designator: "digital" },
    { eirpDbw: 40, carrierEirpDbw: 50 },
  ])("%j cannot pass", async (emission) => {
    const station = feeder({ emissions: [{ lowMhz: 25050, highMhz: 25250, ...emission }] });
    expect((await checkOne(station, "horizon-eirp")).status).toBe("unknown");
  });
});

describe("power control that is not given", () => {
  const licenses = [{ id: "EA141", ea: 141 }];
  const quiet = (eirpDensityDbwMhz, changes = {}) =>
    feeder({
      powerControlDb: undefined,
      emissions: [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz }],
      ...changes,
    });

  test("passes only where 20 dB would, or where the station has another method", async () => {
    const { value } = await checkOne(quiet(40), "boundary-pfd", { licenses });
    const atThresholdDbwMhz = 40 - 114 - value;
    const statusOf = async (station) => (await checkOne(station, "boundary-pfd", { licenses })).status;
    expect(await statusOf(quiet(atThresholdDbwMhz - 20.05))).toBe("pass");
    expect(await statusOf(quiet(atThresholdDbwMhz - 19.95))).toBe("unknown");
    expect(await statusOf(quiet(atThresholdDbwMhz + 0.05))).toBe("coordinate");
    expect(await statusOf(quiet(atThresholdDbwMhz - 1, { declarations: { fadeCompensation: "other" } }))).toBe("pass");
  });

  test("leaves a siting cell unknown", async () => {
    const cellOf = async (station) =>
      (await siteStudy({ stations: [station], licenses }, { box: [-104.75, 41.27, -104.73, 41.29], size: 1 })).cells[0];
    expect((await cellOf(quiet(50, { powerControlDb: 0 }))).status).toBe("pass");
    expect(await cellOf(quiet(50))).toMatchObject({
      status: "unknown",
      reason: expect.stringContaining("Add the power control range"),
    });
  });
});

describe("a license in the station's own area", () => {
  test("is drawn as a failure, and leaving the band cures it", async () => {
    const study = readCase("verdict-partition");
    const { layers } = await analyzeStudy(study);
    expect(layers.features.find(({ properties }) => properties.kind === "license-area").properties.status).toBe("fail");
    const remedy = (await solveStudy(study)).remedies.find(({ kind }) => kind === "change-band");
    expect(remedy).toMatchObject({
      status: "pass",
      change: { emissions: [{ lowMhz: 24850, highMhz: 25050, eirpDensityDbwMhz: 40 }] },
    });

    study.stations[0].emissions = [{ lowMhz: 24950, highMhz: 25150, eirpDbw: 63.0103 }];
    const [cut] = (await solveStudy(study)).remedies.find(({ kind }) => kind === "change-band").change.emissions;
    expect([cut.lowMhz, cut.highMhz]).toEqual([24950, 25050]);
    expectNear(cut.eirpDensityDbwMhz, 40, 0.001);
  });

  test("bars it even as the tip of one large polygon, but not as a sliver along the border", async () => {
    // The station's area ends at the Colorado line, 41° N.
    const reaching = (northDeg) => [{ id: "large", geometry: box(-104.9, 25, -104.6, northDeg) }];
    expect((await checkOne(feeder(), "licensed-area", { licenses: reaching(41.05) })).status).toBe("fail");
    expect(await checkOne(feeder(), "licensed-area", { licenses: reaching(41.004) })).toMatchObject({
      status: "pass",
      marginal: true,
    });
  });

  test("says whether the frequencies overlap, with no change of status", async () => {
    const withBand = (lowMhz, highMhz) =>
      checkOne(feeder({ emissions: [{ lowMhz: 25050, highMhz: 25090, eirpDensityDbwMhz: 70 }] }), "boundary-pfd", {
        licenses: [{ id: "EA141", ea: 141, bands: [{ lowMhz, highMhz }] }],
      });
    expect(await withBand(25050, 25090)).toMatchObject({ status: "coordinate", overlapsLicense: true });
    expect(await withBand(25090, 25130)).toMatchObject({ status: "coordinate", overlapsLicense: false });
  });
});

describe("25.136", () => {
  const dish = (id, changes = {}) => ({
    id,
    role: "proposed",
    latDeg: 39.75,
    lonDeg: -104.93,
    antennaHeightM: 2,
    antenna: {
      diameterM: 1.5,
      gainDbi: 49.5,
      pattern: { offAxisDeg: [0, 1, 5, 10, 20, 30, 180], gainDbi: [49.5, 29, 11.5, 0, -18, -30, -30] },
    },
    pointing: { minElevationDeg: 25 },
    emissions: [{ lowMhz: 27500, highMhz: 28350, eirpDensityDbwMhz: 21 }],
    powerControlDb: 0,
    ...changes,
  });
  const contourOf = async (...stations) =>
    findingOf(await checkStudy({ rules: "2024", stations }), "umfus-contour", "a");
  const inDenver = (stations, more = {}) =>
    checkStudy({ rules: "2024", population: join(referenceDir, "population/DenverCo_blocks.zip"), stations, ...more });

  test("collocated antennas add only where they share frequencies", async () => {
    const [lower, upper] = [
      [27500, 27900],
      [27950, 28350],
    ].map(([lowMhz, highMhz]) => ({ emissions: [{ lowMhz, highMhz, eirpDensityDbwMhz: 21 }] }));
    const alone = await contourOf(dish("a", lower));
    const twice = await contourOf(
      dish("a", { emissions: [{ lowMhz: 27500, highMhz: 27900, eirpDensityDbwMhz: 24.0103 }] }),
    );
    const shared = await contourOf(dish("a", lower), dish("b", { role: "authorized" }));
    expect(shared.collocated).toEqual(["a", "b"]);
    expectNear(shared.value / twice.value, 1, 0.01);
    expect((await contourOf(dish("a", lower), dish("b", upper))).value).toBe(alone.value);
    expect((await contourOf(dish("a", lower), dish("b", { declarations: { sharesFrequencies: false } }))).value).toBe(
      alone.value,
    );
  });

  test("a contour is unknown while it lacks power control, or the power of an antenna beside it", async () => {
    expect((await contourOf(dish("a", { powerControlDb: undefined }))).missing).toEqual(["powerControlDb"]);
    expect((await contourOf(dish("a"), dish("b", { pointing: undefined }))).missing).toEqual(["pointing (b)"]);
  });

  test("a pad has one contour on the map", async () => {
    const { layers } = await analyzeStudy({ rules: "2024", stations: [dish("a"), dish("b")] });
    expect(layers.features.filter(({ properties }) => properties.kind === "contour")).toHaveLength(1);
  });

  test("a date by band must cover the emissions in that band", async () => {
    const routesWith = async (highMhz) => {
      const study = readCase("verdict-grandfathered");
      study.stations = [
        { ...study.stations[0], declarations: { byBand: [{ lowMhz: 27500, highMhz, authorizedOn: "2015-03-01" }] } },
      ];
      const routes = (await checkStudy(study)).findings.filter(({ check }) => check === "umfus-route");
      return Object.fromEntries(routes.map(({ band, status }) => [band[0], status]));
    };
    expect(await routesWith(28350)).toEqual({ 27500: "pass", 47200: "not-applicable" });
    expect(await routesWith(28000)).toEqual({ 27500: "unknown", 47200: "not-applicable" });
  });

  test("its inputs with no edition are unknown", async () => {
    const study = { stations: [dish("a")], placesAreComplete: true };
    expect(findingOf(await checkStudy(study), "edition")).toMatchObject({ status: "unknown", missing: ["rules"] });
    for (const rules of ["2010", "2024"])
      expect((await checkStudy(study, { rules })).findings.map(({ check }) => check)).not.toContain("edition");
  });

  // The counts were computed apart from this code, with GDAL. Denver had 715,522 people in 2020.
  test.skipIf(!hasReference)("eight dishes on one pad in Denver cover 2,359 people", async () => {
    const pad = Array.from({ length: 8 }, (_, i) =>
      dish(`dish-${i}`, { latDeg: 39.75 + 0.00007 * (i >> 2), lonDeg: -104.93 + 0.00009 * (i % 4) }),
    );
    const findings = (await inDenver(pad)).findings.filter(({ check }) => check === "umfus-population");
    expect(findings).toHaveLength(8);
    for (const finding of findings) {
      expect(finding).toMatchObject({ status: "fail", limit: 715.522, value: findings[0].value });
      expectNear(finding.value, 2358.8, 25);
    }
  });

  test.skipIf(!hasReference)("a pass cannot rest on a county population four times the census's", async () => {
    const loud = dish("a", { emissions: [{ lowMhz: 27500, highMhz: 28350, eirpDensityDbwMhz: 30 }] });
    const report = await inDenver([loud], { countyPopulations: [{ fips: "08031", population: 2963821 }] });
    expect(findingOf(report, "umfus-population").status).toBe("unknown");
  });
});

describe("duties and assumptions", () => {
  const ku = (changes) =>
    feeder({
      emissions: [{ lowMhz: 14000, highMhz: 14500, eirpDensityDbwMhz: 50 }],
      antenna: { diameterM: 9, gainDbi: 60, pattern: "itu-s465" },
      ...changes,
    });

  test.each([
    ["2010", 11700, 12200, "not-applicable"],
    ["2010", 10950, 11200, "coordinate"],
    ["2010", 3700, 4200, "coordinate"],
    ["2024", 3700, 4200, "not-applicable"],
    ["2010", 18300, 18580, "coordinate"],
    ["2024", 18300, 18580, "not-applicable"],
  ])("25.203(c) in %s, receiving in %d-%d MHz in Wyoming: %s", async (rules, lowMhz, highMhz, status) => {
    expect((await checkOne(ku({ receive: [{ lowMhz, highMhz }] }), "frequency-coordination", { rules })).status).toBe(
      status,
    );
  });

  test("a coequal band has its limit toward the horizon, whatever the study says", async () => {
    const station = ku({
      sharedWithTerrestrial: false,
      emissions: [{ lowMhz: 6500, highMhz: 6536, eirpDensityDbwMhz: 150 }],
    });
    expect((await checkOne(station, "horizon-eirp")).status).toBe("fail");
  });

  test("an authorized station's impossible gain, and a pattern that peaks under the gain, are unknown", async () => {
    const earlier = feeder({
      id: "earlier",
      role: "authorized",
      lonDeg: -104.7,
      antenna: { diameterM: 1, gainDbi: 65, pattern: "itu-s465" },
    });
    const report = await checkStudy({ stations: [feeder(), earlier], licenses: [] });
    expect(findingOf(report, "antenna-gain", "earlier").status).toBe("unknown");
    const antenna = { gainDbi: 65, pattern: { offAxisDeg: [0, 10, 180], gainDbi: [55, 0, -10] } };
    expect((await checkOne(feeder({ antenna }), "antenna-gain")).status).toBe("unknown");
  });

  test("a report lists only what bears on its study", async () => {
    const open = await checkStudy(readCase("pfd-clear"));
    expect(open.assumptions.join("\n")).toMatch(/No 24 GHz fixed service license is held in .*EA 168/);
    expect(open.assumptions.join("\n")).toMatch(/No other station is authorized[^]*horizon is flat/);
    expect(open.notChecked.map(({ rule }) => rule)).toEqual(["25.218, 25.138", "25.209", "1.1310"]);
    const stated = await checkStudy({ ...readCase("pfd-clear"), stationsAreComplete: true });
    expect(stated.assumptions.join("\n")).not.toMatch(/other station/);
    const extended = await checkStudy({
      stations: [ku({ emissions: [{ lowMhz: 13750, highMhz: 13790, eirpDbw: 70 }] })],
    });
    expect(extended.notChecked.map(({ rule }) => rule)).toContain("2.106, US337");
  });

  test("the command prints both lists, and a clean study exits with 0", () => {
    const { status, stdout } = sidelobe("check", casePath("pfd-clear"));
    expect(status).toBe(0);
    expect(stdout).toMatch(/Assumed:\n {2}- [^]*Not checked:\n {2}- /);
    expect(stdout).not.toMatch(/nothing is left/i);
  });
});
