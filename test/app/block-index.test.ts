import { unzipSync, zipSync } from "fflate";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, expect, test, vi } from "vitest";
import { listCounties } from "../../server/app/load/boundaries/county-list.js";
import { openBlocks } from "../../server/app/load/population/blocks.js";
import { indexFolder, prune } from "../../server/app/load/population/cache-folder.js";
import { openIndex } from "../../server/app/load/population/cache.js";
import { readIndex } from "../../server/app/load/population/index-reader.js";
import { boxOf } from "../../server/geo/polygons/shapes.js";
import { listenToProgress } from "../../server/study/progress.js";
import { geoJson, shapefile, type Shapes } from "../formats/vector-fixtures.js";

const root = mkdtempSync(join(tmpdir(), "sidelobe-blocks-"));
let folder: string;
beforeEach(() => void vi.stubEnv("SIDELOBE_CACHE_DIR", join((folder = mkdtempSync(join(root, "t"))), "cache")));
afterEach(() => void vi.restoreAllMocks());
afterAll(() => rmSync(root, { recursive: true }));

function write(content: Uint8Array | string, name = "blocks.zip"): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function open(path: string) {
  let builds = 0;
  const index = await openIndex(path, async () => {
    const build = await openBlocks({ path, shownAs: "blocks" });
    return (pages) => (builds++, build(pages));
  });
  const { blocksIn } = readIndex(index.pages, index.summary);
  const all = () => blocksIn([-180, -90, 180, 90]).sort((a, b) => a.serial! - b.serial!);
  return { ...index, builds, blocksIn, all };
}

const square = (west: number, south: number, sizeDeg = 0.001): number[][] =>
  [
    [0, 0],
    [0, 1],
    [1, 1],
    [1, 0],
    [0, 0],
  ].map(([x, y]) => [west + x * sizeDeg, south + y * sizeDeg]);

/** Block i has i / 1000 people. There are enough to take several chunks and pages. */
const MANY: Shapes = Object.fromEntries(
  Array.from({ length: 4000 }, (_, i) => [
    (i / 1000).toFixed(3),
    [square(-104.8 + (i % 80) / 500, 41.2 + Math.floor(i / 80) / 500)],
  ]),
);
const stored = (zip: Uint8Array): Uint8Array => zipSync(unzipSync(zip), { level: 0 });
const LARGE = stored(shapefile("POP20", MANY));
const indexes = (): string[] =>
  readdirSync(indexFolder()).flatMap((name) => (name.endsWith(".json") ? [] : join(indexFolder(), name)));
/** As if the files were written a while ago. */
const later = () => vi.spyOn(Date, "now").mockReturnValue(Date.now() + 5000);

test.each([
  ["deflated", shapefile("POP20", MANY)],
  ["stored", LARGE],
])("a %s shapefile gives each shape with its own row", async (_, zip) => {
  const { all, blocksIn } = await open(write(zip));
  expect(all().map(({ people, polygons }) => [people, polygons])).toEqual(
    Object.entries(MANY).map(([people, [ring]]) => [Number(people), [[ring.toReversed()]]]),
  );
  expect(blocksIn([-104.7975, 41.2025, -104.7975, 41.2025]).map(({ people }) => people)).toEqual([0.081]);
});

test("rings are mended, and a fault is named, however far into the file", async () => {
  const [outline, hole] = [square(-104, 41, 0.1), square(-103.99, 41.01)];
  const withLast = (rings: number[][][]) => open(write(shapefile("POP20", { ...MANY, "9.0": rings })));
  expect((await withLast([hole, outline.slice(0, 4)])).all()[4000].polygons).toEqual([
    [outline.toReversed(), hole.toReversed()],
  ]);
  await expect(withLast([square(104, 41)])).rejects.toThrow(/feature 4001.*minus sign/);
  await expect(withLast([square(-104, 41, 0)])).rejects.toThrow(/feature 4001.*three different corners/);
  await expect(withLast([square(-104, 41).with(3, [NaN, 41])])).rejects.toThrow(/feature 4001.*two numbers/);
});

test("a deleted record, and one that the .shx leaves out, are skipped", async () => {
  const shapes = { 1: [square(-104, 41)], 2: [square(-103, 41)], 3: [square(-102, 41)] };
  const dbf = unzipSync(shapefile("POP20", { 2: shapes[2], 3: shapes[3] }))["folder/layer.dbf"].with(65, 0x2a);
  const shx = Buffer.alloc(116);
  shx.writeUInt32BE(58, 24);
  for (const i of [0, 1]) shx.writeUInt32BE((100 + 136 * (i + 1)) / 2, 100 + 8 * i);
  const zip = zipSync({ ...unzipSync(shapefile("POP20", shapes)), "folder/layer.dbf": dbf, "folder/layer.shx": shx });
  expect((await open(write(zip))).all().map(({ people, box }) => [people, box[0]])).toEqual([[3, -102]]);
});

