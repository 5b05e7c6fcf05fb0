import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { box } from "../helpers.js";
import { readLicenses } from "../../server/import/licenses/index.js";
import { parseEa } from "../../server/import/licenses/markets.js";
import { startReading } from "../../server/formats/reading.js";

async function read(file: string | Uint8Array) {
  const reading = startReading();
  const { data } = await readLicenses(typeof file === "string" ? Buffer.from(file) : file, reading);
  return { ...data, said: [...reading.notes, ...reading.warnings].join("\n") };
}

const band = (lowMhz: number, highMhz: number) => ({ lowMhz, highMhz });
// 47 CFR 101.147(r)(13).
const CHANNEL_35 = [band(24_250, 24_290), band(25_050, 25_090)];
const CHANNEL_36 = [band(24_290, 24_330), band(25_090, 25_130)];

describe("a table of licenses", () => {
  it.each([
    ["Channel Block", "35", CHANNEL_35],
    ["Channels", '"Ch. 35, 36"', [CHANNEL_35[0], CHANNEL_36[0], CHANNEL_35[1], CHANNEL_36[1]]],
    ["Channels", "38 - 39", [band(24_370, 24_410), band(24_410, 24_450), band(25_170, 25_210), band(25_210, 25_250)]],
    ["Frequencies (MHz)", '"24,250-24,290; 25,050-25,090"', CHANNEL_35],
    ["Frequency range", "25.05 – 25.09 GHz", [CHANNEL_35[1]]],
    ["Lower frequency,Upper frequency,Channel", "25050,25070,35", [band(25_050, 25_070)]],
    ["Band,Channel", "24 GHz,36", CHANNEL_36],
  ])("reads the bands from %s as %s", async (header, cells, bands) => {
    expect((await read(`ID,EA,${header}\nA,141,${cells}`)).licenses).toEqual([{ id: "A", ea: 141, bands }]);
  });

  it("joins a license's channels, and lists none if one cannot be read", async () => {
    const { licenses, said } = await read("ID,Call sign,EA,Channel\nA,WQ1,1,35\nA,WQ1,1,39\nB,WQ2,2,35\nB,WQ2,2,7");
    expect(licenses[0].bands?.map(({ lowMhz }) => lowMhz)).toEqual([24_250, 24_410, 25_050, 25_210]);
    expect(licenses[1]).toEqual({ id: "B", callSign: "WQ2", ea: 2 });
    expect(said).toMatch(/frequencies are not known in row 5/);
  });

  it.each([
    "141",
    "BEA141",
    "ea 141",
    "141.0",
    "1.41E+02",
    "１４１",
    "Denver",
    "denver, co",
    "BEA141 - Denver-Boulder-Greeley, CO-KS-NE",
  ])("reads %s as EA 141", async (cell) => {
    const { licenses } = await read(`Call sign,Licensee,Market\nWQ1,Acme,"${cell}"`);
    expect(licenses).toEqual([{ id: "WQ1", licensee: "Acme", callSign: "WQ1", ea: 141 }]);
  });

  it("finds every EA by its name, whole or cut as ULS cuts it", () => {
    const areas = parse(readFileSync("data/economic-areas.csv"), { from_line: 2 });
    for (const [ea, , name] of areas) expect([parseEa(name), parseEa(name.slice(0, 30))]).toEqual([+ea, +ea]);
  });

  it("reads a lone column of names that hold commas", async () => {
    expect((await read("EA\nBangor, ME\nPortland, ME")).licenses).toEqual([
      { id: "EA1", ea: 1 },
      { id: "EA2", ea: 2 },
    ]);
  });

  it("gathers counties from rows and lists, and restores a lost zero", async () => {
    const { licenses } = await read("ID,Licensee,County FIPS\nA,Acme,8069\nB,Bolt,56021;56001\nA,,08123");
    expect(licenses).toEqual([
      { id: "A", licensee: "Acme", counties: ["08069", "08123"] },
      { id: "B", licensee: "Bolt", counties: ["56021", "56001"] },
    ]);
  });

  it("keeps every area of a repeated id, and skips an expired license", async () => {
    const { licenses, said } = await read("ID,EA,Status\nA,1,Active\nA,2,\nA-2,3,Pending\nB,4,Expired");
    expect(licenses).toEqual([
      { id: "A", ea: 1 },
      { id: "A-3", ea: 2 },
      { id: "A-2", ea: 3 },
    ]);
    expect(said).toMatch(/row 5[^]*A-3/);
  });

  it.each([
    ["ID,EA\nA,Portland", /row 2, EA.*EA 2 \(Portland, ME\) or EA 167/],
    ["ID,EA\nA,177", /1 to 176/],
    ["ID,EA\nA,PEA020", /another kind of market/],
    ["ID,EA,EA name\nA,20,Denver", /names EA 141/],
    ["ID,EA\nA,1\nB,", /row 3: has no Economic Area/],
    ["ID,FIPS\nA,99999", /no county's/],
    ["ID,FIPS\nA,08069-08123", /ranges/],
    ["ID,Licensee\nA,Acme", /no column of Economic Areas/],
    ["ID,EA\n", /no active license/],
    ["ID,EA,Status\nA,1,Expired", /no active license/],
  ])("refuses %j", (file, cause) => expect(read(file)).rejects.toThrow(cause));
});

describe("the ULS download", () => {
  const HD = "HD|1|||WQ1|A|TZ|01/01/2005||\r\nHD|2|||WQ2|C|TZ|||\r\nHD|3|||WQ3|A|CW|||\r\nHD|4|||WQ4|A|TZ|||\r\n";
  const EN =
    'EN|1|||WQ1|L|L01|Acme "West", Inc.||||\r\nEN|1|||WQ1|CL||Counsel LLP||||\r\nEN|4|||WQ4|L|L02|Bolt||||\r\n';
  const MK =
    "MK|1|||WQ1|BEA141|35|0|Denver|||\r\nMK|2|||WQ2|BEA001|35|0|Bangor|||\r\nMK|4|||WQ4|BEA143|36|2|Casper|||\r\n";
  const zip = zipSync({ "l/HD.dat": Buffer.from(HD), "l/EN.dat": Buffer.from(EN), "l/MK.dat": Buffer.from(MK) });

  it.each([zip, MK + EN + HD])("takes the active 24 GHz licenses, and says what it skipped (%#)", async (file) => {
    const { licenses, said } = await read(file);
    expect(licenses).toEqual([
      { id: "WQ1", licensee: 'Acme "West", Inc.', callSign: "WQ1", bands: CHANNEL_35, ea: 141 },
      { id: "WQ4", licensee: "Bolt", callSign: "WQ4", bands: CHANNEL_36, ea: 143 },
    ]);
    expect(said).toMatch(/1 license not active[^]*CW: 1[^]*whole EA for WQ4,/);
  });

  it("takes a divided license's own frequencies before its channel", async () => {
    const { licenses } = await read(`${HD}${MK}MF|4|||WQ4|1|25090.00000000|25110.00000000|\r\n`);
    expect(licenses.map(({ bands }) => bands)).toEqual([CHANNEL_35, [band(25_090, 25_110)]]);
  });

  it.each([
    [HD + EN, /WQ1: has no MK record/],
    [MK, /no HD record/],
    [HD.replaceAll("TZ", "UU") + MK, /only 2 UMFUS licenses whose market is not a known county or PEA.*BEA141/],
    [HD + MK.replace("BEA141", "PEA020"), /PEA020, is not an Economic Area/],
  ])("refuses a download that would lose a license (%#)", (file, cause) => expect(read(file)).rejects.toThrow(cause));
});

describe("polygons", () => {
  const ring = [
    [-105, 41],
    [-104, 41],
    [-104, 42],
    [-105, 41],
  ];
  const collection = (...features: object[]) => JSON.stringify({ type: "FeatureCollection", features });

  it("takes the id and the licensee from the properties", async () => {
    const geometry = { type: "Polygon", coordinates: [ring] };
    const { licenses } = await read(
      collection({ type: "Feature", properties: { CALL_SIGN: "WQ1", Licensee: "Acme", Channel: 35 }, geometry }),
    );
    expect(licenses).toEqual([{ id: "WQ1", licensee: "Acme", callSign: "WQ1", bands: CHANNEL_35, geometry }]);
  });

  it("reads KML without its heights", async () => {
    const outline = `<outerBoundaryIs><LinearRing><coordinates>${ring.map((corner) => `${corner},0`).join(" ")}</coordinates></LinearRing></outerBoundaryIs>`;
    const { licenses } = await read(
      `<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>WQ1</name><Polygon>${outline}</Polygon></Placemark></kml>`,
    );
    expect(licenses).toEqual([{ id: "WQ1", geometry: { type: "Polygon", coordinates: [ring] } }]);
  });

  it("refuses a line, and a file with nothing in it", async () => {
    const line = { type: "Feature", properties: {}, geometry: { type: "LineString", coordinates: ring } };
    await expect(read(collection(line))).rejects.toThrow(/feature 1: is a LineString/);
    await expect(read(collection())).rejects.toThrow(/no /);
  });
});

it.each([
  ['Call sign,Market,Market name\nA,104,"Fort Collins, CO"', /not in the states of EA 104/],
  ["Call sign,EA,Counties\nA,141,all except 08059", /left out/],
])("refuses %j, which would protect the wrong ground", async (file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});

it("a drawn license keeps its contact and address", async () => {
  const properties = { id: "WQ1", contact: "The manager", address: "1 Main St" };
  const drawn = JSON.stringify({ type: "Feature", properties, geometry: box(-105, 40, -104, 41) });
  expect((await readLicenses(Buffer.from(drawn), startReading())).data.licenses).toMatchObject([properties]);
});
