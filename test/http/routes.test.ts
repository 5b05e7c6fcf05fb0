import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { schemas } from "../../server/http/schemas.js";
import { useServer } from "./client.js";

const { send } = useServer();
const arecibo = readFileSync("data/examples/arecibo-notice.study.json", "utf8");

async function json(path: string, body?: string | Uint8Array, status = 200) {
  const answer = await send(path, { body });
  expect(answer.status, answer.text).toBe(status);
  return JSON.parse(answer.text);
}

test("a station in Puerto Rico is told to notify Arecibo, whatever the content type", async () => {
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  const report = JSON.parse((await send("/api/check?rules=2010", { body: arecibo, headers })).text);
  expect(report.findings).toContainEqual(expect.objectContaining({ check: "arecibo", status: "notify" }));
});

test("every listed example can be fetched and analyzed, and the answer fits its schema", async () => {
  const examples = await json("/api/examples");
  expect(examples).toContainEqual({ id: "arecibo-notice", name: JSON.parse(arecibo).name });
  for (const { id } of examples) {
    const study = await json(`/api/examples/${id}`);
    const { report } = schemas.Analysis.parse(await json("/api/analyze", JSON.stringify(study)));
    expect(report.stations).toHaveLength(study.stations.length);
  }
});

test("each edition tells its parts and tools, and has a title for each check of a report", async () => {
  const editions = schemas.Editions.parse(await json("/api/editions"));
  expect(editions).toMatchObject([
    { id: "2010", isDefault: true, parts: ["licenses"], tools: ["siting", "cutToLicense"] },
    { id: "2024", isDefault: false, parts: ["umfus"], tools: ["siting", "cutToLicense"] },
  ]);
  for (const { id, checks, zoneNames } of editions) {
    const { report, layers } = schemas.Analysis.parse(await json(`/api/analyze?rules=${id}`, arecibo));
    expect(report.findings.filter(({ check }) => !checks[check])).toEqual([]);
    const zones = layers.features.flatMap(({ properties: { zone } }) => zone ?? []);
    expect(Object.keys(zoneNames)).toEqual(expect.arrayContaining(zones));
  }
});

test("an export is a GeoJSON download", async () => {
  const answer = await send("/api/export?format=geojson", { body: arecibo });
  expect(answer.headers["content-type"]).toContain("application/geo+json");
  expect(answer.headers["content-disposition"]).toMatch(/^attachment; filename=.+\.geojson/);
  expect(JSON.parse(answer.text).type).toBe("FeatureCollection");
});

test.each(["utf8", "utf16le"] as const)("parsing reads %s with a mark, and keeps unknown keys", async (encoding) => {
  const study = { ...JSON.parse(arecibo), name: "Kaʻena", remark: "mine" };
  const parsed = await json("/api/parse", Buffer.from(`\uFEFF${JSON.stringify(study)}`, encoding));
  expect(parsed).toEqual({ study, warnings: [expect.stringContaining("remark")] });
});

test("bad input gets 400 with the file, the field, the value and what is allowed", async () => {
  const study = JSON.parse(arecibo);
  study.stations[0].latDeg = -120;
  const { error, problems } = await json("/api/check?file=site.json", JSON.stringify(study), 400);
  expect(error).toMatch(/site\.json.*latDeg.*-120.*-90 to 90/);
  expect(problems[0]).toMatchObject({ file: "site.json", field: "stations[0].latDeg", value: -120 });
});

test.each(["", "{", "null", "[]"])("the body %j gets 400", async (body) => {
  expect((await json("/api/check", body, 400)).problems).not.toHaveLength(0);
});

test.each([
  ["/api/export", /format.*"geojson"/],
  ["/api/export?format=bmp", /format is "bmp".*"geojson"/],
  ["/api/export?format=geojson&rule=2010", /rule:.*takes format, license, rules/],
  ["/api/check?rules=1999", /rules is "1999".*"2010"/],
  ["/api/check?rules=2010&rules=2010", /only once/],
])("%s gets 400 and what is allowed", async (path, message) => {
  expect((await json(path, arecibo, 400)).error).toMatch(message);
});

test.each([
  ["/api/check", 405, "takes POST"],
  ["/api/nothing", 404, "openapi.json"],
  ["/api/examples/nothing", 404, "clear-site"],
  ["/api/examples/%E0", 400, "could not be read"],
])("GET %s gets %i as JSON", async (path, status, message) => {
  expect((await json(path, undefined, status)).error).toContain(message);
});

test("the OpenAPI document has the routes that docs/api.md lists, and its references resolve", async () => {
  const api = await json("/api/openapi.json");
  const described = Object.keys(api.paths).flatMap((path) =>
    Object.keys(api.paths[path]).map((method) => `${method.toUpperCase()} ${path}`),
  );
  const listed = readFileSync("docs/api.md", "utf8").match(/(?<=^\| `)[A-Z]+ \/api[^`]+/gm);
  expect(described.sort()).toEqual(listed?.sort());

  const references = JSON.stringify(api).match(/(?<="\$ref":"#\/components\/schemas\/)[^"]+/g);
  expect(references).toContain("Station");
  expect(Object.keys(api.components.schemas)).toEqual(expect.arrayContaining(references!));
  expect(api.components.schemas.Station.properties.latDeg).toMatchObject({ minimum: -90, maximum: 90 });
});
