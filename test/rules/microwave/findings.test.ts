import fc from "fast-check";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bundledLand } from "../../../server/formats/bundled-land.js";
import { zoneFinder } from "../../../server/geo/terrain/zones.js";
import { checkStudy, pathLoss } from "../../../server/index.js";
import { clearBands } from "../../../server/rules/microwave/clear-bands.js";
import { reportSchema } from "../../../server/study/report.js";
import { casePath, expectNear, findingOf, hasReference, readCase, referenceDir } from "../../helpers.js";
import { link, linkStudies, teleport } from "./fixtures.js";

const { terrain, check } = linkStudies();
const FLAT_HORIZON = { horizon: { azimuthDeg: [0], elevationDeg: [0] } };
const both = (list) => ({ intoLink: list, fromLink: list });
const PLAIN = {
  terrain: terrain(() => 1500),
  objectives: both([
    { percent: 50, dbwMhz: -150 },
    { percent: 0.0025, dbwMhz: -120 },
  ]),
};
const onPlain = (links, station = {}, study = {}) =>
  check(links, { ...PLAIN, stations: [teleport({ ...FLAT_HORIZON, ...station })], ...study });
const intoLink = async (...given: Parameters<typeof onPlain>) => findingOf(await onPlain(...given), "into-link");

// Free space at 6,015 MHz is 92.4 + 15.585 + 19.996 = 127.98 dB, and the gases add about 0.09. For 0.0025% of the time
// focusing takes off 2.6 (1 − 1/e) log 20,000 = 7.07 dB. The station's gain behind is −10 dBi, and the link's −5.
const LOSS_DB = 128.07;
const LEVEL = 30 - 53 - 10 - 5 - LOSS_DB;

test.each(["2010", "2024"])("in %s, the level is the hand calculation's, and the duty stays open", async (rules) => {
  const report = await onPlain([link(), link({ id: "elsewhere", lowMhz: 6425, highMhz: 6455 })], {}, { rules });
  reportSchema.parse(report);
  const { levelsDbwMhz, marginDb, status, terms } = findingOf(report, "into-link");
  expectNear(levelsDbwMhz[0], LEVEL, 0.02);
  expectNear(levelsDbwMhz[1], LEVEL + 7.07, 0.02);
  expectNear(marginDb, -150 - LEVEL, 0.02);
  const [feed, ofStation, ofLink, loss] = terms.map(({ value }) => value);
  expectNear(feed + ofStation + ofLink - loss, levelsDbwMhz[0], 0.001);
  expect([status, findingOf(report, "frequency-coordination").status]).toEqual(["pass", "coordinate"]);
  expect(report.notChecked.map(({ what }) => what).join()).toMatch(/Rain scatter.*Appendix 7/);
});

test.each([
  ["a receiver that faces the station", { txLatDeg: 40.9 }, {}, 42.7],
  ["line loss", { rxLineLossDb: 2.5 }, {}, -2.5],
  ["a link's own pattern", { rxPattern: { offAxisDeg: [0, 10, 180], gainDbi: [37.7, -25, -25] } }, {}, -20],
  ["power control", {}, { powerControlDb: 4 }, 4],
  ["four antennas", {}, { antenna: { ...teleport().antenna, count: 4 } }, 6.02],
  ["shielding", {}, { shielding: { azimuthDeg: [0, 90, 180, 270], lossDb: [12, 0, 0, 0] } }, -12],
  // 32 − 25 log 25 = −2.95 dBi, and the ray dips 0.03°.
  ["a beam that may point anywhere over 25°", {}, { pointing: { minElevationDeg: 25 } }, 7.04],
  [
    "a louder carrier in the channel",
    {},
    { emissions: [...teleport().emissions, { lowMhz: 6029, highMhz: 6040, eirpDensityDbwMhz: 39 }] },
    9,
  ],
])("%s moves the level as it should", async (_, ofLink, ofStation, byDb) => {
  expectNear((await intoLink([link(ofLink)], ofStation)).levelsDbwMhz[0], LEVEL + byDb, 0.03);
});

test("a pad's antennas add, whether they are counted or listed", async () => {
  const stations = [teleport(FLAT_HORIZON), teleport({ ...FLAT_HORIZON, id: "second", lonDeg: -104.0002 })];
  const found = (await onPlain([link()], {}, { stations })).findings.filter(({ check }) => check === "into-link");
  expect(found.map(({ collocated }) => collocated)).toEqual(Array(2).fill(["teleport", "second"]));
  for (const { levelsDbwMhz } of found) expectNear(levelsDbwMhz[0], LEVEL + 3.01, 0.03);
});

