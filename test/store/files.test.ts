import { unzipSync, zipSync } from "fflate";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { checkStudy, exportStudy } from "../../server/index.js";
import { matchByName } from "../../server/study/given-files.js";
import { feeder } from "../helpers.js";
import { useServer } from "../http/client.js";

const dataDir = mkdtempSync(join(tmpdir(), "sidelobe-files-"));
const server = useServer({ dataDir });
beforeEach(() => readdirSync(dataDir).forEach((name) => rmSync(join(dataDir, name), { recursive: true })));
afterAll(() => rmSync(dataDir, { recursive: true }));

async function post(path: string, body: unknown = {}) {
  const { status, text } = await server.send(`/api/${path}`, {
    body: body instanceof Uint8Array ? body : JSON.stringify(body),
  });
  return { httpStatus: status, ...JSON.parse(text) };
}
function drop(path: string, content: string | Buffer) {
  mkdirSync(dirname(join(dataDir, path)), { recursive: true });
  writeFileSync(join(dataDir, path), content);
}
const has = (path: string) => existsSync(join(dataDir, path));
const upload = async (name: string, text = name, more = ""): Promise<string> =>
  (await post(`files?name=${name}${more}`, Buffer.from(text))).path;

test("only what the server lacks is missing, and a file outside its folder is never found", async () => {
  const files = [
    await upload("a.tif"),
    "example:invented-places.geojson",
    "b.tif",
    "files",
    import.meta.dirname + "/files.test.ts",
  ];
  expect((await post("files/missing", { files })).missing).toEqual(files.slice(2));
});

test("a sidecar never changes what another study reads", async () => {
  const alone = await upload("a.tif");
  const masked = await upload("A.TIF.MSK", "mask", `&beside=${alone}`);
  const both = await upload("a.tif.aux.xml", "scale", `&beside=${masked}`);
  const read = (ending: string) => readFileSync(join(dataDir, both + ending), "utf8");
  expect(["", ".msk", ".aux.xml"].map(read)).toEqual(["a.tif", "mask", "scale"]);
  expect([has(`${alone}.msk`), has(`${masked}.aux.xml`)]).toEqual([false, false]);
  drop("own.tif", "own");
  expect((await post("files?name=own.tif.msk&beside=own.tif", Buffer.from("mask"))).httpStatus).toBe(400);
});

test("files match by name as any disk or zip spells it, and never when it could be either of two", () => {
  const wanted = ["C:\\dem\\N40W105.HGT", "inputs/0123456789ab/A_asco_blocks.zip", "a/dem.tif", "b/dem.tif"];
  const given = ["n40w105.hgt", "Añasco blocks.zip", "dem.tif"].map((name) => ({ name }));
  expect([...matchByName(wanted, given)]).toEqual([
    [wanted[0], given[0]],
    [wanted[1], given[1]],
  ]);
});

describe("an exported zip", () => {
  const baseDir = join(import.meta.dirname, "..", "formats", "terrain-files");
  const study = { terrain: ["sidecar.tif", "outer-mask.tif"], stations: [feeder({ latDeg: 40, lonDeg: -105 })] };
  let entries: Record<string, Uint8Array>;
  const exported = async (input) => (await exportStudy(input, { baseDir, format: "zip" })).body;
  const rezipped = (rename: (name: string) => string | false, more = {}) =>
    zipSync({
      ...Object.fromEntries(
        Object.entries(entries).flatMap(([name, body]) => (rename(name) ? [[rename(name), body]] : [])),
      ),
      ...more,
    });
  beforeAll(async () => {
    entries = unzipSync(await exported(study));
  }, 120_000);

  test.each([
    ["as it was written", (name) => name, {}],
    ["zipped again by macOS", (name) => `Site 2/${name}`, { "__MACOSX/Site 2/._study.json": Buffer.from("x") }],
    ["zipped again by Windows", (name) => `Site\\${name.replaceAll("/", "\\")}`, {}],
  ])("gives the same findings, %s", async (_, rename, more) => {
    const opened = await post("unpack", rezipped(rename, more));
    expect(opened.warnings).toEqual([]);
    expect(has(`${opened.study.terrain[1]}.msk`)).toBe(true);
    const report = await post("check", opened.study);
    // The samples are twice the slope of 1000 + 10 × column + row, and only the sidecar says so.
    expect(report.stations[0].groundElevationM).toBeCloseTo(1049.5, 0);
    expect(report.findings).toEqual(JSON.parse(JSON.stringify((await checkStudy(study, { baseDir })).findings)));
    expect(readdirSync(join(dataDir, "files")).filter((name) => name.startsWith("."))).toEqual([]);
  });

  test("keeps the name of a file that was left out, and gets no verdict", async () => {
    const opened = await post(
      "unpack",
      rezipped((name) => !name.includes("outer-mask") && name),
    );
    const { missing } = await post("files/missing", { files: opened.study.terrain });
    expect(missing).toEqual([expect.stringMatching(/^inputs\/\w+\/outer-mask\.tif$/)]);
    expect((await post("check", opened.study)).httpStatus).toBe(400);
  });

  test("says that a file in it was changed", async () => {
    const name = Object.keys(entries).find((each) => each.endsWith("/sidecar.tif"))!;
    const { warnings } = await post(
      "unpack",
      rezipped((each) => each, { [name]: Buffer.from("other") }),
    );
    expect(warnings).toEqual([expect.stringContaining("sidecar.tif is not as it was")]);
  });

  test.each([
    ["holds no study", () => rezipped((name) => name !== "study.json" && name)],
    ["holds several studies", () => rezipped((name) => name, { "old/study.json": entries["study.json"] })],
    ["damaged or cut short", () => rezipped((name) => name).subarray(0, 5000)],
  ])("is refused if it %s", async (cause, bytes) => {
    const { httpStatus, error } = await post("unpack?file=x.zip", bytes());
    expect([httpStatus, error]).toEqual([400, expect.stringMatching(`^x.zip: .*${cause}`)]);
  });
});

