// The server's heavy work. A task and its reply are plain data, so either can cross to another thread.
import type { Slice } from "../analysis/siting/index.js";
import { extentsToFetch } from "../app/fetch-extents.js";
import { analyzeStudy, checkStudy, exportStudy, solveStudy, type StudyOptions } from "../app/operations.js";
import { plotStudy, probeStudy, type PlotSubject } from "../app/plots.js";
import { siteStudy, sitingCells, sitingFile } from "../app/siting.js";
import { parseJsonBytes } from "../formats/json.js";
import type { Place } from "../geo/geodesy.js";
import { parseStudy } from "../study/parse.js";
import { reportProgress, type ProgressListener } from "../study/progress.js";
import type { ImportKind, ImportOptions, SitingFormat } from "../study/types.js";
import { mergeBody } from "./merge.js";
import { jsonReply, type Reply } from "./reply.js";

type GridQuery = { station?: string; box?: string; size?: string };
type StudyTask = { options: StudyOptions } & (
  | { kind: "parse" | "check" | "analyze" | "extents" | "link-file" }
  | { kind: "export"; format: string; license?: string }
  | ({ kind: "plots" } & PlotSubject)
  | { kind: "probe"; place: Place }
  | { kind: "solve"; station?: string }
  | { kind: "siting"; grid: GridQuery; format: SitingFormat }
  | { kind: "siting-cells"; grid: GridQuery; slice: Slice }
);
type ImportTask = { kind: "import" | "preview"; holds: ImportKind; options: ImportOptions };

export type Task = { bytes: Uint8Array } & (StudyTask | ImportTask | { kind: "merge" });

/** Once the signal is aborted, the answer is not wanted: the promise may reject with the signal's reason. */
export type RunTask = (task: Task, signal?: AbortSignal, onStep?: ProgressListener) => Promise<Reply>;

/** What the page asks for while someone edits. Any other kind is long, and never takes the workers kept for these. */
const SHORT_KINDS: Task["kind"][] = [
  "parse",
  "check",
  "analyze",
  "plots",
  "probe",
  "import",
  "preview",
  "merge",
  "link-file",
];

export const isLong = (task: Task): boolean => !SHORT_KINDS.includes(task.kind);

async function runStudyTask(task: StudyTask, bytes: Uint8Array, signal?: AbortSignal): Promise<Reply> {
  const warnings: string[] = [];
  const options = { ...task.options, warnings };
  const study = parseJsonBytes(bytes, options.file, (warning) => warnings.push(warning));
  switch (task.kind) {
    case "parse":
      // The study goes back as it came, so that an editor loses no key that this release doesn't know.
      return jsonReply({ study, warnings: [...warnings, ...parseStudy(study, options.file).warnings] });
    case "check":
      return jsonReply(await checkStudy(study, options));
    case "analyze":
      return jsonReply(await analyzeStudy(study, options));
    case "extents":
      return jsonReply(await extentsToFetch(study, options));
    case "link-file":
      return jsonReply(await (await import("../app/link-file.js")).summarizeLinkFile(study, options));
    case "export":
      return exportStudy(study, { ...options, format: task.format, license: task.license });
    case "solve":
      return jsonReply(await solveStudy(study, { ...options, station: task.station }));
    case "siting":
      return sitingFile(await siteStudy(study, { ...options, ...task.grid, signal }), task.format);
    case "siting-cells":
      return jsonReply(await sitingCells(study, { ...options, ...task.grid, signal }, task.slice));
    case "plots":
      return jsonReply(await plotStudy(study, options, task));
    case "probe":
      return jsonReply(await probeStudy(study, options, task.place));
  }
}

/** Runs a task in this thread, where only a siting map can be stopped once it has begun. */
export const runTask: RunTask = async (task, signal) => {
  signal?.throwIfAborted();
  if (task.kind === "merge") return jsonReply(mergeBody(task.bytes));
  if (!("holds" in task)) return runStudyTask(task, task.bytes, signal);
  reportProgress("Reading the file");
  const { previewImport, readImport } = await import("../import/index.js");
  return jsonReply(await (task.kind === "import" ? readImport : previewImport)(task.holds, task.bytes, task.options));
};
