// One worker thread. Piscina carries its messages, and replaces it when it is killed or crashes.
import { Piscina } from "piscina";
import { InputError } from "../study/errors.js";
import type { Progress, ProgressListener } from "../study/progress.js";
import { HttpError } from "./errors.js";
import type { Reply } from "./reply.js";
import type { Task } from "./tasks.js";
import type { Outcome } from "./worker.js";

export interface ThreadOptions {
  /** A module whose default export turns a Task into an Outcome. */
  workerFile: string;
  /** For one task, from when it starts. */
  timeLimitS: number;
  /** For one worker's JavaScript heap. */
  memoryLimitMb: number;
  /** How long a canceled task may run on. Most end sooner, which saves their worker's compiled code and caches. */
  graceMs: number;
}

// Only Linux gives each thread a priority of its own. Elsewhere this would slow the whole server.
const BACKGROUND_NICENESS = process.platform === "linux" ? 5 : 0;

function overLimit(status: number, limit: string, setting: string): HttpError {
  const advice = `Use the sidelobe command, which has no such limit, or start the server with a higher ${setting}.`;
  return new HttpError(status, `The work was stopped at the server's ${limit}, and reached no result. ${advice}`);
}

export class Thread {
  private piscina?: Piscina<Task, Outcome>;
  private onStep?: ProgressListener;

  constructor(
    private readonly options: ThreadOptions,
    private readonly inBackground: boolean,
    /** Called when the worker is lost, and a cold one takes its place. */
    private readonly onReplaced: () => void,
  ) {}

  private start(): Piscina<Task, Outcome> {
    return new Piscina<Task, Outcome>({
      minThreads: 1,
      maxThreads: 1,
      // By default an idle worker blocks, and leaves its files' closing and its log lines pending.
      atomics: "disabled",
      niceIncrement: this.inBackground ? BACKGROUND_NICENESS : 0,
      resourceLimits: { maxOldGenerationSizeMb: this.options.memoryLimitMb },
    })
      .on("message", (progress: Progress) => this.onStep?.(progress))
      .on("error", (error) => console.error("A worker failed between tasks:", error));
  }

  /** One task at a time. Settles only once the thread is free, even if the task was canceled. */
  async run(task: Task, canceled?: AbortSignal, onStep?: ProgressListener): Promise<Reply> {
    this.onStep = onStep;
    const outcome = await this.outcomeOf(task, canceled);
    if ("problems" in outcome) throw new InputError(outcome.problems);
    if ("fault" in outcome) throw Object.assign(outcome.fault, { code: outcome.code });
    return outcome.reply;
  }

  private async outcomeOf(task: Task, canceled?: AbortSignal): Promise<Outcome> {
    const { workerFile, timeLimitS, memoryLimitMb, graceMs } = this.options;
    const kill = new AbortController();
    const timeUp = () => kill.abort(overLimit(504, `time limit of ${timeLimitS} s`, "SIDELOBE_TIME_LIMIT_S"));
    const timers = [setTimeout(timeUp, timeLimitS * 1000)];
    const startGrace = () => timers.push(setTimeout(() => kill.abort(canceled?.reason), graceMs));
    canceled?.addEventListener("abort", startGrace);
    try {
      return await (this.piscina ??= this.start()).run(task, { filename: workerFile, signal: kill.signal });
    } catch (error) {
      this.onReplaced();
      kill.signal.throwIfAborted();
      if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      throw overLimit(413, `memory limit of ${memoryLimitMb} MB`, "SIDELOBE_MEMORY_LIMIT_MB");
    } finally {
      timers.forEach(clearTimeout);
      canceled?.removeEventListener("abort", startGrace);
    }
  }

  async close(): Promise<void> {
    await this.piscina?.destroy();
  }
}
