import { expect, test } from "vitest";
import { checkStudy, solveStudy } from "../../../server/index.js";
import { solutionSchema } from "../../../server/study/remedies.js";
import { expectNear } from "../../helpers.js";
import { identifiersIn } from "../../plain-words.js";
import { link, linkStudies, teleport } from "./fixtures.js";

const { terrain, studyOf } = linkStudies();
const PLAIN = {
  terrain: terrain(() => 1500),
  objectives: { intoLink: [{ percent: 50, dbwMhz: -170 }], fromLink: [{ percent: 50, dbwMhz: -160 }] },
};
const dish = (changes = {}) => teleport({ horizon: { azimuthDeg: [0], elevationDeg: [0] }, ...changes });
const RECEIVES = { receive: [{ lowMhz: 4000, highMhz: 4200 }] };

// Into the link in the north: 30 − 53 − 10 − 5 − 128.07 = −166.07 dBW/MHz, which is 3.93 dB over.
const NORTH = link();
// This one sends from 10.01 km east, and points farther east. Free space at 4,015 MHz is 124.48 dB and the gases add
// 0.07, so the level is 45 − 14.77 − 37.7 − 5 − 10 − 124.55 = −147.02 dBW/MHz, which is 12.98 dB over.
const EAST = link({
  ...{ id: "east", txLatDeg: 41, txLonDeg: -103.881, rxLatDeg: 41, rxLonDeg: -103.7 },
  ...{ lowMhz: 4000, highMhz: 4030, eirpDbw: 45 },
});

async function solved(links, stations = [dish()]) {
  const study = studyOf(links, { ...PLAIN, stations });
  const solution = solutionSchema.parse(await solveStudy(study));
  expect(solution.remedies.flatMap(({ message }) => identifiersIn(message))).toEqual([]);
  const openAfter = async ({ change, changes }) => {
    const changed = stations.map((each) => ({
      ...each,
      ...(changes?.find(({ station }) => station === each.id)?.change ?? change),
    }));
    const { findings } = await checkStudy({ ...study, stations: changed });
    return findings.filter(({ subject, status }) => subject && status !== "pass").map(({ subject }) => subject);
  };
  return { solution, openAfter, ofKind: (kind) => solution.remedies.filter((each) => each.kind === kind) };
}

test("the clear frequencies, the power cut and the shields are the hand calculation's", async () => {
  const { solution, ofKind, openAfter } = await solved([NORTH, EAST], [dish(RECEIVES)]);
  const [clear] = ofKind("clear-frequencies");
  expect(clear.clearMhz).toEqual({
    send: [
      [5925, 6000],
      [6030, 6425],
    ],
    receive: [[4030, 4200]],
  });
  expect(await openAfter(clear)).toEqual([]);

  const [cut] = ofKind("reduce-power");
  expectNear(cut.reduceDb, 3.93, 0.03);
  expect(await openAfter(cut)).toEqual(["east"]);

  const [whole, rest] = ofKind("shield");
  expect(whole.sectors).toEqual([
    { azimuthDeg: [85, 95], shieldDb: 13 },
    { azimuthDeg: [355, 5], shieldDb: 4 },
  ]);
  expect(rest.sectors).toEqual([whole.sectors[0]]);
  expect([await openAfter(whole), await openAfter(rest)]).toEqual([[], ["L1"]]);
  // No remedy ends the duty to coordinate.
  expect(new Set(solution.remedies.map(({ status }) => status))).toEqual(new Set(["coordinate"]));
});

test("a link that is not settled takes its channel out of the clear ones, and gets no shield", async () => {
  const { ofKind } = await solved([link({ rxHeightM: undefined })]);
  expect(ofKind("clear-frequencies")[0].clearMhz.send).toEqual([
    [5925, 6000],
    [6030, 6425],
  ]);
  expect([...ofKind("shield"), ...ofKind("reduce-power")]).toEqual([]);
});

test("a link with no frequencies leaves none clear", async () => {
  const [clear] = (await solved([link({ lowMhz: undefined, highMhz: undefined })])).ofKind("clear-frequencies");
  expect([clear.clearMhz, clear.change]).toEqual([{ send: [] }, undefined]);
});

test("a carrier is offered only the parts that it fits in", async () => {
  const carrier = (lowMhz, highMhz) => ({ lowMhz, highMhz, eirpDensityDbwMhz: 30, designator: "36M0G7W" });
  const clearFor = async (emission) =>
    (await solved([NORTH], [dish({ emissions: [emission] })])).ofKind("clear-frequencies")[0];
  expect((await clearFor(carrier(5980, 6100))).change).toEqual({ emissions: [carrier(6030, 6100)] });
  expect((await clearFor(carrier(5990, 6026))).change).toBeUndefined();
});

test("a pad's antennas change together, since they add at the link", async () => {
  const { solution, ofKind, openAfter } = await solved([NORTH], [dish(), dish({ id: "second", lonDeg: -104.0002 })]);
  expect(solution.pad).toEqual(["teleport", "second"]);
  expectNear(ofKind("reduce-power")[0].reduceDb, 3.93 + 3.01, 0.03);
  for (const remedy of solution.remedies) expect(await openAfter(remedy)).toEqual([]);
});

test("the answer says when it rests on default objectives", async () => {
  const notesWith = async (objectives) => (await solveStudy(studyOf([NORTH], { objectives }))).notes.join();
  expect(await notesWith(undefined)).toContain("default objectives");
  expect(await notesWith(PLAIN.objectives)).not.toContain("default");
});
