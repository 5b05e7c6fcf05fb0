import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkStudy } from "../../../server/index.js";
import { populationCap } from "../../../server/rules/umfus/population.js";
import { box, expectNear, findingOf } from "../../helpers.js";
import { shapefile } from "../../formats/vector-fixtures.js";
import { projected, tiffBytes } from "../../formats/terrain-fixtures.js";
import { at, check2024, disc, feature, LAT, LON, point, rectangle, scratch } from "./population-fixtures.js";

const file = scratch();
const countyPopulations = [{ fips: "56021", population: 100_000 }];
const judge = async (content, study = {}, subject?) =>
  findingOf(
    await check2024({ population: content && file(content), countyPopulations, ...study }),
    "umfus-population",
    subject,
  );
const termOf = (finding, name) => finding.terms.find((term) => term.name === name).value;
/** 0.1 dB on a contour is 2.3% of its area. */
const expectPeople = (actual, expected) => expectNear(actual, expected, 0.023 * expected);
/** 1,000 people per km². */
const even = [feature(rectangle(-2000, -2000, 2000, 2000), { POP20: 16_000 })];
const DISC_PEOPLE = 1000 * Math.PI * 0.5 ** 2;

test.each([
  ["county", 5999, 449.925],
  ["county", 6000, 450],
  ["county", 6001, 450],
  ["county", 449_999, 450],
  ["county", 450_000, 450],
  ["county", 450_001, 450.001],
  ["pea", 59_999, 2249.9625],
  ["pea", 60_000, 2250],
  ["pea", 60_001, 2250],
  ["pea", 2_249_999, 2250],
  ["pea", 2_250_000, 2250],
  ["pea", 2_250_001, 2250.001],
] as const)("the cap for a %s of %d is %d", (base, people, cap) => expectNear(populationCap(base, people), cap, 1e-9));

test.each([
  [5999, 450, "fail"],
  [6000, 450, "pass"],
  [450_000, 451, "fail"],
  // The county had 100,512 people in 2020. A larger entry is doubted only where the pass needs it.
  [451_000, 451, "unknown"],
  [451_000, 450, "pass"],
])("in a county of %d, %d people are a %s", async (population, POP20, status) => {
  const study = { populationIsComplete: true, countyPopulations: [{ fips: "56021", population }] };
  expect(await judge([feature(rectangle(-50, -50, 50, 50), { POP20 })], study)).toMatchObject({ status, value: POP20 });
});

test("a half-covered block counts by half, and is marginal", async () => {
  // The circle's edge at x = 500 bows 0.1 m over this strip's width.
  const finding = await judge([feature(rectangle(100, -10, 900, 10), { POP10: 600 })], { populationIsComplete: true });
  expectPeople(finding.value, 300);
  expect(finding).toMatchObject({
    status: "pass",
    marginal: true,
    limit: 450,
    unit: "people",
    subject: "county 56021",
  });
  expect(termOf(finding, "Whole-block count")).toBe(600);
});

test("an overlap counts once", async () => {
  const finding = await judge(even, { stations: [disc(), disc({ id: "old", eastM: 500 })] });
  // Circles one radius apart share r² (2π/3 - √3/2).
  expectPeople(finding.value, 2 * DISC_PEOPLE - 250 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2));
  expectPeople(termOf(finding, "The applicant alone"), DISC_PEOPLE);
  expectPeople(termOf(finding, "The others alone"), DISC_PEOPLE);
  expect(finding.missing).toBeUndefined();
});

test("47 GHz is held to the PEA's cap", async () => {
  const finding = await judge(even, { stations: [disc({ lowMhz: 47_200 })] });
  expect(finding).toMatchObject({ status: "pass", subject: "PEA 257", limit: 2250 });
});

test("a block belongs to its GEOID's county, whose census sets the cap, and counts once", async () => {
  const block = feature(rectangle(-50, -50, 50, 50), { POP20: 100, GEOID20: 81230001001000 });
  const finding = await judge([block, block], {}, "county 08123");
  expect(finding).toMatchObject({ status: "pass", value: 100, limit: 450 });
  expect(termOf(finding, "Base population")).toBe(328_981);
});

test.each(["081230001001000", "81,230,001,001,000", "1000000US081230001001000"])(
  "GEOID %s is in county 08123",
  async (GEOID) => {
    expect((await judge([feature(point(0, 0), { POP20: 100, GEOID })], {}, "county 08123")).value).toBe(100);
  },
);

const grid = (changes = {}) =>
  tiffBytes({
    columns: 40,
    rows: 40,
    corner: [LON - 0.02, LAT + 0.02],
    cell: 0.001,
    height: () => 10,
    nodata: "-1",
    ...changes,
  });
const corners = [at(-3000, -3000), at(3000, -3000), at(0, 3000)];
const centers = (points) =>
  `STATEFP,COUNTYFP,POPULATION,LATITUDE,LONGITUDE\n${points.map(([lon, lat]) => `56,021,500,+${lat},${lon}`).join("\n")}`;

