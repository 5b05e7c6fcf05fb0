// The people as a user sees them: the list of blocks, the layers, the verdict's lead and the exports.
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { spawnSync } from "node:child_process";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { formatReport } from "../../../server/cli/table.js";
import { analyzeStudy, checkStudy, exportStudy } from "../../../server/index.js";
import { scratchFolder } from "../../formats/terrain-fixtures.js";
import { expectNear, findingOf } from "../../helpers.js";
import { at, disc, feature, rectangle, scratch } from "./population-fixtures.js";

const file = scratch();
const folder = scratchFolder();
const geoid = (i: number) => `56021000${1_001_000 + i}`;
const block = (i, POP20, ...edges: [number, number, number, number]) =>
  feature(rectangle(...edges), { GEOID20: geoid(i), POP20 });
const road = (northM, properties) =>
  feature({ type: "LineString", coordinates: [at(-9000, northM), at(9000, northM)] }, properties);
const sum = (rows) => rows.reduce((total, { count }) => total + Number(count), 0);
const ofKind = ({ features }, kind) => features.map((each) => each.properties).filter((each) => each.kind === kind);
const rowsOf = (body) => parse<Record<string, string>>(Buffer.from(body), { columns: true, bom: true });

/** The disc of 500 m holds all of the first block, a quarter disc of the second, and none of the third. */
const study = (changes = {}) => ({
  rules: "2024",
  stations: [disc()],
  populationIsComplete: true,
  population: file([
    block(0, 20, -200, -200, -100, -100),
    block(1, 4000, 0, 0, 1000, 1000),
    block(2, 7, -900, 0, -800, 100),
  ]),
  ...changes,
});

test("the blocks are listed and shaded, with their neighbors and the roads around them", async () => {
  const places = file([
    road(700, { F_SYSTEM: 1, name: "I-1" }),
    road(-700, { F_SYSTEM: 7 }),
    road(8000, { F_SYSTEM: 1 }),
  ]);
  const { report, layers } = await analyzeStudy(study({ places }));
  const { blocks, value } = findingOf(report, "umfus-population");
  expect(blocks).toMatchObject([
    { geoid: geoid(1), population: 4000 },
    { geoid: geoid(0), population: 20, share: 1, count: 20 },
  ]);
  expectNear(blocks[0].share, Math.PI / 16, 0.005);
  expectNear(sum(blocks), value, 1e-3);
  expect(ofKind(layers, "census-block").map(({ shade }) => shade)).toEqual([
    "Over 100 people counted",
    "10 to 30 people counted",
  ]);
  expect(ofKind(layers, "nearby-block")).toMatchObject([{ geoid: geoid(2), population: 7 }]);
  expect(ofKind(layers, "nearby-place").map(({ label, isBarred }) => [label, isBarred])).toEqual([
    ["I-1", true],
    [undefined, false],
  ]);
  expect(ofKind(layers, "contour")).toMatchObject([{ label: "−77.6 dBm/m²/MHz" }]);
});

test("a block that two contours share is listed once, with both parts", async () => {
  const stations = [disc({ radiusM: 200 }), disc({ id: "old", eastM: 1000, radiusM: 200 })];
  const report = await checkStudy(study({ stations, population: file([block(0, 4000, -500, -1000, 1500, 1000)]) }));
  const { blocks } = findingOf(report, "umfus-population");
  expect(blocks).toHaveLength(1);
  expectNear(blocks[0].count, 2 * Math.PI * 40, 6);
});

test("thousands of blocks are bounded in the report and on the map, and nobody is dropped", async () => {
  const small = Array.from({ length: 2500 }, (_, i) => {
    const [eastM, northM] = [10 * (i % 50) - 250, 10 * Math.floor(i / 50) - 250];
    return block(i, 2, eastM, northM, eastM + 10, northM + 10);
  });
  const many = study({ population: file(small) });
  const { report, layers } = await analyzeStudy(many);
  const { blocks } = findingOf(report, "umfus-population");
  expect([blocks.length, blocks.at(-1).otherBlocks, Math.round(sum(blocks))]).toEqual([500, 2001, 5000]);
  expect(ofKind(layers, "census-block")).toHaveLength(2000);
  expect(layers.warnings.join()).toMatch(/2,000 of the 2,500 blocks.*1,000 people/);
  const rows = rowsOf((await exportStudy(many, { format: "blocks" })).body);
  expect([rows.length, Math.round(sum(rows))]).toEqual([2500, 5000]);
});

