import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkStudy, siteStudy, solveStudy } from "../../../server/index.js";
import { at, disc, feature, rectangle, scratch } from "./population-fixtures.js";

const file = scratch();
let seed = 7;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const boxOf = (west, south, east, north) => [...at(west, south), ...at(east, north)];

/** Blocks of 200 m, out to 3 km each way. */
const blocks = (peopleAt: (eastM: number) => number): string =>
  file(
    Array.from({ length: 900 }, (_, i) => {
      const [eastM, northM] = [200 * (i % 30) - 3000, 200 * Math.floor(i / 30) - 3000];
      return feature(rectangle(eastM, northM, eastM + 200, northM + 200), { POP20: peopleAt(eastM) });
    }),
  );
/** 1,000 people a km² west of 1 km east, and 100 beyond. A contour of 500 m covers 785 or 79, against a cap of 450. */
const town = blocks((eastM) => (eastM < 1000 ? 40 : 4));
const road = (eastM: number) =>
  file([
    feature({ type: "LineString", coordinates: [at(eastM, -9000), at(eastM, 9000)] }, { kind: "road", name: "I-0" }),
  ]);
const study = (changes = {}) => ({
  rules: "2024",
  stations: [disc()],
  population: town,
  places: road(-8000),
  placesAreComplete: true,
  ...changes,
});
const cellAt = async (input, eastM: number) =>
  (await siteStudy(input, { box: boxOf(eastM - 10, -10, eastM + 10, 10), size: 1 })).cells[0];

function movedTo(input, [lonDeg, latDeg]: number[]) {
  const [first] = input.stations;
  const stations = input.stations.map((each) =>
    each.role === "proposed"
      ? { ...each, lonDeg: each.lonDeg + lonDeg - first.lonDeg, latDeg: each.latDeg + latDeg - first.latDeg }
      : each,
  );
  return { ...input, stations };
}

async function expectAgreement(input, options, count: number) {
  const { cells } = await siteStudy(input, options);
  const peopled = cells.filter(({ people }) => people! > 0);
  for (let i = 0; i < count; i++) {
    const cell = peopled[Math.floor(random() * peopled.length)];
    const { findings } = await checkStudy(movedTo(input, cell.center));
    const tests = findings.filter(({ check }) => /umfus-(count|population|places)/.test(check));
    const { value } = tests.find(({ unit, limit }) => unit === "people" && limit === cell.capPeople)!;
    expect(Math.abs(cell.people! - value!)).toBeLessThanOrEqual(Math.max(2, 0.03 * value!));
    if (cell.status === "pass") expect(tests.filter(({ status }) => status !== "pass")).toEqual([]);
    if (cell.status === "barred") expect(tests.map(({ status }) => status)).toContain("fail");
  }
}