test("a station that only receives is judged from each transmitter, and by no rule on transmitting", async () => {
  const sender = link({ txLatDeg: 41.09, rxLatDeg: 41.2 });
  const report = await onPlain([sender], { emissions: [], receive: [{ lowMhz: 6000, highMhz: 6030 }] });
  // 40 dBW over 30 MHz is 25.23 dBW/MHz, less the link's 37.7 dBi.
  expectNear(findingOf(report, "from-link").levelsDbwMhz[0], 25.23 - 37.7 - 10 - 5 - LOSS_DB, 0.02);
  expect(report.findings.filter(({ status }) => status === "unknown")).toEqual([]);
  expect(report.findings.filter(({ check }) => check === "into-link")).toEqual([]);
});

test.each([
  ["Table Mountain", 40.1, -105.2],
  ["Arecibo and a monitoring station", 18.3, -66.7],
])("a station that only receives owes nothing to %s", async (_, latDeg, lonDeg) => {
  const station = teleport({ latDeg, lonDeg, emissions: [], receive: [{ lowMhz: 11_700, highMhz: 12_200 }] });
  expect((await checkStudy({ stations: [station] })).status).toBe("pass");
  // With no list of emissions at all, they may just not have been entered.
  expect((await checkStudy({ stations: [{ ...station, emissions: undefined }] })).status).toBe("unknown");
});

test("the default objectives are marked, and are stricter from 17.7 GHz", async () => {
  const emissions = [...teleport().emissions, { lowMhz: 17_700, highMhz: 17_800, eirpDensityDbwMhz: 30 }];
  const report = await onPlain(
    [link(), link({ id: "high", lowMhz: 17_700, highMhz: 17_740 })],
    { emissions },
    { objectives: undefined },
  );
  const [low, high] = ["L1", "high"].map((id) => findingOf(report, "into-link", id));
  expect([low, high].map(({ objectives }) => objectives.map(({ dbwMhz }) => dbwMhz))).toEqual([
    [-145, -107],
    [-145, -113],
  ]);
  expect([low.defaultObjectives, low.message]).toEqual([true, expect.stringContaining("default objective")]);
  expect(report.assumptions.join()).toMatch(/objectives .* are defaults.*70 N-units/);
});

describe("a gap", () => {
  const LOUD = { emissions: [{ lowMhz: 5925, highMhz: 6425, eirpDensityDbwMhz: 70 }] };
  const QUIET = { emissions: [{ lowMhz: 5925, highMhz: 6425, eirpDensityDbwMhz: -40 }] };

  test.each([
    ["height", { rxHeightM: undefined }],
    ["gain", { rxGainDbi: undefined }],
    ["direction", { txLatDeg: undefined, txLonDeg: undefined }],
    ["bandwidth", { assumed: ["bandwidth"] }],
  ])("in a link's %s passes only at its worst, and is else unknown", async (what, gap) => {
    const [loud, quiet] = [await intoLink([link(gap)], LOUD), await intoLink([link(gap)], QUIET)];
    expect([loud.status, loud.missing.join(), quiet.status]).toEqual([
      "unknown",
      expect.stringContaining(what),
      "pass",
    ]);
    expect(loud.levelsDbwMhz[0]).toBeGreaterThan(LEVEL + 40 - 0.02);
  });

  test("at a link's transmitter does not unsettle the interference into its receiver", async () => {
    const statusWith = async (what) => (await intoLink([link({ assumed: [what] })], LOUD)).status;
    expect(await statusWith("repeater's EIRP")).toBe("coordinate");
    expect(await statusWith("loss after the repeater")).toBe("unknown");
  });

  test.each([
    [{ rxLatDeg: undefined, rxLonDeg: undefined }],
    [{ lowMhz: undefined, highMhz: undefined }],
    [{ unreadable: "runs through a repeater" }],
    [{ rxLatDeg: 41 }],
  ])("that leaves no figure is unknown however quiet the station is: %j", async (gap) => {
    expect(await intoLink([link(gap)], QUIET)).toMatchObject({ status: "unknown", subject: "L1" });
  });

  test("in the terrain gives the loss of a clear path, less 1 dB", async () => {
    const holed = terrain((latDeg) => (Math.abs(latDeg - 41.05) < 0.01 ? NaN : 1500));
    const { levelsDbwMhz, isBound } = await intoLink([link()], {}, { terrain: holed });
    // A horizon at the zenith would be 90° − 42.6° from the beam, where S.465 gives −9.9 dBi.
    expectNear(levelsDbwMhz[0], LEVEL + 1 + 0.1, 0.03);
    expect(isBound).toBe(true);
    expect((await intoLink([link()], LOUD, { terrain: holed })).missing).toEqual(["terrain along the path"]);
  });

  test("around a site that the list was not made for is unknown, and leaves no frequency clear", async () => {
    const statusAt = async (latDeg) => {
      const report = await check([], {}, { keptAround: { places: [{ latDeg, lonDeg: -104 }], radiusKm: 450 } });
      return [
        report.findings.find(({ check }) => check === "link-reach")?.status,
        clearBands([teleport()], "into-link", report.findings),
      ];
    };
    // A degree is 111 km, and the list has 50 km to spare.
    expect([await statusAt(41.4), await statusAt(41.5)]).toEqual([
      [undefined, [[5925, 6425]]],
      ["unknown", []],
    ]);
  });
});