describe("clearing out", () => {
  async function oldUpload(name: string): Promise<string> {
    const path = await upload(name);
    utimesSync(join(dataDir, dirname(path)), new Date("2020-01-01"), new Date("2020-01-01"));
    return path;
  }
  const naming = (path: string) => JSON.stringify({ stations: [], terrain: [path] });
  async function trashed(id: string, path: string): Promise<string> {
    drop(`${id}.study.json`, naming(path));
    return (await (await fetch(`${server.url()}/api/studies/${id}`, { method: "DELETE" })).json()).trashId;
  }
  const clear = ({ uploads, trash }, keep: string[] = []) => post("unused/clear", { uploads, trash, keep });

  test("takes the trash and what only it names, and says how much beforehand", async () => {
    const [stray, ofTrash] = [await oldUpload("stray.tif"), await oldUpload("trash.tif")];
    const trashId = await trashed("old", ofTrash);
    drop("files/terrain/download.tif", "tile");
    const unused = await post("unused");
    expect(unused).toMatchObject({ trash: [trashId], sizeBytes: 9 + 9 + naming(ofTrash).length });
    expect([unused.uploads.length, has(stray)]).toEqual([2, true]);
    expect(await clear(unused)).toEqual(unused);
    expect([stray, ofTrash, `trash/${trashId}`].filter(has)).toEqual([]);
    expect(has("files/terrain/download.tif")).toBe(true);
  });

  test.each<[string, (path: string) => unknown]>([
    ["a saved study", (path) => drop("a.study.json", naming(path))],
    ["a draft that is not valid", (path) => drop("a.json", JSON.stringify({ stations: [1], later: { key: path } }))],
    ["a Windows path", (path) => drop("a.study.json", naming(path.replaceAll("/", "\\").toUpperCase()))],
    ["a backup in UTF-16", (path) => drop("a.study.json.bak", Buffer.from(`\ufeff${naming(path)}`, "utf16le"))],
    ["a study in a folder", (path) => drop("2024/a.study.json", naming(`../${path}`))],
    ["a save under way", (path) => drop(`.a.${crypto.randomUUID()}.tmp`, naming(path))],
    ["a link", (path) => symlinkSync(join(dataDir, path), join(dataDir, "dem.tif"))],
    ["a study deleted since", (path) => trashed("late", path)],
    ["a new upload of the same file", () => upload("a.tif")],
  ])("spares what %s names, even after the user agreed", async (_, use) => {
    const path = await oldUpload("a.tif");
    const unused = await post("unused");
    expect(unused.uploads).toHaveLength(1);
    await use(path);
    expect((await clear(unused)).uploads).toEqual([]);
    expect(has(path)).toBe(true);
  });

  test("spares what the page holds, and what is fresh", async () => {
    const keep = [await oldUpload("undo.tif")];
    await upload("fresh.tif");
    expect(await post("unused", { keep })).toMatchObject({ uploads: [], freshCount: 1 });
    expect((await clear(await post("unused"), keep)).uploads).toEqual([]);
    expect((await post("unused", { kept: keep })).httpStatus).toBe(400);
  });

  test("takes no upload while a study cannot be read, and names that study", async () => {
    const path = await oldUpload("a.tif");
    const unused = await post("unused");
    drop("cut.study.json", '{"stations": [], "terrain": ["fi');
    expect(await clear(unused)).toMatchObject({ uploads: [], damaged: ["cut.study.json"] });
    expect(has(path)).toBe(true);
  });
});
