import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { linkListSchema } from "../../server/import/links/json.js";
import { readUlsLinks, type UlsOptions } from "../../server/import/links/uls/index.js";
import { checkStudy } from "../../server/index.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";
import { feeder, hasReference, referenceDir } from "../helpers.js";
import { identifiersIn } from "../plain-words.js";
import { license, location, record, segment, ulsZip } from "./uls-fixtures.js";

const { write } = scratchFolder();

async function read(source: string[] | Buffer | string, options: UlsOptions = {}) {
  const result = await readUlsLinks(Array.isArray(source) ? ulsZip(source) : source, {
    today: "2026-01-10",
    ...options,
  });
  const links = [...result.links];
  const ids = links.map(({ id }) => id);
  expect(new Set(ids).size).toBe(result.counts.links);
  expect(linkListSchema.safeParse({ links }).error).toBeUndefined();
  const said = [...result.notes, ...result.warnings].join("\n");
  expect(identifiersIn(said)).toEqual([]);
  return { ...result, links, ids, said };
}

const PLAIN = {
  id: "WZZ1-1-6034.15",
  licensee: "Peña Power",
  callSign: "WZZ1",
  address: "1 Main St, Ault, CO, 80610",
  ...{ txLatDeg: 40.5, txLonDeg: -105.26, txHeightM: 30, txGainDbi: 41.3, txGroundElevationM: 1500.5 },
  ...{ rxLatDeg: 41.5, rxLonDeg: -105.26, rxHeightM: 45, rxGainDbi: 38.8, rxGroundElevationM: 1500.5 },
  ...{ lowMhz: 6019.15, highMhz: 6049.15, eirpDbw: 38.5 },
};
/** A degree of latitude is about 111 km. */
const from = (latDeg: number) => ({ around: [{ latDeg, lonDeg: -105.26 }], radiusKm: 100 });
const NO_PLACE = { 19: "", 20: "", 21: "", 22: "", 23: "", 24: "", 25: "", 26: "" };

describe("a path", () => {
  it("becomes a link, with its EIRP in dBW", async () => {
    const { links, warnings, keptAround } = await read(license(1));
    expect([links, warnings, keptAround]).toStrictEqual([[PLAIN], [], undefined]);
  });

  it("has one link to a frequency, with the most power, the widest channel and the narrowest carrier", async () => {
    const { links } = await read([
      ...license(1),
      record("FR", 1, { 6: 1, 7: 1, 10: 6034.15, 20: 70, 26: 2 }),
      record("EM", 1, { 5: 1, 6: 1, 9: "3M75D7W", 12: 2 }),
      record("FR", 1, { 6: 1, 7: 1, 10: 6425, 11: 6525, 20: 50, 26: 3 }),
      record("EM", 1, { 5: 1, 6: 1, 7: 6425, 9: "25M0F8W", 12: 3 }),
    ]);
    expect(links).toEqual([
      { ...PLAIN, eirpDbw: 40, carrierMhz: 3.75 },
      { ...PLAIN, id: "WZZ1-1-6425", lowMhz: 6425, highMhz: 6525, eirpDbw: 20, carrierMhz: 25 },
    ]);
  });

  it.each(["", "00M0D7W", "N0N", "30000F9"])("takes the worst bandwidth for the designator %j", async (designator) => {
    const { links } = await read(license(1, { EM: { 9: designator } }));
    expect(links).toEqual([
      { ...PLAIN, lowMhz: 6004.15, highMhz: 6064.15, carrierMhz: 0.0125, assumed: ["bandwidth"] },
    ]);
  });

  it.each(["", "0.0", "n/a", "99999"])("has a gap where a figure is %j", async (text) => {
    const { links, said } = await read(
      license(1, { rxAN: { 11: text, 17: text, 33: text }, rxLO: { 18: text }, FR: { 20: text } }),
    );
    const { rxHeightM: _h, rxGainDbi: _g, rxGroundElevationM: _e, eirpDbw: _p, ...rest } = PLAIN;
    expect(links).toStrictEqual([rest]);
    expect(said).toContain("Kept 1 link (WZZ1) with no position, height");
  });

  it("is west where the record says east, and cannot be judged where its ends are too far apart", async () => {
    expect((await read(license(1, { txLO: { 26: "E" }, rxLO: { 26: "E" } }), from(41))).links).toEqual([PLAIN]);
    expect((await read(license(1, { rxLO: { 19: 14 } }))).links[0].unreadable).toContain("300 km apart");
  });

  it("is kept with no frequency, antenna or location", async () => {
    const { links } = await read(license(1, { PA: { 7: 8, 9: 9 } }));
    expect(links).toMatchObject([{ id: "WZZ1-1", unreadable: expect.stringContaining("frequency") }]);
  });

  it("has a link for each diversity antenna, and none for another path's", async () => {
    const { links } = await read([
      ...license(1, { rxAN: { 20: 33, 21: 36.1, 33: 2.5 } }),
      record("AN", 1, { 6: 2, 7: 2, 9: "R", 11: 20, 17: 35, 32: 1 }),
      record("PA", 1, { 6: 2, 7: 1, 8: 1, 9: 2, 10: 1 }),
      record("AN", 1, { 6: 1, 7: 2, 9: "R", 11: 60, 17: 44, 32: 2 }),
    ]);
    expect(links.map((link) => [link.id, link.rxHeightM, link.rxGainDbi, link.rxLineLossDb])).toEqual([
      ["WZZ1-1-6034.15", 45, 38.8, 2.5],
      ["WZZ1-1-6034.15-div", 33, 36.1, undefined],
      ["WZZ1-1-6034.15-div2", 20, 35, undefined],
      ["WZZ1-2-6034.15", 60, 44, undefined],
    ]);
  });

  it("has its own id where a call sign or a path's number is used twice", async () => {
    const twice = record("PA", 1, { 6: 1, 7: 1, 8: 1, 9: 2, 10: 1 });
    const { ids } = await read([...license(1), twice, ...license(2, { HD: { 4: "WZZ1" } })]);
    expect(ids).toEqual(["WZZ1-1-6034.15", "WZZ1-1(2)-6034.15", "ULS.2-1-6034.15"]);
  });
});

