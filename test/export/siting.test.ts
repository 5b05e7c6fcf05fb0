import { fromArrayBuffer } from "geotiff";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { siteStudy } from "../../server/index.js";
import { casePath, readCase, sidelobe } from "../helpers.js";
import { useServer } from "../http/client.js";

const server = useServer();
const STUDY = casePath("pfd-cumulative");
const GRID = { box: "-105.5,40.5,-104,42", size: "6x3" };
const body = readFileSync(STUDY);

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "sidelobe-siting-"))));
afterEach(() => rmSync(folder, { recursive: true }));

test("the GeoJSON has a square around each center, and the server gives the same file", async () => {
  const { status, stdout, stderr } = sidelobe("siting", STUDY, "--box", GRID.box, "--size", GRID.size);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/18 of 18 cells/)]);
  const { features, assumptions, edition } = JSON.parse(stdout);
  expect(`${assumptions.join(" ")} ${edition}`).toMatch(/horizon.*flat.*at its center.*2010/);
  expect(features[0].geometry.coordinates.flat(2)).toEqual([
    -105.5, 41.5, -105.25, 41.5, -105.25, 42, -105.5, 42, -105.5, 41.5,
  ]);
  expect(features[0].properties).toMatchObject({ kind: "siting-cell", center: [-105.375, 41.75], ea: 143 });
  expect((await server.send(`/api/siting?${new URLSearchParams(GRID)}`, { body })).text).toBe(stdout);
});

test("a cell across 180° is split there", () => {
  const { stdout } = sidelobe("siting", casePath("pfd-antimeridian"), "--box", "178,51,-176,52", "--size", "2x1");
  const spans = JSON.parse(stdout).features.map(({ geometry }) => [
    ...new Set(geometry.coordinates.flat(3).filter((deg) => Math.abs(deg) > 90)),
  ]);
  expect(spans).toEqual([
    [178, 180, -180, -179],
    [-179, -176],
  ]);
});

test("the GeoTIFF is placed on the box, and has no margin in a barred cell", async () => {
  const path = join(folder, "map.TIF");
  expect(sidelobe("siting", STUDY, "--box", GRID.box, "--size", GRID.size, "-o", path).status).toBe(0);
  const image = await (await fromArrayBuffer(new Uint8Array(readFileSync(path)).buffer)).getImage();
  expect([image.getBoundingBox(), image.getGeoKeys().GeographicTypeGeoKey, image.getGDALNoData()]).toEqual([
    [-105.5, 40.5, -104, 42],
    4326,
    -9999,
  ]);
  expect((await image.getGDALMetadata()).ASSUMPTIONS).toMatch(/at its center/);
  const [margins, statuses] = await image.readRasters();
  const { cells } = await siteStudy(readCase("pfd-cumulative"), GRID);
  expect([...statuses]).toEqual(cells.map(({ status }) => ({ pass: 1, coordinate: 2, barred: 3 })[status]));
  expect([...margins]).toEqual(cells.map((it) => (it.status === "barred" ? -9999 : Math.fround(it.marginDb))));
  expect(new Set(statuses).size).toBe(3);
});

test("slices run from coarse to fine, and together give each cell once", async () => {
  const slice = async (from, count) =>
    JSON.parse((await server.send(`/api/siting/cells?size=10&from=${from}&count=${count}`, { body })).text).cells;
  const [coarse, rest] = await Promise.all([slice(0, 4), slice(4, 1000)]);
  expect(coarse.map(({ column, row }) => `${column} ${row}`)).toEqual(["0 0", "8 0", "0 8", "8 8"]);
  const joined = [...coarse, ...rest].sort((a, b) => a.row - b.row || a.column - b.column);
  expect(joined).toEqual((await siteStudy(readCase("pfd-cumulative"), { size: 10 })).cells);
  expect((await server.send("/api/siting/cells?from=-1&count=5", { body })).status).toBe(400);
});

test("an unknown format is refused before any work", () => {
  const { status, stderr } = sidelobe("siting", STUDY, "-o", join(folder, "map.png"));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^Error: .*must end in .geojson or .tif/)]);
});

test.skipIf(process.platform === "win32")("Ctrl-C cancels, and writes nothing", async () => {
  const command = join(import.meta.dirname, "..", "..", "dist", "cli.js");
  const child = spawn(process.execPath, [command, "siting", STUDY, "--size", "500", "-o", join(folder, "map.json")]);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect([(await once(child, "exit"))[0], readdirSync(folder)]).toEqual([130, []]);
});
