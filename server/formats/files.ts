// Reading and writing the user's files, with errors that name the cause.
import { randomUUID } from "node:crypto";
import { open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../study/errors.js";
import { MAX_FILE_BYTES } from "./limits.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

export function fileError(error: unknown, file: string, verb: "read" | "written"): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError({ file, message: `cannot be ${verb}: ${CAUSES[code] ?? (code || message)}` });
}

export async function readUserFile(path: string, shownAs = path): Promise<Uint8Array> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) {
      throw new InputError({ file: shownAs, message: `is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB` });
    }
    return await readFile(path);
  } catch (error) {
    throw fileError(error, shownAs, "read");
  }
}

/** Writes a whole file or nothing: a failure leaves what was there. */
export async function writeUserFile(path: string, body: Uint8Array | string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // Renaming over a link or a device would replace it, where the user means to write through it.
  const isDevice = existing !== undefined && !existing.isFile();
  const target = existing?.isFile() ? await realpath(path) : path;
  const draft = isDevice ? target : join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID()}.tmp`);
  try {
    const handle = await open(draft, "w", existing?.mode);
    try {
      await handle.writeFile(body);
      if (!isDevice) await handle.sync();
    } finally {
      await handle.close();
    }
    if (!isDevice) await rename(draft, target);
  } catch (error) {
    if (!isDevice) await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, path, "written");
  }
}
