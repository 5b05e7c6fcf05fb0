// Tables of microwave links, as people type them.
import { describe, expect, test } from "vitest";
import { readPlainTable } from "../../server/import/links/plain.js";
import { KEYS, LINK, readLinks, ROW, tableOf } from "./link-fixtures.js";

const linksOf = async (changes, options?) => (await readLinks(tableOf(changes), options)).data.links;
const NO_BAND = { lowMhz: undefined, highMhz: undefined };

describe("headers", () => {
  test.each([
    [KEYS, ROW],
    [KEYS.toUpperCase(), ROW],
    [KEYS.toLowerCase(), ROW],
    [KEYS.replaceAll("tx", "Local ").replaceAll("rx", "Remote "), ROW],
    [
      "Link ID,Licensee Name,Tx Lat,Tx Long,Tx Height (m),Tx Gain (dBi),Rx Lat,Rx Long,Rx Height (m),Rx Gain (dBi),Center frequency (GHz),Bandwidth,EIRP (dBm)",
      "L1,Acme,41.5,104.5,30,38.8,41.25,104.75,45,41.3,6.065,30,70",
    ],
    [
      "Path;Owner;Site A latitude;Site A longitude;Site A centerline (m);Site A antenna gain (dBi);Site B latitude;Site B longitude;Site B centerline (m);Site B antenna gain (dBi);Frequency (MHz);Emission designator;Tx power (dBm)",
      `L1;Acme;41°30'00"N;104°30'00"W;30;38,8;41 15 00 N;104 45 00 W;45;41,3;6065;30M0D7W;31,2`,
    ],
    [
      "ID,LICENSEE,TX_LATITUDE,TX_LONGITUDE,TX_ANT_HT_M,TX_GAIN_DBI,RX_LATITUDE,RX_LONGITUDE,RX_ANT_HT_M,RX_GAIN_DBI,FREQ_MHZ,BW_KHZ,EIRP_W",
      "L1,Acme,41.5,-104.5,30,38.8,41.25,-104.75,45,41.3,6065,30000,10000",
    ],
    [
      "id,licensee,Transmitter coordinates,Transmit antenna height,Transmit antenna gain,Receiver coordinates,Receive antenna height,Receive antenna gain,Frequency,Max EIRP",
      'L1,Acme,"41.5, -104.5",30 m,38.8 dBi,"41.25, -104.75",45 m AGL,39.15 dBd,6.05-6.08 GHz,40 dBW',
    ],
    [
      "id,licensee,Tx Lat Deg,Tx Lat Min,Tx Lat Sec,Tx Lon Deg,Tx Lon Min,Tx Lon Sec,Tx AGL (m),Tx gain (dB),Lat2,Lon2,Rx AGL (m),Rx gain (dB),Low (MHz),High (MHz),eirpDbw",
      "L1,Acme,41,30,0,104,30,0,30,38.8,41.25,-104.75,45,41.3,6050,6080,40",
    ],
    [
      ",,Transmitter,,,,Receiver,,,,lowMhz,highMhz,eirpDbw\nId,Licensee,Latitude,Longitude,Height (m),Gain (dBi),Latitude,Longitude,Height (m),Gain (dBi),,,",
      ROW,
    ],
  ])("%s", async (header, row) => {
    const { data, notes } = await readLinks(`${header}\n${row}\n`);
    expect(data).toEqual({ links: [LINK] });
    expect(notes[0]).toBe("Read 1 path, and skipped none.");
  });

  test("feet are converted, and the user's map and defaults count", async () => {
    const changes = { rxHeightM: undefined, "Receive antenna height (ft)": 100, txHeightM: undefined, Mast: 50 };
    const options = { map: { Mast: "txHeightM:ft" }, defaults: { callSign: "WAB12", eirpDbw: "1" } };
    expect(await linksOf(changes, options)).toEqual([
      { ...LINK, rxHeightM: 30.48, txHeightM: 15.24, callSign: "WAB12" },
    ]);
  });

  test("a density, a received level and a tower's height are not taken for the link's figures", async () => {
    const gone = { eirpDbw: undefined, txHeightM: undefined };
    const others = { "EIRP (dBW/MHz)": 25, "Rx power (dBm)": -40, "Tx tower height (m)": 90 };
    expect(await linksOf({ ...gone, ...others })).toEqual([{ ...LINK, ...gone }]);
  });

  test("a line of dashes is no link", async () => {
    expect((await readLinks([KEYS, `,${",-".repeat(11)}`, ROW].join("\n"))).data.links).toEqual([LINK]);
  });

  test("a table with no positions is refused", async () => {
    await expect(readLinks("Name,Latitude,Longitude\nA,41,-104\n")).rejects.toThrow(/no column for the position/);
  });
});

