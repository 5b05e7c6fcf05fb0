import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { casePath, feeder, sidelobe } from "../helpers.js";

const folder = mkdtempSync(join(tmpdir(), "sidelobe-cli-"));

function saved(study) {
  const path = join(folder, "study.json");
  writeFileSync(path, JSON.stringify(study));
  return path;
}

test("a clear site exits with 0", () => {
  expect(sidelobe("check", casePath("pfd-clear"))).toMatchObject({ status: 0, stderr: "" });
});

test("the table starts with the most serious finding, and the command exits with 1", () => {
  const { status, stdout } = sidelobe("check", casePath("pfd-cumulative"));
  expect(status).toBe(1);
  expect(stdout).toMatch(/Cumulative PFD: −112\.49 dBW\/m²\/MHz on the boundary of EA 141 .*, 1\.51 dB over/);
  expect(stdout).toMatch(
    /MARGIN\nCOORDINATE +cumulative-pfd +EA141 +25\.203\(l\)\(3\) +-112\.49 dBW\/m²\/MHz +-1\.51 dB/,
  );
});

test("warnings stay out of the JSON on standard output", () => {
  const { stdout, stderr } = sidelobe("check", saved({ stations: [feeder()], licences: [] }), "--json");
  expect(JSON.parse(stdout).rules).toBe("2010");
  expect(stderr).toContain("Did you mean licenses?");
});

test.each([
  [["check", "nowhere.json"], "nowhere.json: cannot be read: there is no such file"],
  [["check", casePath("pfd-clear"), "--rules", "1999"], 'rules is "1999"'],
  [["export", casePath("pfd-clear"), "--format", "svg"], 'format is "svg"'],
  [["export", casePath("pfd-clear"), "--format", "geojson", "-o", join(folder, "no", "x")], "cannot be written"],
  [["chek"], "unknown command"],
])("%j exits with 2 and no stack trace", (args, message) => {
  const { status, stdout, stderr } = sidelobe(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("a user's text cannot steer the terminal", () => {
  const { stdout } = sidelobe("check", saved({ name: "a\u001b[2Jb", stations: [feeder({ id: "c\rd" })] }));
  expect(stdout).toContain("a [2Jb");
  expect(stdout).not.toContain("\r");
});

test("the GeoJSON has every kind of feature, and names the edition and the boundaries", () => {
  const path = join(folder, "map.geojson");
  expect(sidelobe("export", casePath("pfd-cumulative"), "--format", "geojson", "-o", path).status).toBe(0);
  const { features, edition, boundarySource } = JSON.parse(readFileSync(path, "utf8"));
  const kinds = new Set(features.map(({ properties }) => properties.kind));
  expect(kinds).toEqual(new Set(["zone", "license-area", "contour", "exceedance", "worst-point", "station"]));
  expect(features.every(({ properties }) => properties.stroke || properties["marker-color"])).toBe(true);
  expect(edition).toContain("2010");
  expect(boundarySource).toContain("us-atlas");
});

test("a license drawn as a bow tie is exported as two valid triangles", () => {
  const geometry = {
    type: "Polygon",
    coordinates: [
      [
        [-106, 39],
        [-104, 40],
        [-104, 39],
        [-106, 40],
        [-106, 39],
      ],
    ],
  };
  const path = saved({ stations: [feeder()], licenses: [{ id: "tie", geometry }] });
  const { features } = JSON.parse(sidelobe("export", path, "--format", "geojson").stdout);
  const { coordinates } = features.find(({ properties }) => properties.kind === "license-area").geometry;
  expect(coordinates.map(([outline]) => outline.length)).toEqual([4, 4]);
});
