// Every sentence of a report, a layer, a plot, a remedy and a siting map is for a reader who has never seen a study file.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { plotStudy } from "../server/app/plots.js";
import { analyzeStudy, checkStudy, siteStudy, solveStudy } from "../server/index.js";
import { RULEBOOKS } from "../server/rules/editions.js";
import { needsAction } from "../server/study/status.js";
import { feeder, findingOf, readCase } from "./helpers.js";
import { identifiersIn } from "./plain-words.js";

const EXAMPLES = join(import.meta.dirname, "..", "data", "examples");
const studiesIn = (folder) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(".study.json") && !file.startsWith("bench"))
    .map((file) => [file, JSON.parse(readFileSync(join(folder, file), "utf8"))]);
const example = (name) => JSON.parse(readFileSync(join(EXAMPLES, `${name}.study.json`), "utf8"));

const PROSE_KEYS = new Set(
  "message result todo words notes warnings assumptions standIns what pattern title description caption reason".split(
    " ",
  ),
);

/** All the prose in some result. An id is the user's own text, so it is left out. */
function proseOf(value, study): string[] {
  const ids = [study.stations, study.satellites ?? [], study.licenses ?? []].flat().map(({ id }) => id);
  const isId = (word) => ids.includes(word);
  const walk = (each, isProse): string[] => {
    if (typeof each === "string")
      return isProse ? [each.replace(/[\w-]+(\.\w+)*/g, (word) => (isId(word) ? "A" : word))] : [];
    if (Array.isArray(each)) return each.flatMap((item) => walk(item, isProse));
    return Object.entries(each ?? {})
      .filter(([key]) => !["geometry", "change", "changes"].includes(key))
      .flatMap(([key, item]) => walk(item, PROSE_KEYS.has(key)));
  };
  return [...new Set(walk(value, false))];
}

