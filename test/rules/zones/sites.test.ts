import geodesic from "geographiclib-geodesic";
import { describe, expect, test } from "vitest";
import { analyzeStudy } from "../../../server/index.js";
import { checkOne, expectNear, feeder } from "../../helpers.js";

function northOf(latDeg, lonDeg, distanceM) {
  const { lat2, lon2 } = geodesic.Geodesic.WGS84.Direct(latDeg, lonDeg, 0, distanceM);
  return { latDeg: lat2, lonDeg: lon2 };
}
const dms = (degrees, minutes, seconds) => degrees + minutes / 60 + seconds / 3600;

/** The same EIRP in every direction. */
const radiating = (eirpDbw, place, changes = {}) =>
  feeder({
    ...place,
    antenna: { gainDbi: 0, pattern: { offAxisDeg: [0, 180], gainDbi: [0, 0] } },
    emissions: [{ lowMhz: 14_470, highMhz: 14_500, eirpDbw }],
    powerControlDb: 0,
    ...changes,
  });

describe("Green Bank", () => {
  test.each([
    [37.4999, -79, "not-applicable"],
    [37.5, -79, "notify"],
    [39.25, -80.5, "notify"],
    [39.2501, -79, "not-applicable"],
    [38, -78.5, "notify"],
    [38, -78.4999, "not-applicable"],
    [38, -80.5001, "not-applicable"],
  ])("at %d, %d is %s", async (latDeg, lonDeg, status) => {
    expect((await checkOne(feeder({ latDeg, lonDeg }), "green-bank")).status).toBe(status);
  });

  test.each([{ temporary: true }, { kind: "vmes" }])("takes no notice from %j", async (changes) => {
    expect((await checkOne(feeder({ latDeg: 38, lonDeg: -79, ...changes }), "green-bank")).status).toBe(
      "not-applicable",
    );
  });

  test("is on the map", async () => {
    const { layers } = await analyzeStudy({ stations: [], licenses: [] });
    expect(
      layers.features.find(({ properties }) => properties.zone === "green-bank").geometry.coordinates.flat(9),
    ).toContain(39.25);
  });
});

const STEPS = [
  [-0.01, "pass"],
  [0, "pass"],
  [0.01, "notify"],
];
// 10 log(4π × 20,000²)
const LOSS_AT_20_KM_DB = 10 * Math.log10(16e8 * Math.PI);

test.each(STEPS)("%d dB from -85.8 dBW/m² at Table Mountain's edge is a %s", async (stepDb, status) => {
  const place = northOf(dms(40, 7, 50), -dms(105, 14, 40), 20_000 + 1523);
  expect((await checkOne(radiating(-85.8 + LOSS_AT_20_KM_DB + stepDb, place), "table-mountain")).status).toBe(status);
});

test.each([
  [2499, "notify"],
  [2501, "pass"],
])("a faint station %d m from Table Mountain's edge is a %s", async (distanceM, status) => {
  const place = northOf(dms(40, 7, 50), -dms(105, 14, 40), distanceM + 1523);
  expect((await checkOne(radiating(-40, place), "table-mountain")).status).toBe(status);
});

test.each(STEPS)("%d dB from -65.8 dBW/m² at a monitoring station is a %s", async (stepDb, status) => {
  const place = northOf(dms(40, 55, 21), -dms(98, 25, 43.2), 20_000);
  const finding = await checkOne(radiating(-65.8 + LOSS_AT_20_KM_DB + stepDb, place), "monitoring-station");
  expect(finding).toMatchObject({ status, place: expect.stringContaining("Grand Island") });
  expectNear(finding.distanceKm, 20, 1e-3);
});

describe.each([
  ["vmes", "the Very Large Array", dms(34, 4, 44), -dms(107, 37, 6), 160],
  ["vmes", "Hancock", dms(42, 56, 1), -dms(71, 59, 12), 50],
  ["esv", "Arecibo", dms(18, 20, 46), -dms(66, 45, 11), 90],
  ["esv", "Mauna Kea", dms(19, 48, 0), -dms(155, 28, 0), 125],
  ["esv", "St. Croix", dms(17, 46, 0), -dms(64, 35, 0), 45],
])("a %s near %s", (kind, _name, latDeg, lonDeg, radiusKm) => {
  test.each([
    [-1, "coordinate"],
    [0, "coordinate"],
    [1, "pass"],
  ])("%d m past the radius is a %s", async (pastM, status) => {
    const station = radiating(0, northOf(latDeg, lonDeg, 1000 * radiusKm + pastM), { kind });
    expect((await checkOne(station, "radio-astronomy")).status).toBe(status);
  });
});

test.each([
  ["Ponce", 18.02, -66.61, "coordinate"],
  ["Vieques", 18.13, -65.42, "pass"],
])("for a vehicle, Arecibo's zone is the main island: %s", async (_name, latDeg, lonDeg, status) => {
  expect((await checkOne(radiating(0, { latDeg, lonDeg }, { kind: "vmes" }), "radio-astronomy")).status).toBe(status);
});
