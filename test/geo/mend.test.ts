import { expect, test } from "vitest";
import { startReading } from "../../server/formats/reading.js";
import { mendGeometry } from "../../server/geo/polygons/mend.js";
import { boxOf, polygonsContain, polygonsOf } from "../../server/geo/polygons/shapes.js";
import { readLicenses } from "../../server/import/licenses/index.js";
import { checkStudy } from "../../server/index.js";
import { box, checkOne, expectNear, feeder } from "../helpers.js";

const ring = (west, south, east, north) => box(west, south, east, north).coordinates[0];
const mend = (...coordinates) => mendGeometry({ type: "Polygon", coordinates }, "shape", true);
const [OUTLINE, HOLE, FAR] = [ring(-105, 40, -101, 44), ring(-104, 41, -103, 42), ring(-99, 40, -98, 41)];

test("a shape that needs nothing is the same object, even with an open ring", () => {
  const geometry = { type: "MultiPolygon" as const, coordinates: [[OUTLINE, HOLE], [FAR.slice(1)]] };
  expect(mendGeometry(geometry, "shape", true)).toBe(geometry);
});

test("rings are nested by which lies inside which", () => {
  expect(mend(HOLE, OUTLINE, FAR)).toEqual({ type: "MultiPolygon", coordinates: [[OUTLINE, HOLE], [FAR]] });
});

test("a ring that is repeated, or that crosses the outline, takes no ground away", () => {
  expect(mend(OUTLINE, OUTLINE.toReversed())).toEqual({ type: "Polygon", coordinates: [OUTLINE] });
  expect(polygonsContain(polygonsOf(mend(OUTLINE, ring(-103, 41, -100, 42))), { lonDeg: -102, latDeg: 41.5 })).toBe(
    true,
  );
});

test.each([
  [178, -177],
  [178, 183],
  [-182, -177],
])("a shape from %d° to %d° is cut at 180°", (west, east) => {
  const boxes = polygonsOf(mend(ring(west, 51, east, 53))).map((polygon) => boxOf([polygon]));
  expect(boxes).toEqual([
    [178, 51, 180, 53],
    [-180, 51, -177, 53],
  ]);
});

test.each([
  [ring(41, -105, 42, -104), /latitude first/],
  [ring(40, -75, 41, -74), /latitude first/],
  [[...ring(-75, 40, -74, 41), [40.5, -74.5]], /latitude first/],
  [ring(104, 41, 105, 42), /outside the United States.*minus sign/],
  [ring(2, 48, 3, 49), /outside the United States.*coordinate system/],
])("refuses a misplaced shape (%#)", (corners, message) => {
  expect(() => mend(corners)).toThrow(message);
});

test("a track may be anywhere, but not with its latitude first", () => {
  const track = (...coordinates) => mendGeometry({ type: "LineString", coordinates }, "track", false);
  expect(track([2, 51], [350, 50]).coordinates).toEqual([
    [2, 51],
    [-10, 50],
  ]);
  expect(() => track([18.5, -66], [19, -67])).toThrow(/latitude first/);
});

test.each([
  ["a second part", [FAR, ring(-105, 41, -104, 42)]],
  ["a longitude past 180°", [ring(255, 41, 256, 42)]],
])("a study's own license with %s holds the station", async (_, coordinates) => {
  const licenses = [{ id: "L", geometry: { type: "Polygon", coordinates } }];
  expect((await checkOne(feeder(), "licensed-area", { licenses })).status).toBe("fail");
});

test("a study's own license with its latitude first is refused", async () => {
  const study = { stations: [feeder()], licenses: [{ id: "L", geometry: box(39, -77, 40, -76) }] };
  await expect(checkStudy(study)).rejects.toThrow(/licenses\[0\]\.geometry.*latitude first/);
});

async function circleOf(properties: object) {
  const feature = { type: "Feature", properties, geometry: { type: "Point", coordinates: [-105, 45] } };
  const { data } = await readLicenses(Buffer.from(JSON.stringify(feature)), startReading());
  return boxOf(polygonsOf(data.licenses[0].geometry!));
}

// A degree of latitude at 45° is 111,132 m.
test.each([{ radius: 1609.344 }, { radiusInKm: 1.609344 }, { Radius: "1 mi" }, { radius: 5280, units: "feet" }])(
  "a point with %j is a circle of one mile",
  async (properties) => expectNear((await circleOf(properties))[3], 45 + 1609.344 / 111_132, 1e-6),
);

test.each([{ radius: 25 }, { radius_px: 900 }, { radius: "wide" }])("%j is not guessed at", async (properties) => {
  await expect(circleOf(properties)).rejects.toThrow(/radius_km/);
});