function expectPlain(value, study) {
  const prose = proseOf(value, study);
  expect(prose.length).toBeGreaterThan(0);
  expect(prose.filter((text) => identifiersIn(text).length > 0)).toEqual([]);
  // A wrong plural, a hyphen for a minus sign or in a band, an ISO date, or a value that was never given.
  const slips =
    /(?<![\d.,])1 (places|stations|people|parts|antennas)|[ (]-\d|\d-[\d.]+ [GM]Hz|\d{4}-\d\d-\d\d|undefined|NaN/;
  expect(prose.filter((text) => slips.test(text))).toEqual([]);
}

const ADVICE =
  /\b(you|your|Sidelobe)\b|(^|[.:] )(Add|Ask|Change|Check|Choose|Cite|Collocate|Consult|Coordinate|Correct|Cut|Declare|Describe|Fetch|List|Look|Mark|Move|Notify|Put|Raise|Say|Set|Show|Use) /;

async function expectPlainReport(study, rules) {
  const report = await checkStudy(study, { rules, baseDir: EXAMPLES });
  expectPlain(report, study);
  const statements = [
    ...report.findings.flatMap(({ result, message, notes = [] }) => [result ?? message, ...notes]),
    ...report.stations.flatMap(({ notes }) => notes),
    ...report.assumptions,
  ];
  expect(statements.filter((text) => ADVICE.test(text))).toEqual([]);
  expect(report.findings.filter(({ status, todo }) => needsAction(status) && !todo)).toEqual([]);
  for (const { message, result, todo } of report.findings) if (todo) expect(message).toBe(`${result} ${todo}`);
}

const gateway = (changes = {}) =>
  feeder({
    antenna: { diameterM: 1.5, gainDbi: 50, pattern: "itu-s465" },
    pointing: { minElevationDeg: 25 },
    emissions: [{ lowMhz: 27_500, highMhz: 28_350, eirpDensityDbwMhz: 25 }],
    ...changes,
  });
const sending = (...emissions) => feeder({ emissions });
const ku = { lowMhz: 14_000, highMhz: 14_500, eirpDensityDbwMhz: 40 };

const INCOMPLETE = Object.entries({
  "no stations": { stations: [] },
  "a bare station": { stations: [{ id: "a", role: "proposed", missing: ["latDeg", "lonDeg", "horizon"] }] },
  "no antenna": {
    stations: [feeder({ antenna: undefined, pointing: { azimuthDeg: 170 }, powerControlDb: undefined })],
  },
  "half an emission": {
    stations: [sending({ lowMhz: 13_760 }, { lowMhz: 25_050, highMhz: 25_250, eirpDbw: 50, carrierEirpDbw: 60 })],
  },
  "odd inputs": {
    stations: [
      gateway({
        antenna: { gainDbi: 60, pattern: { offAxisDeg: [0, 180], gainDbi: [50, -10] } },
        shielding: { azimuthDeg: [0, 180], lossDb: [3, 3] },
        emissions: [{ ...ku, carrierCount: 2 }],
      }),
    ],
  },
  "undeclared video and sharing": {
    stations: [sending({ ...ku, designator: "36M0F8F" }, { lowMhz: 29_100, highMhz: 29_500, eirpDensityDbwMhz: 50 })],
  },
  "declarations that fail": {
    stations: [
      gateway({
        emissions: [{ lowMhz: 29_300, highMhz: 29_500, eirpDensityDbwMhz: 30 }],
        declarations: {
          ...{ video: true, atis: false, ngsoSharing: "none", fadeCompensation: "none", lowestPower: false },
          ...{ ngsoMssFeederLink: true, protectionAreasCoordinated: false, rainFadeExcessDb: 3 },
        },
      }),
    ],
  },
  "a low beam": { stations: [feeder({ emissions: [ku], pointing: { azimuthDeg: 90, elevationDeg: 4 } })] },
  "a vessel abroad": {
    stations: [feeder({ kind: "esv", emissions: [ku], lonDeg: 104.74, pointing: { satelliteLonDeg: 105 } })],
  },
  "a gateway with no data": {
    stations: [gateway({ antennaHeightM: undefined, powerControlDb: undefined })],
    diffraction: true,
  },
  "a gateway off its data": {
    stations: [gateway({ latDeg: 43, lonDeg: -107 })],
    population: "example:invented-population.geojson",
    places: "example:invented-places.geojson",
  },
  "bare satellites": {
    stations: [],
    satellites: [{ id: "s" }, { id: "t", lonDeg: -100 }, { id: "u", lonDeg: -100, downlinks: [{ lowMhz: 3700 }] }],
  },
});

describe.each(["2010", "2024"])("in the %s edition", (rules) => {
  // The loud feeder links of 25.203(l)'s cases have 25.136 contours that are slow to trace, and add no new sentence.
  const studies = [...studiesIn(join(import.meta.dirname, "cases")), ...studiesIn(EXAMPLES)].filter(
    ([file]) => rules === "2010" || !file.startsWith("pfd-"),
  );
  test.each([...studies, ...INCOMPLETE])("the report on %s is in plain words, with its to-dos apart", (_, study) =>
    expectPlainReport(study, rules),
  );
});

test("a study that names no edition is told so plainly", () =>
  expectPlainReport({ stations: [gateway()], populationIsComplete: true }, undefined));

test.each(["cumulative-exceedance", "umfus-2024", "tdrss-vehicle"])("the remedies for %s are plain", async (name) => {
  const study = example(name);
  const station = study.stations.find(({ role }) => role === "proposed").id;
  expectPlain(await solveStudy(study, { station, baseDir: EXAMPLES }), study);
});

test.each(["cumulative-exceedance", "umfus-2024", "vessel-track"])("the layers of %s are plain", async (name) => {
  expectPlain((await analyzeStudy(example(name), { baseDir: EXAMPLES })).layers, example(name));
});

test.each([
  ["2010", feeder({ powerControlDb: undefined })],
  ["2024", gateway({ powerControlDb: undefined })],
])("the %s siting map and plots of an incomplete study are plain", async (rules, station) => {
  const study = { rules, stations: [station] };
  expectPlain(await siteStudy(study, { size: "3" }), study);
  const plots = await plotStudy(study, {}, { station: station.id });
  expectPlain([plots, { notes: plots.flatMap(({ series }) => series.map(({ name }) => name)) }], study);
});

test("every reading of a rule is plain", () => {
  const readings = Object.values(RULEBOOKS).flatMap(({ rules }) =>
    rules.flatMap((rule) => Object.values(rule.readings ?? {})),
  );
  const notes = readings.flatMap((reading) => (typeof reading === "string" ? reading : Object.values(reading)));
  expectPlain({ notes }, { stations: [] });
});

test("a circle has no azimuth, and any other shape has one", async () => {
  const reportOn = (changes) => checkStudy({ rules: "2024", stations: [gateway(changes)] });
  const [round, aimed] = [await reportOn({}), await reportOn({ pointing: { azimuthDeg: 120, elevationDeg: 15 } })];
  for (const check of ["umfus-contour", "horizon-eirp"]) {
    expect(findingOf(round, check).azimuthDeg).toBeUndefined();
    expect(findingOf(round, check).message).not.toMatch(/azimuth/);
    expect(Math.abs(findingOf(aimed, check).azimuthDeg - 120)).toBeLessThan(3);
    expect(findingOf(aimed, check).message).toMatch(/azimuth/);
  }
});

test("an assumption lists stations only where it is not about all the proposed ones", async () => {
  const horizon = { azimuthDeg: [0], elevationDeg: [1] };
  const stations = [feeder({ id: "a" }), feeder({ id: "b", horizon })];
  const { assumptions } = await checkStudy({ ...readCase("pfd-clear"), stations });
  expect(assumptions).toContain("The horizon is flat, at 0° (a).");
  expect(assumptions).toContain("The station is fixed.");
});

test("identifiers are found, and units, citations, addresses and file names are not", () => {
  const names = ["antenna.gainDbi", "emissions[0].lowMhz", "powerControlDb", "boundary-pfd", "fcc-25.209", "--station"];
  for (const name of [...names, "/srv/data/blocks.zip", "uploads/a.csv", "example:a.geojson", "vmes"])
    expect(identifiersIn(`See ${name} first.`)).toEqual([name]);
  const plain =
    "−114 dBW/m²/MHz in 4 kHz, under 25.203(l), from blocks.zip; write to esm@nsf.gov or see data.fcc.gov/a/b.zip.";
  expect(identifiersIn(plain)).toEqual([]);
});
