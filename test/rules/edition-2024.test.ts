// Expected values are from the 2024 text of 47 CFR Part 25, or worked by hand from it.
import { strFromU8, unzipSync } from "fflate";
import geographiclib from "geographiclib-geodesic";
import { describe, expect, test } from "vitest";
import { checkStudy } from "../../server/index.js";
import { withFiling } from "../../server/app/filing.js";
import { writeLetters } from "../../server/export/letters/index.js";
import { checkOne, feeder, findingOf } from "../helpers.js";

const rules = "2024";
const check = (station, name) => checkOne(station, name, { rules });
const inBand = (lowMhz, highMhz, more = {}) => [{ lowMhz, highMhz, eirpDbw: 50, ...more }];
const degrees = (whole, minutes, seconds) => whole + minutes / 60 + seconds / 3600;
function northOf([latDeg, lonDeg]: number[], distanceM: number) {
  const { lat2, lon2 } = geographiclib.Geodesic.WGS84.Direct(latDeg, lonDeg, 0, distanceM);
  return { latDeg: lat2, lonDeg: lon2 };
}
const BLOSSOM_POINT = [degrees(38, 25, 44), -degrees(77, 5, 2)];

// Toward the horizon this dish has 0 dBi in 14.0-14.5 GHz, and -10 dBi in C band.
const moving = (kind, changes = {}) =>
  feeder({
    kind,
    ...northOf(BLOSSOM_POINT, 1000),
    antenna: { diameterM: 1.2, gainDbi: 43, pattern: "fcc-25.209" },
    pointing: { azimuthDeg: 180, elevationDeg: 60 },
    emissions: inBand(14100, 14101),
    powerControlDb: 0,
    ...changes,
  });

describe.each(["esv", "vmes"])("25.228(j), for kind %s", (kind) => {
  test.each([
    [124_999, "coordinate"],
    [125_000, "coordinate"],
    [125_001, "pass"],
  ])("%d m from Blossom Point is %s", async (distanceM, status) => {
    const finding = await check(moving(kind, northOf(BLOSSOM_POINT, distanceM)), "tdrss-zone");
    expect(finding).toMatchObject({ status, rule: "25.228(j)(1)", place: "Blossom Point" });
  });

  test.each([
    ["tdrss-eirp", 10, 16.3],
    ["tdrss-eirp-density", 1, 12.5],
  ])("%s over %d MHz is limited to %d", async (name, widthMhz, limit) => {
    for (const overDb of [-0.01, 0, 0.01]) {
      const emissions = inBand(14100, 14100 + widthMhz, { eirpDbw: limit + overDb + 43 });
      const status = overDb > 0 ? "fail" : "pass";
      expect(await check(moving(kind, { emissions }), name)).toMatchObject({ status, limit, rule: "25.228(j)(2)" });
    }
  });

  test.each([
    ["Mauna Kea", [degrees(19, 48, 5), -degrees(155, 27, 20)], 50_000],
    ["St. Croix", [degrees(17, 45, 24), -degrees(64, 35, 1)], 50_000],
    ["Stinchfield Woods", [degrees(42, 23, 56), -degrees(83, 56, 11)], 160_000],
  ])("the zone of %s ends at its radius", async (_, center, radiusM) => {
    for (const beyondM of [-1, 0, 1]) {
      const station = moving(kind, { ...northOf(center, radiusM + beyondM), emissions: inBand(14480, 14490) });
      const status = beyondM > 0 ? "pass" : "coordinate";
      expect(await check(station, "radio-astronomy")).toMatchObject({ status, rule: "25.228(j)(3)" });
    }
  });

  test.each([
    ["San Juan harbor", 18.455, -66.11, "coordinate"],
    ["the sea 60 km north of Arecibo", 18.89, -66.75, "pass"],
  ])("Arecibo's zone is the island: %s", async (_, latDeg, lonDeg, status) => {
    const station = moving(kind, { latDeg, lonDeg, emissions: inBand(14480, 14490) });
    expect((await check(station, "radio-astronomy")).status).toBe(status);
  });

  test("position keeping is a stated condition, and no pass", async () => {
    expect(await check(moving(kind), "esim-position")).toMatchObject({ status: "not-applicable", standing: true });
  });
});

