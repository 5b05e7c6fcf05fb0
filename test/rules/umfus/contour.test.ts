import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { course } from "../../../server/geo/geodesy.js";
import { areaM2, sharedAreaM2 } from "../../../server/geo/polygons/shared-area.js";
import { analyzeStudy, checkStudy } from "../../../server/index.js";
import { deltaBullington } from "../../../server/radio/propagation/diffraction.js";
import { box, expectNear, feeder, findingOf, hasReference, referenceDir, referenceRows } from "../../helpers.js";
import { scratchFolder } from "../../formats/terrain-fixtures.js";

const RADIANS = Math.PI / 180;
const FLAT = { offAxisDeg: [0, 1, 180], gainDbi: [65, -10, -10] };
/** Off axis, 23 + 6 - 65 - 10 = -46 dBW/MHz, which falls to -107.6 dBW/m²/MHz at 339.15 m. */
const gateway = (changes = {}) =>
  feeder({
    antenna: { gainDbi: 65, pattern: FLAT },
    pointing: { azimuthDeg: 180, elevationDeg: 40 },
    emissions: [{ lowMhz: 24750, highMhz: 25250, eirpDensityDbwMhz: 23 }],
    ...changes,
  });
const studyOf = (stations, more = {}) => ({ rules: "2024", stations, ...more });
const contoursOf = async (study, options?) =>
  (await analyzeStudy(study, options)).layers.features.filter(({ properties }) => properties.kind === "contour");
const areaKm2 = async (station) => findingOf(await checkStudy(studyOf([station])), "umfus-contour").value;
const outline = ({ geometry }) => geometry.coordinates.flat(geometry.type === "Polygon" ? 1 : 2);
const wayTo = (station, [lonDeg, latDeg]) => course(station, { lonDeg, latDeg });

describe("the contour's area", () => {
  const expectJustOver = (actual, expected) => expectNear(actual / expected, 1.006, 0.006);

  test("is a disk's, with power control counted", async () => {
    expectJustOver(await areaKm2(gateway()), Math.PI * 0.33915 ** 2);
    expectJustOver(await areaKm2(gateway({ powerControlDb: 0 })), (Math.PI * 0.33915 ** 2) / 10 ** 0.6);
  });

  test("shrinks under a tall antenna, by the slant range, until there is none", async () => {
    expectJustOver(await areaKm2(gateway({ antennaHeightM: 210 })), Math.PI * (0.33915 ** 2 - 0.2 ** 2));
    expect(await areaKm2(gateway({ antennaHeightM: 400 }))).toBe(0);
  });

  test("loses nine tenths of each part that 10 dB shields", async () => {
    const shielding = { azimuthDeg: [0, 90, 179.99, 180, 270, 359.99], lossDb: [10, 10, 10, 0, 0, 0] };
    expectJustOver(await areaKm2(gateway({ shielding })), 0.55 * Math.PI * 0.33915 ** 2);
    const drawn = await contoursOf(studyOf([gateway({ shielding })]));
    expect(drawn.map(({ properties }) => [properties.model, properties.isJudged])).toEqual([
      ["with measured shielding", true],
      ["free space", false],
    ]);
  });

  test.each([[[0, 90]], [[270, 360]], [[80, 100, 170]]])(
    "is shielded only where that was measured: %j",
    async (azimuthDeg) => {
      const station = gateway({ shielding: { azimuthDeg, lossDb: azimuthDeg.map(() => 10) } });
      expectJustOver(await areaKm2(station), (0.75 + 0.25 * 0.1) * Math.PI * 0.33915 ** 2);
      expect((await checkStudy(studyOf([station]))).warnings).toEqual([expect.stringContaining("270° away")]);
    },
  );

  test("counts an overlap with an earlier station once", async () => {
    // Two disks one radius apart share 1.2284 r².
    const earlier = gateway({ id: "old", role: "authorized", latDeg: 41.28 + 339.15 / 111_059 });
    const [, both] = await contoursOf(studyOf([gateway(), earlier]));
    expectJustOver(both.properties.areaKm2, (2 * Math.PI - 1.2284) * 0.33915 ** 2);
  });
});

