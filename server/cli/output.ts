// Results go to standard output; everything else goes to standard error.
import { writeUserFile } from "../formats/files.js";

/** Users' text must not move the cursor, recolor the terminal or reorder a line. */
export const plain = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");

export function printNotes(notes: readonly string[], label = ""): void {
  for (const note of notes) process.stderr.write(`${label}${plain(note)}\n`);
}

export const printWarnings = (warnings: readonly string[]): void => printNotes(warnings, "Warning: ");
export const printError = (message: string): void => printNotes(message.split("\n"), "Error: ");

export function printJson(value: unknown): void {
  // Indenting is for people. It doubles the size of a national report.
  process.stdout.write(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}

export async function deliver(body: Uint8Array | string, path: string | undefined): Promise<void> {
  if (path === undefined || path === "-") process.stdout.write(body);
  else await writeUserFile(path, body);
}
