import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { course } from "../../server/geo/geodesy.js";
import { checkStudy, InputError, siteStudy, solveStudy } from "../../server/index.js";
import { RULEBOOKS } from "../../server/rules/editions.js";
import { box, expectNear, feeder, readCase } from "../helpers.js";
import { geographic, scratchFolder, tiffBytes } from "../formats/terrain-fixtures.js";

const ZONE_CHECKS = /^(tdrss|arecibo|green-bank|table-mountain|monitoring-station|radio-astronomy)/;
const least = (findings) => Math.min(...findings.map(({ marginDb }) => marginDb));

/** The cell's figures, read off the full check. */
async function checkedAt(study, id, [lonDeg, latDeg]) {
  const stations = study.stations.map((each) => (each.id === id ? { ...each, latDeg, lonDeg } : each));
  const report = await checkStudy({ ...study, stations });
  const own = report.findings.filter(({ station }) => station === id);
  const statusOf = (check) => own.find((finding) => finding.check === check).status;
  const pfd = report.findings.filter(({ check }) => check === "boundary-pfd" || check === "cumulative-pfd");
  const [status] = [
    ["barred", statusOf("licensed-area") === "fail"],
    ["out-of-view", statusOf("min-elevation") === "fail" || statusOf("beam-clearance") === "fail"],
    ["unknown", statusOf("licensed-area") === "unknown"],
    ["coordinate", pfd.some((finding) => finding.status === "coordinate")],
    ["pass", pfd.every((finding) => finding.status === "pass")],
  ].find(([, holds]) => holds);
  const zones = own.filter((it) => ZONE_CHECKS.test(it.check) && !["pass", "not-applicable"].includes(it.status));
  return {
    status,
    ea: report.stations.find((station) => station.id === id).ea,
    zones: zones.map(({ check }) => check).sort(),
    marginDb: least(pfd),
    ownMarginDb: least(pfd.filter(({ othersOnly }) => !othersOnly)),
  };
}

const cellAt = async (study, lonDeg, latDeg) =>
  (await siteStudy(study, { box: [lonDeg - 1e-4, latDeg - 1e-4, lonDeg + 1e-4, latDeg + 1e-4], size: 1 })).cells[0];
const emitting = (eirpDensityDbwMhz, lowMhz = 25050, highMhz = 25250) => [{ lowMhz, highMhz, eirpDensityDbwMhz }];

const twoApplicants = {
  licenses: [
    { id: "A", ea: 141 },
    { id: "B", geometry: box(-103.9, 41.2, -103.5, 41.6) },
  ],
  stations: [
    feeder({ emissions: [...emitting(53, 25050, 25100), ...emitting(46, 25100, 25150)] }),
    feeder({ id: "twin", latDeg: 41.3, lonDeg: -105.2, emissions: emitting(50, 25120, 25200) }),
    feeder({ id: "old", role: "authorized", latDeg: 41.35, emissions: emitting(52, 25140, 25250) }),
  ],
};

describe("random cells agree with the full check", () => {
  test.each([
    ["pfd-cumulative", 25, {}],
    ["pfd-cumulative", 25, { box: "-105.3,40.9,-104.1,41.6" }],
    ["pfd-sidelobe-spike", 15, {}],
    ["pfd-arc-and-horizon", 10, {}],
    ["pfd-narrow-carriers", 10, {}],
    ["pfd-adjacent-channel", 10, {}],
    ["pfd-licensed-area", 10, {}],
    ["pfd-no-license-list", 8, {}],
    ["pfd-antimeridian", 8, { box: "178.5,51.2,-177.5,52.2" }],
    ["bench-regional", 6, {}],
    ["bench-national", 3, {}],
    ["two applicants", 20, { box: "-105.6,40.9,-103.4,41.9" }],
  ])("in %s, %i of them, with %j", { timeout: 120_000 }, async (name, numRuns, options) => {
    const study = name === "two applicants" ? twoApplicants : readCase(name);
    const station = study.stations.find(({ role }) => role === "proposed").id;
    const { cells } = await siteStudy(study, { station, size: "13x11", ...options });
    for (const index of fc.sample(fc.noBias(fc.nat(cells.length - 1)), { seed: 25203, numRuns })) {
      const cell = cells[index];
      const { marginDb, ownMarginDb, ...checked } = await checkedAt(study, station, cell.center);
      const zones = cell.zones.map(({ check }) => check).sort();
      expect({ status: cell.status, ea: cell.ea ?? "unknown", zones }).toEqual(checked);
      if (marginDb === Infinity) expect(cell.marginDb).toBeUndefined();
      else {
        // Each is within 0.01 dB under the true peak.
        expectNear(cell.marginDb, marginDb, 0.011);
        expectNear(cell.ownMarginDb, ownMarginDb, 0.011);
      }
    }
  });
});

