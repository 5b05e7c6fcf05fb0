import geographiclib from "geographiclib-geodesic";
import { expect, test } from "vitest";
import { checkOne, feeder } from "../../helpers.js";

// Toward the horizon behind this dish the gain is 0 dBi, which is 43 dB under its peak.
const vehicle = (changes = {}) =>
  feeder({
    kind: "vmes",
    latDeg: 32,
    lonDeg: -106.3,
    antenna: { diameterM: 1.2, gainDbi: 43, pattern: "fcc-25.209" },
    emissions: [{ lowMhz: 14100, highMhz: 14101, eirpDbw: 50 }],
    powerControlDb: 0,
    ...changes,
  });

test.each([
  [124_999, "coordinate"],
  [125_000, "coordinate"],
  [125_001, "pass"],
])("%d m north of White Sands is %s", async (distanceM, status) => {
  const { lat2, lon2 } = geographiclib.Geodesic.WGS84.Direct(
    32 + 32 / 60 + 40 / 3600,
    -(106 + 36 / 60 + 48 / 3600),
    0,
    distanceM,
  );
  expect((await checkOne(vehicle({ latDeg: lat2, lonDeg: lon2 }), "tdrss-zone")).status).toBe(status);
});

test.each([
  ["tdrss-eirp", 10, 16.29, "pass"],
  ["tdrss-eirp", 10, 16.3, "pass"],
  ["tdrss-eirp", 10, 16.31, "fail"],
  ["tdrss-eirp-density", 1, 12.49, "pass"],
  ["tdrss-eirp-density", 1, 12.5, "pass"],
  ["tdrss-eirp-density", 1, 12.51, "fail"],
])("%s over %d MHz at %d dBW, with power control, is %s", async (check, widthMhz, value, status) => {
  const emissions = [{ lowMhz: 14100, highMhz: 14100 + widthMhz, eirpDbw: value + 43 - 2 }];
  expect(await checkOne(vehicle({ emissions, powerControlDb: 2 }), check)).toMatchObject({ status, value });
});

test("only the power inside 14.0-14.2 GHz counts", async () => {
  const emissions = [{ lowMhz: 14190, highMhz: 14290, eirpDbw: 63 }];
  expect((await checkOne(vehicle({ emissions }), "tdrss-eirp")).value).toBe(10);
});

test("near Blossom Point, the pass carries a note", async () => {
  const finding = await checkOne(vehicle({ latDeg: 38.9, lonDeg: -77 }), "tdrss-zone");
  expect(finding).toMatchObject({ status: "pass", caution: true, message: expect.stringContaining("Blossom Point") });
});

test("with no antenna or no emissions, nothing passes inside a zone", async () => {
  expect((await checkOne(vehicle({ antenna: undefined }), "tdrss-eirp")).status).toBe("unknown");
  expect((await checkOne(vehicle({ emissions: undefined }), "tdrss-zone")).status).toBe("unknown");
});

test.each([
  ["Mona", 18.08, -67.89, 14_990, "notify"],
  ["Culebra", 18.31, -65.29, 6000, "notify"],
  ["Mona", 18.08, -67.89, 15_000, "not-applicable"],
  ["St. Croix", 17.73, -64.75, 6000, "not-applicable"],
])("on %s (%d, %d) from %d MHz up, the Arecibo notice is %s", async (_, latDeg, lonDeg, lowMhz, status) => {
  const station = feeder({ latDeg, lonDeg, emissions: [{ lowMhz, highMhz: lowMhz + 36, eirpDbw: 60 }] });
  expect((await checkOne(station, "arecibo")).status).toBe(status);
});
