import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type RunningServer, startServer } from "../../server/http/server.js";

let root: string;
let dataDir: string;
let server: RunningServer;

beforeEach(async () => {
  root = mkdtempSync(join(tmpdir(), "sidelobe-store-"));
  dataDir = join(root, "data");
  server = await startServer({ port: 0, dataDir });
});
afterEach(async () => {
  vi.restoreAllMocks();
  await server.close();
  rmSync(root, { recursive: true });
});

async function call(method: string, path = "", body?: unknown, etag?: string) {
  const headers = etag ? { "If-Match": etag } : undefined;
  const response = await fetch(`${server.url}/api/studies${path}`, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, etag: response.headers.get("ETag")!, json: await response.json() };
}
const site = (more = {}) => ({ name: "Site", stations: [], ...more });
const onDisk = (file: string) => readFileSync(join(dataDir, file), "utf8");
function drop(file: string, content: string | Buffer) {
  mkdirSync(dataDir, { recursive: true });
  writeFileSync(join(dataDir, file), content);
}
async function fileHandlePrototype() {
  const handle = await open(import.meta.filename);
  await handle.close();
  return Object.getPrototypeOf(handle);
}

test("an invalid draft is saved indented, with its unknown keys, in a folder that only a save makes", async () => {
  expect((await call("GET")).json).toEqual([]);
  expect(existsSync(dataDir)).toBe(false);
  const draft = { name: "../Kaʻena Point", stations: [{ latDeg: 999 }], later: 1 };
  const { json, etag } = await call("POST", "", draft);
  expect(json).toEqual({ id: "kaena-point" });
  expect(onDisk("kaena-point.study.json")).toBe(
    '{\n  "name": "../Kaʻena Point",\n  "stations": [\n    {\n      "latDeg": 999\n    }\n  ],\n  "later": 1\n}\n',
  );
  expect(await call("GET", "/kaena-point")).toEqual({ status: 200, etag, json: draft });
});

test.each([[null], [[]], ["text"], [{}], [{ stations: {} }]])("%j is no study", async (body) => {
  const { status, json } = await call("POST", "", body);
  expect([status, json.error]).toEqual([400, expect.stringContaining("no list of stations")]);
});

test("studies of one name, made at once, each get a file", async () => {
  const made = await Promise.all([1, 2, 3].map((n) => call("POST", "", site({ n }))));
  expect(made.map(({ json }) => json.id).sort()).toEqual(["site", "site-2", "site-3"]);
  expect(made.map(({ json }) => JSON.parse(onDisk(`${json.id}.study.json`)).n)).toEqual([1, 2, 3]);
});

test("a save needs the present ETag, and a change on disk changes it", async () => {
  const { etag } = await call("POST", "", site());
  expect((await call("PUT", "/site", site({ n: 1 }))).status).toBe(428);
  expect((await call("PUT", "/site", site({ n: 1 }), "*")).status).toBe(428);
  const saved = await call("PUT", "/site", site({ n: 1 }), `W/${etag}`);
  expect(saved.status).toBe(200);
  expect((await call("PUT", "/site", site({ n: 2 }), etag)).status).toBe(412);
  drop("site.study.json", '{"stations": [], "byHand": true}');
  expect((await call("PUT", "/site", site({ n: 2 }), saved.etag)).status).toBe(412);
  expect(onDisk("site.study.json")).toContain("byHand");
});

test("of saves that race from one ETag, exactly one is kept", async () => {
  const { etag } = await call("POST", "", site());
  const answers = await Promise.all([0, 1, 2, 3, 4].map((n) => call("PUT", "/site", site({ n }), etag)));
  const statuses = answers.map(({ status }) => status);
  expect(statuses.toSorted()).toEqual([200, 412, 412, 412, 412]);
  expect(JSON.parse(onDisk("site.study.json")).n).toBe(statuses.indexOf(200));
});

test("repeating a request whose answer was lost makes no conflict and no second file", async () => {
  const made = await call("POST", "?key=k1", site());
  expect(await call("POST", "?key=k1", site())).toEqual(made);
  const saved = await call("PUT", "/site-k1", site({ n: 1 }), made.etag);
  expect(await call("PUT", "/site-k1", site({ n: 1 }), made.etag)).toEqual({ ...saved, status: 200 });
  expect(readdirSync(dataDir)).toEqual(["site-k1.study.json"]);
  expect((await call("POST", "?key=k1", site())).json.id).toBe("site-k1-2");
});

test.each([
  ["Año 2 (final) #1, 50%.study.json", "utf16le"],
  ["site.json", "latin1"],
  ["site.study (1).json", "utf8"],
  ["SITE.STUDY.JSON", "utf8"],
  ["site.json.study.json", "utf8"],
  [`${"局".repeat(80)}.study.json`, "utf8"],
] as const)("%s, dropped in as %s, is listed, opens and saves in place", async (file, encoding) => {
  const mark = encoding === "latin1" ? "" : "\ufeff";
  drop(file, Buffer.from(mark + JSON.stringify(site({ name: "Peñuelas" })), encoding));
  const [entry] = (await call("GET")).json;
  expect(entry).toMatchObject({ name: "Peñuelas", stationCount: 0 });
  const path = `/${encodeURIComponent(entry.id)}`;
  const { json, etag } = await call("GET", path);
  expect((await call("PUT", path, { ...json, n: 1 }, etag)).status).toBe(200);
  expect(JSON.parse(onDisk(file))).toEqual({ name: "Peñuelas", stations: [], n: 1 });
});

