import { kml } from "@tmcw/togeojson";
import { DOMParser } from "@xmldom/xmldom";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { checkStudy, exportStudy, readStudyFile } from "../../server/index.js";
import { withFiling } from "../../server/app/filing.js";
import { mapSvg } from "../../server/export/map/index.js";
import { feeder, readCase } from "../helpers.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";

const scratch = scratchFolder();
const LICENSEE = "<b>Hawaiʻi & Añasco</b>";
const study = {
  name: "../../etc/Ridge",
  stations: [feeder({ id: "=SUM(A1)" })],
  licenses: [
    { id: "L1", licensee: LICENSEE, ea: 141 },
    { id: "L2", licensee: "Second Licensee", ea: 142 },
  ],
};
const textOf = async (options) => Buffer.from((await exportStudy(study, options)).body).toString();

test("the CSV holds no formula, and its figures stay numbers", async () => {
  const rows = parse(await textOf({ format: "csv" }), { bom: true, columns: true });
  expect(rows).toHaveLength((await checkStudy(study)).findings.length);
  expect(rows.find(({ check }) => check === "min-elevation").station).toBe("'=SUM(A1)");
  expect(rows.find(({ check, subject }) => check === "boundary-pfd" && subject === "L1")).toMatchObject({
    limit: "-114",
    licensee: LICENSEE,
  });
});

test("no control character reaches a CSV cell, or hides a formula", async () => {
  const licenses = [{ id: "L1", licensee: "\0=1\r\n2\t3\u001b4\u007f5\u00856\u202e7", ea: 141 }];
  const { body } = await exportStudy({ ...study, licenses }, { format: "csv" });
  const cells = parse(Buffer.from(body), { bom: true }).flat();
  expect(cells).toContain("' =1 2 3 4 5 6 7");
  expect(cells.join("")).not.toMatch(/\p{Cc}/u);
});

test("the KML has the GeoJSON's shapes, and no markup of the user's", async () => {
  const document = new DOMParser().parseFromString(await textOf({ format: "kml" }), "text/xml");
  const { features } = kml(document);
  expect(features).toHaveLength(JSON.parse(await textOf({ format: "geojson" })).features.length);
  expect(document.getElementsByTagName("b")).toHaveLength(0);
  expect(features.find(({ properties }) => properties.id === "L1").properties).toMatchObject({
    name: `L1: ${LICENSEE}`,
    description: "L1: &lt;b&gt;Hawaiʻi &amp; Añasco&lt;/b&gt;",
  });
  expect(features.find(({ properties }) => properties.kind === "station").geometry.coordinates).toEqual([
    -104.74, 41.28,
  ]);
});

test.each(["geojson", "kml", "csv"])("%s for one license names no other", async (format) => {
  const { fileName, body } = await exportStudy(study, { format, license: "L1" });
  expect(fileName).toBe(`etc-ridge-l1.${format}`);
  expect(Buffer.from(body).toString()).toContain("Añasco");
  expect(Buffer.from(body).toString()).not.toMatch(/L2|Second Licensee/);
});

test("the export for a license that bars the site does not pass", async () => {
  const quiet = feeder({ emissions: [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz: 0 }] });
  const barred = { stations: [quiet], licenses: [{ id: "Home", ea: 143 }] };
  expect(await withFiling(barred, { license: "Home" }, ({ report }) => report.status)).toBe("fail");
});

test.skipIf(spawnSync("ogrinfo", ["--version"]).error).each(["geojson", "kml"])("GDAL opens the %s", async (format) => {
  const { path } = scratch.write(await textOf({ format }), `map.${format}`);
  const { status, stdout, stderr } = spawnSync("ogrinfo", ["-al", path], { encoding: "utf8" });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/POINT \(-104.74 41.28\)/);
});

test("an unknown license is refused, with the choices", async () => {
  await expect(exportStudy(study, { format: "kml", license: "L3" })).rejects.toThrow(/"L3".*L1 and L2/);
});

