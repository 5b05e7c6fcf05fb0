import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { feature } from "topojson-client";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { readCache, writeCache } from "../../server/app/load/boundaries/cache.js";
import { codesIn } from "../../server/app/load/boundaries/county-codes.js";
import { dissolve } from "../../server/geo/polygons/dissolve.js";
import { checkStudy } from "../../server/index.js";
import { box, expectNear, feeder, findingOf, hasReference, referenceDir } from "../helpers.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";

const { folder, write } = scratchFolder();
beforeAll(() => void vi.stubEnv("SIDELOBE_CACHE_DIR", folder));
afterAll(() => vi.unstubAllEnvs());

const atlas = createRequire(import.meta.url)("us-atlas/counties-10m.json");
const COUNTIES = feature(atlas, atlas.objects.counties).features;
const DENVER = JSON.parse(readFileSync("data/economic-areas.geojson", "utf8")).features[140];
const countiesOfEa = (ea: number) =>
  readFileSync("data/county-markets.csv", "utf8")
    .split("\n")
    .filter((row) => row.split(",")[1] === String(ea))
    .map((row) => row.slice(0, 5));

const fileOf = (name: string, features: object[]) =>
  write(JSON.stringify({ type: "FeatureCollection", features }), name).path;
const countyFile = (name: string, codes: string[], propertiesOf = (id: string): object => ({ GEOID: id })) =>
  fileOf(
    name,
    COUNTIES.filter(({ id }) => codes.includes(id)).map(({ id, ...rest }) => ({
      ...rest,
      properties: propertiesOf(id),
    })),
  );
const check = (licenses: object[] | undefined, boundaries?: string, station = {}) =>
  checkStudy({ stations: [feeder(station)], licenses }, { boundaries });
const pfdOf = (report) => findingOf(report, "boundary-pfd").value;
const IN_DENVER_EA = [{ id: "L", ea: 141 }];

describe("dissolving", () => {
  const square = (...sides: number[]) => [box(...sides).coordinates];
  const lengthOf = (polygons: number[][][][]) =>
    polygons.flat().flatMap((ring) => ring.slice(1).map(([x, y], i) => Math.hypot(x - ring[i][0], y - ring[i][1])));
  const dented = (lonDeg: number) => [[square(1, 0, 2, 1)[0][0].toSpliced(4, 0, [lonDeg, 0.5])]];

  it.each([
    ["a shared edge, wound either way", [square(0, 0, 1, 1), [[square(1, 0, 2, 1)[0][0].toReversed()]]], [1], 6],
    ["an edge with no shared vertex", [square(0, 0, 1, 3), square(1, 1, 2, 2)], [1], 10],
    ["a thin gap", [square(0, 0, 1, 1), dented(1.0005)], [1], 6],
    ["a thin overlap", [square(0, 0, 1, 1), dented(0.9995)], [1], 6],
    ["a real hole", [square(0, 0, 3, 1), square(0, 2, 3, 3), square(0, 1, 1, 2), square(2, 1, 3, 2)], [2], 16],
    ["a shared corner", [square(0, 0, 1, 1), square(1, 1, 2, 2)], [1, 1], 8],
  ])("handles %s", (_, areas, ringCounts, lengthDeg) => {
    const polygons = dissolve(areas);
    expect(polygons.map((rings) => rings.length)).toEqual(ringCounts);
    expectNear(
      lengthOf(polygons).reduce((a, b) => a + b),
      lengthDeg,
      1e-9,
    );
  });
});

