import { expect, test } from "vitest";
import { startReading } from "../../server/formats/reading.js";
import { readLicenses } from "../../server/import/licenses/index.js";
import { mergeImport } from "../../server/study/merge.js";

async function read(text: string) {
  const reading = startReading();
  const { data } = await readLicenses(Buffer.from(text), reading);
  return { ...data, said: [...reading.notes, ...reading.warnings].join("\n") };
}

const LOWER = { lowMhz: 27_500, highMhz: 27_925 };
const UPPER = { lowMhz: 27_925, highMhz: 28_350 };

test.each([
  ["ID,PEA\nA,20", { pea: 20 }],
  ["ID,Partial Economic Area\nA,PEA 20 - Denver", { pea: 20 }],
  ["ID,Market\nA,PEA020", { pea: 20 }],
  ["ID,Radio Service,Market\nA,UU,C08031", { counties: ["08031"] }],
  ["ID,Service,FIPS\nA,UMFUS,8031", { counties: ["08031"] }],
  ["ID,PEA,FIPS\nA,20,08031", { counties: ["08031"] }],
  ["ID,FIPS,Frequencies\nA,08031,27.5-27.925 GHz", { counties: ["08031"], bands: [LOWER] }],
])("%j is a UMFUS license", async (table, area) => {
  expect((await read(table)).licenses).toEqual([{ id: "A", service: "umfus", ...area }]);
});

test.each([
  ["ID,PEA\nA,417", /1 to 416/],
  ["ID,Service,Market\nA,UU,20", /no market of a UMFUS license/],
  ["ID,Service,PEA\nA,UU,", /no PEA and no counties/],
])("refuses %j", (table, cause) => expect(read(table)).rejects.toThrow(cause));

test("a county does not get the band that its license has in another", async () => {
  const { licenses } = await read("ID,FIPS,Frequencies\nA,08031,27500-27925\nA,08001,27925-28350\nA,08005,27500-27925");
  expect(licenses).toMatchObject([
    { counties: ["08031", "08005"], bands: [LOWER] },
    { counties: ["08001"], bands: [UPPER] },
  ]);
});

test("the ULS file gives both services, and says what it leaves out", async () => {
  const markets = ["C08031", "PEA020", "PEA020", "BTA110", "BEA141"];
  const records = markets.map(
    (market, i) => `HD|${i}|||W${i}|A|${i < 4 ? "UU" : "TZ"}|||\nMK|${i}|||W${i}|${market}|35|0||\n`,
  );
  const rest = "EN|0|||W0|L|L01|Acme||||\nMF|0|||W0||27500|27925\nMF|2|||W2||38600|38700\n";
  const { licenses, said } = await read(records.join("") + rest);
  expect(licenses.slice(0, 2)).toEqual([
    { id: "W0", callSign: "W0", service: "umfus", licensee: "Acme", counties: ["08031"], bands: [LOWER] },
    { id: "W1", callSign: "W1", service: "umfus", pea: 20 },
  ]);
  expect(licenses.slice(2).map(({ service, ea }) => [service, ea])).toEqual([[undefined, 141]]);
  expect(said).toMatch(/1 UMFUS license in 37-40 GHz.*W3 \(BTA110\)/s);
});

test("an import does not change a license's service unasked", () => {
  const license = { id: "A", counties: ["08031"] };
  const merge = () =>
    mergeImport({ stations: [], licenses: [license] }, { licenses: [{ ...license, service: "umfus" }] });
  expect(merge).toThrow(/another service/);
});
