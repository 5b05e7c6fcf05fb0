// Importing through the command and the server.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { feeder, sidelobe } from "../helpers.js";
import { useServer } from "../http/client.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";

const scratch = scratchFolder();
const CSV = "Name,Latitude,Longitude,Mast,Owner's remark\nRidge,41.28,-104.74,100,none\n";

describe("the command", () => {
  const file = scratch.write(CSV, "sites.csv").path;

  test("prints study JSON, and says how it read each column", () => {
    const flags = ["--map", "Mast=antennaHeightM:ft", "--defaults", "role=authorized,diameterM=2.4 m"];
    const { status, stdout, stderr } = sidelobe("import", "stations", file, ...flags);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).stations).toMatchObject([
      { id: "Ridge", role: "authorized", antennaHeightM: 30.48, antenna: { diameterM: 2.4 } },
    ]);
    expect(stderr).toContain('"Mast" is antennaHeightM, in ft');
    expect(stderr).toContain(`Ignored: "Owner's remark"`);
  });

  test("an authorized station that lacks its power makes the sum unknown", () => {
    const study = scratch.write(JSON.stringify({ stations: [feeder()], licenses: [{ id: "L", ea: 142 }] }), "a.json");
    const sum = () =>
      JSON.parse(sidelobe("check", study.path, "--json").stdout).findings.find(
        (each) => each.check === "cumulative-pfd",
      );
    expect(sum().status).toBe("pass");
    expect(sidelobe("import", "stations", file, "--defaults", "role=authorized", "--into", study.path).status).toBe(0);
    expect(sum().status).toBe("unknown");
  });

  test("a datum that only a title names is not passed in silence", () => {
    const { path } = scratch.write(`Sites on NAD 27\n${CSV}`, "old.csv");
    expect(sidelobe("import", "stations", path).stderr).toMatch(/Warning: Row 1 names NAD27.*100 m/);
  });

  test.each([
    ['// areas\n{"type": "FeatureCollection", "features": []}', /areas.geojson: holds JSON from line 2/],
    ['{"type": "FeatureCollection",}', /areas.geojson: is not valid JSON/],
  ])("faulty JSON is named as such, with its file", (text, message) => {
    expect(sidelobe("import", "licenses", scratch.write(text, "areas.geojson").path).stderr).toMatch(message);
  });

  test.each([
    ["a bad cell", CSV.replace("41.28", "north")],
    ["an id that the study has", CSV.replace("Ridge", "new").replace("41.28", "42")],
  ])("%s leaves the study untouched", (name, csv) => {
    const before = JSON.stringify({ stations: [feeder()] });
    const { path } = scratch.write(before, "b.json");
    expect(sidelobe("import", "stations", scratch.write(csv, `${name}.csv`).path, "--into", path).status).toBe(2);
    expect(readFileSync(path, "utf8")).toBe(before);
  });
});

describe("the server", () => {
  const server = useServer({ dataDir: scratch.folder });

  test("a preview of a faulty file still has its columns", async () => {
    const body = CSV.replace("41.28", "north");
    expect((await server.send("/api/import/stations", { body })).status).toBe(400);
    const preview = JSON.parse((await server.send("/api/import/stations/preview", { body })).text);
    expect(preview.problems[0].field).toMatch(/row 2.*Latitude/);
    expect(preview.columns[1]).toMatchObject({ column: "Latitude", field: "latDeg" });
  });

  test("a typed value reads as a cell does", async () => {
    const { text } = await server.send(`/api/value?field=lonDeg&text=${encodeURIComponent("104°30′ W")}`);
    expect(JSON.parse(text)).toEqual({ value: -104.5 });
  });

  test("an upload stays in the data folder, under its own name", async () => {
    const { path } = JSON.parse((await server.send("/api/files?name=..%2F..%2FN44W072.hgt", { body: "heights" })).text);
    expect(path).toMatch(/^files\/\w+\/N44W072\.hgt$/);
    expect(readFileSync(join(scratch.folder, path), "utf8")).toBe("heights");
  });
});
