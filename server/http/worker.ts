// The entry of a worker thread.
import { parentPort } from "node:worker_threads";
import { thinned } from "../app/progress.js";
import { systemCode } from "../formats/files.js";
import { InputError, type Problem } from "../study/errors.js";
import { listenToProgress } from "../study/progress.js";
import type { Reply } from "./reply.js";
import { runTask, type Task } from "./tasks.js";

/** An error loses its class and its own fields between threads, so they travel as data. */
export type Outcome = { reply: Reply } | { problems: Problem[] } | { fault: Error; code?: string };

export default async function work(task: Task): Promise<Outcome> {
  listenToProgress(thinned((progress) => parentPort?.postMessage(progress)));
  try {
    return { reply: await runTask(task) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    return { fault: error instanceof Error ? error : new Error(String(error)), code: systemCode(error) };
  }
}
