import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readPattern } from "../../server/import/pattern/index.js";
import { startReading } from "../../server/formats/reading.js";
import { InputError } from "../../server/study/errors.js";
import { hasReference, referenceDir } from "../helpers.js";

async function read(text, options) {
  const reading = startReading(options);
  const { format, data } = await readPattern(Buffer.from(text), reading);
  return { format, data, ...data, notes: reading.notes.join("\n"), warnings: reading.warnings.join("\n") };
}

function gainAt({ offAxisDeg, gainDbi }, angleDeg) {
  const i = Math.max(
    1,
    offAxisDeg.findIndex((each) => each >= angleDeg),
  );
  return (
    gainDbi[i - 1] +
    ((gainDbi[i] - gainDbi[i - 1]) * (angleDeg - offAxisDeg[i - 1])) / (offAxisDeg[i] - offAxisDeg[i - 1])
  );
}

const DISH = { pattern: { offAxisDeg: [0, 1.5, 180], gainDbi: [50, 20.5, -10] }, gainDbi: 50 };
const MSI = "NAME Dish\nGAIN 50 dBi\nHORIZONTAL 4\n0 0\n1.5 35\n180 60\n358.5 29.5\nVERTICAL 3\n0 0\n1.5 40\n180 70\n";
const ADF =
  "REVNUM:,TIA/EIA-804-B\nGUNITS:,DBD/DBR\nMDGAIN:,47.85\nNUMCUT:,1\nPATCUT:,AZ\nNUPOIN:,3\n0,0,\n1.5,-29.5,\n180,-60,\nENDFIL:,EOF\n";
const NSMA =
  "Maker\nHV6\nNone\n24750-25250\n50.0\n0.5\nHH 3\n-180 -60\n-1.5 -29.5\n0 0\nHV 3\n0 -30\n1.5 -40\n180 -70\n";
const CSV = "Angle (deg),Gain (dBi)\n0,50\n1.5,20.5\n180,-10\n";

