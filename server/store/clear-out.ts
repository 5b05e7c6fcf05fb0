// Clearing out the trash, and the uploads that no study names. Downloads, and files put there by hand, stay.
import type { Stats } from "node:fs";
import { lstat, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileError } from "../formats/files.js";
import type { Unused } from "../study/saved.js";
import { StoreError } from "./errors.js";
import { isTrashId } from "./ids.js";
import { entriesOf, uploadsInUse } from "./in-use.js";
import { inTurn } from "./turns.js";
import { isUploadFolder } from "./uploads.js";

/** Another tab may be about to save a study that names a newer upload, or may undo its removal. */
const FRESH_MS = 24 * 3600 * 1000;

async function foldersIn(parent: string, isWanted: (name: string) => boolean): Promise<string[]> {
  const entries = await entriesOf(parent);
  return entries.flatMap((entry) => (entry.isDirectory() && isWanted(entry.name) ? entry.name : [])).sort();
}

async function statsIn(folder: string): Promise<Stats[]> {
  const entries = await entriesOf(folder);
  const stats = await Promise.all(entries.map(({ name }) => lstat(join(folder, name)).catch(() => undefined)));
  return stats.filter((each) => each !== undefined);
}

/** Every upload changes its folder, even one of a file that is there already. */
async function isFresh(folder: string): Promise<boolean> {
  const stats = await lstat(folder).catch(() => undefined);
  return !stats || stats.mtimeMs > Date.now() - FRESH_MS;
}

/** A file with several hard links frees its room only when the last one goes. */
async function freedBytes(folders: string[]): Promise<number> {
  const linkCounts = new Map<number, number>();
  let sizeBytes = 0;
  for (const folder of folders) {
    for (const { ino, nlink, size } of await statsIn(folder)) {
      linkCounts.set(ino, (linkCounts.get(ino) ?? 0) + 1);
      if (linkCounts.get(ino)! >= nlink) sizeBytes += size;
    }
  }
  return sizeBytes;
}

/** What could go, of everything or of what was `agreed`. `keep` has the files named by studies that are not saved. */
export async function findUnused(
  dataDir: string,
  keep: string[],
  agreed?: Pick<Unused, "uploads" | "trash">,
): Promise<Unused> {
  const [files, bins] = [join(dataDir, "files"), join(dataDir, "trash")];
  const trash = await foldersIn(bins, (id) => isTrashId(id) && (agreed?.trash.includes(id) ?? true));
  const all = await foldersIn(files, (name) => isUploadFolder(name) && (agreed?.uploads.includes(name) ?? true));
  const { folders, damaged } = await uploadsInUse(dataDir, keep, trash);
  const unnamed = damaged.size > 0 ? [] : all.filter((name) => !folders.has(name));
  const uploads: string[] = [];
  for (const name of unnamed) if (!(await isFresh(join(files, name)))) uploads.push(name);
  const sizeBytes = await freedBytes([...uploads.map((it) => join(files, it)), ...trash.map((it) => join(bins, it))]);
  return { uploads, trash, sizeBytes, freshCount: unnamed.length - uploads.length, damaged: [...damaged].sort() };
}

async function remove(folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true }).catch((error) => {
    throw new StoreError("disk", fileError(error, "The data folder", "written").message, { cause: error });
  });
}

/** Removes for good what the user agreed to, less whatever has come into use since. Returns what went. */
export function clearOut(dataDir: string, keep: string[], agreed: Pick<Unused, "uploads" | "trash">): Promise<Unused> {
  return inTurn(dataDir, async () => {
    // The trash goes first, so that a study restored at the last moment is found, and keeps its files.
    const emptied = await findUnused(dataDir, keep, { uploads: [], trash: agreed.trash });
    for (const id of emptied.trash) await remove(join(dataDir, "trash", id));
    const unused = await findUnused(dataDir, keep, { uploads: agreed.uploads, trash: [] });
    for (const name of unused.uploads) await remove(join(dataDir, "files", name));
    return { ...unused, trash: emptied.trash, sizeBytes: emptied.sizeBytes + unused.sizeBytes };
  });
}
