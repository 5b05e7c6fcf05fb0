// Reading and writing the user's files, with errors that name the cause.
import { rmSync, type Stats } from "node:fs";
import {
  mkdir,
  open,
  readFile,
  readlink,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
  type FileHandle,
} from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../study/errors.js";
import { SIDECAR_ENDINGS } from "../study/given-files.js";
import { MAX_FILE_BYTES } from "./limits.js";

export interface LocatedFile {
  path: string;
  /** The name that messages use. */
  shownAs: string;
}

/** The same memory, not a copy. */
export const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export function defaultCacheDir(): string {
  const { SIDELOBE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return SIDELOBE_CACHE_DIR || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "sidelobe");
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full (the quota is used up)",
  EFBIG: "it is larger than the disk or the system allows",
  EBUSY: "another program is using it",
  ELOOP: "its links lead in a circle",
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

/** As they may be spelled on disk. */
export const SIDECARS = [...SIDECAR_ENDINGS, ".MSK"];

/** The version changes whenever the file does, or the metadata that GDAL keeps beside it. */
export async function statWithVersion(path: string): Promise<{ stats: Stats; version: string }> {
  const stats = await stat(path);
  const sidecars = await Promise.all(SIDECARS.map((ending) => stat(path + ending).catch(() => undefined)));
  return {
    stats,
    version: JSON.stringify([
      resolve(path),
      stats.size,
      stats.mtimeMs,
      stats.ctimeMs,
      sidecars.map((each) => each?.ctimeMs),
    ]),
  };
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

/** The file that a write to this path reaches, through any links, even if it does not exist yet. */
export async function realTarget(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (systemCode(error) !== "ENOENT" || /[/\\]$/.test(path)) throw error;
    const folder = await realpath(dirname(path));
    const link = await readlink(path).catch(() => undefined);
    return link === undefined
      ? join(folder, basename(path))
      : realTarget(isAbsolute(link) ? link : folder + sep + link);
  }
}

/** A hidden file in the same folder. The name is cut, since it may have 255 bytes, and a letter four. */
export const hiddenBeside = (path: string, ending: string): string =>
  join(dirname(path), `.${[...basename(path)].slice(0, 50).join("")}.${ending}`);

const RENAME_WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1500, 2000];

/** Windows refuses a rename while a virus scanner, an indexer or a reader has either file open. */
export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const waitMs of RENAME_WAITS_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!["EPERM", "EBUSY", "EACCES"].includes(systemCode(error) ?? "")) throw error;
      await sleep(waitMs);
    }
  }
  await rename(from, to);
}

/** Only the superuser may give a file away, and some disks have no owners or modes. */
async function copyPermissions(handle: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await handle
    .chown(uid, gid)
    .catch(() => handle.chown(-1, gid))
    .catch(() => undefined);
  // The umask cuts the mode given to `open`, but not this one.
  await handle.chmod(mode).catch(() => undefined);
}

const drafts = new Set<string>();
process.once("exit", () => drafts.forEach((draft) => rmSync(draft, { force: true })));

/**
 * Writes and flushes a whole file, or nothing: a draft beside it takes its place only when it is complete.
 * It gets the permissions of the file that it `replaces`.
 * `finish` sees the complete draft first. It may throw to refuse it, or return another path for it.
 */
export async function writeWhole(
  path: string,
  chunks: Iterable<Uint8Array | string> | AsyncIterable<Uint8Array>,
  { replaces, finish }: { replaces?: Stats; finish?: (draft: string) => Promise<string | void> } = {},
): Promise<void> {
  const draft = hiddenBeside(path, `${crypto.randomUUID()}.tmp`);
  drafts.add(draft);
  try {
    const handle = await open(draft, "w", replaces?.mode);
    try {
      for await (const chunk of chunks) await handle.writeFile(chunk);
      if (replaces) await copyPermissions(handle, replaces);
      await handle.sync();
    } finally {
      await handle.close();
    }
    const target = (await finish?.(draft)) ?? path;
    await renameWithRetries(draft, target);
    await flushFolder(dirname(target));
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
    drafts.delete(draft);
  }
}

export async function writeUserFile(path: string, body: Uint8Array | string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  try {
    // Renaming over a link or a device would replace it, where the user means to write through it.
    if (existing && !existing.isFile()) await writeFile(path, body);
    else await writeWhole(await realTarget(path), [body], { replaces: existing });
  } catch (error) {
    throw fileError(error, path, "written");
  }
}