describe("patterns", () => {
  it.each([
    CSV,
    MSI,
    ADF,
    NSMA,
    MSI.replace("50 dBi", "47.85"),
    MSI.replaceAll(".", ","),
    "0 50\n1,5 20,5\n180 -10",
    "Range 7, run 2\n\nAngle;Gain\ndeg;dBd\n0;47,85\n1,5;18,35\n180;−12,15\nMeasured in May",
    "# Peak gain: 50 dBi\n# Angle (deg) Attenuation (dB)\n0 0\n1.5 29.5\n180 60",
    "Gain: 50 dBi\n0\t0\n1.5\t29.5\n180\t60",
    "Theta,Azimuth,Elevation,Phase\n0,50,50,170\n1.5,10,20.5,90\n180,-10,-20,0",
    "Angle,24750,25250\n0,50,49\n1.5,10,20.5\n180,-10,-20",
    "Gain (dBi),Angle\n50,0\n20.5,1.5\n-10,180",
    "180,-10\n0,50\n1.5,20.5",
    "-180,-10\n-1.5,15\n0,50\n1.5,20.5\n180,-12",
    "0,50\n1.5,20.5\n180,-20\n0,50\n1.5,10\n180,-10",
  ])("reads %j", async (text) => {
    const { pattern, gainDbi } = await read(text);
    expect(gainDbi).toBe(50);
    expect([0, 1.5, 180].map((angleDeg) => gainAt(pattern, angleDeg))).toEqual(DISH.pattern.gainDbi);
  });

  it("says that a bare MSI gain is dBd", async () => {
    expect((await read(MSI.replace(" dBi", ""))).warnings).toContain("read as dBd");
  });

  it("keeps a relative table relative until it has a gain", async () => {
    const text = "0,0\n1.5,-29.5\n180,-60";
    const { data, warnings } = await read(text);
    expect(data).toEqual({ pattern: { offAxisDeg: [0, 1.5, 180], relativeDb: [0, -29.5, -60] } });
    expect(warnings).toContain("peak gain is missing");
    expect((await read(text, { defaults: { gainDbi: "50" } })).data).toEqual(DISH);
  });

  it("does not take the first sidelobe for the peak", async () => {
    expect((await read("Angle,dBi\n1,29\n48,-10\n180,-10")).gainDbi).toBeUndefined();
    const { pattern } = await read("Angle,Relative dB\n1,-21\n180,-60", { defaults: { gainDbi: "50" } });
    expect([0.9, 1].map((angleDeg) => gainAt(pattern, angleDeg))).toEqual([50, 29]);
  });

  it.each(["0,50\n6,12\n10,-5", "0,50\n6,12\n10,-5\n350,-5\n354,12\n359,20"])(
    "holds a short table high: %j",
    async (text) => {
      const { pattern, warnings } = await read(text);
      expect([11, 180].map((angleDeg) => gainAt(pattern, angleDeg))).toEqual([12, 12]);
      expect(warnings).toContain("stops at 10°");
    },
  );

  it("asks where the beam is if it is far from 0°", async () => {
    const text = "0,-10\n178.5,20.5\n180,50\n181.5,20\n360,-10";
    await expect(read(text)).rejects.toThrow("boresightDeg=");
    expect((await read(text, { defaults: { boresightDeg: "180" } })).data).toEqual(DISH);
  });

  it.each([
    [MSI.replace("180 60\n", ""), "declares 4 points and has 3"],
    [ADF.replace("NUMCUT:,1", "NUMCUT:,2"), "declares 2 cuts"],
    [CSV.replace("20.5", "2O.5"), "row 3, Gain (dBi)"],
    ["0,50\n1,5,20,5\n180,-10", "semicolons"],
    ["0,1\n10,0.5\n180,0.01", "convert it to dB"],
    ["Azimuth,Elevation,Gain\n0,0,50\n10,0,5\n0,10,4", "two angles"],
    ["Az (deg),El (deg),Gain\n0,0,50\n10,0,5\n0,10,4", "two angles"],
    ...["NaN", "", "#REF!", "about 0"].map((angle) => [CSV.replace("0,50", `${angle},50`), "row 2, Angle (deg)"]),
    [CSV.replace("1.5", "NaN"), "row 3, Angle (deg)"],
    ["Nothing here", "no rows"],
  ])("refuses %j", (text, cause) => expect(read(text)).rejects.toThrow(cause));

  it("is under no cut, on either side, between points too", async () => {
    const side = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 179 }), fc.integer({ min: -20, max: 40 })), {
      selector: ([angle]) => angle,
      minLength: 1,
    });
    const whole = (points) => [[0, 50], ...points.toSorted((a, b) => a[0] - b[0]), [180, -10]];
    await fc.assert(
      fc.asyncProperty(side, side, async (...sides) => {
        const [left, right] = sides.map(whole);
        const { pattern } = await read([...left.map(([a, g]) => [-a, g]).reverse(), ...right.slice(1)].join("\n"));
        for (const points of [left, right]) {
          const cut = { offAxisDeg: points.map(([a]) => a), gainDbi: points.map(([, g]) => g) };
          for (let deg = 0; deg <= 180; deg += 0.5) if (gainAt(pattern, deg) < gainAt(cut, deg) - 1e-9) return false;
        }
        return true;
      }),
      { seed: 4, numRuns: 60 },
    );
  });

  it("gives a whole table or an InputError for a mangled file", async () => {
    const junk = fc.string({ unit: fc.constantFrom(...'019-.,; \n"xe:'), maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(CSV, MSI, ADF, NSMA),
        fc.nat(),
        fc.nat(8),
        junk,
        async (text, place, cut, put) => {
          const at = place % text.length;
          const result = await read(text.slice(0, at) + put + text.slice(at + cut)).catch((error) => error);
          if (result instanceof Error) return result instanceof InputError;
          const { offAxisDeg, gainDbi, relativeDb } = result.pattern;
          const rises = offAxisDeg.every((deg, i) => i === 0 || deg > offAxisDeg[i - 1]);
          return rises && offAxisDeg.at(-1) === 180 && (gainDbi ?? relativeDb).every(Number.isFinite);
        },
      ),
      { seed: 4, numRuns: 600 },
    );
  });

  it.skipIf(!hasReference).each([
    ["RI 763 MHz 18.5 dBi 1-stack 20degs lobe.msi", 18.5, 0, "vertical cut peaks at 1°"],
    ["TQJ-8010-9011DT0_0791_CO_P45_00T.msi", 10, 90, "vertical cut peaks at -90°"],
    ["TQJ-8010-9011DT0_0791_CO_P45_00T.msi.adf", 10, 57, "declares relative gains"],
    ["pattern_sband_gs_phi0.txt", 25.7, 2.18, "peaks at -2.18°"],
  ])("reads %s", async (name, peakDbi, peakDeg, warning) => {
    const bytes = readFileSync(join(referenceDir, "antennas", name));
    const { pattern, gainDbi, notes, warnings } = await read(bytes, { defaults: { gainDbi: "25.7" } });
    expect([gainDbi, Math.max(...pattern.gainDbi), gainAt(pattern, peakDeg)]).toEqual([peakDbi, peakDbi, peakDbi]);
    expect([pattern.offAxisDeg[0], pattern.offAxisDeg.at(-1)]).toEqual([0, 180]);
    expect(notes).toContain("highest gain");
    expect(warnings).toContain(warning);
  });
});

it("reads or refuses a row with words after its angle, and never drops it", async () => {
  const table = (angle) => `Angle,Gain (dBi)\n0,48\n1,29\n20,-5\n${angle},5\n180,-10`;
  expect(gainAt((await read(table("100 degrees"))).pattern, 100)).toBe(5);
  await expect(read(table("100 (spillover)"))).rejects.toThrow(/spillover/);
});

