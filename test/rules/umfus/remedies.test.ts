import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkStudy, exportStudy, solveStudy } from "../../../server/index.js";
import { extractText } from "unpdf";
import { expectNear, findingOf, hasReference, referenceDir } from "../../helpers.js";
import { at, disc, feature, rectangle, scratch } from "./population-fixtures.js";

const file = scratch();
const remedyOf = ({ remedies }, kind) => remedies.find((remedy) => remedy.kind === kind);
const withEach = (study, changeOf) => ({ ...study, stations: study.stations.map((each) => ({ ...each, ...changeOf(each) })) });
const applied = (study, { change, changes }) =>
  withEach(study, ({ id }) => (changes ? changes.find(({ station }) => station === id)?.change : change));
const statusOf = async (study, check = "umfus-population") => findingOf(await checkStudy(study), check, study.stations[0].id).status;
const louder = ({ emissions }) => ({
  emissions: emissions.map((each) => ({ ...each, eirpDensityDbwMhz: each.eirpDensityDbwMhz + 0.1 })),
});
const thinner = ({ shielding }) => ({
  shielding: { ...shielding, lossDb: shielding.lossDb.map((db) => Math.max(0, db - 0.1)) },
});

async function expectLeast(study, solution, check?) {
  for (const [kind, eased] of [["reduce-power", louder], ["shield", thinner]]) {
    const cured = applied(study, remedyOf(solution, kind));
    expect([kind, await statusOf(cured, check), await statusOf(withEach(cured, eased), check)]).toEqual([kind, "pass", "fail"]);
  }
}

/** Laramie County's cap is 450. At 1,000 people to the km², that is a disc of 378.5 m. */
const town = () => ({
  rules: "2024",
  population: file([feature(rectangle(-1000, -1000, 1000, 1000), { GEOID20: "560210001001000", POP20: 4000 })]),
  populationIsComplete: true,
});
/** Alone, each covers 196 people. */
const dish = (id, changes = {}) => disc({ id, role: "proposed", radiusM: 250, lowMhz: 27_500, ...changes });
const four = () => [0, 1, 2, 3].map((i) => dish(`dish-${i}`, { eastM: i }));

describe("a pad of four dishes", () => {
  const study = { ...town(), stations: four() };

  test("needs no station named, and takes the least cut, shield and sharing", async () => {
    const solution = await solveStudy(study);
    expect(solution.pad).toEqual(["dish-0", "dish-1", "dish-2", "dish-3"]);
    const cut = remedyOf(solution, "reduce-power");
    expectNear(cut.reduceDb, 10 * Math.log10((Math.PI * 250) / 450), 0.07);
    expect(cut.changes.map(({ change }) => change)).toEqual(Array(4).fill(cut.change));
    await expectLeast(study, solution);

    const fewer = remedyOf(solution, "limit-antennas");
    expect([fewer.antennaCount, fewer.change, fewer.changes.map(({ station }) => station)]).toEqual([2, undefined, ["dish-2", "dish-3"]]);
    expect(await statusOf(applied(study, fewer))).toBe("pass");
  });

  test("keeps each dish's own power, and leaves a station elsewhere alone", async () => {
    const stations = [dish("a", { radiusM: 400 }), dish("b", { radiusM: 300 }), dish("far", { eastM: 5000 })];
    await expect(solveStudy({ ...study, stations })).rejects.toThrow(/must be the id of a proposed station/);
    const { change, changes, reduceDb } = remedyOf(await solveStudy({ ...study, stations }, { station: "b" }), "reduce-power");
    expect([change, changes.map(({ station }) => station)]).toEqual([undefined, ["b", "a"]]);
    expectNear(changes[1].change.emissions[0].eirpDensityDbwMhz, stations[0].emissions[0].eirpDensityDbwMhz - reduceDb, 1e-6);
  });

  test("is no pad under the 2010 rules", async () => {
    const old = { rules: "2010", stations: four() };
    await expect(solveStudy(old)).rejects.toThrow(/must be the id of a proposed station/);
    expect(await solveStudy(old, { station: "dish-1" })).not.toHaveProperty("pad");
  });
});