describe("the siting map under 25.136", () => {
  test("holds the people against the cap", async () => {
    const [over, under] = [await cellAt(study(), 0), await cellAt(study(), 2000)];
    expect(over).toMatchObject({ status: "barred", look: "over-cap", capPeople: 450, otherStations: 0 });
    expect(over.people! / (250 * Math.PI)).toBeCloseTo(1, 2);
    expect(under.status).toBe("pass");
    expect(under.people! / (25 * Math.PI)).toBeCloseTo(1, 2);
  });

  test("is unknown where the data ends or an input is lacking, unless it is over the cap", async () => {
    const edge = await cellAt(study(), 3000);
    expect(edge).toMatchObject({ status: "unknown", look: "unknown" });
    expect(edge.people! / (12.5 * Math.PI)).toBeCloseTo(1, 1);
    const noPlaces = study({ places: undefined, placesAreComplete: undefined });
    expect(await cellAt(noPlaces, 2000)).toMatchObject({ status: "unknown", look: "clear-so-far" });
    expect((await cellAt(noPlaces, 0)).status).toBe("barred");
    for (const changes of [
      { population: undefined },
      { placesAreComplete: undefined },
      { stations: [disc({ powerControlDb: undefined })] },
      { stations: [disc(), disc({ id: "old", eastM: 9000 })] },
    ])
      expect((await cellAt(study(changes), 2000)).status).toBe("unknown");
  });

  test("bars a road in the contour or in another's, and a fourth station", async () => {
    expect((await cellAt(study({ places: road(2490) }), 2000)).look).toBe("on-place");
    expect((await cellAt(study({ places: road(2510) }), 2000)).status).toBe("pass");
    const others = [-2000, -1500, -1000].map((eastM) => disc({ id: `at ${eastM}`, eastM, radiusM: 50 }));
    expect((await cellAt(study({ places: road(-2000), stations: [disc(), others[0]] }), 2000)).look).toBe("on-place");
    const crowded = study({ stations: [disc({ radiusM: 100 }), ...others] });
    expect(await cellAt(crowded, 2000)).toMatchObject({ look: "too-many", otherStations: 3 });
    expect(await cellAt(crowded, -1050)).toMatchObject({ status: "pass", otherStations: 2 });
  });

  test("agrees with the full check, for a pad whose contour overlaps another's", async () => {
    const stations = [disc({ radiusM: 250 }), disc({ id: "b", role: "proposed", eastM: 40, radiusM: 250 })];
    const population = blocks(() => Math.floor(60 * random() ** 3));
    const input = study({ population, stations: [...stations, disc({ id: "old", eastM: 300, radiusM: 300 })] });
    await expectAgreement(input, { box: boxOf(-700, -700, 1300, 700), size: 8 }, 10);
  });

  test("agrees with it for a beam on a geostationary satellite", async () => {
    const antenna = {
      diameterM: 1.5,
      gainDbi: 49,
      pattern: { offAxisDeg: [0, 1, 48, 180], gainDbi: [49, 29, -10, -10] },
    };
    const emissions = [{ lowMhz: 27_500, highMhz: 28_000, eirpDensityDbwMhz: 0 }];
    const stations = [disc({ antenna, emissions, pointing: { satelliteLonDeg: -50 } })];
    const population = blocks(() => Math.floor(60 * random() ** 3));
    await expectAgreement(study({ population, stations }), { size: 10 }, 5);
  });

  test("opens on the data, and offers sites that the full check passes", async () => {
    const { box, best } = await siteStudy(study(), { size: 12 });
    for (const [i, deg] of boxOf(-3000, -3000, 3000, 3000).entries()) expect(box[i]).toBeCloseTo(deg, 4);
    expect(best).toHaveLength(3);
    for (const { status, people } of best!) expect([status, Math.round(people / 5)]).toEqual(["pass", 16]);
  });

  test("the nearest site moves the whole pad to just under the cap", async () => {
    const input = study({
      stations: [disc({ radiusM: 354 }), disc({ id: "b", role: "proposed", eastM: 20, radiusM: 354 })],
    });
    const { changes, bearingDeg } = (await solveStudy(input)).remedies.find(({ kind }) => kind === "move")!;
    expect(Math.abs(bearingDeg! - 90)).toBeLessThan(6);
    const stations = input.stations.map((station, i) => ({ ...station, ...changes![i].change }));
    expect((stations[1].lonDeg - stations[0].lonDeg) * 83_778).toBeCloseTo(20, 1);
    const { findings } = await checkStudy({ ...input, stations });
    const { status, value } = findings.find(({ check }) => check === "umfus-population")!;
    expect(status).toBe("pass");
    expect(value).toBeGreaterThan(440);
  });

  const denver = join(process.env.REFERENCE_DATA ?? "", "population/DenverCo_blocks.zip");
  test.skipIf(!existsSync(denver))("agrees with the full check over Denver", { timeout: 120_000 }, async () => {
    const stations = [disc({ latDeg: 39.75, lonDeg: -104.93, radiusM: 400, lowMhz: 27_500 })];
    await expectAgreement(study({ population: denver, stations }), { size: 30 }, 25);
  });
});
