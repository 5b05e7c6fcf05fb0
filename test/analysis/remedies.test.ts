import { describe, expect, test } from "vitest";
import { course } from "../../server/geo/geodesy.js";
import { checkStudy, solveStudy } from "../../server/index.js";
import { box, casePath, expectNear, feeder, findingOf, readCase, sidelobe } from "../helpers.js";

// A border 11.106 km due north, behind the dish. The feeder's PFD there is -16 - 91.903 = -107.903 dBW/m²/MHz.
const licenses = [{ id: "L", geometry: box(-106, 41.38, -104, 41.5) }];
const emitting = (eirpDensityDbwMhz, lowMhz = 25050, highMhz = 25250) => [{ lowMhz, highMhz, eirpDensityDbwMhz }];
const earlier = (emissions) => feeder({ id: "old", role: "authorized", emissions });
// The box would bar the site, as it lies in the same Economic Area. These tests are about the PFD.
const pfdStatuses = async (study) => {
  const report = await checkStudy(study);
  return ["boundary-pfd", "cumulative-pfd"].map((check) => findingOf(report, check).status);
};
const remedyOf = async (study, kind) => (await solveStudy(study)).remedies.find((remedy) => remedy.kind === kind);
const changed = (study, change) => ({
  ...study,
  stations: study.stations.map((each) => (each.role === "proposed" ? { ...each, ...change } : each)),
});

describe("the power cut", () => {
  test("is the excess, rounded up", async () => {
    expect((await remedyOf({ stations: [feeder()], licenses }, "reduce-power")).reduceDb).toBe(6.1);
  });

  test("leaves the authorized station its share", async () => {
    // It uses 10^(-0.3903) = 40.71% of the threshold, and 10 log(1 / 0.5929) = 2.270 dB more must go.
    const study = { stations: [feeder(), earlier(emitting(43))], licenses };
    expect((await remedyOf(study, "reduce-power")).reduceDb).toBe(8.37);
  });

  test.each(["pfd-cumulative", "pfd-sidelobe-spike", "pfd-dual-polarization", "pfd-narrow-carriers"])(
    "passes in %s, and 0.05 dB less of a cut does not",
    async (name) => {
      const study = readCase(name);
      const { reduceDb, cures } = await remedyOf(study, "reduce-power");
      const isClearAfter = async (cutDb) => {
        const emissions = study.stations
          .find(({ role }) => role === "proposed")
          .emissions.map((emission) => {
            const key = "eirpDbw" in emission ? "eirpDbw" : "eirpDensityDbwMhz";
            return { ...emission, [key]: emission[key] - cutDb };
          });
        const report = await checkStudy(changed(study, { emissions }));
        return cures.every(({ check, subject }) => findingOf(report, check, subject).status === "pass");
      };
      expect([await isClearAfter(reduceDb), await isClearAfter(reduceDb - 0.05)]).toEqual([true, false]);
    },
  );

  test("is not offered where the others exceed on their own", async () => {
    const { remedies } = await solveStudy({ stations: [feeder(), earlier(emitting(53))], licenses });
    expect(remedies.filter(({ change, kind }) => change && kind !== "move" && kind !== "change-band")).toEqual([]);
    expect(remedies[0].message).toMatch(/No power cut can help at L/);
  });

  test("is no cure while a station's share is unknown", async () => {
    const study = { stations: [feeder(), { ...earlier(emitting(43)), antenna: {} }], licenses };
    const { message, leaves, cures } = await remedyOf(study, "reduce-power");
    expect(message).toMatch(/may not be enough/);
    expect(leaves).toContainEqual(expect.objectContaining({ check: "cumulative-pfd", status: "unknown" }));
    expect(cures.map(({ check }) => check)).toEqual(["boundary-pfd"]);
  });

  test("cures the TDRSS limit in its own band, and leaves the zone", async () => {
    // Behind the dish: 60 - 43 + 0 = 17 dBW, against 16.3.
    const emissions = [
      { lowMhz: 14000, highMhz: 14100, eirpDbw: 60 },
      { lowMhz: 14300, highMhz: 14400, eirpDbw: 50 },
    ];
    const antenna = { diameterM: 1.2, gainDbi: 43, pattern: "fcc-25.209" };
    const truck = feeder({ kind: "vmes", latDeg: 32.5, lonDeg: -106.5, antenna, emissions, powerControlDb: 0 });
    const { reduceDb, change, leaves } = await remedyOf({ stations: [truck], licenses: [] }, "reduce-power");
    expect([reduceDb, change.emissions.map(({ eirpDbw }) => eirpDbw)]).toEqual([0.7, [59.3, 50]]);
    expect(leaves.map(({ check }) => check)).toContain("tdrss-zone");
  });
});

test("a channel that another station fills is dropped, and the rest are kept at their highest", async () => {
  const study = {
    stations: [feeder(), earlier([...emitting(53, 25130, 25170), ...emitting(43, 25210, 25250)])],
    licenses,
  };
  const { parts, change } = await remedyOf(study, "limit-by-band");
  expect(parts.map(Object.values)).toEqual([
    [25050, 25130, 46.9],
    [25130, 25170, null],
    [25170, 25210, 46.9],
    [25210, 25250, 44.63],
  ]);
  expect(await pfdStatuses(changed(study, change))).toEqual(["pass", "pass"]);
});