it.each([
  ["48.5\n0.6\n1.2", ""],
  ["48.5 dBi\n.6 Deg", ""],
  ["48.5\n0.6", " 12.5"],
])("finds an NSMA file's gain in %j, with a phase of %j", async (header, phase) => {
  const points = ["-180 -68", "-5 -32", "0 0", "5 -32", "180 -68"].map((point) => point + phase).join("\n");
  const { gainDbi, pattern } = await read(
    `ACME\nKA-920\nNONE\nNONE\n7001\n01-15-98\n24750-25250\n${header}\nHH 5\n${points}`,
  );
  expect([gainDbi, gainAt(pattern, 5)]).toEqual([48.5, 16.5]);
});

describe("values that are not dBi", () => {
  const table = (header: string, values: (number | string)[]) =>
    [`Angle,${header}`, ...[0, 2, 30, 180].map((angleDeg, i) => `${angleDeg},${values[i]}`)].join("\n");

  it.each([
    ["E-field (percent)", [100, 10, 1, 0.1]],
    ["Relative Field", [1, 0.1, 0.01, 0.001]],
    ["rE [mV/m]", [5000, 500, 50, 5]],
    ["Power (%)", [100, 1, 0.01, 0.0001]],
    ["Gain (linear)", [100_000, 1000, 10, 0.1]],
    ["DirTotal []", [100_000, 1000, 10, 0.1]],
    ["Level (dBuV/m)", [85, 65, 45, 25]],
    ["Received (dBm)", [-20, -40, -60, -80]],
    ["dB(Directivity)", [50, 30, 10, -10]],
    ["Gain (dB over dipole)", [47.85, 27.85, 7.85, -12.15]],
  ])("converts %s", async (header, values) => {
    const { pattern } = await read(table(header, values), { defaults: { gainDbi: "50" } });
    expect(pattern.gainDbi).toEqual([50, 30, 10, -10]);
  });

  it.each([
    ["Amplitude (%)", [100, 10, 1, 0.1], "a ratio or a percent"],
    ["Normalized gain (linear)", [0.98, 0.5, 0.2, 0.1], "a ratio or a percent"],
    ["Gain", [63, 20, 2, 0.8], "a ratio or a percent"],
    ["Gain (dBi)", [63, 2, 0.1, 0.01], "a ratio or a percent"],
    ["Gain (dBi)", [95, 30, 10, -10], "as no antenna does"],
    ["Gain (linear)", ['"100,000"', 900, 10, 0.1], "thousands"],
    ["Field (V/m)", [3, -1, 0.2, -0.1], "under 0"],
    ["Cross-pol (dBi)", [15, 10, -15, -30], "only cross-polar"],
    ["Phi,Gain", ["45,-1", "45,-20", "45,-40", "45,-60"], "hardly varies", 1],
  ])("asks about %s: %j", async (header, values, cause, skipped = 0) => {
    const text = table(header, values).split("\n").slice(skipped).join("\n");
    await expect(read(text)).rejects.toThrow(cause);
  });

  it("takes the user's answer", async () => {
    const options = { map: { Amplitude: "gainDbi:field" } };
    expect((await read(table("Amplitude", [100, 10, 1, 0.1]), options)).pattern.relativeDb).toEqual([0, -20, -40, -60]);
  });

  it.each(["-999.99", "-9999", "-Inf"])("draws no line down to a null of %s", async (value) => {
    const { pattern, warnings } = await read(table("Gain (dBi)", [50, 10, value, 10 - 17.8]));
    expect(gainAt(pattern, 30)).toBeCloseTo(7.2, 2);
    expect(warnings).toContain("nulls");
  });

  it("reads a solver's cuts, and not their phi, phase or axial ratio", async () => {
    const header = "Theta [deg.]  Phi   [deg.]  Abs(Dir.)[dBi   ]  Phase(Phi  )[deg.]  Ax.Ratio[dB    ]";
    const rows = ["0 0 50", "1.5 0 20.5", "180 0 -20", "0 45 50", "1.5 45 12", "180 45 -10"];
    const { pattern } = await read([header, "-".repeat(60), ...rows.map((row) => `  ${row} 70 40`)].join("\n"));
    expect([0, 1.5, 180].map((angleDeg) => gainAt(pattern, angleDeg))).toEqual(DISH.pattern.gainDbi);
  });

  it("tells a whole phase from a decimal comma", async () => {
    const points = (text: string) => ADF.replace("0,0,\n1.5,-29.5,\n180,-60,", text);
    expect((await read(points("0,0,0\n2,-29,15\n180,-60,-90"))).pattern.gainDbi).toEqual([50, 21, -10]);
    await expect(read(points("0,0\n2,-29,5\n180,-60"))).rejects.toThrow("an angle and one value");
  });
});
