import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { startReading } from "../../server/formats/reading.js";
import { readGrid, readTable } from "../../server/formats/tables/index.js";
import { decodeText } from "../../server/formats/text.js";
import { gunzip, unzip } from "../../server/formats/zip.js";
import { InputError } from "../../server/study/errors.js";
import type { ImportOptions } from "../../server/study/imports.js";

const isKnown = (header: string) => /^(name|lat|lon)/i.test(header);
const bytesOf = (text: string) => Buffer.from(text, "latin1");

async function read(file: string | Uint8Array, options?: ImportOptions) {
  const reading = startReading(options);
  const table = await readTable(typeof file === "string" ? Buffer.from(file) : file, reading, isKnown);
  return { ...table, ...reading, cells: table.rows.map((row) => row.cells) };
}

describe("text", () => {
  it.each([
    ["41\xb0N", "41°N", "Windows-1252"],
    ["Lat (\xb0),Mayag\xfcez,Pe\xf1uelas", "Lat (°),Mayagüez,Peñuelas", "Windows-1252"],
    ["O\x92Hare \x96 Troms\xf8,Caf\xe9,\x80", "O’Hare – Tromsø,Café,€", "Windows-1252"],
    ["41\xa1N", "41°N", "Mac Roman"],
    ["Pe\x96uelas,Caf\x8e", "Peñuelas,Café", "Mac Roman"],
    ["Wroc\xb3aw,\xa3\xf3d\x9f", "Wrocław,Łódź", "Windows-1250"],
    ["41\xf8N,Pe\xa4uelas", "41°N,Peñuelas", "437"],
    ["Caf\xc3\xa9,41\xb0", "Café,41°", "Part of the file"],
  ])("reads %j as %j, and says how", (bytes, text, said) => {
    const warnings: string[] = [];
    expect(decodeText(bytesOf(bytes), (warning) => warnings.push(warning))).toBe(text);
    expect(warnings).toEqual([expect.stringContaining(said)]);
  });

  it("tells Cyrillic from its words", () => {
    const text = "станция спутниковой связи на севере области при поселке";
    const bytes = Uint8Array.from(text, (letter) => (letter === " " ? 32 : letter.charCodeAt(0) - 0x350));
    expect(decodeText(bytes)).toBe(text);
  });

  it("takes the user's encoding, and refuses an unknown one", () => {
    expect(decodeText(bytesOf("\xe8"), undefined, "CP1250")).toBe("č");
    expect(() => decodeText(bytesOf("a"), undefined, "klingon")).toThrow(/not known/);
  });
});

describe("zip and gzip", () => {
  const zip = () => Buffer.from(zipSync({ "a.csv": new Uint8Array(5000), "__MACOSX/._a.csv": new Uint8Array(1) }));
  const declaring = (sizeBytes: number) => {
    const bytes = zip();
    bytes.writeUInt32LE(sizeBytes, bytes.indexOf("PK\x01\x02") + 24);
    return bytes;
  };

  it("skips a Mac's extra files", () => expect([...unzip(zip(), () => true).keys()]).toEqual(["a.csv"]));

  it("refuses what is too large, understated or cut short", () => {
    expect(() => unzip(declaring(2 ** 30), () => true)).toThrow(/limit of 500 MB/);
    expect(() => unzip(declaring(10), () => true)).toThrow(/damaged/);
    expect(() => unzip(zip().subarray(0, 60), () => true)).toThrow(/cut short/);
    expect(() => gunzip(gzipSync("some text").subarray(0, 15))).toThrow(/cut short/);
  });
});

