import { readFileSync } from "node:fs";
import { extractText, getDocumentProxy } from "unpdf";
import { expect, test } from "vitest";
import { withFiling } from "../../server/app/filing.js";
import { writeExhibit } from "../../server/export/exhibit/index.js";
import { coordinates, signed } from "../../server/study/text.js";
import { box, expectNear, feeder, readCase } from "../helpers.js";
import { exhibitOf } from "./read-documents.js";

const SLOW = { timeout: 120_000 };

// A degree of latitude at 41.33° N is 111,060 m, so this edge is 11.106 km due north of the station.
// 10 log(4π × 11106²) = 91.90 dB, and 53 + 6 − 65 − 10 − 91.90 = −107.90 dBW/m²/MHz.
const NORTH = { id: "N1", licensee: "Northern", geometry: box(-105, 41.38, -104.5, 41.6) };
const figureOf = (cell) => Number(cell.replace("−", "-"));

test("the worst point is worked term by term", SLOW, async () => {
  const { text, rows } = await exhibitOf({ stations: [feeder()], licenses: [NORTH] });
  const row = rows.find(([name]) => name === "new (proposed)");
  expect([row[1], ...row.slice(5)]).toEqual([
    "11.106",
    "53.00",
    "6.00",
    "65.00",
    "−10.00",
    "91.90",
    "−107.90",
    "100.0",
  ]);
  expect(rows.find(([name]) => name.startsWith("Boundary PFD")).slice(1)).toEqual([
    "25.203(l)",
    "−107.90 dBW/m²/MHz",
    "−114 dBW/m²/MHz",
    "−6.10",
    "Coordination due",
  ]);
  expect(text).toContain("25.203(l) has since been replaced");
  expect(text.match(/horizon is flat/g)).toHaveLength(1);
  expect(text).not.toContain("A track's legs");
});

test("a horizon that is given gets its table of EIRP by azimuth", SLOW, async () => {
  const horizon = { azimuthDeg: [0, 90, 180, 270], elevationDeg: [0, 0, 2, 0] };
  const { rows } = await exhibitOf({ stations: [feeder({ horizon })], licenses: [] });
  // Due north on a level horizon: 53 + 6 − 65 − 10, against 64 dBW/MHz.
  expect(rows.find((cells) => cells[0] === "0.00" && cells.length === 13).slice(3, 6)).toEqual([
    "−10.00",
    "−16.00",
    "64.00",
  ]);
});

test("minor stations share a row, and the rows add up", SLOW, async () => {
  const others = Array.from({ length: 19 }, (_, i) => feeder({ id: `old${i}`, role: "authorized" }));
  const { rows } = await exhibitOf({ stations: [feeder(), ...others], licenses: [NORTH] });
  // 10 log 13 = 11.14 dB and 10 log 20 = 13.01 dB over one station.
  const rest = rows.find(([name]) => name === "13 more authorized");
  expectNear(figureOf(rest[10]), -96.76, 0.011);
  expect(rest[11]).toBe("65.0");
  expect(rows.find(([name]) => name === "Sum, in watts").slice(10)).toEqual(["−94.89", "100.0"]);
});

test("a missing input is not compliance", SLOW, async () => {
  const whole = await exhibitOf({ stations: [feeder()], licenses: [] });
  expect(whole.text).toContain("passes every check");
  const { text } = await exhibitOf({ stations: [feeder({ antenna: { diameterM: 9 } })], licenses: [] });
  expect(text).toContain("Compliance is not shown");
  expect(text).not.toContain("passes every check");
  expect((await exhibitOf({ stations: [] })).text).toContain("Compliance is not shown");
});

test("an exhibit for one license says so, and names no other", SLOW, async () => {
  const denver = { id: "D1", licensee: "Mile High", ea: 141 };
  const far = { id: "F1", licensee: "Faraway", ea: 1 };
  const { text } = await exhibitOf({ stations: [feeder()], licenses: [denver, far] }, { license: "F1" });
  expect(text).toContain("As to license F1 alone: The proposal passes");
  expect(text).toContain("It says nothing of any other boundary or rule");
  expect(text).not.toContain("Mile High");
  // The northern license is in the station's own Economic Area, which bars the site.
  const barred = await exhibitOf({ stations: [feeder()], licenses: [NORTH, far] }, { license: "F1" });
  expect(barred.text).toContain("The proposal fails");
  expect(barred.text).toContain("license F1 alone, with any bar on the site itself");
});

test("a check that the exhibit does not know prints all the same", SLOW, async () => {
  const terms = [{ name: "People inside", value: 512, unit: "people" }];
  const finding = {
    rule: "99.1",
    check: "head-count",
    status: "fail",
    message: "Too many.",
    value: 512,
    limit: 450,
    terms,
  };
  const { text, rows } = await exhibitOf({ stations: [feeder()], licenses: [] }, {}, ({ report }) =>
    report.findings.push(finding),
  );
  expect(text).toContain("The proposal fails");
  expect(text).toContain("Head count, §\u00a099.1\nFails. Too many.\n512 people");
  expect(rows).toContainEqual(["Head count", "99.1", "512.00", "450", "", "Fails"]);
});