describe("units", () => {
  test("a bare EIRP is refused", async () => {
    await expect(linksOf({ eirpDbw: undefined, EIRP: 70 })).rejects.toThrow(/row 2, EIRP.*has no unit.*dBW, dBm/);
  });

  test("a bare height is meters with a warning, but not beside one in feet", async () => {
    const bare = { txHeightM: undefined, "Tx height": 30 };
    expect((await readLinks(tableOf(bare))).warnings).toEqual([expect.stringMatching(/"Tx height".*taken as m/)]);
    await expect(linksOf({ ...bare, rxHeightM: undefined, "Rx height (ft)": 100 })).rejects.toThrow(
      /Tx height.*no unit/,
    );
  });

  test("a bare bandwidth that could be kHz or MHz is refused", async () => {
    await expect(linksOf({ ...NO_BAND, centerMhz: 6065, Bandwidth: 200 })).rejects.toThrow(/Bandwidth.*no unit/);
  });
});

describe("gaps", () => {
  test.each(["txHeightM", "rxGainDbi", "eirpDbw", "rxLatDeg"])(
    "a row with no %s is kept, with a warning",
    async (key) => {
      const { data, warnings } = await readLinks(tableOf({ [key]: "n/a" }));
      expect(data.links).toEqual([{ ...LINK, [key]: undefined }]);
      expect(warnings.join()).toMatch(/^Row 2: /);
    },
  );

  test("a height of 0 is a gap", async () => {
    expect(await linksOf({ rxHeightM: 0 })).toEqual([{ ...LINK, rxHeightM: undefined }]);
  });

  test("no bandwidth gives the widest channel, with all the power in 1 MHz", async () => {
    expect(await linksOf({ ...NO_BAND, centerMhz: 6065 })).toEqual([
      { ...LINK, lowMhz: 6035, highMhz: 6095, carrierMhz: 1, assumed: ["bandwidth"] },
    ]);
  });

  test("a narrow emission does not have its power spread over the channel", async () => {
    expect(await linksOf({ Emission: "5M00D7W" })).toEqual([{ ...LINK, carrierMhz: 5 }]);
  });

  test("a passive repeater and a frequency column that is not understood cannot pass", async () => {
    expect((await linksOf({ "Passive repeater": "Y" }))[0].unreadable).toMatch(/repeater/);
    const [first, second] = await linksOf({ "Frequency 2 (MHz)": 6300 });
    expect(first).toEqual(LINK);
    expect(second).toEqual({ ...LINK, ...NO_BAND, id: "L1 unread", unreadable: expect.any(String) });
  });

  test("an expired or canceled license is kept, with a warning", async () => {
    const { data, warnings } = await readLinks(tableOf({ "Expiration date": "02/01/2011", Status: "Cancelled" }));
    expect(data.links).toEqual([LINK]);
    expect(warnings).toEqual([expect.stringMatching(/not active/), expect.stringMatching(/expiry date has passed/)]);
    expect((await readLinks(tableOf({ Expires: "2999-01-01", Status: "Active" }))).warnings).toEqual([]);
  });
});