describe("25.228(h)", () => {
  test.each([
    ["esv-eirp", 10, 20.8],
    ["esv-eirp-density", 1, 17],
  ])("%s over %d MHz is limited to %d", async (name, widthMhz, limit) => {
    for (const overDb of [-0.01, 0, 0.01]) {
      const emissions = inBand(6000, 6000 + widthMhz, { eirpDbw: limit + overDb + 53 });
      const status = overDb > 0 ? "fail" : "pass";
      expect(await check(moving("esv", { emissions }), name)).toMatchObject({ status, limit, rule: "25.228(h)(7)" });
    }
  });

  test("a vessel near shore coordinates, and is told of the tonnage", async () => {
    const report = await checkStudy({ rules, stations: [moving("esv", { emissions: inBand(6000, 6010) })] });
    expect(findingOf(report, "esv-coordination")).toMatchObject({ status: "coordinate", rule: "25.228(h)(5)" });
    expect(findingOf(report, "esv-tonnage").message).toContain("300 gross tons");
  });

  test.each([
    [{ satelliteLonDeg: -80 }, 36, "not-applicable"],
    [{ satelliteLonDeg: -80 }, 36.01, "notify"],
    [{ arcLonDeg: [-90, -70] }, 72, "not-applicable"],
    [{ arcLonDeg: [-90, -70] }, 72.01, "notify"],
  ])("toward %j, %d MHz of overlapping emissions is %s", async (pointing, widthMhz, status) => {
    const emissions = [...inBand(6000, 6030), ...inBand(6010, 6000 + widthMhz)];
    expect((await check(moving("esv", { pointing, emissions }), "esv-bandwidth")).status).toBe(status);
  });
});

test.each([
  [14100, undefined, 4.99, "fail", 5],
  [14100, undefined, 5, "pass", 5],
  [14100, true, 5.01, "pass", 5],
  [14100, false, 2.99, "fail", 3],
  [14100, false, 3, "pass", 3],
  [14100, false, 3.01, "pass", 3],
  [29600, false, 3, "pass", 3],
  [25100, false, 4.99, "fail", 5],
  [17500, false, 4.99, "fail", 5],
  [15500, false, 2.99, "fail", 3],
  [15500, false, 4.99, "unknown", 5],
  [15500, false, 5, "pass", 5],
])("25.205 at %d MHz, shared: %s, at %d° is %s", async (lowMhz, sharedWithTerrestrial, elevationDeg, status, limit) => {
  const pointing = { azimuthDeg: 180, elevationDeg };
  const station = feeder({ emissions: inBand(lowMhz, lowMhz + 10), sharedWithTerrestrial, pointing });
  expect(await check(station, "min-elevation")).toMatchObject({ status, limit });
});

test.each([
  [14100, "gso", 6, 0.99, "pass", "(1)"],
  [14100, "gso", 6, 1, "pass", "(1)"],
  [14100, "gso", 6, 1.01, "fail", "(1)"],
  [29600, "ngso", 6, 1.01, "fail", "(1)"],
  [29600, undefined, 6, 1.01, "unknown", "(1)"],
  [29600, "gso", 6, 1.49, "pass", "(3)"],
  [29600, "gso", 6, 1.5, "pass", "(3)"],
  [29600, "gso", 6, 1.51, "fail", "(3)"],
  [29600, "gso", 20, 3, "unknown", "(3)"],
  [29600, "gso", 20, 3.01, "fail", "(3)"],
  [29600, "gso", 20, 1, "pass", "(3)"],
  [29600, "gso", 20.01, 1, "unknown", "(3)"],
])(
  "25.204(e) at %d MHz to %s, with %d dB that overshoots by %d, is %s",
  async (lowMhz, orbit, powerControlDb, rainFadeExcessDb, status, clause) => {
    const emissions = inBand(lowMhz, lowMhz + 10);
    const station = moving("fixed", { emissions, orbit, powerControlDb, declarations: { rainFadeExcessDb } });
    expect(await check(station, "rain-fade")).toMatchObject({ status, rule: `25.204(e)${clause}` });
  },
);

