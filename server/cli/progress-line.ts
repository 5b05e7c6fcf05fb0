// The entry of the thread that draws the progress line. Each message is the line's new text.
import { writeSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import type { LineSettings } from "./progress.js";

const STDERR_FD = 2;
const REDRAW_MS = 200;

const { startedAtMs, showAfterMs, width } = workerData as LineSettings;
let text = "";
parentPort!.on("message", (next: string) => (text = next));

setInterval(() => {
  const elapsedMs = Date.now() - startedAtMs;
  if (elapsedMs < showAfterMs) return;
  const line = `${text} (${Math.floor(elapsedMs / 1000)} s; Ctrl-C cancels)`;
  // A thread's process.stderr writes through the main thread, which is busy.
  writeSync(STDERR_FD, `\r${line.slice(0, width).padEnd(width)}\r`);
}, REDRAW_MS);
