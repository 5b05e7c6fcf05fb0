// Shares the worker threads out among tasks, so that a small check never waits behind heavy work.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { packagePath } from "../formats/package-path.js";
import type { ProgressListener } from "../study/progress.js";
import { BusyError } from "./errors.js";
import type { Reply } from "./reply.js";
import { isLong, type RunTask, type Task } from "./tasks.js";
import { Thread, type ThreadOptions } from "./thread.js";

export interface PoolOptions extends Partial<ThreadOptions> {
  /** At least 2, since one is kept for small tasks. */
  shortWorkers?: number;
  longWorkers?: number;
  /** How many tasks may wait in each lane. */
  maxQueued?: number;
  /** How many times a new worker analyzes an example study while it is idle. */
  warmUps?: number;
}

/** Short tasks are small or large by their input. Each lane has its own queue, so none can crowd another out. */
type Lane = "small" | "large" | "long";

/** About ten stations. */
export const SMALL_TASK_BYTES = 5000;
/** On a machine with many cores, the other workers of each sort start when they are first needed. */
const MAX_KEPT_WARM = 4;

const laneOf = (task: Task): Lane => (isLong(task) ? "long" : task.bytes.length > SMALL_TASK_BYTES ? "large" : "small");

interface Job {
  task: Task;
  lane: Lane;
  signal?: AbortSignal;
  onStep?: ProgressListener;
  start(reply: Promise<Reply>): void;
  refuse(reason: unknown): void;
}

interface Slot {
  thread: Thread;
  long: boolean;
  busyWith?: Lane | "warm-up";
  warmUpsLeft: number;
  /** The number of its last task. 0 if it has only warmed up, and -1 if it is cold. */
  lastUsed: number;
}

function exampleTask(): Task {
  const bytes = readFileSync(packagePath("data", "examples", "cumulative-exceedance.study.json"));
  return { kind: "analyze", bytes, options: {} };
}

export class Pool {
  private readonly slots: Slot[];
  private readonly maxQueued: number;
  private readonly maxLarge: number;
  private readonly maxWaitMs: number;
  private readonly queue = new Set<Job>();
  private started = 0;
  private closed = false;

  /** No thread starts before `warm` or `run`. */
  constructor(options: PoolOptions = {}) {
    const cores = availableParallelism();
    const {
      workerFile = packagePath("dist", "worker.js"),
      timeLimitS = 120,
      memoryLimitMb = 2048,
      graceMs = 1000,
      // While someone edits: the check that they canceled, the one that replaced it, and a probe.
      shortWorkers = Math.max(3, Math.min(cores, 8)),
      longWorkers = cores,
      maxQueued = Math.max(32, 4 * cores),
      warmUps = 8,
    } = options;
    const makeSlot = (long: boolean, index: number): Slot => {
      // Long work soon warms its own worker, so loading the code and the boundaries is enough.
      const rounds = index >= MAX_KEPT_WARM ? 0 : long ? Math.min(1, warmUps) : warmUps;
      const thread = new Thread({ workerFile, timeLimitS, memoryLimitMb, graceMs }, long, () => {
        slot.lastUsed = -1;
        slot.warmUpsLeft = rounds;
      });
      const slot: Slot = { thread, long, warmUpsLeft: rounds, lastUsed: -1 };
      return slot;
    };
    this.slots = [
      ...Array.from({ length: shortWorkers }, (_, i) => makeSlot(false, i)),
      ...Array.from({ length: longWorkers }, (_, i) => makeSlot(true, i)),
    ];
    this.maxQueued = maxQueued;
    this.maxLarge = shortWorkers - 1;
    this.maxWaitMs = timeLimitS * 1000;
  }

  /** Rejects as soon as the signal is aborted, whether the task is waiting or running. */
  readonly run: RunTask = async (task, signal, onStep) => {
    signal?.throwIfAborted();
    const lane = laneOf(task);
    const waiting = [...this.queue].filter((job) => job.lane === lane).length;
    if (this.closed || (waiting >= this.maxQueued && !this.freeSlot(lane))) throw new BusyError();

    let job!: Job;
    const answer = new Promise<Reply>((resolve, reject) => {
      job = { task, lane, signal, onStep, start: (reply) => void reply.then(resolve, reject), refuse: reject };
    });
    const leave = () => {
      this.queue.delete(job);
      job.refuse(signal?.reason);
    };
    const patience = setTimeout(() => this.queue.delete(job) && job.refuse(new BusyError()), this.maxWaitMs);
    signal?.addEventListener("abort", leave);
    onStep?.({ label: "Waiting for a worker" });
    this.queue.add(job);
    this.dispatch();
    return answer.finally(() => {
      clearTimeout(patience);
      signal?.removeEventListener("abort", leave);
    });
  };

  /** Warms the idle workers, one at a time, so that a request that comes meanwhile finds a free core. */
  warm(): void {
    if (this.closed || this.slots.some(({ busyWith }) => busyWith === "warm-up")) return;
    const slot = this.slots.find(({ busyWith, warmUpsLeft }) => !busyWith && warmUpsLeft > 0);
    if (!slot) return;
    slot.warmUpsLeft--;
    const warmUp = async () => {
      try {
        await slot.thread.run(exampleTask());
        slot.lastUsed = Math.max(slot.lastUsed, 0);
      } catch (error) {
        // Trying again would fail again, for ever.
        slot.warmUpsLeft = 0;
        if (!this.closed) console.error(`A worker could not warm up: ${(error as Error).message}`);
      }
    };
    void this.occupy(slot, "warm-up", warmUp());
  }

  /** Fails every task, and resolves once the threads have stopped. */
  async close(): Promise<void> {
    this.closed = true;
    for (const job of this.queue) job.refuse(new BusyError());
    this.queue.clear();
    await Promise.all(this.slots.map(({ thread }) => thread.close()));
  }

  /** The most recently used, which has the hottest code, and most likely this study's boundaries and terrain. */
  private freeSlot(lane: Lane): Slot | undefined {
    if (lane === "large" && this.slots.filter(({ busyWith }) => busyWith === lane).length >= this.maxLarge) return;
    const free = this.slots.filter(({ busyWith, long }) => !busyWith && long === (lane === "long"));
    return free.sort((a, b) => b.lastUsed - a.lastUsed)[0];
  }

  private dispatch(): void {
    for (const job of this.queue) {
      const slot = this.freeSlot(job.lane);
      if (!slot) continue;
      this.queue.delete(job);
      slot.lastUsed = ++this.started;
      job.start(this.occupy(slot, job.lane, slot.thread.run(job.task, job.signal, job.onStep)));
    }
    this.warm();
  }

  private async occupy<T>(slot: Slot, busyWith: Slot["busyWith"], work: Promise<T>): Promise<T> {
    slot.busyWith = busyWith;
    try {
      return await work;
    } finally {
      slot.busyWith = undefined;
      this.dispatch();
    }
  }
}
