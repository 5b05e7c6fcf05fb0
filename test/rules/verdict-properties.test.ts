// What must hold of every study's verdict.
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkStudy } from "../../server/index.js";
import { needsAction } from "../../server/study/status.js";
import { expectNear, feeder } from "../helpers.js";

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((hundredths) => hundredths / 100);
const licenses = [{ id: "EA141", ea: 141 }];
const ANGLES_DEG = [0, 1, 4, 10, 25, 34, 42, 55, 100, 170, 180];
const pattern = fc.oneof(
  fc.constantFrom("fcc-25.209", "itu-s465"),
  fc
    .array(between(-25, 5), { minLength: 9, maxLength: 9 })
    .map((gainsDbi) => ({ offAxisDeg: ANGLES_DEG, gainDbi: [55, 29, ...gainsDbi] })),
);
const pointing = fc.oneof(
  between(-150, -60).map((satelliteLonDeg) => ({ satelliteLonDeg })),
  between(5, 40).map((minElevationDeg) => ({ minElevationDeg })),
  fc.constant({ arcLonDeg: [-130, -80] }),
);
const horizon = fc
  .array(between(0, 12), { minLength: 4, maxLength: 4 })
  .map((elevationDeg) => ({ azimuthDeg: [0, 120, 180, 230], elevationDeg }));
const station = fc
  .record({ pattern, pointing, eirpDensityDbwMhz: between(25, 55) })
  .map(({ pattern, pointing, eirpDensityDbwMhz }) =>
    feeder({
      antenna: { diameterM: 9, gainDbi: 55, pattern },
      pointing,
      emissions: [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz }],
    }),
  );
const valuesOf = ({ findings }, checks) => checks.map((check) => findings.find((each) => each.check === check).value);

test("a horizon at or above 0° never lowers a figure of 25.203(l)", async () => {
  const checks = ["boundary-pfd", "cumulative-pfd"];
  await fc.assert(
    fc.asyncProperty(station, station, horizon, async (own, other, horizon) => {
      const stations = [own, { ...other, id: "earlier", role: "authorized", lonDeg: -104.6 }];
      const flat = valuesOf(await checkStudy({ stations, licenses }), checks);
      const hilly = valuesOf(
        await checkStudy({ stations: stations.map((each) => ({ ...each, horizon })), licenses }),
        checks,
      );
      // Each peak is found to 0.01 dB.
      for (const i of [0, 1]) expect(hilly[i]).toBeGreaterThanOrEqual(flat[i] - 0.01);
    }),
    { seed: 10, numRuns: 25 },
  );
});

test("n collocated dishes equal one with a count of n", async () => {
  await fc.assert(
    fc.asyncProperty(station, fc.integer({ min: 2, max: 5 }), async (dish, count) => {
      const both = (changes, more) => {
        const one = { ...dish, ...changes };
        const listed = Array.from({ length: count }, (_, i) => ({ ...one, id: `dish-${i}` }));
        return Promise.all(
          [listed, [{ ...one, antenna: { ...one.antenna, count } }]].map((stations) =>
            checkStudy({ stations, ...more }),
          ),
        );
      };
      // This site is 20 km from Table Mountain.
      const checks = ["boundary-pfd", "cumulative-pfd", "table-mountain"];
      const [listedDb, countedDb] = (await both({ latDeg: 40.3, lonDeg: -105.2 }, { licenses })).map((report) =>
        valuesOf(report, checks),
      );
      for (const i of checks.keys()) expectNear(listedDb[i], countedDb[i], 0.011);

      const emissions = [{ lowMhz: 27500, highMhz: 28350, eirpDensityDbwMhz: 10 }];
      const [[listedKm2], [countedKm2]] = (await both({ emissions }, { rules: "2024" })).map((report) =>
        valuesOf(report, ["umfus-contour"]),
      );
      expectNear(listedKm2 / countedKm2, 1, 0.02);
    }),
    { seed: 11, numRuns: 6 },
  );
});

/** Each optional input, and the words of the assumption that may stand in for it. */
const OPTIONAL = {
  powerControlDb: /power control/,
  horizon: /horizon is flat/,
  kind: /is fixed/,
  receive: /receives in no band/,
  "antenna.count": /Only one antenna/,
  "antenna.diameterM": /large enough/,
  "emissions.designator": /no designator|No emission is video/,
  "emissions.polarization": /name no polarization/,
  "emissions.carrierCount": /unmodulated carrier/,
  "declarations.rainFadeExcessDb": /never overshoots/,
};

function without(whole, path) {
  const copy = structuredClone(whole);
  const [key, inner] = path.split(".");
  if (inner) for (const holder of [copy[key]].flat()) delete holder[inner];
  else delete copy[key];
  return copy;
}

const described = fc
  .record({
    base: station,
    horizon,
    band: fc.constantFrom([25050, 25250], [13750, 14000], [14000, 14200], [5925, 6425]),
    kind: fc.constantFrom("fixed", "fixed", "vmes", "esv"),
    designator: fc.constantFrom("N0N", "500KG7W", "36M0G7W", "36M0F3F"),
    carrierEirpDbw: between(35, 80),
    carrierCount: fc.integer({ min: 1, max: 9 }),
    count: fc.integer({ min: 1, max: 9 }),
    powerControlDb: between(0, 15),
    diameterM: between(2, 9),
    place: fc.constantFrom({}, { latDeg: 32.4, lonDeg: -106.7 }),
  })
  .map(
    ({
      base,
      band: [lowMhz, highMhz],
      designator,
      carrierEirpDbw,
      carrierCount,
      count,
      diameterM,
      place,
      ...rest
    }) => ({
      ...base,
      ...rest,
      ...place,
      antenna: { ...base.antenna, count, diameterM },
      emissions: ["H", "V"].map((polarization) => ({
        ...{ lowMhz, highMhz, designator, polarization, carrierEirpDbw, carrierCount },
        eirpDensityDbwMhz: carrierEirpDbw - 20,
      })),
      receive: [{ lowMhz: 10950, highMhz: 11200 }],
      declarations: { rainFadeExcessDb: 0.9 },
    }),
  );

test("leaving out an optional input never turns a finding that needs action into a pass with no assumption", async () => {
  const turned = new Set();
  await fc.assert(
    fc.asyncProperty(described, async (whole) => {
      const open = (await checkStudy({ stations: [whole], licenses })).findings.filter(({ status }) =>
        needsAction(status),
      );
      for (const [path, assumption] of Object.entries(OPTIONAL)) {
        const { findings, assumptions } = await checkStudy({ stations: [without(whole, path)], licenses });
        const isStillOpen = ({ check }) => findings.some((each) => each.check === check && needsAction(each.status));
        const closed = open.filter((finding) => !isStillOpen(finding)).map(({ check }) => check);
        if (closed.length === 0) continue;
        turned.add(path);
        expect(assumptions.join("\n"), `${closed} without ${path}`).toMatch(assumption);
      }
    }),
    { seed: 12, numRuns: 60 },
  );
  // The studies must be near enough to their limits for the inputs to matter.
  expect(turned.size).toBeGreaterThanOrEqual(7);
});