test.each([
  ["gso", 70.99, undefined, "pass"],
  ["gso", 71, undefined, "pass"],
  ["gso", 71.01, undefined, "fail"],
  ["gso", 70.5, 0.5, "pass"],
  ["gso", 70.5, 0.51, "fail"],
  ["ngso", 51, undefined, "pass"],
  ["ngso", 51.01, undefined, "fail"],
])("25.204(e)(2) to %s at %d dBW, overshooting by %s, is %s", async (orbit, eirpDbw, rainFadeExcessDb, status) => {
  const emissions = inBand(13772, 13778, { eirpDbw });
  const station = moving("fixed", { emissions, orbit, powerControlDb: 6, declarations: { rainFadeExcessDb } });
  expect(await check(station, "eirp-13770")).toMatchObject({ status, rule: "25.204(e)(2)" });
});

test.each([
  ["36M0F8F", false, {}, "unknown"],
  ["36M0F8F", false, { atis: false }, "fail"],
  ["36M0F8F", false, { atis: true }, "pass"],
  ["36M0G7F", false, { atis: false }, "not-applicable"],
  ["36M0G7F", true, { atis: false }, "fail"],
  ["36M0G7W", true, { atis: false }, "not-applicable"],
  ["36M0G7W", true, { video: true }, "unknown"],
  [undefined, false, { video: true, atis: false }, "unknown"],
  [undefined, true, { video: true, atis: false }, "fail"],
])("25.281 for %s, temporary: %s, declaring %j, is %s", async (designator, temporary, declarations, status) => {
  const station = feeder({ emissions: inBand(14100, 14136, { designator }), temporary, declarations });
  expect((await check(station, "identification")).status).toBe(status);
});

test("a removed rule names its successor, for each station and license", async () => {
  const licenses = [141, 142].map((ea) => ({ id: `L${ea}`, ea }));
  const report = await checkStudy({ rules, stations: [feeder()], licenses });
  const unlisted = await checkStudy({ rules, stations: [feeder()] });
  const naming = (successor) => ({ status: "not-applicable", message: expect.stringContaining(successor) });
  expect(findingOf(report, "licensed-area", "new")).toMatchObject(naming("25.136"));
  expect(findingOf(report, "fade-compensation", "new")).toMatchObject(naming("25.204(e)"));
  for (const name of ["boundary-pfd", "cumulative-pfd"]) {
    for (const { id } of licenses) expect(findingOf(report, name, id)).toMatchObject(naming("25.136"));
    expect(findingOf(unlisted, name)).toMatchObject(naming("25.136"));
  }
});

test("every check of 2010 is in 2024 too", async () => {
  const study = {
    stations: [
      feeder(),
      feeder({ id: "extended", emissions: inBand(13760, 13790) }),
      moving("esv", {
        id: "ship",
        latDeg: 32,
        lonDeg: -106.3,
        emissions: [...inBand(6000, 6010), ...inBand(14100, 14110)],
      }),
    ],
    licenses: [{ id: "L1", ea: 142 }],
    satellites: [{ id: "sat", lonDeg: -100, downlinks: inBand(3700, 3736) }],
  };
  const namesIn = async (edition) =>
    new Set((await checkStudy({ ...study, rules: edition })).findings.map((finding) => finding.check));
  const [before, now] = [await namesIn("2010"), await namesIn("2024")];
  expect(before.size, "the checks that docs/rules.md lists for 2010").toBe(31);
  expect([...before].filter((name) => !now.has(name))).toEqual([]);
});

test("the letters cite today's paragraphs and offices", async () => {
  const stations = [
    moving("esv", { id: "ship" }),
    moving("esv", { id: "ferry", latDeg: 17.8, lonDeg: -64.6, emissions: inBand(14480, 14490) }),
    moving("fixed", { id: "island", latDeg: 18.2, lonDeg: -66.4 }),
    moving("fixed", { id: "valley", latDeg: 38.4, lonDeg: -79.5 }),
  ];
  const files = unzipSync(await withFiling({ rules, stations }, {}, (filing) => writeLetters(filing, [])));
  const text = strFromU8(files["word/document.xml"]).replace(/<[^>]*>/g, "");
  const cited = ["25.228(j)(1)", "25.228(j)(2)", "25.228(j)(3)", "25.203(i)", "25.203(f)"];
  for (const words of [...cited, "with NASA", "Space Bureau", "2415 Eisenhower Avenue", "with the Foundation"])
    expect(text).toContain(words);
  expect(text).not.toMatch(/25\.22[126]|Wilson Blvd|2010/);
}, 60_000);