describe("a cell", () => {
  // Behind the dish, -16 dBW/MHz falls to -114 dBW/m²/MHz at 22,408.3 m.
  const station = feeder({ pointing: { azimuthDeg: 0, elevationDeg: 60 } });
  const licenses = [{ id: "L", geometry: box(-105.5, 40.5, -104, 40.95) }];
  const study = { stations: [station], licenses };

  test("turns at the threshold, within a meter", async () => {
    const degPerM = 0.2 / course({ latDeg: 40.95, lonDeg: 0 }, { latDeg: 41.15, lonDeg: 0 }).distanceM;
    const cells = await Promise.all([22_407.3, 22_409.3].map((m) => cellAt(study, -104.74, 40.95 + m * degPerM)));
    expect(cells.map(({ status, marginDb }) => [status, marginDb < 0])).toEqual([
      ["coordinate", true],
      ["pass", false],
    ]);
  });

  test("passes with no margin where there is no license", async () => {
    const { status, marginDb } = await cellAt({ ...study, licenses: [] }, -105, 42);
    expect([status, marginDb]).toEqual(["pass", undefined]);
  });

  test.each([
    ["the station's antenna", { licenses, stations: [{ ...station, antenna: {} }] }],
    [
      "another station's pointing",
      { licenses, stations: [station, { ...station, id: "old", role: "authorized", pointing: {} }] },
    ],
    ["a license's boundary", { ...study, licenses: [...licenses, { id: "gulf", ea: 176 }] }],
  ])("is unknown, with no margin, without %s", async (_, lacking) => {
    expect(await cellAt(lacking, -105, 42)).toMatchObject({ status: "unknown", look: "unknown", marginDb: undefined });
  });

  test("is unknown at sea, and out of view where the satellite is low or has set", async () => {
    expect((await cellAt(study, -130, 40)).status).toBe("unknown");
    const far = { licenses, stations: [feeder()] };
    expect(await cellAt(far, -156.5, 70.9)).toMatchObject({ status: "out-of-view", marginDb: expect.any(Number) });
    expect(await cellAt(far, 144.8, 13.45)).toMatchObject({ status: "out-of-view", marginDb: undefined });
  });

  test("lists only the zones that apply to the station", async () => {
    const checksAt = async (changes, ...place) =>
      (await cellAt({ licenses, stations: [feeder(changes)] }, ...place)).zones.map(({ check }) => check);
    const emissions = [...emitting(53), ...emitting(20, 14000, 14100)];
    expect(await checksAt({}, -79.8, 38.4)).toEqual(["green-bank"]);
    expect(await checksAt({}, -66.5, 18.2)).toEqual([]);
    expect(await checksAt({ emissions }, -66.5, 18.2)).toEqual(["arecibo"]);
    expect(await checksAt({ emissions }, -106.5, 32.5)).toEqual([]);
    expect(await checksAt({ emissions, kind: "vmes" }, -106.5, 32.5)).toEqual(["tdrss-zone"]);
  });

  test("has its own margin where only others exceed, and does not pass", async () => {
    const old = { ...station, id: "old", role: "authorized", latDeg: 41.05 };
    const cell = await cellAt({ licenses, stations: [station, old] }, -104.74, 44);
    expect([cell.status, cell.look]).toEqual(["coordinate", "others-only"]);
    // 20 log(22.408 / 11.105) over, and 20 log(338.80 / 22.408) under.
    expectNear(cell.marginDb, -6.1, 0.02);
    expectNear(cell.ownMarginDb, 23.59, 0.02);
  });
});