test("suppression covers the angles at which the boundary is over, and no more", async () => {
  const study = { stations: [feeder({ pointing: { azimuthDeg: 180, elevationDeg: 40 } })], licenses };
  const { suppressDb, offAxisDeg, change } = await remedyOf(study, "suppress-sidelobes");
  // The border is over out to 60.3° either side of north, where cos φ = -cos 40° cos 60.3°. Due north, φ is 140°.
  expect(suppressDb).toBe(6.1);
  expectNear(offAxisDeg[0], 112.3, 0.25);
  expectNear(offAxisDeg[1], 140.05, 0.06);
  const finding = findingOf(await checkStudy(changed(study, change)), "boundary-pfd");
  expect([finding.status, finding.notes.join(" ")]).toEqual([
    "pass",
    expect.stringMatching(/6.1 dB under its pattern/),
  ]);
});

test("a higher minimum elevation cures the EIRP toward the horizon", async () => {
  // 110 - 65 + 32 - 25 log φ = 64 dBW/MHz at φ = 3.31°, so 25.205's 5° binds. With 10 dB more, φ = 8.318°.
  const raised = async (densityDb) => {
    const station = feeder({
      pointing: { minElevationDeg: 3 },
      emissions: emitting(densityDb, 17300, 17400),
      powerControlDb: 0,
    });
    return (await remedyOf({ stations: [station], licenses: [] }, "raise-elevation")).minElevationDeg;
  };
  expect([await raised(110), await raised(120)]).toEqual([5, 8.32]);
});

test("an arc loses only its low end", async () => {
  const study = { stations: [feeder({ pointing: { arcLonDeg: [-100, -29] } })], licenses: [] };
  const { change } = await remedyOf(study, "raise-elevation");
  const { value } = findingOf(await checkStudy(changed(study, change)), "min-elevation");
  expect([change.pointing.arcLonDeg[0], value >= 5 && value < 5.05]).toEqual([-100, true]);
});

test("the nearest site is as far from a straight border as free space needs", async () => {
  // -16 dBW/MHz falls to -114 at 22.408 km. The border lies in the next Economic Area, so it bars nothing.
  const station = feeder({ latDeg: 41.05, pointing: { azimuthDeg: 0, elevationDeg: 60 } });
  const study = { stations: [station], licenses: [{ id: "L", geometry: box(-105.5, 40.5, -104, 40.95) }] };
  const { point, distanceKm, bearingDeg, status } = await remedyOf(study, "move");
  expectNear(course({ latDeg: 40.95, lonDeg: point[0] }, { latDeg: point[1], lonDeg: point[0] }).distanceM, 22_408, 40);
  expectNear(distanceKm, 22.408 - 11.105, 0.05);
  expectNear(Math.min(bearingDeg, 360 - bearingDeg), 0, 4);
  expect(status).toBe("pass");
});

test("the command prints the remedies, and names the stations to choose from", () => {
  const { status, stdout } = sidelobe("solve", casePath("pfd-cumulative"));
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/Cut the power by \d+\.\d\d dB\. The full check then passes/),
  ]);
  expect(JSON.parse(sidelobe("solve", casePath("pfd-clear"), "--json").stdout).remedies).toEqual([]);
  expect(sidelobe("solve", casePath("pfd-clear"), "--station", "nobody")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/a proposed station: /),
  });
});

describe("beside other emissions", () => {
  test("a louder proposed station in another channel does not hide a quieter one", async () => {
    const loud = feeder({ id: "loud", emissions: emitting(60, 25050, 25100) });
    const quiet = feeder({ id: "quiet", emissions: emitting(53, 25200, 25250) });
    const { remedies, notes } = await solveStudy({ stations: [loud, quiet], licenses }, { station: "quiet" });
    expect(remedies[0]).toMatchObject({ reduceDb: 6.1, message: expect.stringContaining("must change too") });
    expect(remedies[0].leaves).toContainEqual(expect.objectContaining({ check: "boundary-pfd", status: "coordinate" }));
    expect(notes.join()).not.toContain("-pfd");
  });

  test("the limit by band leaves a carrier that passes, and says that polarizations add", async () => {
    const emissions = [
      { lowMhz: 25050, highMhz: 25100, eirpDensityDbwMhz: 53, polarization: "L" },
      { lowMhz: 25100, highMhz: 25110, eirpDensityDbwMhz: 30, polarization: "R" },
      { lowMhz: 25110, highMhz: 25150, eirpDensityDbwMhz: 40, polarization: "R" },
    ];
    const { change, message } = await remedyOf({ stations: [feeder({ emissions })], licenses }, "limit-by-band");
    expect([change.emissions[0].eirpDensityDbwMhz, change.emissions.at(-1)]).toEqual([46.9, emissions[2]]);
    expect(message).toContain("sum over polarizations");
  });

  test("another station's failure is not called this one's", async () => {
    const { notes } = await solveStudy(readCase("power-limits"), { station: "c-band-over" });
    expect(notes.join()).toMatch(/No change that was tried cures “Frequency coordination” \(c-band-over\)\./);
  });
});

test("with no license list, the shore of the station's own area sets no cut", async () => {
  // Near Bar Harbor, in EA 1. The next area is some 100 km off.
  const { remedies, notes } = await solveStudy({ stations: [feeder({ latDeg: 44.55, lonDeg: -68.2 })] });
  expect(remedies).toEqual([]);
  expect(notes[0]).toContain("own area needs no remedy");
});
