import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, linkSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../formats/terrain-fixtures.js";
import { casePath, feeder, sidelobe } from "../helpers.js";

const COMMAND = resolve("dist/cli.js");
const { folder, write } = scratchFolder();

describe.skipIf(process.platform === "win32")("-o", () => {
  // None of these can be read, so a refusal that names -o came before the work.
  const files = { terrain: ["dem.tif"], boundaries: "areas.json", population: "people.csv", places: "later.json" };
  const study = write(JSON.stringify({ stations: [feeder()], ...files }), "study.json").path;
  for (const name of ["dem.tif", "dem.tif.aux.xml", "areas.json", "people.csv", "flag.json"]) write("kept", name);
  mkdirSync(join(folder, "sub"));
  symlinkSync("dem.tif", join(folder, "soft.tif"));
  symlinkSync(".", join(folder, "here"));
  linkSync(study, join(folder, "hard.json"));
  const [exporting, siting] = [
    ["export", study, "--format", "csv", "--boundaries", join(folder, "flag.json")],
    ["siting", study],
  ];

  test.each([
    ["study.json", exporting],
    ["hard.json", siting],
    ["dem.tif", siting],
    ["soft.tif", siting],
    ["dem.tif.aux.xml", exporting],
    ["sub/../areas.json", exporting],
    ["here/people.csv", exporting],
    ["here/later.json", exporting],
    ["flag.json", exporting],
  ])("refuses %s", (name, args) => {
    const path = `${folder}/${name}`;
    const content = () => existsSync(path) && readFileSync(path, "utf8");
    const before = content();
    const { status, stderr } = sidelobe(...args, "-o", path);
    expect(stderr).toContain("would write over");
    expect([status, content()]).toEqual([2, before]);
  });

  test("replaces an earlier export", () => {
    const { path } = write("old", "earlier.csv");
    expect(sidelobe("export", casePath("pfd-clear"), "--format", "csv", "-o", path).status).toBe(0);
    expect(readFileSync(path, "utf8")).toContain("min-elevation");
  });
});

const inShell = (script: string, args: string[]) =>
  spawnSync("sh", ["-c", script, "sh", process.execPath, COMMAND, ...args], { cwd: folder, encoding: "utf8" });

describe.skipIf(!existsSync("/dev/full"))("standard output", () => {
  const failing = casePath("pfd-cumulative");
  test.each([
    [["check", failing]],
    [["check", failing, "--json"]],
    [["export", failing, "--format", "kml"]],
    [["siting", failing, "--size", "2"]],
    [["import", "stations", resolve("test/cases/stations.csv")]],
    [["--help"]],
  ])("of %j that is cut short is an error", (args) => {
    // The limit is 512 bytes, so the first write is taken in part, as by a disk that fills.
    write("x".repeat(500), "cut");
    const { status, stderr } = inShell('ulimit -f 1; "$@" >> cut', args);
    expect(stderr).toContain("The output: cannot be written");
    expect(status).toBe(2);
  });

  test.each([[["--version"]], [["serve", "--port", "0", "--data-dir", "data"]]])(
    "of %j says the disk is full",
    (args) => {
      const { status, stderr } = inShell('"$@" > /dev/full', args);
      expect([status, stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
    },
  );

  test("may be a closed pipe, and the verdict's exit code stands", async () => {
    const child = spawn(process.execPath, [COMMAND, "check", failing, "--json"]);
    child.stdout.destroy();
    expect(await once(child, "exit")).toEqual([1, null]);
  });

  test("is whole, though standard error is full", () => {
    const { status } = inShell('"$@" > whole 2> /dev/full', ["siting", failing, "--size", "2"]);
    expect([status, JSON.parse(readFileSync(join(folder, "whole"), "utf8")).type]).toEqual([0, "FeatureCollection"]);
  });
});
