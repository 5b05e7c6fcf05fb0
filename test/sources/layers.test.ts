import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { fetchLayers, type LayerKey } from "../../server/app/fetch-layers.js";
import { analyzeStudy, checkStudy } from "../../server/index.js";
import { parseLayerUrl } from "../../server/sources/addresses.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";
import { findingOf } from "../helpers.js";
import { useServer } from "../http/client.js";
import { at, disc, LAT, LON } from "../rules/umfus/population-fixtures.js";
import { startArcgisStandIn, type StandIn } from "./arcgis-stand-in.js";

const { folder } = scratchFolder();
const server = useServer({ dataDir: join(folder, "data") });
let standIn: StandIn;
beforeAll(async () => {
  standIn = await startArcgisStandIn({ latDeg: LAT, lonDeg: LON }, { peopleAt: () => 10, fips: "56021" });
});
beforeEach(() => {
  for (const [name, value] of Object.entries(standIn.env)) vi.stubEnv(name, value);
  standIn.tamper = undefined;
  standIn.requests.length = 0;
});
afterAll(() => standIn.close());

function newStudy(more = {}) {
  const baseDir = mkdtempSync(join(folder, "study-"));
  const [path, cacheDir] = [join(baseDir, "study.json"), join(baseDir, "cache")];
  writeFileSync(path, JSON.stringify({ rules: "2024", stations: [disc()], ...more }));
  const text = () => readFileSync(path, "utf8");
  const quiet = { progressOf: () => ({ onDone() {} }), warn() {}, connection: { firstWaitMs: 1 } };
  return {
    text,
    baseDir,
    kept: () => (existsSync(cacheDir) ? readdirSync(cacheDir) : []),
    fetch: (key: LayerKey, layer?: string, roomKm?: number) =>
      fetchLayers(key, path, roomKm, { ...quiet, cacheDir, save: true, baseUrl: layer ? new URL(layer) : undefined }),
    judge: async (check: string, changes = {}) =>
      findingOf(await checkStudy({ ...JSON.parse(text()), ...changes }, { baseDir }), `umfus-${check}`),
  };
}
const isPage = (url: URL) => url.searchParams.get("f") === "geojson";
const isSecondPage = (url: URL) => url.searchParams.get("resultOffset") === "250";
const FAR = { stations: [disc({ eastM: 3200 })] };

test("blocks come in capped pages, and hold only within their extent", async () => {
  vi.stubEnv("SIDELOBE_POPULATION_URL", standIn.env.SIDELOBE_POPULATION_URL.replace(/\/2$/, ""));
  const study = newStudy({ population: "gone.geojson" });
  await study.fetch("population");
  expect(standIn.requests.filter(isPage).length).toBeGreaterThan(5);
  const finding = await study.judge("population");
  expect(finding.status).toBe("pass");
  expect(finding.value / ((10 * Math.PI * 500 ** 2) / 200 ** 2)).toBeCloseTo(1, 1);
  expect(finding.notes.join()).toContain("/blocks/MapServer/2");
  expect((await study.judge("population", { stations: [disc({ eastM: 2500 })] })).status).toBe("pass");
  expect((await study.judge("population", { ...FAR, populationIsComplete: true })).status).toBe("unknown");
});

test("the other stations' contours in the county are fetched too", async () => {
  const study = newStudy({ stations: [disc(), disc({ id: "old", eastM: 5000, radiusM: 300 })] });
  await study.fetch("population", undefined, 0.5);
  expect((await study.judge("population")).status).toBe("pass");
});

test("an error with status 200, and a dropped connection, are retried", async () => {
  let faults = 0;
  standIn.tamper = (url, _, response) => {
    if (!isSecondPage(url) || ++faults > 2) return undefined;
    if (faults === 1) return { error: { code: 500, message: "Busy" } };
    response.writeHead(200).write('{"features":[', () => response.destroy());
  };
  const study = newStudy();
  await study.fetch("population");
  expect(faults).toBe(3);
  expect((await study.judge("population")).status).toBe("pass");
});

const withoutPeople = (feature) => ({ ...feature, properties: { OID: feature.id } });
test.each<[string, StandIn["tamper"]]>([
  ["Busy", (url) => (isSecondPage(url) ? { error: { message: "Busy" } } : undefined)],
  ["but sent", (_, { count }) => count && { count: count + 1 }],
  ["counts 250 features", (_, { count }) => count && { count: 250 }],
  [
    "twice",
    (url, { features }) =>
      isPage(url) ? { features: features.map((each) => ({ ...each, properties: { OID: 1 } })) } : undefined,
  ],
  ["POP100", (_, { features }) => features && { features: features.map(withoutPeople) }],
  ["no blocks", (url) => (url.pathname.endsWith("query") ? { count: 0, features: [] } : undefined)],
  [
    "4 attempts",
    (url, _, response) => void (isSecondPage(url) && response.writeHead(200).write("{", () => response.destroy())),
  ],
  ["answered 302", (_url, _, response) => void response.writeHead(302, { location: "/elsewhere" }).end()],
])("a failure that says %s keeps nothing, and leaves the study untouched", async (message, tamper) => {
  standIn.tamper = tamper;
  const study = newStudy();
  const before = study.text();
  await expect(study.fetch("population")).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(message),
  });
  expect([study.text(), study.kept()]).toEqual([before, []]);
});