describe("a passive repeater", () => {
  const path = [
    ...license(1, { PA: { 13: "Y" } }),
    location(1, 3, 43, { 7: "P" }),
    record("AN", 1, { 6: 1, 7: 3, 9: "P", 11: 9, 27: 44, 28: 43, 32: 1 }),
  ];
  const segments = [segment(1, 2, 3, 2), segment(1, 1, 1, 3)];

  it("is read by its segments, and brings its path within reach", async () => {
    const { links } = await read([...path, ...segments], from(44));
    expect(links).toMatchObject([
      { id: "WZZ1-1-6034.15-seg1", txLatDeg: 40.5, rxLatDeg: 43.5, rxGainDbi: 43, assumed: [expect.any(String)] },
      { txLatDeg: 43.5, txHeightM: 9, txGainDbi: 44, rxLatDeg: 41.5, eirpDbw: 38.5, assumed: ["repeater's EIRP"] },
    ]);
  });

  it.each([[[]], [[segments[0]]], [[segments[1]]]])("is unreadable with a segment missing", async (some) => {
    expect((await read([...path, ...some])).links).toMatchObject([{ unreadable: expect.stringContaining("repeater") }]);
  });
});

describe("what is kept", () => {
  it("is every license that has not ended, however old, and the counts add up", async () => {
    const statuses = [..."ALXCET"].flatMap((status, i) => license(i + 1, { HD: { 5: status, 8: "12/31/2025" } }));
    const far = license(7, { txLO: { 19: 30 }, rxLO: { 19: 31 } });
    const { links, counts, said } = await read([...statuses, ...far, ...license(8).slice(1)], from(41));
    expect(links.map(({ callSign }) => callSign)).toEqual(["WZZ1", "WZZ2", "WZZ3", "WZZ8"]);
    expect(counts).toEqual({ paths: 8, kept: 4, notActive: 3, outOfReach: 1, links: 4 });
    expect(said).toContain("Skipped 3 paths whose license is not active and 1 path out of reach");
    expect(said).toContain("3 licenses (WZZ1, WZZ2 and WZZ3) whose expiration date has passed");
    expect(said).toContain("3 licenses (WZZ2, WZZ3 and WZZ8) whose status is neither");
  });

  const statewide = { ...NO_PLACE, 6: "T", 14: "WY", 16: "S" };
  const mobile = { 6: "M", 15: 200 };
  it.each([
    ["the transmitter is near", {}, 39.7, 39.5],
    ["the receiver is near", {}, 42.3, 42.5],
    ["an end with no position may be near", { rxLO: NO_PLACE }, 43, 46],
    ["a mobile's area comes near", { txLO: mobile }, 38, 37.5],
    ["its state is near", { txLO: statewide, rxLO: statewide }, 45.5, 60],
    ["a master's remotes may be near", { PA: { 12: "Master-Remote" } }, 43, 45],
  ])("is a path where %s", async (_, changes, nearDeg, farDeg) => {
    expect((await read(license(1, changes), from(nearDeg))).counts.kept).toBe(1);
    const far = await read(license(1, changes), from(farDeg));
    expect([far.links, far.keptAround]).toEqual([[], { places: from(farDeg).around, radiusKm: 100 }]);
  });

  it.each([
    { txLO: NO_PLACE, rxLO: { 19: 0, 20: 0, 23: 0, 24: 0, 25: 0 } },
    { txLO: { ...NO_PLACE, 6: "M" } },
    { txLO: { 6: "T", 16: "N" } },
  ])("is a path that could be anywhere", async (changes) => {
    expect((await read(license(1, changes), from(0))).counts.kept).toBe(1);
  });

  it.each([
    { txLO: mobile },
    { PA: { 12: "Area" } },
    { PA: { 12: "Fixed Point-to-Multipoint" } },
    { rxLO: { 19: 40 } },
  ])("cannot look clear where its antennas have no fixed direction", async (changes) =>
    expect((await read(license(1, changes))).links[0].unreadable).toContain("direction"),
  );

  it("is unknown near a station if it is mobile, and no case far from one", async () => {
    const areas = [1, 2].map((id) => license(id, { txLO: { 6: "M", 15: id * 300 } }));
    const { path } = write(JSON.stringify({ links: (await read(areas.flat())).links }), "links.json");
    // The station is 830 km from the areas' center.
    const emissions = [{ lowMhz: 5925, highMhz: 6425, eirpDensityDbwMhz: 50 }];
    const { findings } = await checkStudy({ stations: [feeder({ latDeg: 33, emissions })], links: path });
    expect(findings.filter(({ check }) => check === "into-link")).toMatchObject([
      { callSign: "WZZ2", status: "unknown" },
    ]);
  });

  it("is a transmitter on no path, where it is near a station", async () => {
    const records = [...license(1), record("FR", 1, { 6: 2, 7: 5, 10: 3650, 11: 3700 })];
    expect((await read(records)).said).toContain("Left out 1 transmitter (WZZ1) on no path, in 3650–3700 MHz");
    expect((await read(records, from(41))).ids).toEqual([PLAIN.id, "WZZ1-site2.5-3650"]);
  });
});

