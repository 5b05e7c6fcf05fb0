// The files in terrain-files are GDAL's own, written by make.py there.
import { unzipSync, zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadPopulation } from "../../server/app/load/population/index.js";
import { openTerrain } from "../../server/app/load/terrain.js";
import type { LocatedFile } from "../../server/formats/files.js";
import type { Box } from "../../server/geo/polygons/shapes.js";
import { exportStudy } from "../../server/index.js";
import { findingOf } from "../helpers.js";
import { check2024, disc, LAT, LON } from "../rules/umfus/population-fixtures.js";
import { geographic, KEYS, projected, scratchFolder, tiffBytes, type TiffSpec } from "./terrain-fixtures.js";

const { write } = scratchFolder();
const made = (name: string): LocatedFile => ({ path: join(import.meta.dirname, "terrain-files", name), shownAs: name });
const SITE = { latDeg: 40, lonDeg: -105 };
const groundM = async (file: LocatedFile, place = SITE) => {
  const terrain = await openTerrain([file]);
  return terrain.groundElevationM(place).finally(() => terrain.close());
};
const level = (more: Partial<TiffSpec> = {}) =>
  tiffBytes({ columns: 10, rows: 10, corner: [-105.05, 40.05], cell: 0.01, height: () => 1000, ...more });

describe("what a GeoTIFF says of itself", () => {
  it.each(["inner-mask", "outer-mask", "alpha", "alpha-planar", "alpha-lerc", "lerc", "lerc-deflate", "lerc-zstd"])(
    "%s.tif has heights, and a gap where it says",
    async (name) => {
      const at = (column: number, row: number) =>
        groundM(made(`${name}.tif`), { lonDeg: -105.05 + (column + 0.5) / 100, latDeg: 40.05 - (row + 0.5) / 100 });
      const found = [await at(4.5, 4.5), await at(9, 3), await at(20, 20), await at(34, 35)];
      expect(found).toEqual([1049.5, undefined, undefined, 1375]);
    },
  );

  it.each(["z-scale", "rotated", "sidecar"])("%s.tif has the site at its height", async (name) => {
    expect(await groundM(made(`${name}.tif`))).toBeCloseTo(1049.5, 1);
  });

  // PROJ's EGM96 grid has the geoid 17.21 m under the ellipsoid here.
  it.each<Partial<TiffSpec>>([
    { keys: { ...geographic(), [KEYS.verticalCrs]: 5030 } },
    { keys: geographic(4979) },
    { keys: { ...projected(6342), [KEYS.verticalCrs]: 6319 }, corner: [499_850, 4_427_900], cell: 30 },
  ])("ellipsoid heights are moved to sea level: %j", async (more) => {
    expect(await groundM(write(level(more)))).toBeCloseTo(1000 + 17.21, 1);
  });

  it("centimeters are read", async () => {
    expect(await groundM(write(level({ metadata: { UNITTYPE: "cm" } })))).toBe(10);
  });

  it.each([
    "<GeoTransform>-105.06, 0.01, 0, 40.05, 0, -0.01</GeoTransform>",
    "<SRS>+proj=utm +zone=13 +datum=WGS84</SRS>",
  ])("a sidecar that moves the file is refused: %s", async (xml) => {
    write(`<PAMDataset>${xml}</PAMDataset>`, "moved.tif.aux.xml");
    await expect(groundM(write(level(), "moved.tif"))).rejects.toThrow(".aux.xml");
  });

  it("the archive carries the mask", async () => {
    const study = { formatVersion: 1, rules: "2024", terrain: [made("outer-mask.tif").path], stations: [disc()] };
    const { body } = await exportStudy(study, { format: "zip" });
    const [, mask] = Object.entries(unzipSync(body)).find(([name]) => name.endsWith("outer-mask.tif.msk"))!;
    expect(Buffer.from(mask)).toEqual(readFileSync(made("outer-mask.tif.msk").path));
  });
});