test("places need every published kind, and a word on venues and ports", async () => {
  const study = newStudy({ noOtherVenuesOrPorts: true });
  await study.fetch("places", standIn.env.SIDELOBE_ROADS_URL);
  expect(standIn.requests.every(({ pathname }) => pathname.startsWith("/roads_WY/"))).toBe(true);
  expect(await study.judge("places")).toMatchObject({
    status: "unknown",
    missing: [expect.stringContaining("railroad and transit")],
  });

  await study.fetch("places", standIn.env.SIDELOBE_RAILROADS_URL);
  // This layer is empty here, which shows that there is no route.
  await study.fetch("places", standIn.env.SIDELOBE_TRANSIT_URL);
  expect(JSON.parse(study.text()).places).toHaveLength(3);
  expect((await study.judge("places")).status).toBe("pass");
  expect((await study.judge("places", { noOtherVenuesOrPorts: undefined })).status).toBe("unknown");
  expect((await study.judge("places", { ...FAR, placesAreComplete: true })).status).toBe("unknown");
  expect((await study.judge("places", { stations: [disc({ radiusM: 2600 })] })).message).toMatch(
    /Invented Interstate.*Invented Railroad/,
  );

  const file = await study.fetch("places");
  expect(JSON.parse(study.text()).places).toEqual([file]);
  expect((await study.judge("places")).status).toBe("pass");

  // The record survives a program that sorts and indents the file.
  const { features, ...rest } = JSON.parse(readFileSync(join(study.baseDir, file), "utf8"));
  writeFileSync(join(study.baseDir, file), JSON.stringify({ features, ...rest }, null, 2));
  expect((await study.judge("places", { ...FAR, placesAreComplete: true })).status).toBe("unknown");
});

test("if the last layer fails or is of the wrong kind, none is kept", async () => {
  vi.stubEnv("SIDELOBE_TRANSIT_URL", standIn.env.SIDELOBE_RAILROADS_URL);
  const study = newStudy();
  const before = study.text();
  await expect(study.fetch("places")).rejects.toThrow("has a railroad layer's fields");
  expect([study.text(), study.kept()]).toEqual([before, []]);
});

test("a marked place can fail the test, but marks never settle it", async () => {
  const marks = (eastM: number) => ({
    markedPlaces: ["venue", "port"].map((kind) => ({ kind, lonDeg: at(eastM, 0)[0], latDeg: LAT, radiusM: 250 })),
  });
  const study = newStudy();
  expect((await study.judge("places", marks(700))).status).toBe("fail");
  expect((await study.judge("places", { ...marks(800), placesAreComplete: true })).status).toBe("unknown");
  await study.fetch("places");
  expect((await study.judge("places", marks(800))).status).toBe("unknown");
  expect((await study.judge("places", { ...marks(800), noOtherVenuesOrPorts: true })).status).toBe("pass");
  const { layers } = await analyzeStudy({ rules: "2024", stations: [disc()], ...marks(800) });
  expect(layers.features.filter(({ properties }) => properties.kind === "rule:marked-place")).toHaveLength(2);
});

test("bad input contacts nobody", async () => {
  await expect(newStudy({ rules: "2010" }).fetch("places")).rejects.toThrow("25.136");
  await expect(newStudy({ stations: [] }).fetch("population")).rejects.toThrow("no proposed station");
  const colorado = standIn.env.SIDELOBE_ROADS_URL.replace("roads_{ST}", "HPMS_FULL_CO_2024");
  await expect(newStudy().fetch("places", colorado)).rejects.toThrow("WY is near");
  expect(() => parseLayerUrl("http://127.0.0.1/blocks/MapServer", "--base-url")).toThrow("ending in its number");
  expect(standIn.requests).toEqual([]);
});

test("the server says whom it would contact, and takes no address from a request", async () => {
  const body = JSON.stringify({ rules: "2024", stations: [disc()] });
  const layer = standIn.env.SIDELOBE_POPULATION_URL;
  expect(JSON.parse((await server.send("/api/fetch/places")).text).hosts).toEqual([new URL(layer).host]);
  expect((await server.send(`/api/fetch/population?baseUrl=${layer}`, { body })).status).toBe(400);
  expect(standIn.requests).toEqual([]);

  const [population] = JSON.parse((await server.send("/api/fetch/population", { body })).text).files;
  const checked = await server.send("/api/check", { body: JSON.stringify({ ...JSON.parse(body), population }) });
  expect(findingOf(JSON.parse(checked.text), "umfus-population").status).toBe("pass");
  expect((await server.send("/api/fetch/terrain", { body })).text).toContain("has none of the tiles");
  expect((await server.send("/api/fetch/boundaries", { body })).text).toContain("is not on the server");
});
