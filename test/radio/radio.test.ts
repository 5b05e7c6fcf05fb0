import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { envelopePattern } from "../../server/radio/antenna/envelopes.js";
import { Horizon } from "../../server/radio/antenna/horizon.js";
import { TablePattern } from "../../server/radio/antenna/pattern.js";
import { Site } from "../../server/radio/site.js";
import { Spectrum } from "../../server/radio/spectrum/index.js";
import { expectNear, feeder } from "../helpers.js";
import { ENVELOPE_2010 } from "../../server/rules/envelopes.js";

describe("envelopes", () => {
  test.each([
    ["fcc-25.209", 25100, 10, 7],
    ["fcc-25.209", 25100, 48, -10.031],
    ["fcc-25.209", 25100, 120, -10],
    ["fcc-25.209", 14100, 85, -10],
    ["fcc-25.209", 14100, 85.01, 0],
    ["fcc-25.209", 13900, 120, -10],
    ["fcc-25.209", 28000, 120, 0],
    ["fcc-25.209", 25100, 0, 65],
    ["itu-s465", 14100, 20, -0.526],
    ["itu-s465", 14100, 120, -10],
    ["itu-s580", 14100, 10, 4],
    ["itu-s580", 14100, 25, -3.5],
    ["itu-s580", 14100, 30, -4.928],
  ])("%s at %d MHz and %d° is %d dBi", (name, frequencyMhz, offAxisDeg, gainDbi) => {
    const pattern = envelopePattern(name, { diameterM: 9, peakGainDbi: 65, frequencyMhz }, ENVELOPE_2010);
    expectNear(pattern.highestDbi(offAxisDeg, offAxisDeg), gainDbi, 0.001);
  });

  test("a small dish's main lobe wins inside the first angle", () => {
    // D/λ = 20, so the first angle is 5°. At 2°: 34 - 0.0025 × 40² = 30, against 32 - 25 log 2 = 24.47.
    const pattern = envelopePattern(
      "itu-s465",
      { diameterM: 1, peakGainDbi: 34, frequencyMhz: 5995.84916 },
      ENVELOPE_2010,
    );
    expectNear(pattern.highestDbi(2, 2), 30, 0.001);
  });
});

test("a table is linear in dB, and its range holds a spike between the ends", () => {
  const pattern = new TablePattern({ offAxisDeg: [0, 10, 11, 12, 180], gainDbi: [50, 0, 9, 0, -10] }, 50);
  expect(pattern.highestDbi(5, 5)).toBe(25);
  expect(pattern.highestDbi(10, 12)).toBe(9);
});

test("a table that starts off axis keeps the peak up to its first angle", () => {
  const pattern = new TablePattern({ offAxisDeg: [2, 180], gainDbi: [20, -10] }, 50);
  expect(pattern.highestDbi(1.9, 1.9)).toBe(50);
});

test("a horizon wraps at 360°", () => {
  const horizon = new Horizon({ azimuthDeg: [10, 180, 350], elevationDeg: [4, 0, 2] });
  expect(horizon.elevationDeg(0)).toBe(3);
  expect(horizon.highestNearDeg(0, 15)).toBe(4);
});

