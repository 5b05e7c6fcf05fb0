// Values that must not be dropped or misread in silence.
import { describe, expect, test } from "vitest";
import { first, read } from "./stations-fixtures.js";

test.each([
  ["TBD", true],
  ["?", true],
  ["N/A", false],
  ["none", false],
])("a power control of %s is missing: %s", async (cell, isMissing) => {
  expect((await first("Power control (dB)", cell)).missing.includes("powerControlDb")).toBe(isMissing);
  const filled = await first("Power control (dB)", cell, { defaults: { powerControlDb: "6" } });
  expect(filled.missing).not.toContain("powerControlDb");
});

describe("a column that could raise the power", () => {
  test.each(["Adaptive power control (dB)", "UPC max (dB)", "ATPC (dB)", "Uplink power control max (dB)"])(
    "%s is read",
    async (header) => {
      expect((await first(header, "6")).powerControlDb).toBe(6);
    },
  );

  const BAND = "Low (MHz),High (MHz),EIRP (dBW)";
  test("a clear-sky density is read", async () => {
    const { emissions } = await first(`${BAND},Clear-sky EIRP density (dBW/MHz)`, "25050,25250,70,60");
    expect(emissions).toMatchObject([{ eirpDensityDbwMhz: 60 }]);
  });

  test.each([
    ["Rain UPC allowance", "powerControlDb"],
    ["Worst-case EIRP density (dBW/MHz)", "emissions[1].lowMhz"],
    ["Low 2 (MHz)", "emissions[1].lowMhz"],
  ])("%s leaves %s missing, until it is ignored", async (header, key) => {
    const given = [`${BAND},${header}`, "25050,25250,70,60"];
    expect((await first(...given)).missing).toContain(key);
    expect((await first(...given, { map: { [header]: "ignore" } })).missing).not.toContain(key);
    expect((await first(...given, { map: { [header.replaceAll(" ", "_")]: "ignore" } })).missing).not.toContain(key);
  });
});

test("a Type column gives the kind only if it names a vessel or a vehicle", async () => {
  expect([(await first("Type", "VMES")).kind, (await first("Type", "Cassegrain")).kind]).toEqual(["vmes", undefined]);
});

test("degrees with minutes after the point are not read as decimal", async () => {
  await expect(read("Name,Lat (DD.MMSS),Lon (DDD.MMSS)\nA,41.1648,-104.4424")).rejects.toThrow(
    /minutes after the point/,
  );
});
