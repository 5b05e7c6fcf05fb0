import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { EXPORT_FORMATS } from "../../server/app/operations.js";
import { scratchFolder, tiffBytes } from "../formats/terrain-fixtures.js";
import { feeder } from "../helpers.js";

const { write } = scratchFolder();
write(tiffBytes({ columns: 20, rows: 20, corner: [-106, 42], cell: 0.1, height: () => 1500 }), "dem.tif");
const study = write(JSON.stringify({ stations: [feeder()], terrain: ["dem.tif"] }), "study.json");

async function inWorker(name: string, work: string, workerData?: unknown) {
  const program = `import { parentPort } from "node:worker_threads";
    import * as sidelobe from "${pathToFileURL("dist/index.js").href}";
    const { input, options } = await sidelobe.readStudyFile(${JSON.stringify(study.path)});
    const [{ groundElevationM }] = (await sidelobe.checkStudy(input, options)).stations;
    ${work}
    parentPort.postMessage(groundElevationM);`;
  const worker = new Worker(write(program, name).path, { workerData });
  onTestFinished(async () => void (await worker.terminate()));
  return (await once(worker, "message"))[0];
}

test("every function of the built library runs in a caller's worker thread", async () => {
  const work = `sidelobe.parseStudy(input);
    await sidelobe.analyzeStudy(input, options);
    await sidelobe.solveStudy(input, options);
    await sidelobe.siteStudy(input, { ...options, size: "2" });
    for (const format of ${JSON.stringify(EXPORT_FORMATS)}) await sidelobe.exportStudy(input, { ...options, format });
    const { data } = await sidelobe.importFile("stations", Buffer.from("Site,Latitude,Longitude\\na,41,-104"));
    sidelobe.mergeImport(input, data);`;
  expect(await inWorker("all.mjs", work)).toBe(1500);
});

test("the caller's workerData is its own", async () => {
  const work = 'if (globalThis.WorkerGlobalScope) throw new Error("The thread was taken over");';
  expect(await inWorker("data.mjs", work, { mod: "mine" })).toBe(1500);
});
