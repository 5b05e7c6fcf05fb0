// What the benchmarks share. Each other file here exports `benchmarks`: functions by name, which print rows.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { startServer } from "../drive-page.js";
import { root } from "../staleness.js";

export const { values: options } = parseArgs({
  options: {
    // The path of baseline.py, or the folder that holds it and the other Python scripts.
    baseline: { type: "string" },
    baselines: { type: "string" },
    python: { type: "string" },
    // The folders of public data files, and of studies that are not in test/cases.
    reference: { type: "string", default: process.env.REFERENCE_DATA ?? "" },
    cases: { type: "string" },
    // Runs the benchmarks whose names contain one of these, separated by commas.
    only: { type: "string", default: "" },
    runs: { type: "string", default: "7" },
  },
});
export const RUNS = Number(options.runs);
const COMMAND = join(root, "dist", "cli.js");
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const scratch = mkdtempSync(join(tmpdir(), "sidelobe-bench-"));
export const scratchPath = (name) => join(scratch, name);
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// Every command and server started from here uses this cache, and leaves the user's alone.
export const CACHE_FOLDER = (process.env.SIDELOBE_CACHE_DIR = scratchPath("cache"));
export const emptyCache = () => rmSync(CACHE_FOLDER, { recursive: true, force: true });

/** A benchmark lacks an input. It is listed as not run, and the others go on. */
export class NotRun extends Error {}

function findFile(name, folders, option) {
  const path = folders.flatMap((folder) => (folder ? [join(folder, name)] : [])).find(existsSync);
  if (!path) throw new NotRun(`give ${option}, a folder with ${name}`);
  return path;
}

export const casePath = (name) =>
  findFile(`${name}.study.json`, [options.cases, join(root, "test", "cases")], "--cases");
export const readCase = (name) => JSON.parse(readFileSync(casePath(name), "utf8"));
export const referencePath = (name) => findFile(name, [options.reference], "--reference");
export const baselinePath = (name) =>
  findFile(name, [options.baselines, options.baseline && dirname(options.baseline)], "--baselines");

/** Writes a study to the scratch folder, and returns its path. */
export function writeStudy(name, study) {
  const path = scratchPath(`${name}.study.json`);
  writeFileSync(path, JSON.stringify(study));
  return path;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

export function row(work, measured, target, isMet) {
  const verdict = target ? `${isMet ? "meets" : "MISSES"} ${target}` : "";
  console.log(`${work.padEnd(47)} ${measured.padEnd(34)}${verdict}`);
}

/** `output` is an open file, for more than a buffer can hold. */
export function run(program, args, output = "pipe") {
  const startMs = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { maxBuffer: 2 ** 30, stdio: ["pipe", output] });
  const ms = performance.now() - startMs;
  // A check exits with 1 when it has findings. A crash does too, but prints no result.
  if (status !== 0 && !(status === 1 && stdout?.length > 0)) throw new Error(`${program} failed: ${error ?? stderr}`);
  return { ms, stdout, stderr };
}

/** The median time of a program, and its first output. `before` runs ahead of each run, untimed. */
export function time(program, args, { runs = RUNS, before, output } = {}) {
  const results = Array.from({ length: runs }, () => {
    before?.();
    return run(program, args, output);
  });
  return { ms: median(results.map(({ ms }) => ms)), stdout: results[0].stdout, stderr: results[0].stderr };
}

/** Times `sidelobe ARGS`. */
export const timeCommand = (args, how) => time(process.execPath, [COMMAND, ...args], how);

/** The same, with the peak memory. Asking for that slows the start a little. */
export function measureCommand(args, how) {
  const result = time(process.execPath, ["--import", REPORT_MEMORY, COMMAND, ...args], how);
  return { ...result, memoryMb: Number(String(result.stderr).trim().split("\n").at(-1)) / 1024 };
}

/** A Python that has these modules. The system's often has them where the first one on the path does not. */
export function findPython(modules = "numpy, pyproj") {
  const hasModules = (python) => spawnSync(python, ["-c", `import ${modules}`]).status === 0;
  const python = (options.python ? [options.python] : ["python3", "/usr/bin/python3"]).find(hasModules);
  if (!python) throw new NotRun(`give --python, a Python with ${modules}`);
  return python;
}

/** Runs `work({ url, dataDir })` against a new server. */
export async function withServer(work) {
  const server = await startServer();
  try {
    return await work(server);
  } finally {
    await server.stop();
  }
}

/** Posts a study, and returns the milliseconds until the whole answer has come. */
export async function post(url, study, signal) {
  const startMs = performance.now();
  const response = await fetch(url, { method: "POST", body: JSON.stringify(study), signal });
  const text = await response.text();
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${text}`);
  return performance.now() - startMs;
}
