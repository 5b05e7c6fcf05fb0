// Results go to standard output; everything else goes to standard error.
import { fstatSync, writeFileSync } from "node:fs";
import { stat } from "node:fs/promises";
import { fileError, systemCode, writeUserFile } from "../formats/files.js";
import { fileSize } from "../study/file-size.js";

export const EXIT_BAD_INPUT = 2;
const EXIT_INTERRUPTED = 130;
const STDOUT_FD = 1;

/** Users' text must not move the cursor, recolor the terminal or reorder a line. */
export const plain = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");

export function printNotes(notes: readonly string[], label = ""): void {
  for (const note of notes) process.stderr.write(`${label}${plain(note)}\n`);
}

export const printWarnings = (warnings: readonly string[]): void => printNotes(warnings, "Warning: ");
export const printError = (message: string): void => printNotes(message.split("\n"), "Error: ");

function onOutputError(error: unknown): void {
  // A reader such as `head` may close the pipe early. That is no fault.
  if (systemCode(error) === "EPIPE") return;
  printError(fileError(error, "The output", "written").message);
  process.exit(EXIT_BAD_INPUT);
}

/** A lost result ends the command with an error. A lost message does not stop the work. */
export function watchStreams(): void {
  process.stdout.on("error", onOutputError);
  process.stderr.on("error", () => undefined);
}

/** The only way to standard output. */
export function print(body: Uint8Array | string): void {
  try {
    // To a file, process.stdout writes once, and silently drops whatever did not fit on the disk.
    if (fstatSync(STDOUT_FD).isFile()) writeFileSync(STDOUT_FD, body);
    else process.stdout.write(body);
  } catch (error) {
    onOutputError(error);
  }
}

export function printJson(value: unknown): void {
  // Indenting is for people. It doubles the size of a national report.
  print(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}

/** Ctrl-C would kill the process and leave the file's draft behind. An orderly exit removes it. */
export async function saveFile(path: string, body: Uint8Array | string): Promise<void> {
  const exit = () => process.exit(EXIT_INTERRUPTED);
  // A pipe or a device has no draft, and an orderly exit would wait for its reader.
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isFile() ?? true) process.once("SIGINT", exit);
  await writeUserFile(path, body).finally(() => process.off("SIGINT", exit));
}

/** `content` is what the body holds, in words. */
export async function deliver(body: Uint8Array, path: string | undefined, content: string): Promise<void> {
  // /dev/stdout may lead to a file that the shell is appending to, which must not be replaced.
  if (path === undefined || path === "-" || path === "/dev/stdout") return print(body);
  await saveFile(path, body);
  printNotes([`Wrote ${content} to ${path} (${fileSize(body.length)}).`]);
}
