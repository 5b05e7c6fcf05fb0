import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  parseLatitude,
  parseLongitude,
  parsePosition,
  parseSatelliteLon,
} from "../../server/formats/typed/coordinates.js";
import { decimalMarkOf, isBlank, parseNumber } from "../../server/formats/typed/numbers.js";
import { ValueError } from "../../server/study/errors.js";

const SEEDED = { seed: 4, numRuns: 400 };

describe("numbers", () => {
  it.each([
    ["9,2", 9.2],
    ["−104.74", -104.74],
    ["– 3", -3],
    ["'+25050", 25050],
    ["25 050,5", 25050.5],
    ["25\u202f050", 25050],
    ["25'050.5", 25050.5],
    ["25,050.00", 25050],
    ["25.050,00", 25050],
    ["1,234,567", 1234567],
    ["1,23,456", 123456],
    ["2,505E+04", 25050],
    [".5", 0.5],
    ["0,125", 0.125],
    ["25.050", 25.05],
    ['="12"', 12],
    ["１２", 12],
  ])("reads %s", (text, value) => expect(parseNumber(text)).toBe(value));

  it.each(["", "-", "1 2", "1.2.3", "0x10", "1e999", "12-14", "#REF!", "1,2,3"])("refuses %j", (text) =>
    expect(() => parseNumber(text)).toThrow(ValueError),
  );

  it("settles two readings by the decimal mark, or gives both", () => {
    expect(() => parseNumber("25,050")).toThrow("25050 or 25.05");
    expect([parseNumber("25,050", "."), parseNumber("25,050", ","), parseNumber("25.050", ",")]).toEqual([
      25050, 25.05, 25050,
    ]);
    expect(decimalMarkOf(["25,050", "9,2 m", "Acme, Inc.", "fcc-25.209"])).toBe(",");
    expect(decimalMarkOf(["25,050", `41°16'48.5"N`])).toBe(".");
    expect(decimalMarkOf(["25,050", "12"])).toBeUndefined();
    expect(decimalMarkOf(["9.2", "9,2"])).toBeUndefined();
  });

  it("knows a blank", () => {
    expect(["", " ", "—", "N/A", "TBD", "#N/A", "n/s", "0", "N", "-1"].filter((text) => !isBlank(text))).toEqual([
      "0",
      "N",
      "-1",
    ]);
  });
});

describe("coordinates", () => {
  it.each([
    "41.28",
    "41,280",
    "N41.28",
    "41.28° north",
    `41°16'48"N`,
    "41º 16′ 48″ N",
    "41˚16’48”",
    "41°16'48''N",
    "41d16m48s",
    "41D16M48S",
    "41d 16m 48s N",
    "41:16:48",
    "41-16-48.0 N",
    "N 41 16 48",
    "411648N",
    "4116.800N",
    "41°16.8'",
    "41 16,8 n",
    "41 deg 16 min 48 sec",
    "41.16.48 N",
    "4.128E+01",
    `41Â°16'48"N`,
    "41°.28",
    "41 16 48 NL",
    "41, 16, 48 N",
  ])("reads the latitude %s", (text) => expect(parseLatitude(text)).toBe(41.28));

  it.each(["-0 30 0", "0°30'S", "0d30m0S", "0d30m0sS", "0 30 0 s", "S0.5"])("reads %s as south", (text) =>
    expect(parseLatitude(text)).toBe(-0.5),
  );

  it.each(["-104.74", "104.74W", "-104.74 W", "1044424W", "W104-44-24", "255.26", "−104°44'24\""])(
    "reads the longitude %s",
    (text) => expect(parseLongitude(text)).toBe(-104.74),
  );

  it.each(["102.8 W", "102.8°W", "-102.8", "257.2 E", "102.8 WL", "102.8° W.L.", "102,8 west", "SES-3 (102.8° W)"])(
    "reads the slot %s",
    (text) => expect(parseSatelliteLon(text)).toBe(-102.8),
  );

  it.each([
    ["41 60 0 N", "60 minutes"],
    ["41 16 60 N", "60 seconds"],
    ["-41.28 N", "contradicts"],
    ["+41 S", "contradicts"],
    ["104.74 W", "swapped"],
    ["-104.74", "swapped"],
    ["41.5 16", "fraction"],
    ["411648", "hemisphere"],
    ["N 41 S", "two hemispheres"],
    ["41.280.000", "must be in degrees"],
  ])("refuses the latitude %s", (text, cause) => expect(() => parseLatitude(text)).toThrow(cause));

  it.each([
    "41.28, -104.74",
    "41,28; -104,74",
    "41,28 -104,74",
    "(41.28,-104.74)",
    `41°16'48"N 104°44'24"W`,
    "N41 16 48 W104 44 24",
    "104.74W 41.28N",
    "411648N1044424W",
    "POINT (-104.74 41.28)",
    "41 16 48 -104 44 24",
    "Lat 41.28, Lon -104.74",
    "41.28 N, 104.74 W",
  ])("reads the position %s", (text) => expect(parsePosition(text)).toEqual({ latDeg: 41.28, lonDeg: -104.74 }));

  it("round-trips every spelling", () => {
    const marks = fc.constantFrom(
      ["°", "'", '"'],
      ["º ", "′ ", "″"],
      ["d", "m", "s"],
      [":", ":", ""],
      ["-", "-", ""],
      [" ", " ", ""],
    );
    const parts = fc.tuple(fc.nat(179), fc.nat(59), fc.nat(5999));
    const form = fc.constantFrom("before", "after", "sign");
    fc.assert(
      fc.property(
        parts,
        marks,
        form,
        fc.boolean(),
        fc.constantFrom(".", ","),
        ([d, m, hundredths], [a, b, c], where, isWest, mark) => {
          const body = `${d}${a}${m}${b}${(hundredths / 100).toFixed(2).replace(".", mark)}${c}`;
          const letter = isWest ? "W" : "E";
          const text = { before: letter + body, after: `${body} ${letter}`, sign: (isWest ? "-" : "") + body }[where];
          expect(parseLongitude(text)).toBeCloseTo((isWest ? -1 : 1) * (d + m / 60 + hundredths / 360_000), 8);
        },
      ),
      SEEDED,
    );
  });

  it("gives a number in range or a ValueError for mangled text", () => {
    const mangled = fc.string({ unit: fc.constantFrom(..."0123456789014 .,-+°'\"NSEWdmse:;(−"), maxLength: 16 });
    const parsers = [
      [parseLatitude, 90],
      [parseSatelliteLon, 180],
      [(text) => parsePosition(text).lonDeg, 180],
      [parseNumber, Number.MAX_VALUE],
    ];
    fc.assert(
      fc.property(mangled, (text) =>
        parsers.every(([parse, limit]) => {
          try {
            return Math.abs(parse(text)) <= limit;
          } catch (error) {
            return error instanceof ValueError;
          }
        }),
      ),
      { ...SEEDED, numRuns: 2000 },
    );
  });
});