describe("a population grid", () => {
  const BOX: Box = [LON - 0.005, LAT - 0.005, LON + 0.005, LAT + 0.005];
  const judge = async (file: LocatedFile) => findingOf(await check2024({ population: file.path }), "umfus-population");
  const people = (value: number, more: Partial<TiffSpec> = {}, name?: string) =>
    write(
      level({ columns: 80, rows: 80, corner: [LON - 0.04, LAT + 0.04], cell: 0.001, height: () => value, ...more }),
      name,
    );
  /** All of Laramie County, which has 100,512 people in 6,960 km², in cells of 5.8 km². */
  const county = (value: number, more = {}) => people(value, { corner: [-105.6, 42], cell: 0.025, ...more });
  const DISC_KM2 = Math.PI * 0.5 ** 2;

  it.each([
    ["Mollweide cells of a hectare", made("mollweide.tif"), 300],
    ["people per km²", people(300, { metadata: { UNITTYPE: "persons/km²" } }), 300],
    ["people per square mile", people(777, { metadata: { DESCRIPTION: "Density, people per sq. mi." } }), 300],
    ["people per hectare", people(3, { metadata: { units: "people ha-1" } }), 300],
    [
      "a density in Web Mercator",
      people(300, {
        metadata: { UNITTYPE: "km-2" },
        keys: projected(3857),
        corner: [-11_663_600, 5_057_300],
        cell: 100,
      }),
      300,
    ],
    ["a coarse density", county(14, { metadata: { UNITTYPE: "people per square kilometre" } }), 14],
    ["a coarse count", county(81.4), 14],
  ])("is read from %s", async (_, file, perKm2) => {
    const { status, value } = await judge(file);
    expect(status).toBe("pass");
    expect(Math.abs(value / (perKm2 * DISC_KM2) - 1)).toBeLessThan(0.025);
  });

  it.each([
    ["a whole county", county(14)],
    ["coarse cells of part of one", people(14, { columns: 8, rows: 8, corner: [LON - 0.1, LAT + 0.1], cell: 0.025 })],
    ["its name", people(1, {}, "usa_pd_2020.tif")],
  ])("gives no pass where a density is suggested by %s", async (_, file) => {
    const finding = await judge(file);
    expect(finding.status).toBe("unknown");
    expect(JSON.stringify(finding.missing)).toContain("density");
  });

  it.each([
    ["the 2020 census has 100,512", people(300)],
    ["per what area", people(3, { metadata: { DESCRIPTION: "Population density" } })],
    ["per what area", people(3, { metadata: { UNITTYPE: "thousands per cell" } })],
    ["per what area", people(3, { metadata: { UNITTYPE: "households" } })],
  ])("is refused with: %s", async (words, file) => {
    await expect(loadPopulation(file, () => ({ boxes: [BOX], counties: [] }))).rejects.toThrow(words);
  });
});

it.each([
  ["ESRI ASCII", write("ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n", "grid.txt")],
  ["BIL", write("\0\0\0\0", "grid.bil")],
  ["ERDAS", write("EHFA_HEADER_TAG", "renamed.tif")],
  ["NetCDF", write("CDF\x01\0\0\0\0", "grid.bin")],
  ["DTED", write("UHL11050000W", "n40.dt1")],
  ["VRT", write('<VRTDataset rasterXSize="1">', "mosaic.xml")],
  ["JPEG 2000", write("\0\0\0\x0cjP  \r\n", "grid")],
  ["LAS", write("LASF", "cloud.laz")],
  ["unpack it", write(zipSync({ "about.pdf": Buffer.from("x"), "people.tif": level() }), "download.zip")],
])("another raster is refused with: %s", async (words, file) => {
  await expect(groundM(file)).rejects.toThrow(words);
  await expect(loadPopulation(file, () => ({ boxes: [], counties: [] }))).rejects.toThrow(words);
});