test("a block keeps its GEOID, with the zero that a spreadsheet drops", async () => {
  const { all } = await open(write("GEOID,POP20,LAT,LON\n80310005013004,5,39.74,-105", "blocks.csv"));
  expect(all()).toMatchObject([{ id: "080310005013004", fips: "08031" }]);
});

test("a damaged zip is refused, and leaves no index", async () => {
  await expect(open(write(LARGE.with(100_000, LARGE[100_000] ^ 1)))).rejects.toThrow(/damaged/);
  await expect(open(write(stored(shapefile("POP20", MANY, { cutBytes: 9 }))))).rejects.toThrow(/SHP.*cut short/);
  expect(indexes()).toEqual([]);
});

test("a file past the limits is refused from its headers, with how to cut it", async () => {
  const zip = Buffer.from(shapefile("POP20", { 1: [square(-104, 41)] }));
  const declare = (entryAt: number, sizeBytes: number) => zip.writeUInt32LE(sizeBytes, entryAt + 24);
  declare(zip.indexOf("PK\x01\x02"), 2 ** 31 + 1);
  await expect(open(write(zip))).rejects.toThrow(/limit of 2 GB.*ogr2ogr -spat/);

  const dbf = Buffer.alloc(1_000_100);
  dbf.writeUInt32LE(1_000_001, 4);
  dbf.writeUInt16LE(1, 10);
  await expect(open(write(zipSync({ "a.shp": Buffer.alloc(100), "a.dbf": dbf })))).rejects.toThrow(
    /1,000,000 features.*ogr2ogr/,
  );
});

test.each([
  ["shapefile", LARGE],
  ["GeoJSON", geoJson("POP20", MANY)],
])("a %s is indexed once, under any name", async (_, content) => {
  const first = await open(write(content));
  const copy = await open(write(content, "copy"));
  expect([first.builds, copy.builds]).toEqual([1, 0]);
  expect(copy.all()).toEqual(first.all());
});

test("a known file is not read again, but an edit that keeps its size and time is seen", async () => {
  const text = geoJson("POP20", MANY);
  const path = write(text);
  utimesSync(path, 1e9, 1e9);
  later();
  await open(path);
  await openIndex(path, () => Promise.reject(new Error("read again")));
  utimesSync(write(text.replace('"0.000"', '"7.000"')), 1e9, 1e9);
  expect((await open(path)).all()[0].people).toBe(7);
});

test.each([
  ["a shape", (bytes: Buffer) => bytes.with(1000, bytes[1000] ^ 1)],
  ["the summary", (bytes: Buffer) => bytes.with(-50, bytes.at(-50)! ^ 1)],
  ["its length", (bytes: Buffer) => bytes.subarray(0, 70_000)],
  ["all of it", () => ""],
])("an index with damage to %s is rebuilt", async (_, damage) => {
  const path = write(LARGE);
  later();
  const first = await open(path);
  const blocks = first.all();
  writeFileSync(indexes()[0], damage(readFileSync(indexes()[0])));
  expect(first.isAltered()).toBe(true);
  const second = await open(path);
  expect([second.builds, second.all()]).toEqual([1, blocks]);
});

test("damage to an open index gives no block", async () => {
  const { all } = await open(write(LARGE));
  writeFileSync(indexes()[0], Buffer.alloc(statSync(indexes()[0]).size));
  expect(all).toThrow(/damaged/);
  expect(indexes()).toEqual([]);
});

test("a cache that cannot be written is done without", async () => {
  write("", "cache");
  expect((await open(write(LARGE))).all()).toHaveLength(4000);
});

test("builders at the same time leave one index, and a canceled one leaves none", async () => {
  const path = write(LARGE);
  listenToProgress(({ done }) => {
    if (done === 2000) throw new Error("canceled");
  });
  await expect(open(path).finally(() => listenToProgress(undefined))).rejects.toThrow("canceled");
  expect(indexes()).toEqual([]);
  for (const { all } of await Promise.all([open(path), open(path), open(path)])) expect(all()).toHaveLength(4000);
  expect(indexes()).toHaveLength(1);
});

test("the index that was used longest ago goes first, and stays readable where it is open", async () => {
  const old = await open(write(LARGE));
  const [oldPath] = indexes();
  utimesSync(oldPath, 1e9, 1e9);
  await open(write(geoJson("POP20", MANY)));
  await prune(1.5 * 2 ** 20);
  expect(indexes()).toHaveLength(1);
  expect(indexes()).not.toContain(oldPath);
  expect(old.all()).toHaveLength(4000);
});

test("each bundled county's box is that of its polygons", async () => {
  const areas = (await listCounties(undefined)).map(({ area }) => area);
  expect(areas.length).toBeGreaterThan(3200);
  expect(areas.map(({ box }) => box)).toEqual(areas.map(({ polygons }) => boxOf(polygons)));
});

test("a missing .prj gets one warning", async () => {
  const { summary } = await open(write(shapefile("POP20", MANY, { prj: "" })));
  expect(summary.warnings).toEqual([expect.stringContaining("Layer.prj is missing")]);
});