describe("the file", () => {
  it.each([
    { lineEnd: "\n" },
    { lineEnd: "\r" },
    { lineEnd: "\r\r\n" },
    { lineEnd: "|later|fields\r\n\r\n" },
    { encoding: "utf8" as const },
    { level: 0 as const },
    { nameOf: (type: string) => `l_micro/${type.toLowerCase()}.DAT` },
  ])("reads the same when packed as %j", async (packing) => {
    const { links, warnings } = await read(ulsZip(license(1).toReversed(), packing));
    expect([links, warnings]).toEqual([[PLAIN], []]);
  });

  it("keeps its fields in line through a line break or a bar that was typed into one", async () => {
    const typed = { EN: { 7: "Peña|Power", 15: "1 Main\r\nSt" }, txLO: { 11: "Hwy 1|2\nN" }, rxLO: { 42: "a|b" } };
    const { links, said } = await read([
      ...license(1, { ...typed, txAN: { 13: "HP|8" }, rxAN: { 29: "East|1" }, FR: { 22: "a|b" } }),
      ...[2, 3, 4].flatMap((id) => license(id)),
    ]);
    expect(links[0]).toEqual({ ...PLAIN, licensee: "Peña/Power" });
    expect(said).toContain("6 records with too many fields");
  });

  it("loses no record between the pieces in which it is unpacked", async () => {
    const many = Array.from({ length: 3000 }, (_, i) => license(i + 1, { EN: { 15: "1 Main\r\nSt" } }));
    const { links } = await read(many.flat());
    expect(links).toEqual(many.map((_, i) => ({ ...PLAIN, id: `WZZ${i + 1}-1-6034.15`, callSign: `WZZ${i + 1}` })));
  });

  it("says its date, and warns when it is old", async () => {
    const { fileDate, said } = await read(ulsZip(license(1), { date: "Sun Nov  2 08:09:00 EST 2025" }));
    expect(fileDate).toBe("2025-11-02");
    expect(said).toMatch(/file of November 2, 2025[^]*is over 30 days old/);
  });

  const without = (type: string) => license(1).filter((line) => !line.startsWith(type));
  it.each([
    [ulsZip([license(1)[0], "MK|1|||WZZ1|BEA141"]), "market licenses"],
    [ulsZip([...license(1), "AD|1|||"]), "applications"],
    [ulsZip(without("PA")), "has no microwave paths"],
    [ulsZip(without("LO")), "lacks LO.dat"],
    [ulsZip(["hello"]), "is not a zip of the FCC's license records"],
    [ulsZip([...license(1), "PA|x|||"]), "a line of PA.dat"],
    [ulsZip(license(1), { encoding: "utf16le" }), "a line of HD.dat"],
    [ulsZip(license(1)).subarray(0, -40), "damaged or cut short"],
  ])("is refused when it is wrong, %#", (zip, cause) => expect(readUlsLinks(zip)).rejects.toThrow(cause));
});

// The counts are from a separate script, which joins the same records in Python.
it.skipIf(!hasReference).each([
  ["l_mw_tue.zip", { paths: 1548, kept: 1519, notActive: 29, outOfReach: 0, links: 2167 }],
  ["l_mw_wed.zip", { paths: 738, kept: 687, notActive: 51, outOfReach: 0, links: 956 }],
])("reads the FCC's own %s", async (name, expected) => {
  const { counts, said } = await read(join(referenceDir, "microwave", name));
  expect(counts).toEqual(expected);
  expect(said).toContain("daily files");
});
