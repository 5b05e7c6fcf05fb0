// Carries what the work reports to whoever asked for the work.
import { AsyncLocalStorage } from "node:async_hooks";
import { listenToProgress, type ProgressListener, type Reporter } from "../study/progress.js";

export interface WatchOptions {
  /** Aborting it rejects the promise with the signal's reason, at the work's next step. */
  signal?: AbortSignal;
  /** Called at each new step, and about ten times a second within one that reports. */
  onStep?: ProgressListener;
}

const REPEAT_MS = 100;

/** Passes on each new step at once, and thins out the rest. */
export function thinned(listener: ProgressListener): Reporter {
  let [lastLabel, nextMs, isStaged] = ["", 0, false];
  return (progress, isStage) => {
    if (isStaged && !isStage) return;
    isStaged = isStage;
    const nowMs = performance.now();
    if (progress.label === lastLabel && nowMs < nextMs) return;
    [lastLabel, nextMs] = [progress.label, nowMs + REPEAT_MS];
    listener(progress);
  };
}

/** Calls that overlap in one thread each hear only of their own work. */
const reporters = new AsyncLocalStorage<Reporter>();

export async function watched<T>({ signal, onStep }: WatchOptions, work: () => Promise<T>): Promise<T> {
  if (!signal && !onStep) return work();
  signal?.throwIfAborted();
  const show = onStep && thinned(onStep);
  listenToProgress((progress, isStage) => reporters.getStore()?.(progress, isStage));
  const reporter: Reporter = (progress, isStage) => {
    show?.(progress, isStage);
    signal?.throwIfAborted();
  };
  // A reader may have caught the cancellation, and taken it for a fault of its file.
  return reporters.run(reporter, work).finally(() => signal?.throwIfAborted());
}
