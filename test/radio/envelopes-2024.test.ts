// The higher of 25.209(a)'s two planes, worked by hand. L is 25 log φ.
import { expect, test } from "vitest";
import { envelopePattern } from "../../server/radio/antenna/envelopes.js";
import { checkOne, expectNear, feeder } from "../helpers.js";
import { ENVELOPE_2024 } from "../../server/rules/envelopes.js";

const envelope = (frequencyMhz, diameterM = 9, peakGainDbi = 65) =>
  envelopePattern("fcc-25.209", { diameterM, peakGainDbi, frequencyMhz }, ENVELOPE_2024);

test.each([
  [6000, 2, 24.474], // 32 - L
  [6000, 8, 9.423],
  [6000, 9.2, 8], // The tangent plane's 8, over the other's 7.905
  [6000, 9.21, 7.894],
  [6000, 48, -10.031],
  [6000, 48.01, -10],
  [14000, 9.15, 8],
  [14000, 19.1, -0.026],
  [14000, 19.11, 0],
  [13999, 120, -10],
  [14500, 120, -10],
  [24749, 120, -10],
  [24750, 120, 3],
  [25100, 7, 10.873],
  [25100, 7.01, 10.9],
  [25100, 9.2, 10.9],
  [25100, 10, 10], // 35 - L
  [25100, 19.1, 2.974],
  [25100, 19.11, 3],
  [25250, 120, -10],
  [27499, 120, -10],
  [27500, 120, 3],
  [30000, 120, -10],
])("at %d MHz and %d° the envelope is %d dBi", (frequencyMhz, deg, gainDbi) => {
  const pattern = frequencyMhz === 6000 ? envelope(frequencyMhz, 9, 53) : envelope(frequencyMhz);
  expectNear(pattern.highestDbi(deg, deg), gainDbi, 0.001);
});

test("the main lobe counts up to the perpendicular plane's first angle", () => {
  // D/λ = 20. At 3.4°: 34 - 0.0025 × 68² = 22.44. At 3.6°: 32 - L = 18.092.
  const pattern = envelope(25_000, 0.2398339664, 34);
  expectNear(pattern.highestDbi(3.4, 3.4), 22.44, 0.001);
  expectNear(pattern.highestDbi(3.6, 3.6), 18.092, 0.001);
});

test.each([6000, 14100, 25100])("at %d MHz a range's highest gain is its true maximum", (frequencyMhz) => {
  const pattern = envelope(frequencyMhz);
  const endsDeg = [2, 3, 3.5, 6.999, 7, 9.1, 9.15, 9.2, 9.2001, 19.09, 19.1, 20, 47.9, 48, 50];
  for (const [i, fromDeg] of endsDeg.entries()) {
    for (const toDeg of endsDeg.slice(i + 1)) {
      const stepsDeg = [7, 9.2, 19.1, 48].map((deg) => deg + 1e-9).filter((deg) => deg > fromDeg && deg < toDeg);
      const evenDeg = Array.from({ length: 200 }, (_, k) => fromDeg + (k * (toDeg - fromDeg)) / 200);
      const sampled = [...stepsDeg, ...evenDeg].map((deg) => pattern.highestDbi(deg, deg));
      expectNear(pattern.highestDbi(fromDeg, toDeg), Math.max(...sampled), 1e-6);
    }
  }
});

test("each of a station's bands has its own envelope", async () => {
  const emissions = [17_400, 25_100].map((lowMhz) => ({ lowMhz, highMhz: lowMhz + 10, eirpDensityDbwMhz: 53 }));
  const station = feeder({ emissions, pointing: { azimuthDeg: 180, elevationDeg: 60 } });
  // 53 + 6 - 65, with 3 dBi at 25 GHz in 2024 and -10 dBi in 2010.
  expect((await checkOne(station, "horizon-eirp", { rules: "2024" })).value).toBe(-3);
  expect((await checkOne(station, "horizon-eirp")).value).toBe(-16);
});
