// One change at a time to a study, among all the commands and servers that use it.
// A save replaces the study's file, so the lock is on a hidden file beside it. It is the operating system's lock,
// which ends with the process that holds it: a killed holder blocks nobody, and a slow one is never overtaken.
import { constants } from "node:fs";
import { lstat, open, rm, type FileHandle } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileError, hiddenBeside, realTarget, systemCode } from "../formats/files.js";

const ENDING = "sidelobe-lock";
const PATIENCE_MS = 30_000;
const POLL_MS = 20;
const { O_CREAT, O_EXCL, O_NOFOLLOW, O_RDWR } = constants;

export const isLockName = (name: string): boolean => name.startsWith(".") && name.endsWith(`.${ENDING}`);

interface SystemLocks {
  /** Takes the exclusive lock on an open file, unless it is held. Closing the file releases it. */
  tryLock(fd: number): boolean;
}

/** Undefined where the package has no build, as on Alpine Linux. There, to create the file is to hold the lock. */
function systemLocks(): SystemLocks | undefined {
  try {
    // On Node 20, import() sometimes gives this package without its functions, and its version 1.6.0 crashes.
    return createRequire(import.meta.url)("fs-native-extensions") as SystemLocks;
  } catch {
    return undefined;
  }
}

/** The holder before us removes its file, and a lock on a removed file keeps nobody out. */
async function isStillAt(path: string, handle: FileHandle): Promise<boolean> {
  const named = await lstat(path, { bigint: true }).catch(() => undefined);
  return named?.ino === (await handle.stat({ bigint: true })).ino;
}

/** Undefined while another holds the lock. */
async function take(path: string): Promise<FileHandle | undefined> {
  const system = systemLocks();
  const handle = await open(path, O_RDWR | O_CREAT | (system ? O_NOFOLLOW : O_EXCL)).catch((error) => {
    // Windows refuses to open a file that is being removed.
    const code = systemCode(error);
    if (code === "EEXIST" || (code === "EPERM" && process.platform === "win32")) return undefined;
    throw error;
  });
  if (!handle || !system) return handle;
  let isHeld = false;
  try {
    // Other users of a shared folder must be able to open it.
    await handle.chmod(0o666).catch(() => undefined);
    isHeld = system.tryLock(handle.fd) && (await isStillAt(path, handle));
    return isHeld ? handle : undefined;
  } finally {
    if (!isHeld) await handle.close();
  }
}

async function release(path: string, handle: FileHandle): Promise<void> {
  await rm(path).catch(() => undefined);
  await handle.close();
}

/** Removes a lock's file, unless it is held. */
export async function clearLock(path: string): Promise<void> {
  const handle = await take(path);
  if (handle) await release(path, handle);
}

async function waitForLock(study: string, patienceMs: number): Promise<() => Promise<void>> {
  const path = hiddenBeside(await realTarget(study), ENDING);
  for (let waitedMs = 0; waitedMs <= patienceMs; waitedMs += POLL_MS) {
    const handle = await take(path);
    if (handle) return () => release(path, handle);
    await sleep(POLL_MS);
  }
  throw new Error(`another program is saving it, so nothing was changed. If none is, remove ${basename(path)}`);
}

/** The work must hold both the reading and the writing. The study need not exist yet, but its folder must. */
export async function whileLocked<T>(study: string, work: () => Promise<T>, patienceMs = PATIENCE_MS): Promise<T> {
  const unlock = await waitForLock(study, patienceMs).catch((error) => {
    throw fileError(error, study, "written");
  });
  try {
    return await work();
  } finally {
    await unlock();
  }
}
