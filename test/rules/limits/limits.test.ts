// Each limit just under, at and just over it. The figures are worked out from the rule's text.
import { describe, expect, test } from "vitest";
import { checkStudy } from "../../../server/index.js";
import { checkOne, expectNear, findingOf } from "../../helpers.js";

const STEPS = [
  [-0.01, "pass"],
  [0, "pass"],
  [0.01, "fail"],
];
const flat = (elevationDeg) => ({ azimuthDeg: [0], elevationDeg: [elevationDeg] });

/** It points straight up, and its gain toward any horizon is 40 dB under its peak. */
const dish = (emission, changes = {}) => ({
  id: "dish",
  role: "proposed",
  latDeg: 39,
  lonDeg: -100,
  antenna: { diameterM: 5, gainDbi: 50, pattern: { offAxisDeg: [0, 1, 180], gainDbi: [50, 10, 10] } },
  pointing: { azimuthDeg: 0, elevationDeg: 90 },
  emissions: [emission],
  ...changes,
});

// 1 MHz holds 250 slices of 4 kHz.
const PER_4_KHZ_DB = 10 * Math.log10(250);

describe.each([
  ["25.204(a)", 6000, 40, PER_4_KHZ_DB],
  ["25.204(b)", 17_500, 64, 0],
])("%s", (rule, lowMhz, baseDbw, toPerMhzDb) => {
  const at = (horizonDbw, horizonDeg, changes = {}) =>
    checkOne(
      dish(
        { lowMhz, highMhz: lowMhz + 36, eirpDensityDbwMhz: horizonDbw + 40 + toPerMhzDb },
        { horizon: flat(horizonDeg), ...changes },
      ),
      "horizon-eirp",
    );

  describe.each([
    [-1, 0],
    [0, 0],
    [2, 6],
    [5, 15],
  ])("with the horizon at %d°, the limit rises by %d dB", (horizonDeg, riseDb) => {
    test.each(STEPS)("%d dB from it is a %s", async (stepDb, status) => {
      const finding = await at(baseDbw + riseDb + stepDb, horizonDeg);
      expect(finding).toMatchObject({ rule, status, limit: baseDbw + riseDb });
      expectNear(finding.marginDb, -stepDb, 1e-4);
    });
  });

  test("has no limit where the horizon is over 5°", async () => {
    expect((await at(baseDbw + 30, 5.01)).status).toBe("pass");
  });

  test("finds a notch in the horizon between the rows of its table", async () => {
    const horizon = { azimuthDeg: [0, 101.2, 101.3, 101.4], elevationDeg: [8, 8, 0, 8] };
    const finding = await at(baseDbw + 1, 0, { horizon });
    expect(finding).toMatchObject({ status: "fail", azimuthDeg: 101.3, reduceDb: 1 });
    expect(finding.byAzimuth.filter(({ limit }) => limit !== undefined)).toMatchObject([{ azimuthDeg: 101.3 }]);
  });

  test("counts power control", async () => {
    expect((await at(baseDbw - 1, 0, { powerControlDb: 2 })).status).toBe("fail");
  });

  test.each(["antenna", "pointing"])("is unknown without %s", async (key) => {
    expect((await at(0, 0, { [key]: undefined })).status).toBe("unknown");
  });
});

test.each([
  [14_100, "not-applicable"],
  [24_800, "not-applicable"],
  [6000, "fail"],
  [25_100, "fail"],
])("where a study calls %d MHz unshared, the limit toward the horizon is %s", async (lowMhz, status) => {
  const station = dish({ lowMhz, highMhz: lowMhz + 36, eirpDensityDbwMhz: 150 }, { sharedWithTerrestrial: false });
  expect((await checkOne(station, "horizon-eirp")).status).toBe(status);
});

