// The server's heavy work. A task and its reply are plain data, so either can cross to another thread.
import { parseJsonBytes } from "../formats/json.js";
import { analyzeStudy, checkStudy, exportStudy, type StudyOptions } from "../operations.js";
import { parseStudy } from "../study/parse.js";
import { jsonReply, type Reply } from "./reply.js";

export type Task = { bytes: Uint8Array; options: StudyOptions } & (
  { kind: "parse" | "check" | "analyze" } | { kind: "export"; format: string }
);

export type RunTask = (task: Task) => Promise<Reply>;

export const runTask: RunTask = async (task) => {
  const warnings: string[] = [];
  const options = { ...task.options, warnings };
  const study = parseJsonBytes(task.bytes, options.file, (warning) => warnings.push(warning));
  switch (task.kind) {
    case "parse":
      // The study goes back as it came, so that an editor loses no key that this release doesn't know.
      return jsonReply({ study, warnings: [...warnings, ...parseStudy(study, options.file).warnings] });
    case "check":
      return jsonReply(await checkStudy(study, options));
    case "analyze":
      return jsonReply(await analyzeStudy(study, options));
    case "export":
      return exportStudy(study, { ...options, format: task.format });
  }
};