describe("delimited text", () => {
  const CLEAN = "Name,Lat,Lon\nA,41.5,-104\nB,42,-105\n";

  it.each<[string, string | Uint8Array]>([
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["pipes", CLEAN.replaceAll(",", "|")],
    ["a sep line", `sep=;\r\n${CLEAN.replaceAll(",", ";")}`],
    ["CR alone", CLEAN.replaceAll("\n", "\r")],
    ["empty columns", CLEAN.replaceAll("\n", ",,\n")],
    ["Ctrl-Z", `${CLEAN}\x1a`],
    ["odd spaces and quotes", 'Name, "Lat" ,Lon\n="A",\u00a041.5\u00a0,"-104"\nB,42,-105'],
    ["UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["a code fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ["gzip", gzipSync(CLEAN)],
    ["zip", zipSync({ "a.csv": Buffer.from(CLEAN) })],
    ["a title and a footnote", `Names of sites\n\n${CLEAN}\nSource: survey, 2020\n`],
  ])("reads the same table with %s", async (_, file) => {
    const { headers, cells } = await read(file);
    expect([headers, ...cells]).toEqual([
      ["Name", "Lat", "Lon"],
      ["A", "41.5", "-104"],
      ["B", "42", "-105"],
    ]);
  });

  it("keeps seconds marks, decimal commas and line breaks in cells", async () => {
    const { cells } = await read(`Name;Lat;Lon\n"a,\nb";34°14'20"N;-104,5\nc;"34°14'20"N";"1°2'3""W"`);
    expect(cells).toEqual([
      ["a, b", `34°14'20"N`, "-104,5"],
      ["c", `34°14'20"N`, `1°2'3"W`],
    ]);
    const grid = await readGrid(Buffer.from("0,5;-3,2\n1,5;-4,2"), startReading());
    expect(grid.rows[1]).toEqual({ number: 2, cells: ["1,5", "-4,2"] });
  });

  it("names each row that it drops, and keeps a row that has only a name", async () => {
    const { rows, notes, warnings } = await read(
      "Sites\nName,Lat,Lon\n*A,1,2\nName,Lat,Lon\nB,,\n* surveyed\n\nAll from the county survey",
    );
    expect(rows.map((row) => row.number)).toEqual([3, 5]);
    expect(notes.join()).toMatch(/row 1 .*row 4.*row 6/);
    expect(warnings.join()).toMatch(/row 8/);
  });

  it("joins a row of units to the header", async () => {
    expect((await read("Name,Lat,Height\n,deg,(ft)\nA,1,2")).headers).toEqual(["Name", "Lat (deg)", "Height (ft)"]);
    expect((await read("Name,Lat,,\n,Deg,Min,Sec\nA,1,2,3")).headers).toEqual([
      "Name",
      "Lat Deg",
      "Lat Min",
      "Lat Sec",
    ]);
  });

  it("keeps the first row of a table with no header", async () => {
    expect((await read("A,1,2\nB,3,4")).cells).toHaveLength(2);
  });

  it.each<[string | Uint8Array, RegExp]>([
    ["Name,Lat,Lon\nA,41,5,-104", /row 2: has 4 cells, and the header has 3/],
    ["Name,Lat,Lon,Note\nA,41,5,-104,\nB,1,2,", /row 2: has 5 cells/],
    ['Name,Lat,Lon\nA,1,2\n"B,1,2\nC,1,2', /row 3: .*quote/],
    ['Name,Lat,Lon\n",1,2\n",1,2', /row 2: .*quote/],
    ['Name,Lat,Lon\nA,1,2\n"B,1,2"', /row 3: is all in one cell/],
    [" \n,,\n", /is empty/],
    [bytesOf("\xd0\xcf\x11\xe0\xa1\xb1"), /old Excel/],
    [bytesOf("\x7fELF\x02\x01\0\0a"), /not text/],
    ["1,2\n".repeat(500_002), /500,000 rows/],
  ])("refuses bad file %#, with the cause", (file, cause) => expect(read(file)).rejects.toThrow(cause));

  it("gives a table or an input error for any mangled text", async () => {
    const piece = fc.constantFrom("Name", "Lat", "deg", "1", "*", ",", ";", "\t", '"', " ", "\n", "\r", "sep=", "=");
    const property = fc.asyncProperty(fc.array(piece, { size: "medium" }), async (pieces) => {
      await read(pieces.join("")).catch((error) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

describe("workbooks", () => {
  const text = (at: string, value: string) => `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  function workbook(sheets: Record<string, string>) {
    const each = (make: (name: string, n: number) => string) =>
      Object.keys(sheets)
        .map((name, i) => make(name, i + 1))
        .join("");
    const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const files = {
      "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, n) => `<Relationship Id="r${n}" Type="${type}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
      ...Object.fromEntries(
        Object.values(sheets).map((rows, i) => [
          `xl/worksheets/sheet${i + 1}.xml`,
          `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
        ]),
      ),
    };
    return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, Buffer.from(xml)])));
  }
  const book = workbook({
    Cover: `<row r="1">${text("A1", "About")}</row>`,
    Sites:
      `<row r="3">${text("A3", "Name")}${text("B3", "Lat")}${text("C3", "Lon")}</row>` +
      `<row r="5">${text("A5", "A")}<c r="B5"><v>41.280000000000001</v></c><c r="C5" t="e"><v>#REF!</v></c></row>` +
      `<row r="1048576"><c r="XFD1048576" s="0"/></row>`,
  });

  it("reads the sheet with the best header, and names the others", async () => {
    const { rows, notes, decimalMark } = await read(book);
    expect(rows).toEqual([{ number: 5, cells: ["A", "41.28", "#REF!"] }]);
    expect(decimalMark).toBe(".");
    expect(notes.join()).toMatch(/"Sites", and not "Cover"/);
  });

  it("reads the sheet that the user names, or lists the sheets", async () => {
    expect((await read(book, { sheet: "cover" })).headers).toEqual(["About"]);
    await expect(read(book, { sheet: "Other" })).rejects.toThrow(/"Cover" and "Sites"/);
  });

  it("refuses a sheet with too many cells", async () => {
    await expect(read(workbook({ A: `<row r="400000">${text("XFD400000", "x")}</row>` }))).rejects.toThrow(/limit/);
  });
});