test("the archive reruns elsewhere, with its terrain, to the same findings and the same hash", async () => {
  // A level tile, 1,799 m high: each big-endian sample is 0x0707.
  scratch.write(Buffer.alloc(2 * 1201 ** 2, 7), "N41W105.hgt");
  const { body } = await exportStudy(
    { ...study, terrain: ["N41W105.hgt"] },
    { format: "zip", baseDir: scratch.folder },
  );
  const entries = unzipSync(body);
  expect(Object.keys(entries)).toEqual(
    expect.arrayContaining(["letters.docx", "exhibit.pdf", "findings.csv", "map.kml", "map.geojson"]),
  );
  for (const [name, bytes] of Object.entries(entries)) {
    mkdirSync(dirname(join(scratch.folder, "other", name)), { recursive: true });
    writeFileSync(join(scratch.folder, "other", name), bytes);
  }
  const { input, options } = await readStudyFile(join(scratch.folder, "other", "study.json"));
  const rerun = await withFiling(input, options, (filing) => filing);
  expect(rerun.report.stations[0].groundElevationM).toBe(1799);
  expect(rerun.report.findings).toEqual(JSON.parse(strFromU8(entries["report.json"])).findings);
  expect(strFromU8(entries["README.txt"])).toContain(rerun.inputHash);
  const changed = await withFiling(
    { ...input, stations: [feeder({ id: "=SUM(A1)", powerControlDb: 5 })] },
    options,
    (filing) => filing,
  );
  expect(changed.inputHash).not.toBe(rerun.inputHash);
});

const csvOf = async (input) =>
  parse(Buffer.from((await exportStudy(input, { format: "csv" })).body), { bom: true, columns: true });

test("the CSV gives a pad once, with all of its antennas", async () => {
  const stations = [feeder({ id: "a" }), feeder({ id: "b", antenna: { ...feeder().antenna, count: 3 } })];
  const rows = await csvOf({ rules: "2024", stations });
  expect(rows.filter(({ check }) => check === "umfus-contour")).toMatchObject([
    { collocated: "a; b", antennaCount: "4" },
  ]);
  expect(rows.filter(({ check }) => check === "min-elevation")).toHaveLength(2);
});

test("the CSV gives a license's call sign and bands, and what is not checked", async () => {
  const licenses = [{ id: "L1", ea: 141, callSign: "WQAB123", bands: [{ lowMhz: 24250, highMhz: 24290 }] }];
  const rows = await csvOf({ stations: [feeder()], licenses });
  expect(rows.find(({ check }) => check === "boundary-pfd")).toMatchObject({
    callSign: "WQAB123",
    licenseBandsMhz: "24250-24290",
    overlapsLicense: "no",
    notChecked: expect.stringContaining("25.218"),
  });
});

test("a license that bars the site fails on the map and in the KML, whatever its PFD", async () => {
  const quiet = feeder({ emissions: [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz: 0 }] });
  const barred = { stations: [quiet], licenses: [{ id: "Home", ea: 143 }] };
  const text = Buffer.from((await exportStudy(barred, { format: "kml" })).body).toString();
  const { features } = kml(new DOMParser().parseFromString(text, "text/xml"));
  expect(features.find(({ properties }) => properties.id === "Home").properties.status).toBe("fail");
  expect(text).toMatch(/Not checked: [^<]*25\.218/);
  const svg = await withFiling(barred, {}, (filing) => mapSvg(filing, { widthPx: 640, heightPx: 480 }));
  expect(svg).toContain("License area that bars the site");
});

test("the assumptions for one license leave out another's marginal pass", async () => {
  // The pass on the boundary of EA 141 is 0.12 dB, which is less than the boundary's error is worth.
  const close = { ...study, stations: [feeder({ powerControlDb: 7.4 })] };
  const assumed = (license) => withFiling(close, { license }, ({ report }) => report.assumptions.join(" "));
  expect(await assumed("L1")).toContain("EA 141");
  expect(await assumed("L2")).not.toContain("EA 141");
  expect(await assumed("L2")).toContain("horizon is flat");
});

test("the export for one license does not pass on a gain that the dish cannot have", async () => {
  const doubtful = { ...study, stations: [feeder({ antenna: { ...feeder().antenna, gainDbi: 75 } })] };
  expect(await withFiling(doubtful, { license: "L2" }, ({ report }) => report.status)).toBe("unknown");
});

test("the CSV shows no margin for a pass that unknown power control could turn", async () => {
  const { body } = await exportStudy(readCase("verdict-power-control"), { format: "csv" });
  const rows = parse(Buffer.from(body), { columns: true, bom: true });
  expect(rows.filter(({ status }) => status === "unknown").map(({ marginDb }) => marginDb)).toEqual([""]);
});
