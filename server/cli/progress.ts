// One line on the terminal that says what a long command is doing.
import type { Worker } from "node:worker_threads";
import { thinned } from "../app/progress.js";
import { packagePath } from "../formats/package-path.js";
import { describeProgress, listenToProgress } from "../study/progress.js";
import { plain } from "./output.js";

export interface LineSettings {
  startedAtMs: number;
  showAfterMs: number;
  width: number;
}

const SHOW_AFTER_MS = 1000;

/**
 * The work holds this thread for seconds at a time, so another one draws the line. Work that is often quick can put
 * off that thread's start by `graceMs`. Nothing here listens for Ctrl-C, which therefore ends the process at once.
 */
export async function withProgressLine<T>(work: () => Promise<T>, graceMs = 0): Promise<T> {
  if (!process.stderr.isTTY) return work();
  const threads = await import("node:worker_threads");
  const startedAtMs = Date.now();
  const width = (process.stderr.columns || 80) - 1;
  let drawer: Worker | undefined;
  let text = "Working";
  function draw(): void {
    const workerData: LineSettings = { startedAtMs, showAfterMs: SHOW_AFTER_MS, width };
    // The work goes on if the line cannot be drawn.
    drawer ??= new threads.Worker(packagePath("dist", "progress-line.js"), { workerData }).on("error", () => undefined);
    drawer.postMessage(text);
  }
  const timer = setTimeout(draw, graceMs);
  listenToProgress(
    thinned((progress) => {
      text = plain(describeProgress(progress));
      if (Date.now() - startedAtMs >= graceMs) draw();
    }),
  );
  try {
    return await work();
  } finally {
    listenToProgress(undefined);
    clearTimeout(timer);
    await drawer?.terminate();
    if (Date.now() - startedAtMs >= SHOW_AFTER_MS) process.stderr.write(`\r${" ".repeat(width)}\r`);
  }
}