test("a typed elevation under the terrain does not bury an antenna", async () => {
  const sunk = await intoLink([link({ rxGroundElevationM: 1300, txGroundElevationM: 1300 })], {
    groundElevationM: 1390,
  });
  expectNear(sunk.levelsDbwMhz[0], LEVEL, 0.03);
});

test("the zones are those of the map", () => {
  const zoneAt = zoneFinder(bundledLand());
  const places = {
    "the Gulf of Mexico": [27, -84, 0, "sea"],
    "Lake Michigan": [43.5, -87, 176, "sea"],
    Tampa: [28.05, -82.4, 20, "coastal"],
    "a hill over Los Angeles": [34.12, -118.4, 300, "inland"],
    Memphis: [35.1, -90, 80, "inland"],
    "Death Valley": [36.25, -116.8, -85, "inland"],
    Sherbrooke: [45.4, -71.9, 180, "inland"],
  } as const;
  for (const [name, [latDeg, lonDeg, groundM, zone]] of Object.entries(places))
    expect(zoneAt({ latDeg, lonDeg }, groundM), name).toBe(zone);
});

test("a path over the sea has the loss that pathLoss gives for a sea path, whatever its depth", async () => {
  const gulf = { latDeg: 27, lonDeg: -85, antennaHeightM: 20, groundElevationM: 0 };
  const far = link({
    rxLatDeg: 27.8,
    rxLonDeg: -85,
    rxHeightM: 20,
    rxGroundElevationM: 0,
    txLatDeg: 27.9,
    txLonDeg: -85,
    txGroundElevationM: 0,
  });
  const { terms, distanceKm } = await intoLink([far], gulf, { terrain: terrain(() => -30, [-85, 27]) });
  const distancesKm = Array.from({ length: 1775 }, (_, i) => (distanceKm * i) / 1774);
  const { lossDb } = pathLoss({
    profile: { distanceKm: distancesKm, groundM: distancesKm.map(() => 0), zone: distancesKm.map(() => "sea") },
    ...{ frequencyMhz: 6015, percent: 0.0025, latDeg: 27.4 },
    from: { heightM: 20, gainDbi: -10, coastKm: 0 },
    to: { heightM: 20, gainDbi: -5, coastKm: 0 },
  });
  expectNear(terms.find(({ name }) => name.includes("0.0025")).value, lossDb, 0.01);
});

test.skipIf(!hasReference)("the independently computed case agrees", async () => {
  const study = { ...readCase("microwave/links-c-band"), terrain: [join(referenceDir, "terrain/N44W072.hgt")] };
  const report = await checkStudy(study, { baseDir: join(casePath("microwave/links-c-band"), "..") });
  for (const { check, subject, status, levelsDbwMhz = [] } of readCase("microwave/links-c-band", "expected").findings) {
    const found = findingOf(report, check, subject);
    expect(found.status, subject).toBe(status);
    levelsDbwMhz.forEach((level, i) => expectNear(found.levelsDbwMhz[i], level, 0.1));
  }
});

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
const anyLink = fc.record({
  ...{
    rxLatDeg: between(40.1, 41.9),
    rxLonDeg: between(-104.9, -103.1),
    rxHeightM: between(2, 300),
    rxGainDbi: between(20, 52),
  },
  ...{
    txLatDeg: between(40.1, 41.9),
    txLonDeg: between(-104.9, -103.1),
    txHeightM: between(2, 300),
    txGainDbi: between(20, 52),
  },
  lowMhz: between(3700, 29_000),
});
const anyStudy = fc.record({
  reliefM: fc.constantFrom(0, 60, 600, 2500),
  wavesPerDeg: between(1, 40),
  deltaN: between(28, 70),
  antennaHeightM: between(1, 60),
  pointing: fc.constantFrom(
    { satelliteLonDeg: -40 },
    { satelliteLonDeg: -104 },
    { arcLonDeg: [-170, -60] },
    { minElevationDeg: 5 },
    { minElevationDeg: 25 },
  ),
  links: fc.array(anyLink, { minLength: 40, maxLength: 40 }),
});