describe("emissions", () => {
  test("the worst window is no weaker than one that real carriers can fill, where sparse emissions overlap", () => {
    const two = (lowMhz, highMhz, designator, carrierEirpDbw) => ({
      lowMhz,
      highMhz,
      designator,
      carrierEirpDbw,
      carrierCount: 2,
    });
    const spectrum = new Spectrum([
      two(29101.2, 29102, "200KG7W", 48),
      two(29101.4, 29102.3, "100KG7W", 44),
      two(29100.1, 29101.2, "500KG7W", 43),
    ]);
    // 29100.8 to 29101.8 MHz holds 0.4 MHz of a 43 dBW carrier, both of 48 dBW, and both of 44 dBW.
    const filledW = 0.8 * 10 ** 4.3 + 2 * 10 ** 4.8 + 2 * 10 ** 4.4;
    expect(spectrum.worstWindow([29100, 29103], 1).eirpW).toBeGreaterThanOrEqual(filledW);
  });

  test("no sliding window holds more than the worst one", () => {
    const emission = fc
      .record({
        low: fc.nat(20),
        span: fc.integer({ min: 6, max: 15 }),
        width: fc.integer({ min: 1, max: 5 }),
        dbw: fc.nat(8),
        carrierCount: fc.integer({ min: 1, max: 3 }),
        polarization: fc.constantFrom(undefined, "H", "V"),
      })
      .map(({ low, span, width, dbw, ...rest }) => ({
        lowMhz: 29100 + low / 10,
        highMhz: 29100 + (low + span) / 10,
        designator: `${width}00KG7W`,
        carrierEirpDbw: dbw,
        ...rest,
      }));
    const holds = fc.property(fc.array(emission, { minLength: 2, maxLength: 4 }), (emissions) => {
      const spectrum = new Spectrum(emissions);
      const sampledW = Array.from({ length: 500 }, (_, i) => spectrum.eirpW(29099 + i / 100, 29100 + i / 100));
      expect(spectrum.worstWindow([29099, 29105], 1).eirpW * (1 + 1e-6)).toBeGreaterThanOrEqual(Math.max(...sampledW));
    });
    fc.assert(holds, { seed: 25, numRuns: 1000 });
  });

  const carrier = (eirpDensityDbwMhz, polarization?) => ({
    lowMhz: 6000,
    highMhz: 6010,
    eirpDensityDbwMhz,
    polarization,
  });

  test.each([
    ["on one polarization are alternatives", [carrier(10, "H"), carrier(20, "H")], 100],
    ["on none are alternatives", [carrier(10), carrier(20)], 100],
    ["on two polarizations add", [carrier(10, "H"), carrier(20, "V")], 110],
  ])("that overlap %s", (_, emissions, eirpW) => {
    expectNear(new Spectrum(emissions).eirpW(6001, 6002), eirpW, 1e-9);
  });

  test("count only inside the band", () => {
    expectNear(new Spectrum([carrier(20)]).worstWindow([6009.75, 7000], 1).eirpW, 25, 1e-9);
  });
});

describe("pointing", () => {
  const gainOf = (changes) => new Site(feeder(changes), ENVELOPE_2010).transmitter([25050, 25250]).gain;

  test("the off-axis angle is the angle in space", () => {
    // cos φ = cos 30° × cos 30°
    expectNear(gainOf({ pointing: { azimuthDeg: 100, elevationDeg: 30 } }).explain(130).offAxisDeg, 41.4096, 0.0001);
  });

  test("a minimum elevation also clears the horizon by 3°", () => {
    const at = (elevationDeg) =>
      gainOf({ pointing: { minElevationDeg: 5 }, horizon: { azimuthDeg: [0], elevationDeg: [elevationDeg] } });
    expectNear(at(1).explain(77).offAxisDeg, 4, 1e-9);
    expectNear(at(4).explain(77).offAxisDeg, 3, 1e-9);
  });

  test("beside a 45° slope, the beam comes 3° × cos 45° from the horizon", () => {
    const horizon = { azimuthDeg: [0, 10, 180], elevationDeg: [0, 10, 0] };
    expectNear(gainOf({ pointing: { minElevationDeg: 3 }, horizon }).explain(4).offAxisDeg, 2.1213, 0.01);
  });

  test("a beam that can move finds a far sidelobe", () => {
    const pattern = { offAxisDeg: [0, 2, 99, 100, 101, 180], gainDbi: [65, -10, -10, 12, -10, -10] };
    const ray = gainOf({ pointing: { minElevationDeg: 10 }, antenna: { gainDbi: 65, pattern } }).explain(0);
    expect(ray).toMatchObject({ gainDbi: 12, offAxisDeg: 100 });
  });

  test("an arc takes the highest gain of all its satellites", () => {
    const arc = gainOf({ pointing: { arcLonDeg: [-170, -40] } });
    const each = Array.from({ length: 521 }, (_, i) => gainOf({ pointing: { satelliteLonDeg: -170 + i / 4 } }));
    for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 7) {
      expectNear(arc.gainDbi(azimuthDeg), Math.max(...each.map((gain) => gain.gainDbi(azimuthDeg))), 0.002);
    }
  });
});