test.each([2, 10, 40])(
  "from an antenna %d m high, the outline is within 0.1 dB on the ray's real elevation",
  async (antennaHeightM) => {
    const antenna = { diameterM: 9, gainDbi: 65, pattern: "itu-s465" };
    const station = gateway({
      antennaHeightM,
      antenna,
      pointing: { azimuthDeg: 120, elevationDeg: 8 },
      powerControlDb: 0,
    });
    const [contour] = await contoursOf(studyOf([station]));
    expect(contour.properties).toMatchObject({ levelDbwM2Mhz: -107.6, scope: "applicant", powerControlDb: 0 });
    const [ring] = contour.geometry.coordinates;
    const middles = ring.slice(1).map((end, i) => end.map((deg, axis) => (deg + ring[i][axis]) / 2));
    for (const position of [...ring, ...middles]) {
      const { distanceM, azimuthDeg } = wayTo(station, position);
      const elevation = Math.atan2(10 - antennaHeightM, distanceM);
      const cosine =
        Math.cos(elevation) * Math.cos(8 * RADIANS) * Math.cos((azimuthDeg - 120) * RADIANS) +
        Math.sin(elevation) * Math.sin(8 * RADIANS);
      const gainDbi = Math.max(-10, 32 - 25 * Math.log10(Math.acos(cosine) / RADIANS));
      expectNear(
        23 - 65 + gainDbi - 10 * Math.log10(4 * Math.PI * (distanceM ** 2 + (10 - antennaHeightM) ** 2)),
        -107.6,
        0.1,
      );
    }
  },
);

test("a lobe a tenth of a degree wide is drawn to its tip", async () => {
  // 20 dB more gain reaches ten times as far.
  const pattern = { offAxisDeg: [0, 1, 69.95, 69.99, 70.01, 70.05, 180], gainDbi: [65, -10, -10, 10, 10, -10, -10] };
  const report = await checkStudy(studyOf([gateway({ antenna: { gainDbi: 65, pattern } })]));
  expectNear(findingOf(report, "umfus-contour").distanceKm, 3.3915, 0.04);
});

// Under a 10° beam, ground at 2° gets 25 log(10/8) = 2.4 dB more than level ground, and at 3° it gets 3.9 dB more.
test.each([
  [2, "pass"],
  [3, "unknown"],
])("with no terrain, a typed horizon of %d° under a 10° beam gives %s", async (hillDeg, status) => {
  const station = gateway({
    antenna: { diameterM: 9, gainDbi: 65, pattern: "itu-s465" },
    pointing: { azimuthDeg: 120, elevationDeg: 10 },
    horizon: { azimuthDeg: [0], elevationDeg: [hillDeg] },
  });
  expect(findingOf(await checkStudy(studyOf([station])), "umfus-contour").status).toBe(status);
});

test.each([
  ["2024", "umfus-contour", "powerControlDb"],
  ["2024", "umfus-contour", "antennaHeightM"],
  ["2010", "horizon-eirp", "powerControlDb"],
  ["2010", "horizon-eirp", "horizon"],
])("in %s, %s does not take the default for a %s that is listed as missing", async (rules, check, key) => {
  const report = await checkStudy(studyOf([gateway({ [key]: undefined, missing: [key] })], { rules }));
  expect(findingOf(report, check)).toMatchObject({ status: "unknown", missing: [key] });
});

test.each([
  [24_750, "fail"],
  [27_500, "fail"],
])("a study that calls %d MHz unshared gets a %s from 25.204(b)", async (lowMhz, status) => {
  // 135 + 6 - 65 - 10 = 66 dBW/MHz toward the horizon, against 64.
  const emissions = [{ lowMhz, highMhz: lowMhz + 100, eirpDensityDbwMhz: 135 }];
  const station = gateway({ emissions, sharedWithTerrestrial: false, declarations: { holdsUmfusLicenses: true } });
  expect(findingOf(await checkStudy(studyOf([station])), "horizon-eirp").status).toBe(status);
});