describe("a figure that no link has cannot put it out of a station's way", () => {
  const NO_RX = { rxLatDeg: undefined, rxLonDeg: undefined };
  const band = { lowMhz: 5925, highMhz: 6425 };

  test.each([
    [{ rxLatDeg: 0, rxLonDeg: 0 }, NO_RX],
    [{ rxGainDbi: 0 }, { rxGainDbi: undefined }],
    [{ rxLatDeg: 14.25 }, { rxLatDeg: 14.25, unreadable: expect.stringContaining("300 km apart") }],
    [{ rxLonDeg: 104.75 }, {}],
    [band, { ...band, carrierMhz: 1, assumed: ["bandwidth"] }],
  ])("in a table or a list: %j", async (changes, expected) => {
    expect(readPlainTable(tableOf(changes).replaceAll('"', ""))).toBeUndefined();
    for (const text of [tableOf(changes), JSON.stringify([{ ...LINK, callSign: null, ...changes }])]) {
      const { data, notes, warnings } = await readLinks(text);
      expect(data.links).toEqual([{ ...LINK, ...expected }]);
      expect([...notes.slice(1), ...warnings]).not.toEqual([]);
    }
  });

  test("an EIRP of 0 is a gap, and 6 GHz is no channel", async () => {
    const changes = { ...NO_BAND, eirpDbw: undefined };
    expect(await linksOf({ ...changes, "EIRP (dBm)": 0, Frequency: "6 GHz" })).toEqual([{ ...LINK, ...changes }]);
  });
});

describe("further links", () => {
  test("a diversity antenna is a receiver of its own", async () => {
    const changes = { "Diversity height (m)": 35, "Diversity gain (dBi)": 36, "Rx line loss (dB)": 2 };
    expect(await linksOf(changes)).toEqual([
      { ...LINK, rxLineLossDb: 2 },
      { ...LINK, id: "L1 diversity", rxHeightM: 35, rxGainDbi: 36 },
    ]);
  });

  test("a return frequency gives the path the other way", async () => {
    const [, back] = await linksOf({ "Site B Tx frequency (MHz)": 6317, "Site B EIRP (dBm)": 65 });
    const ends = { txLatDeg: 41.25, txHeightM: 45, txGainDbi: 41.3, rxLatDeg: 41.5, rxHeightM: 30 };
    expect(back).toMatchObject({ id: "L1 return", ...ends, lowMhz: 6302, highMhz: 6332, eirpDbw: 35 });
  });

  test.each([
    { Direction: "Both" },
    { Direction: "B to A" },
    { Duplex: "Yes" },
    { "T/R spacing (MHz)": 252.04 },
    { "Tx diversity height (m)": 20 },
  ])("%j gives the other way, on any frequency", async (changes) => {
    const [first, back] = await linksOf(changes);
    expect([first, back.id, back.rxLatDeg, back.lowMhz]).toEqual([LINK, "L1 return", 41.5, undefined]);
  });

  test("a return channel may be given by its edges", async () => {
    const [, back] = await linksOf({ "Rx low (MHz)": 6300, "Rx high (MHz)": 6330 });
    expect(back).toMatchObject({ rxLatDeg: 41.5, lowMhz: 6300, highMhz: 6330 });
  });

  test("a diversity antenna with no figures has gaps", async () => {
    const gaps = { rxHeightM: undefined, rxGainDbi: undefined };
    expect(await linksOf({ "Space diversity": "Yes" })).toEqual([LINK, { ...LINK, ...gaps, id: "L1 diversity" }]);
  });

  test.each([
    { "F2 (MHz)": 6317 },
    { "Rx2 height (m)": 20 },
    { "Repeater latitude": 41.3 },
    { "Path type": "Passive repeater" },
    { "Path type": "Point-to-multipoint" },
  ])("%j leaves a link that cannot be judged", async (changes) => {
    expect((await linksOf(changes)).at(-1)!.unreadable).toBeDefined();
  });

  test("columns that say no add nothing", async () => {
    const no = { Duplex: "No", Direction: "A to B", Diversity: "None", "Diversity height (m)": 0, Repeater: "N" };
    const plain = { "Path type": "Fixed Point-to-Point", "Frequency tolerance (%)": 0.001 };
    expect(await linksOf({ ...no, ...plain })).toEqual([LINK]);
  });

  test("ids are made unique", async () => {
    const { data } = await readLinks([KEYS, ROW, ROW, ROW.replace("L1", "L1-2"), ROW.replace("L1", "")].join("\n"));
    expect(data.links.map(({ id }) => id)).toEqual(["L1", "L1-3", "L1-2", "Link row 5"]);
  });
});

