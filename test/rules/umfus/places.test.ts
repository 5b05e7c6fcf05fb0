import { expect, test } from "vitest";
import { analyzeStudy } from "../../../server/index.js";
import { expectNear, findingOf } from "../../helpers.js";
import { at, check2024, disc, feature, point, rectangle, scratch } from "./population-fixtures.js";

const file = scratch();
const judge = async (features, study = {}) =>
  findingOf(await check2024({ places: features && file(features), placesAreComplete: true, ...study }), "umfus-places");
/** North to south, with both ends far outside any contour. */
const line = (eastM) => ({ type: "LineString", coordinates: [at(eastM, -9000), at(eastM, 9000)] });

test.each([
  [{ F_SYSTEM: 1 }, "fail"],
  [{ f_system: "3" }, "fail"],
  [{ F_SYSTEM: 4 }, "pass"],
  [{ F_SYSTEM: 7, kind: "road" }, "pass"],
  [{ F_SYSTEM: 7, kind: "transit" }, "fail"],
  [{ F_SYSTEM: 1, kind: "local" }, "fail"],
  [{ kind: "Passenger railroad" }, "fail"],
  [{ kind: "something else" }, "fail"],
  [{}, "fail"],
])("a line of %j across the contour is a %s", async (properties, status) => {
  expect((await judge([feature(line(490), properties)])).status).toBe(status);
});

test("a point inside fails, and so does a polygon around it all, unless the contour is in its hole", async () => {
  const outer = rectangle(-2000, -2000, 2000, 2000);
  const ring = { ...outer, coordinates: [...outer.coordinates, ...rectangle(-600, -600, 600, 600).coordinates] };
  expect((await judge([feature(point(300, 300), { kind: "port" })])).status).toBe("fail");
  expect((await judge([feature(outer, { kind: "venue" })])).status).toBe("fail");
  expect((await judge([feature(ring, { kind: "venue" })])).status).toBe("pass");
});

test("a pass gives the distance to the nearest", async () => {
  const finding = await judge([feature(line(800), { kind: "road" }), feature(point(700, 700), { kind: "port" })]);
  expectNear(finding.distanceKm, 0.3, 0.006);
});

test.each([
  [24_750, 3000, "road", "fail"],
  [27_500, 3000, "road", "fail"],
  [47_200, 3000, "road", "pass"],
  [24_750, 3000, "railroad", "pass"],
  // Albany County starts 45 km to the west.
  [24_750, -48_000, "road", "pass"],
])("at %d MHz, another contour %d m east that crosses a %s is a %s", async (lowMhz, eastM, kind, status) => {
  const stations = [disc({ lowMhz }), disc({ id: "old", eastM, lowMhz })];
  expect((await judge([feature(line(eastM), { kind })], { stations })).status).toBe(status);
});

test("an undeclared layer must have every kind, and roads around the contour", async () => {
  const layer = (westM, eastM = 1500) => [
    feature(line(westM), { kind: "road" }),
    feature(line(eastM), { F_SYSTEM: 7 }),
    ...["railroad", "transit", "port", "venue"].map((kind) => feature(point(2000, 0), { kind })),
  ];
  const undeclared = { placesAreComplete: undefined };
  expect((await judge(layer(-900), undeclared)).status).toBe("pass");
  expect((await judge(layer(900), undeclared)).status).toBe("unknown");
  expect((await judge(layer(-900, -1500), undeclared)).status).toBe("unknown");
  expect((await judge(layer(-200_000, 200_000), undeclared)).status).toBe("unknown");
  expect((await judge(layer(-900).slice(0, 5), undeclared)).status).toBe("unknown");
  expect(await judge(undefined)).toMatchObject({
    status: "unknown",
    todo: expect.stringContaining("Fetch the roads"),
    missing: [expect.stringContaining("HPMS")],
  });
});

test("the map gets the offending places", async () => {
  const places = file([feature(line(0), { F_SYSTEM: 1, name: "I-25" }), feature(line(900), { F_SYSTEM: 1 })]);
  const { layers } = await analyzeStudy({ rules: "2024", stations: [disc()], places });
  expect(layers.features.filter(({ properties }) => properties.kind === "barred-place")).toMatchObject([
    { properties: { title: "I-25", place: "road", station: "new" }, geometry: line(0) },
  ]);
});