describe("a boundary file", () => {
  it.each([
    ["geoid", (id: string) => ({ GEOID20: id })],
    ["number", (id: string) => ({ fips: Number(id) })],
    ["split", (id: string) => ({ STATEFP: id.slice(0, 2), COUNTYFP: id.slice(2) })],
  ])("of the bundled counties gives the bundled result (%s)", async (name, propertiesOf) => {
    const report = await check(IN_DENVER_EA, countyFile(`${name}.json`, countiesOfEa(141), propertiesOf));
    expectNear(pfdOf(report), pfdOf(await check(IN_DENVER_EA)), 0.02);
    expect(report.boundarySource).toContain(`${name}.json`);
    expect(report.warnings.join()).toContain("holds only EA 141 whole");
    expect(report.stations[0].ea).toBe(143);
  });

  it("of EAs is used, from the study's folder", async () => {
    fileOf("eas.json", [{ type: "Feature", properties: { market: "BEA141" }, geometry: box(-109, 37, -101, 41.2) }]);
    const study = { stations: [feeder()], licenses: IN_DENVER_EA, boundaries: "eas.json" };
    expectNear(findingOf(await checkStudy(study, { baseDir: folder }), "boundary-pfd").point[1], 41.2, 1e-6);
    const confined = { baseDir: join(folder, "inner"), confineToBaseDir: true };
    await expect(checkStudy({ ...study, boundaries: "../eas.json" }, confined)).rejects.toThrow("inside the server's");
  });

  it("never cuts an EA short or loses one", async () => {
    const files = [
      countyFile(
        "no-weld.json",
        countiesOfEa(141).filter((fips) => fips !== "08123"),
      ),
      fileOf("cut.json", [{ ...DENVER, geometry: box(-105, 39, -104, 40) }]),
      countyFile("elsewhere.json", countiesOfEa(1)),
    ];
    for (const licenses of [IN_DENVER_EA, undefined]) {
      const { findings } = await check(licenses);
      for (const file of files) {
        const report = await check(licenses, file);
        expect(report.findings).toEqual(findings);
        expect(report.warnings.join()).toContain("The bundled boundaries");
      }
    }
  });

  it("keeps Desecheo", async () => {
    const emissions = [{ lowMhz: 14_000, highMhz: 14_036, eirpDensityDbwMhz: 40 }];
    const report = await check([], countyFile("pr.json", [...countiesOfEa(174)]), {
      latDeg: 18.384,
      lonDeg: -67.481,
      emissions,
    });
    expect(findingOf(report, "arecibo").status).toBe("notify");
    expect(report.stations[0].ea).toBe(174);
  });

  it("is refused, by name, if it has no codes", async () => {
    const file = fileOf("plain.json", [{ ...DENVER, properties: { title: "x" } }]);
    await expect(check([], file)).rejects.toThrow(/plain.json: has no field.*TITLE/);
  });

  it.skipIf(!hasReference)("holds every EA at 1:500,000", async () => {
    const report = await check(IN_DENVER_EA, join(referenceDir, "counties-500k.geojson.gz"));
    expect(report.warnings).toEqual([]);
    expect(report.boundarySource).toBe("counties-500k.geojson.gz, dissolved into FCC Economic Areas");
    // Colorado's northern border follows the 41st parallel.
    expectNear(findingOf(report, "boundary-pfd").point[1], 41, 0.01);
  });
});

it("knows a county under its other codes", () => {
  expect(codesIn(new Set(["46113"]), ["46102"])).toEqual({ found: ["46113"], lacking: [] });
  expect(codesIn(new Set(["02063"]), ["02063", "02066", "02261"]).lacking).toEqual(["02066"]);
  const connecticut = countiesOfEa(10).filter((fips) => fips.startsWith("09"));
  const regions = connecticut.filter((fips) => fips > "09100");
  expect(codesIn(new Set(regions), connecticut)).toEqual({ found: regions, lacking: [] });
  expect(codesIn(new Set(regions.slice(1)), connecticut).lacking).not.toEqual([]);
});

describe("a license of counties", () => {
  it("is the EA, when it has all of the EA's counties", async () => {
    const report = await check([{ id: "L", counties: countiesOfEa(141) }]);
    expectNear(pfdOf(report), pfdOf(await check(IN_DENVER_EA)), 0.02);
    expect(findingOf(report, "licensed-area").status).toBe("pass");
  });

  it("bars each EA that it touches, however little", async () => {
    const report = await check([{ id: "L", counties: [...countiesOfEa(141), "56025"] }]);
    expect(findingOf(report, "licensed-area").status).toBe("fail");
  });

  it("is drawn from the user's counties, or else the bundled ones", async () => {
    const file = fileOf("weld.json", [{ type: "Feature", id: "08123", geometry: box(-105, 40, -104, 41.1) }]);
    const report = await check(
      [
        { id: "own", counties: ["08123"] },
        { id: "other", counties: ["08123", "08069"] },
      ],
      file,
    );
    expectNear(findingOf(report, "boundary-pfd", "own").point[1], 41.1, 1e-6);
    expectNear(findingOf(report, "boundary-pfd", "other").point[1], 41, 0.01);
    expect(report.warnings.join()).toContain("counties of other");
  });

  it("is unknown if a county is not drawn, and refused if it does not exist", async () => {
    expect(findingOf(await check([{ id: "L", counties: ["09110"] }]), "boundary-pfd").status).toBe("unknown");
    await expect(check([{ id: "L", counties: ["08999"] }])).rejects.toThrow('licenses[0].counties[0] is "08999"');
  });
});

it("caches a file whole, and does without a damaged or unwritable cache", async () => {
  const region = { code: "141", name: "Peña", polygons: DENVER.geometry.coordinates };
  const file = {
    counties: [{ ...region, polygons: [box(0, 0, 1, 1).coordinates] }],
    areas: [region],
    errorM: 100,
    warnings: ["w"],
  };
  await writeCache("key", file);
  expect(await readCache("key")).toEqual(file);
  const path = join(folder, "boundaries", "key.bin");
  const whole = readFileSync(path);
  for (const damaged of [whole.subarray(0, -1), whole.with(-3, whole.at(-3)! ^ 1), ""]) {
    writeFileSync(path, damaged);
    expect(await readCache("key")).toBeUndefined();
  }
  expect(readdirSync(join(folder, "boundaries")).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  vi.stubEnv("SIDELOBE_CACHE_DIR", path);
  await writeCache("key", file);
  expect(await readCache("key")).toBeUndefined();
});