test("a pattern is read in dBi, or relative to the peak", async () => {
  const [link] = await linksOf({ txPattern: "0:38.8; 10:10; 180:-15", rxPattern: "0:0, 10:-30, 180:-60" });
  expect(link.txPattern).toEqual({ offAxisDeg: [0, 10, 180], gainDbi: [38.8, 10, -15] });
  expect(link.rxPattern!.gainDbi).toEqual([41.3, 11.3, -18.7]);
});

test.each([
  [{ txGainDbi: "high" }, /row 2, txGainDbi.*must be a number/],
  [{ lowMhz: 6.05 }, /row 2, lowMhz.*must be from/],
  [{ lowMhz: 11.2, highMhz: 11.24 }, /row 2, lowMhz.*must be from 100/],
  [{ centerMhz: 6365 }, /row 2, centerMhz.*outside/],
  [{ rxGainDbi: 0, rxPattern: "0:0; 180:-60" }, /needs the antenna's gain/],
  [{ lowMhz: 6090 }, /row 2, lowMhz.*above its high/],
  [{ txLatDeg: -104.5, txLonDeg: 41.5 }, /row 2, txLatDeg.*swapped.*txLatDeg=txLonDeg/],
  [{ ...NO_BAND, "Frequency (MHz)": "6004.5 / 6256.54" }, /row 2, Frequency.*more than one/],
  [{ rxPattern: "0:38; 90:0" }, /row 2, rxPattern.*180/],
])("a cell that cannot be read names its row and column: %j", async (changes, error) => {
  await expect(linksOf(changes)).rejects.toThrow(error);
});

describe("a printed list", () => {
  test("is read back", async () => {
    const { data } = await readLinks(tableOf({ ...NO_BAND, centerMhz: 6065, txPattern: "0:38; 180:-15" }));
    expect((await readLinks(JSON.stringify(data))).data).toEqual(data);
  });

  test("grows old with the FCC's file that it came from", async () => {
    const warningsOf = async (list) => (await readLinks(JSON.stringify({ links: [LINK], ...list }))).warnings;
    expect(await warningsOf({ fileDate: new Date().toISOString().slice(0, 10) })).toEqual([]);
    const warnings = await warningsOf({ fileDate: "2015-08-26" });
    expect(warnings).toEqual([expect.stringContaining("August 26, 2015 is over 30 days old")]);
    expect(await warningsOf({ fileDate: "2015-08-26", warnings })).toEqual(warnings);
  });

  test("a frequency in GHz becomes a gap, and text for a number is refused", async () => {
    const { data, warnings } = await readLinks(JSON.stringify({ links: [{ ...LINK, lowMhz: 6.05, highMhz: 6.08 }] }));
    expect(data.links).toEqual([{ ...LINK, ...NO_BAND }]);
    expect(warnings.join()).toMatch(/L1.*out of range/);
    const bad = JSON.stringify({ links: [{ ...LINK, eirpDbw: "40" }] });
    await expect(readLinks(bad)).rejects.toThrow(/links\[0\]\.eirpDbw/);
  });
});

test("the shortcut reads a table only as the full reader does, and only if that has no warning", async () => {
  const odd = ["", "0", "-0", "n/a", "NA", "1e1", "104.5", "-41.5", "6.05", "99999", " 7", "12.500", "7000", "30 ft"];
  let taken = 0;
  for (const column of KEYS.split(",").keys()) {
    for (const cell of odd) {
      const text = `${KEYS}\n${ROW.replace("L1", "L0")}\n${ROW.split(",").with(column, cell).join()}\n`;
      const links = readPlainTable(text);
      if (!links) continue;
      taken++;
      expect(await readLinks(text), text).toMatchObject({ data: { links }, warnings: [] });
    }
  }
  expect(taken).toBeGreaterThan(10);
});
