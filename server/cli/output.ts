// Results go to standard output; everything else goes to standard error.
import { writeUserFile } from "../formats/files.js";

/** Users' text must not move the cursor, recolor the terminal or reorder a line. */
export const plain = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`${plain(note)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`Warning: ${plain(warning)}\n`);
}

export function printError(message: string): void {
  for (const line of message.split("\n")) process.stderr.write(`Error: ${plain(line)}\n`);
}

export function printJson(value: unknown): void {
  // Indenting is for people. It doubles the size of a national report.
  process.stdout.write(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}

export async function deliver(body: Uint8Array | string, path: string | undefined): Promise<void> {
  if (path === undefined || path === "-") process.stdout.write(body);
  else await writeUserFile(path, body);
}