test("a count of antennas is lowered to the most that pass", async () => {
  const station = dish("counted", { antenna: { ...disc().antenna, count: 8 } });
  const { change } = remedyOf(await solveStudy({ ...town(), stations: [station] }), "limit-antennas");
  expect(change).toEqual({ antenna: { ...station.antenna, count: 2 } });
});

test("a higher elevation leaves alone a dish that already keeps higher", async () => {
  const antenna = { diameterM: 1, gainDbi: 0, pattern: { offAxisDeg: [0, 60, 180], gainDbi: [0, -30, -30] } };
  const stations = [10, 70].map((deg) => dish(`from-${deg}`, { radiusM: 1200, antenna, pointing: { minElevationDeg: deg } }));
  const { changes, minElevationDeg } = remedyOf(await solveStudy({ ...town(), stations }), "raise-elevation");
  // The higher dish adds a thousandth, and the gain falls 0.5 dB a degree.
  expectNear(minElevationDeg, -20 * Math.log10((378.5 / 1200) ** 2 - 0.001), 0.15);
  expect(changes).toEqual([{ station: "from-10", change: { pointing: { minElevationDeg } } }]);
});

describe("a shield toward a road 250 m north of a 500 m contour", () => {
  const road = feature({ type: "LineString", coordinates: [at(-2000, 250), at(2000, 250)] }, { kind: "road" });
  const studyOf = (changes = {}) => ({ rules: "2024", places: file([road]), placesAreComplete: true, stations: [disc(changes)] });

  test("halves the reach, over the 60° each side of north in which the road is inside", async () => {
    const study = studyOf();
    const solution = await solveStudy(study);
    const { shieldDb, azimuthDeg, change } = remedyOf(solution, "shield");
    expect([shieldDb, change.shielding.measured]).toEqual([6.1, false]);
    expectNear(azimuthDeg[0], 300, 1);
    expectNear(azimuthDeg[1], 60, 1);
    await expectLeast(study, solution, "umfus-places");
  });

  test("adds to the shielding that is there", async () => {
    const shielding = { azimuthDeg: [0, 90, 180, 270], lossDb: [2, 2, 2, 2] };
    const { shieldDb, change } = remedyOf(await solveStudy(studyOf({ shielding })), "shield");
    expect([shieldDb, Math.min(...change.shielding.lossDb), Math.max(...change.shielding.lossDb)]).toEqual([4.1, 2, 6.1]);
  });

  test("is an assumption, and is never called measured", async () => {
    const study = studyOf({ shielding: { azimuthDeg: [0, 90, 180, 270], lossDb: [7, 7, 7, 7], measured: false } });
    const report = await checkStudy(study);
    expect(report.assumptions.join(" ")).toContain("planned shielding");
    const { text } = await extractText(new Uint8Array((await exportStudy(study, { format: "pdf" })).body), { mergePages: true });
    for (const words of [text, JSON.stringify(report)]) {
      expect(words).toMatch(/with\splanned\sshielding/);
      expect(words).not.toMatch(/measured\sshielding/i);
    }
  });
});

describe.skipIf(!hasReference)("on Denver's census blocks, the cut and the shield pass, and 0.1 dB less does not", () => {
  const pattern = { offAxisDeg: [0, 1, 5, 10, 20, 30, 180], gainDbi: [49.5, 29, 11.5, 0, -18, -30, -30] };
  const gateway = (i, count?) => ({
    id: `dish-${i}`,
    role: "proposed",
    latDeg: 39.75,
    lonDeg: -104.93 + 0.00009 * i,
    antennaHeightM: 2,
    antenna: { diameterM: 1.5, gainDbi: 49.5, pattern, ...(count && { count }) },
    pointing: { minElevationDeg: 25 },
    emissions: [{ lowMhz: 27_500, highMhz: 28_350, eirpDensityDbwMhz: 21 }],
    powerControlDb: 0,
  });
  test.each([
    ["counted", [gateway(0, 8)]],
    ["listed one by one", Array.from({ length: 8 }, (_, i) => gateway(i))],
  ])("for eight dishes, %s", { timeout: 180_000 }, async (_, stations) => {
    const study = { rules: "2024", population: join(referenceDir, "population", "DenverCo_blocks.zip"), stations };
    await expectLeast(study, await solveStudy(study));
  });
});
