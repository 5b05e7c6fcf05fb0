import { expect, test } from "vitest";
import { previewImport } from "../../server/import/index.js";
import { mergeImport } from "../../server/study/merge.js";
import { feeder } from "../helpers.js";
import { identifiersIn } from "../plain-words.js";

test.each([
  ["stations", "Name,Low MHz,High MHz\nA,14000,14500", {}, /the position \(1 station\)/],
  ["stations", "Name,Lat,Lat,Lon\nA,40.1,41.1,-100.1", {}, /each could be "Latitude"/],
  ["stations", "Name,Lat,Part,Lon\nA,40,30,-100", {}, /holds minutes, set the column/],
  ["stations", "Name,Lat,Lon,Density\nA,40.1,-100.1,30", {}, /and choose its unit/],
  ["stations", "Name,Lat,Lon\nA,40.1,-100.1", { antennaHeightM: "tall" }, /the default for "Antenna height/],
  ["pattern", "Angle,Relative dB\n0,0\n10,-30\n180,-60", {}, /enter it as "Gain"/],
  ["licenses", "Call sign,EA,Status\nA,1,Expired", {}, /There are no licenses/],
] as const)("the page is told of %s in plain words (%#)", async (kind, text, defaults, expected) => {
  const { imported, problems } = await previewImport(kind, Buffer.from(text), { controls: "page", defaults });
  const faults = problems.map(({ field = "", message }) => `${field} ${message}`);
  const said = [...faults, ...(imported?.notes ?? []), ...(imported?.warnings ?? [])].join("\n");
  expect(said).toMatch(expected);
  expect(identifiersIn(said)).toEqual([]);
  expect(said).not.toMatch(/UNIT|VALUE|\[\]/);
});

test("a merge names the page's controls", () => {
  const merged = (data) => () => mergeImport({ stations: [feeder()] }, data, { controls: "page" });
  const stations = [feeder({ latDeg: 41, antenna: { gainDbi: 60 } })];
  expect(merged({ stations })).toThrow(/another position and antenna gain\. .*replace it$/);
  expect(merged({ track: [] })).toThrow(/a vessel or a vehicle$/);
});
