// The remedies and the exports in the 2024 edition, on its example.
import { strFromU8, unzipSync } from "fflate";
import { join } from "node:path";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { analyzeStudy, checkStudy, exportStudy, readStudyFile, solveStudy } from "../../../server/index.js";
import { probeStudy } from "../../../server/app/plots.js";
import { expectNear, feeder, findingOf } from "../../helpers.js";
import { scratchFolder } from "../../formats/terrain-fixtures.js";

const { input: study, options } = await readStudyFile(
  join(import.meta.dirname, "../../../data/examples/umfus-2024.study.json"),
);
const scratch = scratchFolder();

test("the power remedy brings the population within its cap, and 0.05 dB less of a cut does not", async () => {
  const { reduceDb, leaves } = (await solveStudy(study, options)).remedies.find(({ kind }) => kind === "reduce-power");
  const statusAfter = async (cutDb) => {
    const [own, ...others] = study.stations;
    const emissions = own.emissions.map((each) => ({ ...each, eirpDensityDbwMhz: each.eirpDensityDbwMhz - cutDb }));
    return findingOf(
      await checkStudy({ ...study, stations: [{ ...own, emissions }, ...others] }, options),
      "umfus-population",
    ).status;
  };
  expect([await statusAfter(reduceDb), await statusAfter(reduceDb - 0.05)]).toEqual(["pass", "fail"]);
  expect(leaves.map(({ check }) => check)).toEqual(["umfus-coordination"]);
});

test("no cut is offered where the earlier station is over the cap alone", async () => {
  const [own, earlier] = study.stations;
  const loud = { ...own, id: earlier.id, role: "authorized" };
  const { remedies, notes } = await solveStudy({ ...study, stations: [own, loud] }, options);
  expect([remedies, notes.join(" ")]).toEqual([
    [],
    expect.stringMatching(/No change .* cures “People in the contour”/),
  ]);
});

test("every export names the edition, and the letter and the exhibit are about 25.136", async () => {
  const entries = unzipSync((await exportStudy(study, { ...options, format: "zip" })).body);
  const letters = strFromU8(unzipSync(entries["letters.docx"])["word/document.xml"]);
  const { text: exhibit } = await extractText(entries["exhibit.pdf"], { mergePages: true });
  expect(letters).toMatch(/25\.136\(e\)\(4\)\(iv\).*PEA 257.*power control is counted/s);
  expect(exhibit).toMatch(/2024 edition.*The proposal fails.*invented/s);
  for (const name of ["findings.csv", "map.geojson", "map.kml", "report.json", "README.txt"]) {
    expect(strFromU8(entries[name]), name).toContain("2024 edition");
  }
  expect(JSON.parse(strFromU8(entries["study.json"])).population).toMatch(/^inputs\//);
});

test("a road in the contour is drawn, and the reading under the pointer is 10 m above the ground", async () => {
  const antenna = { gainDbi: 65, pattern: { offAxisDeg: [0, 1, 180], gainDbi: [65, -10, -10] } };
  const station = feeder({
    antenna,
    antennaHeightM: 110,
    emissions: [{ lowMhz: 24750, highMhz: 25250, eirpDensityDbwMhz: 23 }],
  });
  const geometry = {
    type: "LineString",
    coordinates: [
      [-104.8, 41.281],
      [-104.7, 41.281],
    ],
  };
  const { path } = scratch.write(
    JSON.stringify({ type: "Feature", properties: { kind: "road", name: "I-1" }, geometry }),
    "road.geojson",
  );
  const withRoad = { rules: "2024", places: path, stations: [station] };
  const { layers } = await analyzeStudy(withRoad);
  expect(layers.features.filter(({ properties }) => properties.kind === "barred-place")).toMatchObject([
    { geometry, properties: { title: "I-1" } },
  ]);
  // Straight down 100 m: -46 dBW/MHz less 50.99 dB.
  expectNear((await probeStudy(withRoad, {}, station)).applicantDbwM2Mhz, -96.99, 0.01);
});