test.each([
  ["a shapefile", shapefile("POP100", { 16000: even[0].geometry.coordinates }), DISC_PEOPLE],
  ["a grid in degrees", grid(), (10 * Math.PI * 500 ** 2) / (83.778 * 111.059)],
  [
    "a UTM grid",
    grid({ keys: projected(32613), corner: [520_000, 4_572_000], cell: 100, tile: 16, deflate: true }),
    DISC_PEOPLE,
  ],
  ["a grid of large counts", grid({ height: (column, row) => (column === 20 && row === 20 ? 20_000 : 0) }), 20_000],
  ["centers of population", centers([...corners, at(100, 0)]), 500],
  [
    "GeoJSON points",
    [...corners, at(0, 0)].map((coordinates) => feature({ type: "Point", coordinates }, { population: "500" })),
    500,
  ],
])("%s is read, with no gap", async (_, content, people) => {
  const finding = await judge(content);
  expectPeople(finding.value, people);
  expect(finding.missing).toBeUndefined();
});

test("in Guam, which the census table lacks, a grid's cells sum to the base", async () => {
  const stations = [disc({ latDeg: 13.45, lonDeg: 144.75 })];
  const finding = await judge(grid({ tile: 16, corner: [144.73, 13.47] }), { stations });
  expect(termOf(finding, "Base population")).toBe(16_000);
});

test.each([
  ["GEOID", "56021000100100", "pass"],
  ["GEOID", "5602100010", "unknown"],
  ["TRACTCE", "00010", "unknown"],
])("a result that turns on where people live, by %s %sx, is a %s", async (key, code, status) => {
  const points = corners.map((coordinates, i) =>
    feature({ type: "Point", coordinates }, { POP20: 500, [key]: `${code}${i}` }),
  );
  expect((await judge(points)).status).toBe(status);
});

test("points that are near but outside make a pass marginal", async () => {
  expect(await judge(centers(corners))).toMatchObject({ status: "pass", value: 0, marginal: true });
});

const sides = (gapM) =>
  [rectangle(-900, -900, 0, 900), rectangle(gapM, -900, 900, 900)].map((each) => feature(each, { POP20: 5 }));

test.each([
  ["another state", [feature(box(-120, 46, -119, 47), { POP20: 5 })]],
  ["a gap between blocks", sides(1)],
  ["a cell with no data", grid({ height: (column, row) => (column === 21 && row === 20 ? -1 : 0) })],
  ["a grid of somewhere else", grid({ corner: [-120, 47] })],
  ["points to one side", centers([at(600, -900), at(600, 900), at(2000, 0)])],
])("%s is unknown, unless the file is declared complete", async (_, content) => {
  expect((await judge(content)).status).toBe("unknown");
  expect((await judge(content, { populationIsComplete: true })).status).toBe("pass");
});

test("a station that lacks inputs leaves it unknown, unless it is far off or the cap is passed anyway", async () => {
  const stations = (eastM) => [disc(), disc({ id: "old", eastM, antenna: undefined })];
  expect((await judge(sides(0), { stations: stations(9000) })).status).toBe("unknown");
  expect((await judge(sides(0), { stations: stations(600_000) })).status).toBe("pass");
  expect((await judge(even, { stations: stations(9000) })).status).toBe("fail");
});

test("no file, or a block with no count, is unknown; an empty contour passes", async () => {
  expect(await judge(undefined)).toMatchObject({ status: "unknown", message: expect.stringContaining("TIGER/Line") });
  expect((await judge([feature(even[0].geometry, { POP20: null })])).status).toBe("unknown");
  expect((await judge(even, { stations: [disc({ radiusM: 2, antennaHeightM: 30 })] })).status).toBe("pass");
});

test("bad input is named, and a changed file is read again", async () => {
  await expect(judge([feature(point(0, 0), { POP20: -4 })])).rejects.toThrow(/feature 1, POP20 is "-4"/);
  await expect(judge([feature(point(0, 0), { homes: 4 })])).rejects.toThrow(/no field named POP20.*homes/);
  const population = file(sides(0));
  expect((await judge(undefined, { population })).status).toBe("pass");
  writeFileSync(population, JSON.stringify(even));
  expect((await judge(undefined, { population })).status).toBe("fail");
});

test("the example works from a confined folder, says that it is invented, and is cured by a cut", async () => {
  const study = JSON.parse(readFileSync("data/examples/umfus-2024.study.json", "utf8"));
  const options = { baseDir: "test", confineToBaseDir: true };
  const report = await checkStudy(study, options);
  expect(findingOf(report, "umfus-population")).toMatchObject({
    status: "fail",
    message: expect.stringContaining("invented"),
  });
  expect(findingOf(report, "umfus-places").status).toBe("pass");
  expect(report.warnings.join()).toContain("is invented");
  study.stations[0].emissions[0].eirpDensityDbwMhz -= 3;
  expect(findingOf(await checkStudy(study, options), "umfus-population").status).toBe("pass");
  await expect(checkStudy({ ...study, places: "example:../README.md" }, options)).rejects.toThrow("examples' files");
});
