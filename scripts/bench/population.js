// 25.136 on real census blocks: one county beside a script that does the same, and then a state.
import { copyFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as sharedTools from "./tools.js";

/** 52 copies of Denver's blocks are about as many as California's. */
const STATE_TILES = "52";

const peopleIn = ({ stdout }) => JSON.parse(stdout).findings.find(({ check }) => check === "umfus-population").value;

async function benchEdits({ withServer, post, median, row, RUNS }, study) {
  await withServer(async ({ url, dataDir }) => {
    copyFileSync(study.population, join(dataDir, "blocks.zip"));
    const edited = { ...structuredClone(study), population: "blocks.zip" };
    const timesMs = [];
    // Each request has the pad somewhere new, as after a drag. The first ten warm the server.
    for (let i = 0; i < 10 + RUNS; i++) {
      for (const station of edited.stations) station.lonDeg += 0.0002;
      timesMs.push(await post(`${url}/api/analyze`, edited));
    }
    const ms = median(timesMs.slice(10));
    row("The same after an edit, warm", `${ms.toFixed(0)} ms`, "300 ms", ms <= 300);
  });
}

export async function benchPopulation(tools) {
  const { baselinePath, emptyCache, measureCommand, row, seconds, timeCommand, writeStudy } = tools;
  const population = resolve(tools.referencePath("population/DenverCo_blocks.zip"));
  const study = { ...tools.readCase("gateway-pad"), population };
  const path = writeStudy("gateway-pad", study);
  const python = tools.findPython("numpy, pyproj, osgeo.ogr");
  const script = tools.time(python, [baselinePath("gateway_baseline.py"), path], { runs: 3 });
  row("gateway_baseline.py, 10,149 blocks", `${seconds(script.ms)}, ${JSON.parse(script.stdout).people} people`);
  const beside = ({ ms }) => `${seconds(ms)}, ${(ms / script.ms).toFixed(2)} times`;

  const cold = timeCommand(["check", path, "--json"], { runs: 3, before: emptyCache });
  row("check gateway-pad, empty cache", beside(cold), "2 times", cold.ms <= 2 * script.ms);
  const cached = timeCommand(["check", path, "--json"]);
  row("The same, cached", beside(cached), "0.5 times", cached.ms <= script.ms / 2);
  row("The people that Sidelobe counts", String(peopleIn(cached)));
  const siting = timeCommand(["siting", path, "-o", tools.scratchPath("denver.geojson")], { runs: 3 });
  row("siting gateway-pad, 100 by 100", seconds(siting.ms), "5 s", siting.ms <= 5000);
  await benchEdits(tools, study);

  const stateZip = tools.scratchPath("state.zip");
  tools.run(python, [baselinePath("tile_blocks.py"), STATE_TILES, stateZip]);
  const args = ["check", writeStudy("state", { ...study, population: stateZip }), "--json"];
  const state = measureCommand(args, { runs: 1, before: emptyCache });
  const isMet = state.ms <= 10 * script.ms && state.memoryMb < 600;
  row(
    "A state's blocks, empty cache",
    `${beside(state)}, ${state.memoryMb.toFixed(0)} MB`,
    "10 times and 600 MB",
    isMet,
  );
  const again = timeCommand(args);
  row("The same, cached", seconds(again.ms), "1 s", again.ms < 1000);
  // The state's copy of Denver is in degrees, so its long edges lie a little differently.
  if (Math.abs(peopleIn(again) / peopleIn(cached) - 1) > 0.001)
    throw new Error("The state's count is not the county's.");
}

export const benchmarks = { blocks: () => benchPopulation(sharedTools) };
