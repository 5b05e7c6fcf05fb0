import { expect, test } from "vitest";
import { checkStudy } from "../../server/index.js";
import { plotStudy, probeStudy } from "../../server/app/plots.js";
import { expectNear, feeder, readCase } from "../helpers.js";

async function plotsOf(study, check) {
  const finding = (await checkStudy(study)).findings.findIndex((each) => each.check === check);
  return plotStudy(study, {}, { finding });
}
const at = ({ points }, x) => points.find((point) => point[0] === x)[1];

test("the boundary plot keeps a lobe that samples would miss", async () => {
  const [{ series }] = await plotsOf(readCase("pfd-sidelobe-spike"), "boundary-pfd");
  expectNear(at(series[0], 0), -108.6, 0.06);
  expect(series.at(-1).points.map(([, y]) => y)).toEqual([-114, -114]);
});

test("two like stations at one place have half the sum each", async () => {
  const study = { stations: [feeder(), feeder({ id: "old", role: "authorized" })], licenses: [{ id: "L", ea: 141 }] };
  const [, { bars }] = await plotsOf(study, "cumulative-pfd");
  expect(bars.map(({ value }) => value)).toEqual([50, 50]);
});

test("behind the dish, the EIRP is -16 dBW/MHz and the gain -10 dBi, under a limit of 64 + 3θ", async () => {
  const station = feeder({ horizon: { azimuthDeg: [0], elevationDeg: [2] } });
  const [eirp, pattern] = await plotsOf({ stations: [station], licenses: [] }, "horizon-eirp");
  expect([at(eirp.series[0], 0), at(eirp.series[1], 0), at(pattern.series[0], 180)]).toEqual([-16, 70, -10]);
});

test("the C-band mask runs from -152 to -142, and the PFD overhead is the EIRP less 162.07 dB", async () => {
  const satellites = [{ id: "S", lonDeg: -100, downlinks: [{ lowMhz: 3700, highMhz: 3800, eirpDensityDbwMhz: 40 }] }];
  const [{ series }] = await plotsOf({ stations: [], satellites }, "space-pfd");
  expect(series[1].points).toEqual([
    [0, -152],
    [5, -152],
    [25, -142],
    [90, -142],
  ]);
  expectNear(at(series[0], 90), 40 - 23.98 - 162.07, 0.01);
});

test("from the equator, the arc passes overhead", async () => {
  const station = feeder({ kind: "esv", latDeg: 0, lonDeg: -100 });
  const [, sky] = await plotStudy({ stations: [station] }, {}, { station: "new" });
  expect(Math.max(...sky.series[0].points.map(([, y]) => y ?? 0))).toBe(90);
});

test("the probe gives the free-space PFD, and says when a share is unknown", async () => {
  // 0.1° north is 11.106 km, and -16 - 10 log(4π d²) is -107.90.
  const place = { latDeg: 41.38, lonDeg: -104.74 };
  const probe = await probeStudy({ stations: [feeder()] }, {}, place);
  expectNear(probe.applicantDbwM2Mhz, -107.9, 0.01);
  expect(probe.isPartial).toBe(false);
  const stations = [feeder(), feeder({ id: "old", role: "authorized", antenna: {} })];
  expect((await probeStudy({ stations }, {}, place)).isPartial).toBe(true);
});
