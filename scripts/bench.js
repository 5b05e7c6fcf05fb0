// Measures the speed targets on the built command: npm run bench -- [--baseline baseline.py] [--python python3]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { startServer } from "./drive-page.js";
import { root } from "./staleness.js";

const { values: options } = parseArgs({
  options: { baseline: { type: "string" }, python: { type: "string" }, runs: { type: "string", default: "7" } },
});
const RUNS = Number(options.runs);
const COMMAND = join(root, "dist", "cli.js");
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const casePath = (name) => join(root, "test", "cases", `${name}.study.json`);
const readCase = (name) => JSON.parse(readFileSync(casePath(name), "utf8"));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

function row(work, measured, target, isMet) {
  const verdict = target ? `${isMet ? "meets" : "MISSES"} ${target}` : "";
  console.log(`${work.padEnd(48)}${measured.padEnd(34)}${verdict}`);
}

function run(program, args) {
  const startMs = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { maxBuffer: 2 ** 30 });
  const ms = performance.now() - startMs;
  // A check exits with 1 when it has findings. A crash does too, but prints no result.
  if (status !== 0 && !(status === 1 && stdout.length > 0)) throw new Error(`${program} failed: ${error ?? stderr}`);
  return { ms, stdout, stderr };
}

function timeNode(args, runs = RUNS) {
  const results = Array.from({ length: runs }, () => run(process.execPath, args));
  return { ms: median(results.map(({ ms }) => ms)), stdout: results[0].stdout };
}

/** Ten times the stations: each copy of an authorized one goes to a seeded place between two real sites. */
function tenfold(study) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const authorized = study.stations.filter(({ role }) => role === "authorized");
  const pick = () => authorized[Math.floor(random() * authorized.length)];
  const copies = Array.from({ length: 9 * study.stations.length }, (_, i) => {
    const [from, to, share] = [pick(), pick(), random()];
    const between = (key) => from[key] + share * (to[key] - from[key]);
    return { ...from, id: `copy${i}`, latDeg: between("latDeg"), lonDeg: between("lonDeg") };
  });
  return { ...study, stations: [...study.stations, ...copies] };
}

function compareWithBaseline(ours) {
  // The system's Python often has NumPy where the first one on the path does not.
  const hasLibraries = (python) => spawnSync(python, ["-c", "import numpy, pyproj"]).status === 0;
  const python = (options.python ? [options.python] : ["python3", "/usr/bin/python3"]).find(hasLibraries);
  if (!python) throw new Error("The baseline needs a Python with numpy and pyproj. Name one with --python.");
  const runs = Array.from({ length: 3 }, () => run(python, [options.baseline, casePath("bench-national")]));
  const ms = median(runs.map((each) => each.ms));
  row(
    "The baseline, at its 1 km step",
    `${seconds(ms)}, ${(ms / ours.ms).toFixed(1)} times as long`,
    "20 times",
    ms >= 20 * ours.ms,
  );
  const { findings } = JSON.parse(ours.stdout);
  const gapsDb = JSON.parse(runs[0].stdout).findings.map(
    ({ check, subject, value }) =>
      findings.find((each) => each.check === check && each.subject === subject).value - value,
  );
  row(
    "Sidelobe's peaks less the baseline's",
    `${Math.min(...gapsDb).toFixed(3)} to ${Math.max(...gapsDb).toFixed(3)} dB`,
  );
}

function benchCommands(folder) {
  const national = timeNode([COMMAND, "check", casePath("bench-national"), "--json"]);
  row("check bench-national --json", seconds(national.ms));
  if (options.baseline) compareWithBaseline(national);
  else row("The baseline", "not run: give --baseline");

  const largePath = join(folder, "large.study.json");
  writeFileSync(largePath, JSON.stringify(tenfold(readCase("bench-national"))));
  const largeArgs = [COMMAND, "check", largePath, "--json"];
  const { ms } = timeNode(largeArgs, 3);
  const memoryMb =
    Number(
      String(run(process.execPath, ["--import", REPORT_MEMORY, ...largeArgs]).stderr)
        .trim()
        .split("\n")
        .at(-1),
    ) / 1024;
  const measured = `${seconds(ms)}, ${(ms / national.ms).toFixed(1)} times, ${memoryMb.toFixed(0)} MB`;
  row("The same with 500 stations", measured, "12 times and 500 MB", ms <= 12 * national.ms && memoryMb < 500);

  const emptyMs = timeNode(["-e", ""]).ms;
  const extraMs = timeNode([COMMAND, "check", casePath("pfd-cumulative")]).ms - emptyMs;
  row("check pfd-cumulative", `${seconds(extraMs)} over Node's ${seconds(emptyMs)}`, "0.2 s", extraMs <= 200);

  const sitingMs = timeNode(
    [COMMAND, "siting", casePath("pfd-cumulative"), "-o", join(folder, "siting.geojson")],
    3,
  ).ms;
  row("siting pfd-cumulative, 100 by 100", seconds(sitingMs), "3 s", sitingMs <= 3000);
}

async function post(url, study, signal) {
  const startMs = performance.now();
  const response = await fetch(url, { method: "POST", body: JSON.stringify(study), signal });
  const text = await response.text();
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${text}`);
  return performance.now() - startMs;
}

async function benchServer(url) {
  for (const [name, targetMs] of [
    ["pfd-cumulative", 100],
    ["bench-regional", 500],
  ]) {
    const study = readCase(name);
    const timesMs = [];
    // Each request has the station somewhere new, as after a drag. The first ten warm the server.
    for (let i = 0; i < 10 + 2 * RUNS; i++) {
      study.stations.find(({ role }) => role === "proposed").lonDeg += 0.002;
      timesMs.push(await post(`${url}/api/analyze`, study));
    }
    const ms = median(timesMs.slice(10));
    row(`Findings and contours, ${name}`, `${ms.toFixed(0)} ms`, `${targetMs} ms`, ms <= targetMs);
  }

  const controller = new AbortController();
  const siting = post(`${url}/api/siting?size=500`, readCase("bench-regional"), controller.signal);
  const ended = siting.then(
    () => "ended",
    (error) => (controller.signal.aborted ? "canceled" : String(error)),
  );
  const timesMs = [];
  for (let i = 0; i < RUNS; i++)
    timesMs.push(await sleep(300).then(() => post(`${url}/api/check`, readCase("pfd-cumulative"))));
  controller.abort();
  if ((await ended) !== "canceled") throw new Error(`The siting map did not outlast the checks: ${await ended}`);
  const ms = Math.max(...timesMs);
  row("The slowest small check during a siting map", `${ms.toFixed(0)} ms`, "1 s", ms <= 1000);
}

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GB, Node ${process.version}\n`,
);
const folder = mkdtempSync(join(tmpdir(), "sidelobe-bench-"));
let server;
try {
  benchCommands(folder);
  server = await startServer();
  await benchServer(server.url);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await server?.stop();
  rmSync(folder, { recursive: true });
}