test("the command and the package lead with the four tests, and list a pad's blocks once", async () => {
  const pad = study({ stations: [disc(), disc({ id: "second", role: "proposed", eastM: 5 })] });
  const report = await checkStudy(pad);
  const text = formatReport(report, true);
  expect(text).toMatch(
    /^FAIL.*\n +PASS +Stations.*\n +FAIL +People: 1,[56]\d\d.* cap of 450 in Laramie.*\n +UNKNOWN +Roads.*\n +COORDINATE/,
  );
  expect(text.split(geoid(1))).toHaveLength(2);
  const entries = unzipSync((await exportStudy(pad, { format: "zip" })).body);
  expect(rowsOf(entries["blocks.csv"]).map((row) => row.geoid)).toEqual([geoid(1), geoid(0)]);
  expect(strFromU8(unzipSync(entries["contour.zip"])["contour.prj"])).toContain("WGS_1984");
  const { text: exhibit } = await extractText(entries["exhibit.pdf"], { mergePages: true });
  expect(exhibit).toMatch(/Conclusion.*People in the contour.* 450 people.*Contents/s);
  expect(exhibit.split(geoid(1))).toHaveLength(2);
});

test("the lead gives the worst pad, and no pass while a station is untested", async () => {
  const quiet = disc({ radiusM: 50, lowMhz: 27_500 });
  const peopleOf = async (...stations) => (await checkStudy(study({ stations }))).lead[1];
  expect(await peopleOf(quiet)).toMatchObject({ status: "pass" });
  expect(await peopleOf(quiet, disc({ id: "loud", role: "proposed", eastM: 300 }))).toMatchObject({
    status: "fail",
    text: expect.stringContaining("for loud"),
  });
  const silent = disc({ id: "silent", role: "proposed", eastM: 900_000, emissions: undefined });
  expect(await peopleOf(quiet, silent)).toMatchObject({ status: "unknown" });
});

test("an empty list of blocks comes with a warning", async () => {
  const { warnings, fileName } = await exportStudy(study({ population: undefined }), { format: "blocks" });
  expect([fileName, warnings.join()]).toEqual([
    expect.stringMatching(/-blocks\.csv$/),
    expect.stringContaining("list is empty"),
  ]);
});

test.skipIf(spawnSync("ogrinfo", ["--version"]).error)(
  "GDAL reads the shapefile: a ring with its hole, and a disc",
  async () => {
    // From 310 m up, a beam that is dark within 45° of straight down lights the ground from 300 m to 400 m out.
    const pattern = { offAxisDeg: [0, 134.9, 135, 180], gainDbi: [0, 0, -60, -60] };
    const ring = disc({
      id: "Año",
      role: "proposed",
      antennaHeightM: 310,
      antenna: { gainDbi: 0, pattern },
      pointing: { azimuthDeg: 0, elevationDeg: 90 },
    });
    const { body } = await exportStudy(
      { rules: "2024", stations: [ring, disc({ lowMhz: 27_500, eastM: 3000 })] },
      { format: "shapefile" },
    );
    const { path } = folder.write(body, "contour.shp.zip");
    const { stdout, stderr } = spawnSync("ogrinfo", ["-ro", "-al", "-geom=SUMMARY", path], { encoding: "utf8" });
    expect(stderr).toBe("");
    expect(stdout).toMatch(
      /Feature Count: 2.*WGS 84.*STATION \(String\) = Año.*DBM_M2_MHZ \(Real\) = -77.60.*1 inner rings.*STATION \(String\) = new/s,
    );
    const sql = ["-ro", "-sql", "SELECT OGR_GEOM_AREA FROM contour", path];
    const areasDeg2 = [...spawnSync("ogrinfo", sql, { encoding: "utf8" }).stdout.matchAll(/\(Real\) = (.*)/g)];
    const [ringM2, discM2] = areasDeg2.map(([, area]) => Number(area) * 83_778 * 111_059);
    expectNear(ringM2, Math.PI * (400 ** 2 - 300 ** 2), 20_000);
    expectNear(discM2, Math.PI * 500 ** 2, 20_000);
  },
);
