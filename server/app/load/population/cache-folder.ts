// The folder of block indexes. Beside them are notes of which content each user's file had, so that it is hashed once.
import { createHash } from "node:crypto";
import type { Stats } from "node:fs";
import { readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { defaultCacheDir, isDraftName } from "../../../formats/files.js";

const MOST_BYTES = 4 * 2 ** 30;
/** A file counts as at least this, which bounds their number too. */
const LEAST_FILE_BYTES = 2 ** 20;
/** A draft that has not grown for this long was left by a run that was stopped. */
const ABANDONED_MS = 10 * 60_000;
/** Some disks keep times to 2 s, so a file that is newer could change again and keep its times. */
const SETTLED_MS = 2000;

export const indexFolder = (): string => join(defaultCacheDir(), "blocks");

export const versionOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => [ino, size, mtimeMs, ctimeMs].join();

export interface Note {
  /** The version of the user's file. */
  version: string;
  sha256: string;
  /** The version of the index when it was last known to be whole. */
  indexVersion: string;
}

const notePath = (path: string): string =>
  join(indexFolder(), `${createHash("sha256").update(resolve(path)).digest("hex")}.json`);

/** Undefined if there is none for this version of the file. A damaged hash is harmless, since it names no index. */
export async function readNote(path: string, stats: Stats): Promise<Note | undefined> {
  try {
    const note = JSON.parse(await readFile(notePath(path), "utf8")) as Note;
    return note.version === versionOf(stats) && /^[\da-f]{64}$/.test(note.sha256) ? note : undefined;
  } catch {
    return undefined;
  }
}

export const isSettled = ({ mtimeMs, ctimeMs }: Stats): boolean => Date.now() - Math.max(mtimeMs, ctimeMs) > SETTLED_MS;

/** With no note, the next run is only slower. */
export const writeNote = (path: string, note: Note): Promise<void> =>
  writeFile(notePath(path), JSON.stringify(note)).catch(() => undefined);

/** Removes abandoned drafts, and the files that were used longest ago, until the rest fit. */
export async function prune(mostBytes = MOST_BYTES): Promise<void> {
  const files = [];
  for (const name of await readdir(indexFolder()).catch(() => [])) {
    const path = join(indexFolder(), name);
    const stats = await stat(path).catch(() => undefined);
    if (stats) files.push({ name, path, sizeBytes: stats.size, usedMs: Math.max(stats.atimeMs, stats.mtimeMs) });
  }
  let keptBytes = 0;
  for (const { name, path, sizeBytes, usedMs } of files.sort((a, b) => b.usedMs - a.usedMs)) {
    const isUnwanted = isDraftName(name)
      ? Date.now() - usedMs > ABANDONED_MS
      : (keptBytes += Math.max(LEAST_FILE_BYTES, sizeBytes)) > mostBytes;
    if (isUnwanted) await rm(path, { force: true }).catch(() => undefined);
  }
}
