import { mkdtempSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { casePath, feeder, sidelobe } from "../helpers.js";

const folder = mkdtempSync(join(tmpdir(), "sidelobe-flags-"));

describe("export", () => {
  const exported = (name: string, ...flags: string[]) =>
    sidelobe("export", casePath("pfd-clear"), "-o", join(folder, name), ...flags);

  test.each([
    ["x.PDF", "the exhibit as PDF", /^%PDF/],
    ["x.kml", "the map layers as KML", /<kml/],
    ["site.v2.json", "the map layers as GeoJSON", /"FeatureCollection"/],
    ["roadblocks.csv", "the findings as CSV", /single-pfd|known-band/],
  ])("takes the format from %s, and says what it wrote", (name, content, pattern) => {
    const { status, stdout, stderr } = exported(name);
    const path = join(folder, name);
    expect([status, stdout]).toEqual([0, ""]);
    expect(readFileSync(path, "utf8")).toMatch(pattern);
    expect(stderr).toContain(`Wrote ${content} to ${path} (`);
    expect(Number(/\(([\d.]+) kB\)/.exec(stderr)![1]) / statSync(path).size).toBeCloseTo(0.001, 4);
  });

  test.each([
    ["exhibit.docx", "the exhibit as DOCX"],
    ["x.docx", "the letters as DOCX"],
  ])("tells %s from the other DOCX", (name, content) => {
    const { stderr } = sidelobe("export", casePath("pfd-cumulative"), "-o", join(folder, name));
    expect(stderr).toContain(`Wrote ${content}`);
  });

  test.each(["blocks.csv", "site-blocks.csv", "site_blocks.csv"])("--format wins over %s, with a warning", (name) => {
    const { stderr } = exported(name, "--format", "csv");
    expect(stderr).toMatch(/Warning: .*suggests the census blocks.*\nWrote the findings/);
  });

  test("a name that says nothing needs --format, and then gets no warning", () => {
    expect(exported("x.txt")).toMatchObject({ status: 2, stderr: expect.stringContaining("--format: is needed") });
    expect(exported("x.txt", "--format", "csv").stderr).toMatch(/^Wrote/);
  });
});

describe("--station", () => {
  // Any work would stop at the terrain, which does not exist.
  function saved(rules: string, lonDeg: number): string {
    const path = join(folder, "study.json");
    const stations = [feeder({ id: "a" }), feeder({ id: "b", lonDeg })];
    writeFileSync(path, JSON.stringify({ rules, terrain: ["nowhere.tif"], stations }));
    return path;
  }

  test.each([[["solve"]], [["siting"]], [["import", "pattern", "nowhere.adf", "--into"]]])(
    "is asked for before the work, in %j",
    (command) => {
      const path = saved("2024", -104);
      expect(sidelobe(...command, path)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/^Error: --station: is needed.*"a" and "b"\n$/),
      });
      expect(sidelobe(...command, path, "--station", "c").stderr).toMatch(/^Error: --station is "c".*"a" and "b"\n$/);
    },
  );

  test.each(["solve", "siting"])("%s needs none for one pad, where a rule takes it as a whole", (command) => {
    expect(sidelobe(command, saved("2024", -104.7401)).stderr).toContain("nowhere.tif");
    expect(sidelobe(command, saved("2010", -104.7401)).stderr).toContain("--station: is needed");
  });
});
