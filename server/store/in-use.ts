// Which uploads are in use. It errs toward keeping: a folder's name anywhere in a study's text counts, under any key.
import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { bufferOf, fileError, isDraftName, readUserFile, systemCode } from "../formats/files.js";
import { StoreError } from "./errors.js";
import { idOf } from "./ids.js";
import { readStored } from "./stored-file.js";

export interface InUse {
  folders: Set<string>;
  /** The names of studies' files that cannot be read, and so could name anything. */
  damaged: Set<string>;
}

/** Gone since its folder was listed, as after a save or a deletion. */
export const isGone = (error: unknown): boolean => ["ENOENT", "ENOTDIR"].includes(systemCode(error) ?? "");

export const entriesOf = (folder: string) =>
  readdir(folder, { withFileTypes: true }).catch((error) => {
    if (isGone(error)) return [];
    throw new StoreError("disk", fileError(error, "A part of the data folder", "read").message);
  });

function noteFolders(text: string, { folders }: InUse): void {
  for (const [folder] of text.matchAll(/[\da-f]{16}(?=[/\\]|$)/gi)) folders.add(folder.toLowerCase());
}

async function noteFile(folder: string, name: string, inUse: InUse): Promise<void> {
  const path = join(folder, name);
  try {
    if (!(await stat(path)).isFile()) return;
    // A hash is ASCII, and so reads alike in every encoding once UTF-16's zeros are out.
    const bytes = bufferOf(await readUserFile(path));
    noteFolders(bytes.toString("latin1").replaceAll("\0", ""), inUse);
  } catch (error) {
    if (!isGone(error)) inUse.damaged.add(name);
  }
  const id = idOf(name);
  const stored = id === undefined ? undefined : await readStored(folder, id);
  // JSON's escapes may hide a name from the raw text.
  if (stored?.draft) noteFolders(JSON.stringify(stored.draft), inUse);
  else if (stored) inUse.damaged.add(name);
}

async function walk(folder: string, skipped: Set<string>, inUse: InUse): Promise<void> {
  for (const entry of await entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (skipped.has(path)) continue;
    // A study may name an upload through a link.
    if (entry.isSymbolicLink()) noteFolders(await realpath(path).catch(() => ""), inUse);
    if (entry.isDirectory()) await walk(path, skipped, inUse);
    // Studies, the user's own copies such as site.study.json.bak, and saves that are under way.
    else if (/\.(json|study)\b/i.test(entry.name) || isDraftName(entry.name)) await noteFile(folder, entry.name, inUse);
  }
}

/** Reads the whole data folder but for its `files`, and the folders of the trash that are to go. */
export async function uploadsInUse(dataDir: string, alsoNamed: string[], leavingTrash: string[]): Promise<InUse> {
  const inUse: InUse = { folders: new Set(), damaged: new Set() };
  for (const name of alsoNamed) noteFolders(name, inUse);
  const trash = join(dataDir, "trash");
  // A disk of its own has a lost+found, which only the superuser may list.
  const others = [join(dataDir, "files"), join(dataDir, "lost+found"), trash];
  const skipped = new Set([...others, ...leavingTrash.map((id) => join(trash, id))]);
  // A study that is deleted or restored meanwhile is seen on one side or the other.
  for (const folder of [trash, dataDir, trash]) await walk(folder, skipped, inUse);
  return inUse;
}
