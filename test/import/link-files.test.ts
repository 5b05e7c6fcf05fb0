// Files of links through the command, the server and a study's loader.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { summarizeLinkFile } from "../../server/app/link-file.js";
import { loadLinks } from "../../server/app/load/links.js";
import { exportStudy, importFile, mergeImport } from "../../server/index.js";
import { openArchive } from "../../server/store/archive.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";
import { feeder, sidelobe } from "../helpers.js";
import { KEYS, LINK, ROW } from "./link-fixtures.js";
import { license, ulsZip } from "./uls-fixtures.js";

const scratch = scratchFolder();
const FAR = "L2,Acme,30.5,-84.5,30,38.8,30.25,-84.75,45,41.3,6050,6080,40";
const TABLE = [KEYS, ROW, FAR, FAR.replace("L2", "L3").replace("30.25", "")].join("\n");
/** One license near Cheyenne, and the rest 1,200 km south of it. */
const zipOf = (count: number) => {
  const far = { txLO: { 19: 29 }, rxLO: { 19: 30 } };
  return ulsZip(Array.from({ length: count }, (_, i) => license(i + 1, i > 0 ? far : {})).flat(), { level: 0 });
};
const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const located = (content: string | Buffer, name: string) => ({
  path: scratch.write(content, name).path,
  shownAs: name,
});

afterEach(() => void vi.unstubAllEnvs());

describe("the command", () => {
  test("prints every link of a table or a zip", () => {
    const table = sidelobe("import", "links", scratch.write(TABLE, "all.csv").path);
    expect(Object.keys(JSON.parse(table.stdout))).toEqual(["links"]);
    expect(JSON.parse(table.stdout).links).toMatchObject([LINK, { id: "L2" }, { id: "L3" }]);
    expect(table.stderr).toContain("Read 3 paths, and skipped none.");
    const zip = sidelobe("import", "links", scratch.write(zipOf(400), "all.zip").path);
    expect(JSON.parse(zip.stdout).links).toHaveLength(400);
  });

  test("a list that is printed from a zip warns of what the zip did", async () => {
    const zip = scratch.write(ulsZip(license(1, { HD: { 8: "02/01/2011" } })), "old.zip").path;
    const list = located(sidelobe("import", "links", zip).stdout, "old.json");
    expect((await loadLinks(list, [])).warnings).toEqual([expect.stringContaining("expiration date has passed")]);
  });

  test("--into keeps what is within reach or has no position, and writes over nothing", () => {
    const study = scratch.write(JSON.stringify({ stations: [feeder()], mine: 1 }), "a.study.json").path;
    const mine = scratch.write("mine", "paths.links.json").path;
    const { stderr, status } = sidelobe("import", "links", scratch.write(TABLE, "paths.csv").path, "--into", study);
    expect(status).toBe(0);
    expect(stderr).toMatch(/Read 3 paths, and skipped 1 link out of reach/);
    expect(readFileSync(mine, "utf8")).toBe("mine");
    expect(readJson(study)).toEqual({ stations: [feeder()], mine: 1, links: "paths-2.links.json" });
    expect(readJson(join(dirname(study), "paths-2.links.json"))).toMatchObject({
      links: [LINK, { id: "L3" }],
      keptAround: { places: [{ latDeg: 41.28, lonDeg: -104.74 }] },
      warnings: [expect.stringMatching(/no position/)],
    });
  });

  test("a faulty file leaves the study as it is", () => {
    const text = JSON.stringify({ stations: [feeder()] });
    const study = scratch.write(text, "b.study.json").path;
    const bad = scratch.write(TABLE.replace("38.8", "big"), "bad.csv").path;
    expect(sidelobe("import", "links", bad, "--into", study)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/bad\.csv.*row 2, txGainDbi/),
    });
    expect(readFileSync(study, "utf8")).toBe(text);
  });
});

test("the library reads a zip, and does not merge links", async () => {
  const { data } = await importFile("links", zipOf(2));
  expect(data.links).toHaveLength(2);
  expect(() => mergeImport({ stations: [] }, data)).toThrow(/Save them as a JSON file/);
});

describe("a study's file", () => {
  const near = [{ latDeg: 41.28, lonDeg: -104.74 }];

  test("a table is read whole, and again only once it changes", async () => {
    const file = located(TABLE, "kept.csv");
    const { content } = await loadLinks(file, near);
    expect(content.links).toHaveLength(3);
    expect((await loadLinks(file, [])).content).toBe(content);
    writeFileSync(file.path, `${KEYS}\n${ROW}`);
    expect((await loadLinks(file, near)).content.links).toEqual([LINK]);
  });

  test("a zip is cut again only for a long move, and a damaged cache is not used", async () => {
    const file = located(zipOf(400), "l_micro.zip");
    const folder = join(dirname(file.path), "cache");
    vi.stubEnv("SIDELOBE_CACHE_DIR", folder);
    const { content } = await loadLinks(file, near);
    expect(content.links).toHaveLength(1);
    expect((await loadLinks(file, [{ latDeg: 41.5, lonDeg: -104.5 }])).content).toBe(content);
    const [entry] = readdirSync(join(folder, "links")).map((name) => join(folder, "links", name));
    expect((await loadLinks(file, [{ latDeg: 30, lonDeg: -105 }])).content.links).toHaveLength(399);

    const inNewProcess = async () => {
      vi.resetModules();
      return (await (await import("../../server/app/load/links.js")).loadLinks(file, near)).content;
    };
    const stored = readFileSync(entry, "utf8");
    expect(await inNewProcess()).toEqual(content);
    writeFileSync(entry, stored.replace('"eirpDbw":38.5', '"eirpDbw":18.5'));
    expect(await inNewProcess()).toEqual(content);
    expect(readFileSync(entry, "utf8")).toBe(stored);
  });

  test("a table is corrected in the file, since a check takes no map", async () => {
    const file = located(TABLE.replace("eirpDbw", "EIRP"), "bare.csv");
    await expect(loadLinks(file, near)).rejects.toThrow('rename the column "EIRP" as "EIRP (UNIT)"');
  });

  test("an error names the file as the study does", async () => {
    const file = { ...located(zipOf(1).subarray(0, 300), "cut.zip"), shownAs: "files/cut.zip" };
    await expect(loadLinks(file, near)).rejects.toThrow(/^files\/cut\.zip/);
  });

  test("it goes into the study's zip, and comes out again", async () => {
    const baseDir = dirname(scratch.write(TABLE, "trip.csv").path);
    const { body } = await exportStudy({ stations: [], links: "trip.csv" }, { baseDir, format: "zip" });
    const dataDir = join(baseDir, "data");
    const { study } = await openArchive(dataDir, "a.zip", ReadableStream.from([body]));
    expect(await summarizeLinkFile(study, { baseDir: dataDir })).toMatchObject({ linkCount: 3 });
  });
});

test("a station whose rows only receive has no emissions", async () => {
  const rows = "Name,Latitude,Longitude,Mode,Frequency (MHz)\nA,41.2,-104.7,R,3700-4200\nB,41.3,-104.7,,\n";
  const [a, b] = (await importFile("stations", Buffer.from(rows))).data.stations;
  expect(a).toMatchObject({ emissions: [], receive: [{ lowMhz: 3700, highMhz: 4200 }] });
  expect(b.emissions).toBeUndefined();
});
