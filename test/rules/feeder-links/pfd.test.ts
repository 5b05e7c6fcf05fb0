import { describe, expect, test } from "vitest";
import { checkStudy } from "../../../server/index.js";
import { box, checkOne, expectNear, feeder, findingOf, readCase } from "../../helpers.js";

const EA141 = [{ id: "EA141", ea: 141 }];

describe("a station on the equator, 0.25° from a meridian", () => {
  // The distance is 6,378,137 m × 0.25° × π/180, and the beam points straight up, so the gain is -10 dBi.
  const lossDb = 10 * Math.log10(4 * Math.PI * ((6378137 * 0.25 * Math.PI) / 180) ** 2);
  const check = (pfdDb) => {
    const emissions = [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz: pfdDb + lossDb + 75 - 6 }];
    const station = feeder({ latDeg: 0, lonDeg: -100, pointing: { azimuthDeg: 0, elevationDeg: 90 }, emissions });
    return checkStudy({ stations: [station], licenses: [{ id: "box", geometry: box(-99.75, -1, -99, 1) }] });
  };

  test.each([
    [-114.001, "pass", "pass"],
    [-114, "coordinate", "pass"],
    [-113.999, "coordinate", "coordinate"],
  ])("at %d, the applicant's status is %s and the sum's is %s", async (pfdDb, alone, sum) => {
    const report = await check(pfdDb);
    expect(findingOf(report, "boundary-pfd").status).toBe(alone);
    expect(findingOf(report, "cumulative-pfd").status).toBe(sum);
    expectNear(findingOf(report, "boundary-pfd").value, pfdDb, 0.01);
  });

  test("gives the distance and azimuth of the worst point", async () => {
    const { distanceKm, azimuthDeg } = findingOf(await check(-120), "boundary-pfd");
    expectNear(distanceKm, 27.83, 0.04);
    expectNear(azimuthDeg, 90, 3);
  });
});

test("a reader can redo a finding from its terms", async () => {
  const { contributions, value, addedDb } = findingOf(
    await checkStudy(readCase("pfd-cumulative")),
    "cumulative-pfd",
    "EA141",
  );
  const partsDb = contributions.map(
    (c) =>
      c.eirpDbw +
      c.powerControlDb -
      c.peakGainDbi +
      (32 - 25 * Math.log10(c.offAxisDeg)) -
      10 * Math.log10(4 * Math.PI * (1000 * c.distanceKm) ** 2),
  );
  expect(partsDb).toHaveLength(2);
  expectNear(10 * Math.log10(10 ** (partsDb[0] / 10) + 10 ** (partsDb[1] / 10)), value, 0.001);
  expectNear(addedDb, 3.01, 0.1);
});

describe("a missing input never gives a pass", () => {
  const faults = [
    ["antenna", { antenna: undefined }],
    ["antenna.pattern", { antenna: { diameterM: 9, gainDbi: 65 } }],
    ["pointing", { pointing: undefined }],
    ["pointing.elevationDeg", { pointing: { azimuthDeg: 10 } }],
    ["emissions", { emissions: [] }],
    ["emissions[0].highMhz", { emissions: [{ lowMhz: 25000, eirpDbw: 1 }] }],
    ["eirpDensityDbwMhz", { emissions: [{ lowMhz: 25050, highMhz: 25250 }] }],
    ["latDeg", { latDeg: undefined, missing: ["latDeg"] }],
  ];

  test.each(faults)("when the applicant lacks %s", async (key, changes) => {
    const report = await checkStudy({ stations: [feeder(changes)], licenses: EA141 });
    for (const check of ["boundary-pfd", "cumulative-pfd"]) {
      expect(findingOf(report, check)).toMatchObject({
        status: "unknown",
        missing: expect.arrayContaining([expect.stringContaining(key)]),
      });
    }
  });

  test.each(faults)("when an authorized station lacks %s", async (key, changes) => {
    const other = feeder({ id: "old", role: "authorized", lonDeg: -104.76, ...changes });
    const report = await checkStudy({ stations: [feeder(), other], licenses: EA141 });
    expect(findingOf(report, "boundary-pfd").status).toBe("pass");
    expect(findingOf(report, "cumulative-pfd")).toMatchObject({
      status: "unknown",
      missing: expect.arrayContaining([expect.stringContaining(key)]),
    });
  });

  test("but a station in another band cannot add to the sum", async () => {
    const other = {
      id: "old",
      role: "authorized",
      latDeg: 41,
      lonDeg: -104,
      emissions: [{ lowMhz: 3700, highMhz: 4200 }],
    };
    expect(findingOf(await checkStudy({ stations: [feeder(), other], licenses: EA141 }), "cumulative-pfd").status).toBe(
      "pass",
    );
  });

  test("when a license is in the Gulf, which has no boundary", async () => {
    expect((await checkOne(feeder(), "boundary-pfd", { licenses: [{ id: "gulf", ea: 176 }] })).status).toBe("unknown");
  });

  test("when no station is proposed", async () => {
    expect((await checkStudy({ stations: [feeder({ role: "authorized" })], licenses: EA141 })).status).toBe("unknown");
  });
});

test("a result is marginal only if 1.2 km could turn it", async () => {
  // The peak is -115.52 at 31 km, where 1.2 km is worth 0.34 dB.
  const at = (powerControlDb) => checkOne(feeder({ powerControlDb }), "boundary-pfd", { licenses: EA141 });
  expect((await at(6)).marginal).toBeUndefined();
  expect(await at(7.4)).toMatchObject({ status: "pass", marginal: true });
  expect(await at(7.6)).toMatchObject({ status: "coordinate", marginal: true });
  expect((await at(9)).marginal).toBeUndefined();
});

test("the message says when the others exceed on their own", async () => {
  const stations = [
    feeder({ powerControlDb: 0, latDeg: 44.5 }),
    feeder({ id: "old", role: "authorized", powerControlDb: 12 }),
  ];
  const finding = findingOf(await checkStudy({ stations, licenses: EA141 }), "cumulative-pfd");
  expect(finding).toMatchObject({
    status: "coordinate",
    othersOnly: true,
    message: expect.stringContaining("on their own"),
  });
});

describe("the bar on licensed areas", () => {
  const statusWith = async (geometry) =>
    (await checkOne(feeder(), "licensed-area", { licenses: [{ id: "a", geometry }] })).status;

  test("counts a shape with over 1% of its area in the station's EA", async () => {
    // Wyoming's border is at 41° N.
    expect(await statusWith(box(-104.9, 40, -104.5, 41.03))).toBe("fail");
    expect(await statusWith(box(-104.9, 40, -104.5, 41.004))).toBe("pass");
  });

  test("puts a site just offshore in the nearest area, and knows none farther out", async () => {
    const at = (lonDeg) => checkOne(feeder({ latDeg: 36.1, lonDeg }), "licensed-area");
    expect(await at(-75.68)).toMatchObject({
      status: "pass",
      notes: [expect.stringContaining("off the mapped shore")],
    });
    expect((await at(-75.4)).status).toBe("unknown");
  });
});