describe("the map", () => {
  const study = readCase("pfd-cumulative");

  test("of Alaska goes across 180°", async () => {
    const [west, , east] = (await siteStudy(readCase("pfd-antimeridian"), { size: 2 })).box;
    expect([Math.round(west), Math.round(east)]).toEqual([172, -130]);
  });

  test("reports progress, and stops when it is aborted", async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (done, total) => {
      seen.push([done, total]);
      if (done > 0) controller.abort();
    };
    await expect(siteStudy(study, { size: 400, signal: controller.signal, onProgress })).rejects.toThrow(/abort/);
    expect(seen).toEqual([
      [0, 160_000],
      [expect.any(Number), 160_000],
    ]);
  });

  const track = [
    { latDeg: 41, lonDeg: -105 },
    { latDeg: 42, lonDeg: -105 },
  ];
  test.each([
    [{ box: "-104,41,-106,42" }, {}, /west under its east/],
    [{ box: "41,-106,42,-104" }, {}, /latitudes from -90/],
    [{ box: "-106,41,,42" }, {}, /four numbers/],
    [{ size: "10x0" }, {}, /whole number/],
    [{ size: 501 }, {}, /at most 250000/],
    [{}, { latDeg: 35, lonDeg: -130 }, /box: is needed/],
    [{}, { emissions: emitting(40, 14000, 14500) }, /no known power in 25.05–25.25 GHz/],
    [{}, { kind: "vmes", latDeg: undefined, lonDeg: undefined, track }, /follows a track/],
  ])("is refused for %j and %j", async (options, changes, message) => {
    const error = await siteStudy({ ...study, stations: [feeder(changes)] }, options).catch((thrown) => thrown);
    expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(message)]);
  });

  test("is refused under a rulebook without 25.203(l)", async () => {
    const book = RULEBOOKS["2010"];
    RULEBOOKS["2010"] = { ...book, rules: [] };
    await expect(siteStudy(study).finally(() => (RULEBOOKS["2010"] = book))).rejects.toThrow(
      /has no rule that the siting map can show/,
    );
  });
});

describe("the nearest site", () => {
  const moveOf = async (study) => (await solveStudy(study)).remedies.find(({ kind }) => kind === "move");

  test("leaves a licensed area, and no passing cell is nearer", async () => {
    const study = readCase("pfd-licensed-area");
    const from = study.stations[0];
    const { distanceKm, cures } = await moveOf(study);
    expect(cures.map(({ check }) => check)).toContain("licensed-area");
    const around = [from.lonDeg - 3.2, from.latDeg - 2.5, from.lonDeg + 3.2, from.latDeg + 2.5];
    const passing = (await siteStudy(study, { box: around, size: 60 })).cells.filter(({ status }) => status === "pass");
    const nearestM = Math.min(
      ...passing.map(({ center: [lonDeg, latDeg] }) => course(from, { latDeg, lonDeg }).distanceM),
    );
    expectNear(nearestM / 1000 - distanceKm, 5, 5);
  });

  test("keeps out of the quiet zone, and names the nearer site in it", async () => {
    // The license is in the next Economic Area, to the west, and the zone starts at 80.5° W.
    const station = feeder({
      latDeg: 38.6,
      lonDeg: -80.52,
      emissions: emitting(61.5),
      pointing: { azimuthDeg: 0, elevationDeg: 60 },
    });
    const study = { stations: [station], licenses: [{ id: "L", geometry: box(-80.98, 38.95, -80.96, 38.97) }] };
    const { message, leaves } = await moveOf(study);
    expect([message, leaves]).toEqual([expect.stringMatching(/adds a notice for National Radio Quiet Zone/), []]);
  });

  const scratch = scratchFolder();
  test("allows for the horizon that terrain gives it, which the map says that it leaves out", async () => {
    // The ground rises to the south by about 6°, which lifts the rays there toward the beam.
    const slope = { columns: 150, rows: 150, corner: [-105.5, 42], cell: 0.01, keys: geographic() };
    const file = scratch.write(tiffBytes({ ...slope, height: (_, row) => 120 * Math.min(Math.max(row - 50, 0), 30) }));
    const flat = {
      stations: [feeder({ latDeg: 41.22, emissions: emitting(56) })],
      licenses: [{ id: "L", geometry: box(-105.5, 40.5, -104, 40.95) }],
    };
    const hilly = { ...flat, terrain: [file.path] };
    const [onFlat, onSlope] = [await moveOf(flat), await moveOf(hilly)];
    expect([onSlope.status, onSlope.distanceKm > onFlat.distanceKm + 1]).toEqual(["pass", true]);
    const [lonDeg, latDeg] = onSlope.point;
    const around = { size: 1, box: [lonDeg - 0.01, latDeg + 0.1, lonDeg + 0.01, latDeg + 0.12] };
    const [level, sloped] = [await siteStudy(flat, around), await siteStudy(hilly, around)];
    expect([level.cells[0].status, sloped.cells[0].status]).toEqual(["pass", "unknown"]);
    expect(sloped.assumptions.join()).toMatch(/flat.*not worked out from the study's terrain/);
  }, 60_000);

  test("is not offered where nothing within 500 km passes", async () => {
    const study = { stations: [feeder({ emissions: emitting(95) })], licenses: [{ id: "L", ea: 141 }] };
    expect(await moveOf(study)).toBeUndefined();
  });
});