test("a national study lists every license, and works only the few that matter", SLOW, async () => {
  const study = readCase("bench-national");
  const { rows, text } = await exhibitOf(study);
  const listed = new Set(rows.filter((row) => row.some((cell) => /^(Passes|Coordination)/.test(cell))).flat());
  const isWorked = ({ ea }) => text.includes(`boundary of EA ${ea} (`);
  expect(study.licenses.filter((each) => !listed.has(each.id) && !isWorked(each))).toEqual([]);
  expect(text.match(/The point is/g).length).toBeLessThan(40);
});

test("the PDF is US Letter, prints names as typed, and keeps long ones on the page", SLOW, async () => {
  const name = "Hawaiʻi <b>Añasco</b> & Søn";
  const study = {
    name: "東 ridge",
    applicant: { name, address: "line\n".repeat(90) + "last line" },
    stations: [feeder({ id: `</text>${"W".repeat(190)}` })],
    licenses: [{ ...NORTH, licensee: "M".repeat(1500) }],
  };
  const warnings = [];
  const { bytes, inputHash } = await withFiling(study, {}, async (filing) => ({
    bytes: await writeExhibit(filing, warnings),
    inputHash: filing.inputHash,
  }));
  expect(warnings).toEqual([expect.stringContaining("lacks U+6771")]);
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const { text } = await extractText(pdf, { mergePages: true });
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  for (const part of [name, "last line", "−107.90", "41°16′48.0″", inputHash, `Sidelobe ${version}`, "Signature"])
    expect(text).toContain(part);
  expect(text).toContain(`Page ${pdf.numPages} of ${pdf.numPages}`);
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    expect(page.view).toEqual([0, 0, 612, 792]);
    const level = (await page.getTextContent()).items.filter(({ transform }) => Math.abs(transform[1]) < 0.01);
    expect(Math.max(...level.map(({ transform, width }) => transform[4] + width))).toBeLessThan(562);
  }
});

test("rounding hides neither a sliver of margin nor a carry", () => {
  expect([-0.0004, 0, 1.234].map(signed)).toEqual(["−0.0004", "0.00", "+1.23"]);
  expect(coordinates([-104.999999, 41.5])).toBe("41°30′00.0″\u00a0N, 105°00′00.0″\u00a0W");
});

test("a pass comes with what it assumes and what is not checked", SLOW, async () => {
  const { text } = await exhibitOf({ stations: [feeder()], licenses: [] });
  expect(text).toMatch(/passes every check.*no conclusion under §\s25\.218.*\n2\. .*\nAssumptions\n.*horizon/s);
});

test("the inputs give each count, band and call sign, and the sum counts every antenna", SLOW, async () => {
  const station = feeder({
    antenna: { ...feeder().antenna, count: 4 },
    emissions: [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz: 53, carrierEirpDbw: 60, carrierCount: 3 }],
    receive: [{ lowMhz: 17300, highMhz: 17700 }],
    declarations: { frequencyCoordinated: true, byBand: [{ lowMhz: 24750, highMhz: 25250, filedOn: "2017-01-02" }] },
  });
  const earlier = feeder({ id: "old", role: "authorized", powerControlDb: undefined });
  const license = { ...NORTH, callSign: "WQAB123", bands: [{ lowMhz: 25050, highMhz: 25090 }] };
  const { rows } = await exhibitOf({ rules: "2010", stations: [station, earlier], licenses: [license] });
  const row = (name) => rows.find(([first]) => first === name);
  // 53 + 10 log 4 = 59.02 dBW, and −107.90 + 6.02 = −101.88.
  expect([5, 10].map((i) => row("new (proposed, 4 antennas)")[i])).toEqual(["59.02", "−101.88"]);
  expect(row("25050–25250 MHz")[1]).toContain("3 carriers at once");
  expect(row("Receives in")[1]).toBe("17300–17700 MHz");
  expect(row("The applicant declares")[1]).toBe(
    "Frequency coordination is complete. In 24750–25250 MHz: Its application was filed on January 2, 2017.",
  );
  expect(row("N1 (WQAB123)")[2]).toContain("25050–25090 MHz");
  expect(row("old").at(-1)).toBe("not given");
});

test("like antennas share their tables and findings, and an unlike or distant one does not", SLOW, async () => {
  const stations = [
    feeder({ id: "a" }),
    feeder({ id: "b", lonDeg: -104.7401 }),
    feeder({ id: "small", antenna: { ...feeder().antenna, gainDbi: 60 } }),
    feeder({ id: "far", latDeg: 42 }),
  ];
  const { rows, text } = await exhibitOf({ rules: "2024", stations });
  expect(text.match(/^Proposed station: .*/gm)).toEqual([
    "Proposed station: 2 like antennas",
    "Proposed station: far",
    "Proposed station: small",
  ]);
  expect(rows.filter(([name]) => name === "Antenna gain")).toHaveLength(3);
  expect(text.match(/dBm\/m²\/MHz contour/g)).toHaveLength(2);
});

test("the first page gives no figure for a result that is unknown", SLOW, async () => {
  // 20 dB of power control would take this boundary, 11 dB under, over the threshold.
  const license = { id: "F", geometry: box(-105, 42, -104.5, 42.2) };
  const { rows } = await exhibitOf({ stations: [feeder({ powerControlDb: undefined })], licenses: [license] });
  expect(rows.find(([name]) => name.startsWith("Boundary PFD")).slice(2)).toEqual(["", "", "", "Unknown"]);
});