describe("25.204(f)", () => {
  const carrier = (eirpDbw, lowMhz = 13_800) => ({ lowMhz, highMhz: lowMhz + 6, eirpDbw });

  test.each([
    [4.49, "fail"],
    [4.5, "pass"],
    [4.51, "pass"],
  ])("a %d m dish is a %s", async (diameterM, status) => {
    expect((await checkOne(dish(carrier(70), { antenna: { diameterM } }), "min-diameter")).status).toBe(status);
  });

  test.each([
    [67.99, "notify"],
    [68, "pass"],
    [68.01, "pass"],
    [84.99, "pass"],
    [85, "pass"],
    [85.01, "notify"],
  ])("%d dBW gives %s, and never a failure", async (eirpDbw, status) =>
    expect((await checkOne(dish(carrier(eirpDbw)), "emission-eirp")).status).toBe(status),
  );

  describe.each([
    ["gso", 71],
    ["ngso", 51],
  ])("toward a %s satellite, in clear sky", (orbit, limitDbw) => {
    test.each(STEPS)("%d dB from the limit is a %s", async (stepDb, status) => {
      const station = dish(carrier(limitDbw + stepDb, 13_772), { orbit, powerControlDb: 5 });
      expect(await checkOne(station, "eirp-13770")).toMatchObject({ status, limit: limitDbw });
    });
  });

  test("only the power inside 13.77-13.78 GHz counts", async () => {
    // Half of the carrier is inside: 74 - 3.01.
    expectNear((await checkOne(dish(carrier(74, 13_777), { orbit: "gso" }), "eirp-13770")).value, 70.99, 0.001);
  });

  test.each([
    [50, "pass"],
    [60, "unknown"],
    [72, "fail"],
  ])("with no orbit, %d dBW gives %s", async (eirpDbw, status) => {
    expect((await checkOne(dish(carrier(eirpDbw, 13_772)), "eirp-13770")).status).toBe(status);
  });
});

describe("25.204(h)", () => {
  const vessel = (power) => dish({ lowMhz: 6000, highMhz: 6002, ...power }, { kind: "esv", latDeg: 30, lonDeg: -140 });

  test.each(STEPS)("%d dB from 20.8 dBW, or from 17 dBW/MHz, is a %s", async (stepDb, status) => {
    expect((await checkOne(vessel({ eirpDbw: 60.8 + stepDb }), "esv-eirp")).status).toBe(status);
    expect((await checkOne(vessel({ eirpDensityDbwMhz: 57 + stepDb }), "esv-eirp-density")).status).toBe(status);
  });

  test("a vessel keeps its limits under 5° of elevation", async () => {
    const station = { ...vessel({ eirpDbw: 70 }), pointing: { azimuthDeg: 90, elevationDeg: 4 } };
    expect((await checkOne(station, "esv-eirp")).status).toBe("fail");
    expect((await checkOne(station, "min-elevation")).message).toContain("must still meet");
  });

  test.each([
    [-123.5, "coordinate"],
    [-126, "unknown"],
    [-135, "not-applicable"],
  ])("off San Francisco at %d°, coordination is %s", async (lonDeg, status) => {
    expect((await checkOne({ ...vessel({ eirpDbw: 50 }), latDeg: 37, lonDeg }, "esv-coordination")).status).toBe(
      status,
    );
  });
});

describe("the beam's elevation", () => {
  const aimed = (pointing, changes = {}) =>
    dish({ lowMhz: 6000, highMhz: 6036, eirpDbw: 50 }, { pointing, ...changes });

  test.each([
    [5.01, "pass", /minimum of 5°\.$/],
    [5, "pass", /minimum of 5°\.$/],
    [4.99, "fail", /special showing/],
    [3.01, "fail", /special showing/],
    [3, "fail", /special showing/],
    [2.99, "fail", /No showing/],
  ])("%d° is a %s under 25.205", async (elevationDeg, status, words) => {
    const finding = await checkOne(aimed({ azimuthDeg: 90, elevationDeg }), "min-elevation");
    expect(finding).toMatchObject({ status, message: expect.stringMatching(words) });
  });

  test("is taken at the low end of an arc", async () => {
    // On the equator, 77° away: atan((cos 77° - 6378.137 / 42164.17) / sin 77°).
    const station = aimed({ arcLonDeg: [-150, -63] }, { kind: "esv", latDeg: 0, lonDeg: -140 });
    expectNear((await checkOne(station, "min-elevation")).value, 4.3245, 0.001);
  });

  test.each([
    [9.99, "pass"],
    [10, "fail"],
    [10.01, "fail"],
  ])("a 10° beam over a %d° hill is a %s", async (hillDeg, status) => {
    const finding = await checkOne(
      aimed({ azimuthDeg: 90, elevationDeg: 10 }, { horizon: flat(hillDeg) }),
      "beam-clearance",
    );
    expect(finding).toMatchObject({ status, rule: "No FCC rule" });
  });
});