test("a damaged file is listed as such and hides no other, and other files are left alone", async () => {
  await call("POST", "", site());
  drop("cut.study.json", '{"name": "Cu');
  drop("cut.json", '{"stations": [{');
  drop("counties.json", '{"type": "FeatureCollection"}');
  drop("._site.study.json", "\0");
  mkdirSync(join(dataDir, "folder.study.json"));
  const listed = (await call("GET")).json.map(({ id, damage }) => [id, damage]);
  const notJson = expect.stringContaining("not valid JSON");
  expect(Object.fromEntries(listed)).toStrictEqual({ site: undefined, cut: notJson, "cut.json": notJson });
  expect((await call("GET", "/cut")).status).toBe(422);
  expect((await call("DELETE", "/cut")).status).toBe(200);
  expect((await call("DELETE", "/counties.json")).status).toBe(404);
});

test.each(["../outside", "..\\outside", "a/../../outside", "a\0b", ".hidden"])("the id %j is refused", async (id) => {
  writeFileSync(join(root, "outside.study.json"), JSON.stringify(site()));
  const path = `/${encodeURIComponent(id)}`;
  const answers = [
    await call("GET", path),
    await call("PUT", path, site(), '"any"'),
    await call("DELETE", path),
    await call("POST", `${path}/duplicate`),
  ];
  expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 400]);
  expect((await call("POST", "/outside/restore?trashId=..%2F..")).status).toBe(404);
  expect(readdirSync(root)).toEqual(["outside.study.json"]);
});

test("a deleted study cannot be saved over, and comes back without replacing a newer one", async () => {
  const { etag } = await call("POST", "", site({ n: 1 }));
  const { trashId } = (await call("DELETE", "/site")).json;
  expect((await call("GET")).json).toEqual([]);
  expect((await call("PUT", "/site", site(), etag)).status).toBe(404);
  await call("POST", "", site({ n: 2 }));
  expect((await call("POST", `/site/restore?trashId=${trashId}`)).json).toEqual({ id: "site-2" });
  expect([(await call("GET", "/site")).json.n, (await call("GET", "/site-2")).json.n]).toEqual([2, 1]);
  expect((await call("POST", `/site/restore?trashId=${trashId}`)).status).toBe(404);
});

test("a duplicate has everything but the name", async () => {
  await call("POST", "", site({ later: [1] }));
  const { id } = (await call("POST", "/site/duplicate")).json;
  expect((await call("GET", `/${id}`)).json).toEqual({ name: "Site (copy)", stations: [], later: [1] });
});

test.each([
  ["ENOSPC", 507, "disk is full"],
  ["EDQUOT", 507, "disk is full"],
  ["EROFS", 500, /^site.study.json: cannot be written: the disk is read-only/],
])("%s answers %i, and leaves the file whole", async (code, status, message) => {
  const { etag } = await call("POST", "", site());
  vi.spyOn(await fileHandlePrototype(), "writeFile").mockRejectedValueOnce(Object.assign(new Error(code), { code }));
  const refused = await call("PUT", "/site", site({ n: 1 }), etag);
  expect([refused.status, refused.json.error]).toEqual([status, expect.stringMatching(message)]);
  expect(readdirSync(dataDir)).toEqual(["site.study.json"]);
  expect(JSON.parse(onDisk("site.study.json"))).toEqual(site());
  expect((await call("PUT", "/site", site({ n: 1 }), etag)).status).toBe(200);
});

test("a save flushes the file before it replaces the old one, and the folder after", async () => {
  const { etag } = await call("POST", "", site({ n: "old" }));
  const flushes: string[] = [];
  vi.spyOn(await fileHandlePrototype(), "sync").mockImplementation(async function () {
    flushes.push(`${(await this.stat()).isFile() ? "file" : "folder"} ${JSON.parse(onDisk("site.study.json")).n}`);
  });
  await call("PUT", "/site", site({ n: "new" }), etag);
  expect(flushes).toEqual(["file old", "folder new"]);
});

test("an earlier server's drafts are removed, but no write in progress and no file of the user's", async () => {
  const [left, active] = ["a", "b"].map((name) => `.${name}.study.json.${crypto.randomUUID()}.tmp`);
  for (const file of [left, active, ".notes.tmp"]) drop(file, "{");
  for (const file of [left, ".notes.tmp"]) utimesSync(join(dataDir, file), 1000, 1000);
  expect((await call("GET")).json).toEqual([]);
  expect(readdirSync(dataDir).sort()).toEqual([active, ".notes.tmp"]);
});

test("the OpenAPI document describes If-Match and the ETag", async () => {
  const { put } = (await (await fetch(`${server.url}/api/openapi.json`)).json()).paths["/api/studies/{id}"];
  expect(put.parameters).toContainEqual(expect.objectContaining({ name: "If-Match", in: "header", required: true }));
  expect(Object.keys(put.responses)).toEqual(expect.arrayContaining(["404", "412", "428", "507"]));
  expect(put.responses[200].headers).toHaveProperty("ETag");
});