describe("over terrain", () => {
  // A level tile, 1,000 m high, with a wall 200 m high along 41.3° N: 2.2 km north of the station.
  const tile = Buffer.alloc(2 * 1201 ** 2);
  for (let i = 0; i < 1201 ** 2; i++) tile.writeInt16BE(Math.floor(i / 1201) === 840 ? 1200 : 1000, 2 * i);
  const scratch = scratchFolder();
  scratch.write(tile, "N41W105.hgt");
  const options = { baseDir: scratch.folder };
  const station = gateway({ emissions: [{ lowMhz: 24750, highMhz: 25250, eirpDensityDbwMhz: 43 }] });
  const northmostKm = (contour) => (Math.max(...outline(contour).map(([, latDeg]) => latDeg)) - 41.28) * 111.06;

  test("diffraction stops the contour at a ridge, and both are drawn", async () => {
    const [behind, free] = await contoursOf(
      studyOf([station], { terrain: ["N41W105.hgt"], diffraction: true }),
      options,
    );
    expectNear(northmostKm(free), 3.3915, 0.03);
    expectNear(northmostKm(behind), 2.22, 0.04);
  });

  test("a gap in the terrain within reach leaves it unknown", async () => {
    const report = await checkStudy(
      studyOf([{ ...station, lonDeg: -104.98 }], { terrain: ["N41W105.hgt"], diffraction: true }),
      options,
    );
    expect(findingOf(report, "umfus-contour")).toMatchObject({
      status: "unknown",
      missing: [expect.stringMatching(/^terrain out to/)],
    });
  });

  test.each([
    [1020, "pass"],
    [3281, "unknown"],
    [0, "unknown"],
  ])("a typed ground elevation of %d m on 1,000 m terrain gives %s", async (groundElevationM, status) => {
    const report = await checkStudy(studyOf([gateway({ groundElevationM })], { terrain: ["N41W105.hgt"] }), options);
    expect(findingOf(report, "umfus-contour").status).toBe(status);
    expect(report.warnings.some((warning) => warning.includes("the terrain gives 1000 m"))).toBe(status === "unknown");
  });

  test("a gap within an earlier station's reach is missing from the population test", async () => {
    scratch.write("lat,lon,population\n41.2,-104.8,1\n", "people.csv");
    const stations = [gateway(), { ...station, id: "old", role: "authorized", lonDeg: -104.98 }];
    const more = { terrain: ["N41W105.hgt"], population: "people.csv", populationIsComplete: true };
    expect(findingOf(await checkStudy(studyOf(stations, more), options), "umfus-population")).toMatchObject({
      status: "unknown",
      missing: [expect.stringMatching(/^terrain out to.*\(old\)$/)],
    });
  });

  test("diffraction with no terrain is free space, with a warning", async () => {
    expect((await checkStudy(studyOf([station], { diffraction: true }))).warnings).toEqual([
      expect.stringMatching(/leaves out diffraction/),
    ]);
  });
});

test.skipIf(!hasReference)("delta-Bullington matches the ITU's 20 cases to 0.01 dB", () => {
  const cases = referenceRows("vectors", "p526", "delta_bullington_cases.csv");
  expect(cases).toHaveLength(20);
  for (const row of cases) {
    const points = readFileSync(join(referenceDir, "vectors", "p526", row.profile), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.trim().split(/\s+/).map(Number));
    const [distancesKm, heightsM] = [0, 1].map((column) => points.map((point) => point[column]));
    const losses = deltaBullington({
      distancesKm,
      heightsM,
      transmitterM: row.htg_m,
      receiverM: row.hrg_m,
      frequencyGhz: row.f_GHz,
    });
    expectNear(losses.actualDb, row.Lbulla_dB, 0.01);
    expectNear(losses.smoothDb, row.Lbulls_dB, 0.01);
    expectNear(losses.sphereDb, row.Ldsph_dB, 0.01);
    expectNear(losses.lossDb, row.Ld_dB, 0.01);
  }
});

test("areas are the ellipsoid's, and a shared one leaves out holes, however the rings wind", () => {
  const square = (...edges) => box(...edges).coordinates[0];
  expectNear(areaM2([[square(0, 0, 1, 1)]]) / 1e6, 12_308.5, 1);
  const holed = [[square(0, 0, 0.04, 0.04).reverse(), square(0.01, 0.01, 0.02, 0.02)]];
  const triangle = [
    [
      [
        [0, 0],
        [0.08, 0],
        [0, 0.08],
        [0, 0],
      ],
    ],
  ];
  const unitM2 = areaM2([[square(0, 0, 0.01, 0.01)]]);
  expectNear(sharedAreaM2(holed, triangle) / unitM2, 15, 1e-4);
  expectNear(sharedAreaM2([[square(0.03, 0.03, 0.07, 0.07)]], triangle) / unitM2, 2, 1e-4);
});