describe("25.208", () => {
  const check = async (satellite) =>
    (await checkStudy({ stations: [], satellites: [{ id: "sat", ...satellite }] })).findings.filter(
      (each) => each.check === "space-pfd",
    );
  const lossDb = (orbitKm, arrivalDeg) => {
    // The law of sines, in the triangle of the Earth's center, the ground and the satellite.
    const atGround = ((90 + arrivalDeg) * Math.PI) / 180;
    const atSatellite = Math.asin((6378.137 / orbitKm) * Math.sin(atGround));
    const rangeM = (1000 * orbitKm * Math.sin(atGround + atSatellite)) / Math.sin(atGround);
    return 10 * Math.log10(4 * Math.PI * rangeM ** 2);
  };
  const downlink = (lowMhz, widthMhz, eirpDbw) => [{ lowMhz, highMhz: lowMhz + widthMhz, eirpDbw }];

  describe.each([
    ["25.208(a)", { lonDeg: -100 }, 42_164.17, 3700, 0.004, -152],
    ["25.208(b)(1)", { lonDeg: -100 }, 42_164.17, 11_000, 0.004, -150],
    ["25.208(b), for a low orbit", { altitudeKm: 1200 }, 7578.137, 10_750, 1, -126],
  ])("%s", (_rule, orbit, orbitKm, lowMhz, widthMhz, limit) => {
    test.each(STEPS)("%d dB from the mask at 5° is a %s", async (stepDb, status) => {
      // 1 MHz holds 23.98 dB more than 4 kHz, and the two masks are 24 dB apart, so (b)(1) is met first.
      const eirpDbw = limit + lossDb(orbitKm, 5) + stepDb;
      const [finding] = await check({
        ...orbit,
        downlinks: downlink(lowMhz, widthMhz, eirpDbw - (widthMhz === 1 ? 24 - PER_4_KHZ_DB : 0)),
      });
      expect(finding).toMatchObject({
        status,
        message: expect.stringContaining("peak EIRP is used at every arrival angle"),
      });
      expectNear(finding.marginDb, -stepDb, 0.001);
    });
  });

  test.each([
    [15, -147],
    [60, -142],
  ])("a spot beam that arrives at %d° meets %d", async (arrivalDeg, limit) => {
    const eirpByArrival = {
      arrivalDeg: [0, arrivalDeg - 0.1, arrivalDeg, arrivalDeg + 0.1, 90],
      relativeDb: [-40, -40, 0, -40, -40],
    };
    for (const [stepDb, status] of STEPS) {
      const downlinks = downlink(3700, 0.004, limit + lossDb(42_164.17, arrivalDeg) + stepDb);
      expect(await check({ lonDeg: -100, downlinks, eirpByArrival })).toMatchObject([{ status, limit }]);
    }
  });

  test("a band with no mask for the orbit says so", async () => {
    expect(await check({ lonDeg: -100, downlinks: downlink(10_750, 36, 90) })).toMatchObject([
      { status: "unknown", message: expect.stringContaining("no limit is held") },
    ]);
    expect(await check({ lonDeg: -100, downlinks: downlink(11_800, 36, 90) })).toMatchObject([
      { status: "not-applicable", caution: true, message: expect.stringContaining("has no mask") },
    ]);
  });

  test.each([{ downlinks: downlink(3700, 36, 1) }, { lonDeg: 0 }, { lonDeg: 0, downlinks: downlink(3700, 36) }])(
    "%j is unknown",
    async (satellite) => {
      expect(await check(satellite)).toMatchObject([{ status: "unknown" }]);
    },
  );
});

test("an example that breaks no rule has no finding to act on", async () => {
  const station = dish({ lowMhz: 6000, highMhz: 6036, eirpDbw: 70 }, { declarations: { frequencyCoordinated: true } });
  const report = await checkStudy({ stations: [station], licenses: [] });
  expect(report.status).toBe("pass");
  expect(findingOf(report, "lowest-power")).toMatchObject({ standing: true });
});
