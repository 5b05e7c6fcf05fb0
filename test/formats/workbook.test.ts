import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { startReading } from "../../server/formats/reading.js";
import { readGrid } from "../../server/formats/tables/index.js";
import { numberFormatter } from "../../server/formats/tables/number-format.js";
import { read, sited } from "../import/stations-fixtures.js";
import { sheetXml, workbook, type Cell } from "./workbook-fixtures.js";

const cellsOf = async (bytes: Uint8Array) => (await readGrid(bytes, startReading())).rows.map(({ cells }) => cells);
const HEADER = ["Name", "Lat", "Lon", "Power control (dB)"];
const one = (cell: Cell, options = {}) => workbook({ A: sheetXml([HEADER, ["A", 41.5, -104, cell]]) }, options);

test.each([
  ["General", 0.1 + 0.2, "0.3"],
  ["#,##0.0_);[Red](#,##0.0)", -1234.56, "-1234.56"],
  ["0.00E+00", 25050, "25050"],
  ['0 "ft"', 30.25, "30.25 ft"],
  ["0.0\\ \\m", 9.2, "9.2 m"],
  ['General" dBm"', -3, "-3 dBm"],
  ["0.0%", 0.65, "65%"],
  ['0.00," GHz"', 25050, "25.05 GHz"],
  ['[>=1000]0.0," GHz";0" MHz"', 500, "500 MHz"],
  ['0.0"°E";0.0"°W"', -102.8, "102.8°W"],
  ['[h]"°"mm\\\'ss"N"', 41.5 / 24, "41.5N"],
  ['"EA "0', 141, "EA 141"],
  ["[$-409]m/d/yy h:mm AM/PM;@", 45292.75, "2024-01-01T18:00:00"],
])("the format %s reads %d as %s", (code, value, text) => expect(numberFormatter(code, false)(value)).toBe(text));

test.each(["1", "true"])("date1904=%s counts days from 1904", async (flag) => {
  const options = { format: "yyyy-mm-dd", settings: `<workbookPr date1904="${flag}"/>` };
  expect((await cellsOf(one(['s="1"', "<v>366</v>"], options)))[1][3]).toBe("1905-01-01T00:00:00");
});

test("shared text is joined from its runs, without its pronunciation", async () => {
  const strings = "<si><r><t>R&amp;</t></r><r><t>D_x0021_</t></r><rPh><t>ar</t></rPh></si>";
  expect((await cellsOf(one(['t="s"', "<v>0</v>"], { strings })))[1][3]).toBe("R&D!");
});

test("a formula counts only with a stored result", async () => {
  expect((await read(one(["", "<f>2*3</f><v>6</v>"]))).stations[0].powerControlDb).toBe(6);
  expect((await read(one(["", "<f>3-3</f><v>0</v>"]))).stations[0].powerControlDb).toBe(0);
  await expect(read(one(["", "<f>2*3</f>"]))).rejects.toThrow(/formula with no stored result/);
  const settings = '<calcPr fullCalcOnLoad="1"/>';
  await expect(read(one(["", "<f>2*3</f><v>0</v>"], { settings }))).rejects.toThrow(/formula with no stored result/);
  expect((await read(one(['t="e"', "<v>#N/A</v>"]))).stations[0].missing).toContain("powerControlDb");
});

test("a merged cell fills its rows, and what is hidden is named", async () => {
  const rows = [HEADER, ["A", 41.5, -104, 4], ["B", 42, -104], ["C", 43, -104]];
  const Old = sheetXml([
    [...HEADER, "Gain (dBi)"],
    ["Z", 40, -100, 1, 50],
  ]);
  const { stations, warnings } = await read(
    workbook({ Old, New: sheetXml(rows, { merges: ["D2:D3"], hiddenRow: 4 }) }),
  );
  expect(stations.map(({ powerControlDb }) => powerControlDb)).toEqual([4, 4, undefined]);
  expect(warnings).toMatch(/not "Old" \(hidden\)[^]*hidden or filtered out too: row 4/);
});

describe("a header of two rows", () => {
  const rows = [
    ["Name", "Location", undefined, "Receive", undefined, undefined, "Transmit", undefined, undefined],
    [undefined, "Lat", "Lon", "Low (MHz)", "High (MHz)", "Gain (dBi)", "Low (MHz)", "High (MHz)", "Gain (dBi)"],
    ["A", 41.5, -104, 11700, 12200, 52, 14000, 14500, 54],
  ];
  test.each([
    ["a workbook", workbook({ A: sheetXml(rows, { merges: ["A1:A2", "B1:C1", "D1:F1", "G1:I1"] }) })],
    ["text", rows.join("\n")],
  ])("keeps its headings in %s", async (_, file) => {
    expect((await read(file)).stations).toMatchObject([
      { id: "A", latDeg: 41.5, antenna: { gainDbi: 54 }, emissions: [{ lowMhz: 14000 }], receive: [{ lowMhz: 11700 }] },
    ]);
  });

  test.each(["Site list,,Draft,", "Station,,,", "Site,Ridge,,", "Licensee,Acme Inc,,"])(
    "is not the title %s",
    async (title) => {
      const { stations } = await read(`${title}\n${sited("Gain (dBi)", "50")}`);
      expect(stations).toMatchObject([{ id: "A", latDeg: 41.28, lonDeg: -104.74, antenna: { gainDbi: 50 } }]);
    },
  );
});

const zipOf = (...names: string[]) => zipSync(Object.fromEntries(names.map((name) => [name, Buffer.from("x")])));
const office = (stream: string) =>
  Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);
test.each([
  [/\.xls\).*Save As/, office("Workbook")],
  [/Word.*copy/, office("WordDocument")],
  [/password/, office("EncryptedPackage")],
  [/\.xlsb.*Save As/, zipOf("xl/workbook.bin", "xl/styles.bin")],
  [/ODS.*Save As/, zipOf("mimetype", "content.xml")],
  [/Numbers.*Export/, zipOf("Index/Document.iwa", "preview.jpg")],
  [/Word.*copy/, zipOf("word/document.xml", "_rels/.rels")],
  [/PDF.*copy/, Buffer.from("%PDF-1.7")],
])("another format is refused as %s", (message, file) => expect(read(file)).rejects.toThrow(message));
