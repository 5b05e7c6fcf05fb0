// Reading and writing the user's files, with errors that name the cause.
import { mkdir, open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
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
  EDQUOT: "the disk is full (the quota is used up)",
  ENAMETOOLONG: "the name is too long",
};

export function fileError(error: unknown, file: string, verb: "read" | "written"): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  const explained = new InputError({ file, message: `cannot be ${verb}: ${CAUSES[code] ?? (code || message)}` });
  return Object.assign(explained, { cause: error });
}

/** The system's code for a failure, such as ENOSPC, even after `fileError` has explained it. */
export function systemCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return (error as NodeJS.ErrnoException).code ?? systemCode(error.cause);
}

/** A new or renamed file outlasts a power cut only once its folder is flushed. */
export async function flushFolder(path: string): Promise<void> {
  try {
    const handle = await open(path, "r");
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    // Windows, and some network disks, cannot flush a folder.
    if (!["EISDIR", "EPERM", "EACCES", "EINVAL", "ENOTSUP", "EBADF"].includes(systemCode(error) ?? "")) throw error;
  }
}

/** Makes a folder and its missing parents, and flushes each new entry. */
export async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true });
  if (first === undefined) return;
  for (let made = resolve(path); made !== dirname(made); made = dirname(made)) {
    await flushFolder(dirname(made));
    if (made === resolve(first)) break;
  }
}

/** Whether a name is that of a file still being written, or left by a write that was cut short. */
export const isDraftName = (name: string): boolean => /^\.(.*\.)?[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}\.tmp$/.test(name);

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

/** Writes and flushes a whole file, or nothing: a failure leaves what was there. */
export async function writeUserFile(path: string, body: Uint8Array | string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // Renaming over a link or a device would replace it, where the user means to write through it.
  const isDevice = existing !== undefined && !existing.isFile();
  const target = existing?.isFile() ? await realpath(path) : path;
  // A name may have 255 bytes, and a letter four.
  const shortName = [...basename(target)].slice(0, 50).join("");
  const draft = isDevice ? target : join(dirname(target), `.${shortName}.${crypto.randomUUID()}.tmp`);
  try {
    const handle = await open(draft, "w", existing?.mode);
    try {
      await handle.writeFile(body);
      if (!isDevice) await handle.sync();
    } finally {
      await handle.close();
    }
    if (isDevice) return;
    await rename(draft, target);
    await flushFolder(dirname(target));
  } catch (error) {
    if (!isDevice) await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, path, "written");
  }
}
