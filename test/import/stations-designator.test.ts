import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDesignator, parseDesignators } from "../../server/radio/spectrum/designator.js";
import { parseTypedValue } from "../../server/import/stations/typed-value.js";
import { InputError, ValueError } from "../../server/study/errors.js";

// The examples printed in 47 CFR 2.202(b).
test.each([
  ["H002", 0.002],
  ["400H", 400],
  ["2K40", 2400],
  ["1M25", 1.25e6],
  ["202M", 202e6],
  ["5G65", 5.65e9],
])("%s is %d Hz", (text, bandwidthHz) => {
  expect(parseDesignator(`${text}G7W`).bandwidthHz).toBe(bandwidthHz);
});

test.each(["036MG7W", "K100G7W", "H000G7W", "36MG7W", "36M0Z7W", "36M0G5W", "36M0G7", "3M6MG7W"])(
  "%s is refused",
  (text) => {
    expect(() => parseDesignator(text)).toThrow(ValueError);
  },
);

test("a cell may be in lower case, have the optional symbols, or list several", () => {
  expect(parseDesignators("36m0 g7w--, 1M20G7DDT / NON")).toEqual([
    { text: "36M0G7W", bandwidthHz: 36e6 },
    { text: "1M20G7DDT", bandwidthHz: 1.2e6 },
    { text: "N0N" },
  ]);
});

test("every bandwidth of three digits is read exactly", () => {
  const symbols = ["NAHRJBCFGDPKLMQVWX", "0123789X", "NABCDEFWX"].map((each) => fc.constantFrom(...each));
  fc.assert(
    fc.property(
      fc.integer({ min: 100, max: 999 }),
      fc.integer({ min: -2, max: 9 }),
      fc.tuple(...symbols),
      (digits, power, kind) => {
        const bandwidthHz = Number(`${digits}e${power}`);
        const [point, letter] = [((power + 2) % 3) + 1, "HKMG"[Math.floor((power + 2) / 3)]];
        const text = `${digits}`.slice(0, point) + letter + `${digits}`.slice(point) + kind.join("");
        expect(parseDesignator(text)).toEqual({ text, bandwidthHz });
      },
    ),
    { seed: 202, numRuns: 1000 },
  );
});

test.each([
  ["antennaHeightM", "30 ft", 9.144],
  ["antennaHeightM", "30'", 9.144],
  ["diameterM", "120cm", 1.2],
  ["diameterM", "9,2", 9.2],
  ["lowMhz", "25.05 GHz", 25050],
  ["lowMhz", "25,050", 25050],
  ["lowMhz", "1.4e7 kHz", 14000],
  ["gainDbi", "40 dBd", 42.15],
  ["gainDbi", "65.1 dBi @ 25 GHz", 65.1],
  ["eirpDbw", "2 kW", 33.0103],
  ["eirpDbw", "100 mW", -10],
  ["eirpDbw", "90 dBm", 60],
  ["eirpDensityDbwMhz", "30 dBW/4 kHz", 53.9794],
  ["eirpDensityDbwMhz", "30 dB(W/40kHz)", 43.9794],
  ["eirpDensityDbwMhz", "−7 dBW per Hz", 53],
  ["eirpDensityDbwMhz", "83 dBm/MHz", 53],
  ["satelliteLonDeg", "257.2 E", -102.8],
  ["azimuthDeg", "177°", 177],
])("%s typed as %s is %d", (field, text, value) => {
  expect(parseTypedValue(field, text)).toBeCloseTo(value, 4);
});

test.each([
  ["eirpDensityDbwMhz", "53 dBW"],
  ["eirpDbw", "53 dBW/MHz"],
  ["eirpDbw", "0 W"],
  ["lowMhz", "25.05"],
  ["groundElevationM", "1,880"],
  ["constructor", "1"],
])("%s typed as %s is refused", (field, text) => {
  expect(() => parseTypedValue(field, text)).toThrow(InputError);
});