test("a link never has a better margin without terrain than with it", { timeout: 120_000 }, async () => {
  const wide = [{ lowMhz: 3700, highMhz: 30_000 }];
  const margins = async (links, study) => {
    const found = (await check(links, study)).findings.filter(({ levelsDbwMhz }) => levelsDbwMhz);
    return new Map(found.map(({ check, subject, marginDb }) => [check + subject, marginDb]));
  };
  await fc.assert(
    fc.asyncProperty(anyStudy, async ({ reliefM, wavesPerDeg, deltaN, links: drawn, ...own }) => {
      const links = drawn.map((each, i) => link({ ...each, id: `L${i}`, highMhz: each.lowMhz + 30 }));
      const station = teleport({
        ...FLAT_HORIZON,
        ...own,
        emissions: [{ ...wide[0], eirpDensityDbwMhz: 50 }],
        receive: wide,
      });
      const study = { stations: [station], climate: { deltaN } };
      const hills = terrain(
        (latDeg, lonDeg) =>
          1000 + (reliefM / 2) * (1 + Math.sin(wavesPerDeg * latDeg) * Math.cos(wavesPerDeg * lonDeg)),
      );
      const [bare, whole] = [await margins(links, study), await margins(links, { ...study, terrain: hills })];
      expect(whole.size).toBe(80);
      expect([...whole].filter(([key, marginDb]) => !(bare.get(key) <= marginDb))).toEqual([]);
    }),
    { seed: 25_203, numRuns: 20, endOnFailure: true },
  );
});

describe("inputs that contradict each other, or are still to come", () => {
  // Its beam is on the station: 30 − 53 − 10 + 37.7 − 128.07 = −123.37 dBW/MHz.
  const facing = (changes = {}) => link({ txLatDeg: 41.01, ...changes });
  const FACING_LEVEL = LEVEL + 5 + 37.7;

  test.each([
    ["the far end", { txGroundElevationM: 4921 }, {}],
    ["the near end", { rxGroundElevationM: 4921 }, {}],
    ["the near end, as 0", { rxGroundElevationM: 0 }, {}],
    ["the station", {}, { groundElevationM: 4921 }],
  ])("a wrong ground elevation at %s does not turn the link's beam away", async (_, ofLink, ofStation) => {
    const { levelsDbwMhz, status, message } = await intoLink([facing(ofLink)], ofStation);
    expectNear(levelsDbwMhz[0], FACING_LEVEL, 0.05);
    expect([status, message]).toEqual(["coordinate", expect.stringContaining("contradicts the terrain")]);
  });

  test("a pattern that peaks under the link's gain is raised to it, and settles nothing", async () => {
    const rxPattern = { offAxisDeg: [0, 2, 180], gainDbi: [7.7, 7, -40] };
    const { levelsDbwMhz, status } = await intoLink([facing({ rxPattern })]);
    expectNear(levelsDbwMhz[0], FACING_LEVEL, 0.05);
    expect(status).toBe("unknown");
  });

  test("bands that are still to come leave the links and the duty unknown", async () => {
    const ku = { emissions: [{ lowMhz: 14_000, highMhz: 14_500, eirpDensityDbwMhz: 30 }] };
    const report = await onPlain([link()], { ...ku, missing: ["receive"] });
    expect(["from-link", "frequency-coordination"].map((id) => findingOf(report, id).status)).toEqual([
      "unknown",
      "unknown",
    ]);
    const mate = teleport({ id: "mate", emissions: undefined, missing: ["emissions"] });
    const { findings } = await onPlain([link()], {}, { stations: [teleport(FLAT_HORIZON), mate] });
    expect(findings.filter(({ check }) => check === "into-link").map(({ status }) => status)).toEqual([
      "unknown",
      "unknown",
    ]);
  });

  test("antennas are added only where they share frequencies and stand together, and the report says so", async () => {
    const dish = (id, lowMhz, lonDeg = -104) =>
      teleport({ ...FLAT_HORIZON, id, lonDeg, emissions: [{ lowMhz, highMhz: lowMhz + 10, eirpDensityDbwMhz: 30 }] });
    const apart = await onPlain([link()], {}, { stations: [dish("a", 6000), dish("b", 6020)] });
    for (const { levelsDbwMhz } of apart.findings.filter(({ check }) => check === "into-link"))
      expectNear(levelsDbwMhz[0], LEVEL, 0.05);
    const far = await onPlain([link()], {}, { stations: [dish("a", 6000), dish("b", 6000, -104.01)] });
    expect([apart, far].map(({ assumptions }) => /each site by itself/.test(assumptions.join()))).toEqual([
      false,
      true,
    ]);
  });
});
