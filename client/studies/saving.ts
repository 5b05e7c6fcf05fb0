// Gets each working copy to the server: one request at a time for each, again and again until it is there.
import { ApiError } from "../api.js";
import { backUp, removeBackup } from "./backup.js";
import { copyOf, dropCopy, isUnsaved, putCopy, useCopies, type Trouble, type WorkingCopy } from "./copies.js";
import { createStudy, saveStudy } from "./requests.js";

const PAUSE_MS = 300;
const RETRY_MS = 3000;

const timers = new Map<string, number>();
const running = new Map<string, Promise<void>>();

/** For the browser's history, which may know a study only by the key that it had before its first save. */
export const idsByKey = new Map<string, string>();

/** Records a copy, and backs it up while it is unsaved. One that is saved and closed is forgotten. */
export function keep(copy: WorkingCopy): void {
  if (copy.stored) idsByKey.set(copy.key, copy.stored.id);
  if (isUnsaved(copy)) return putCopy({ ...copy, isBackedUp: backUp(copy) });
  if (copy.key !== useCopies.getState().openKey) return discard(copy.key);
  removeBackup(copy.key);
  putCopy({ ...copy, trouble: undefined });
}

export function discard(key: string): void {
  removeBackup(key);
  dropCopy(key);
}

export function update(key: string, changes: Partial<WorkingCopy>): void {
  const copy = copyOf(key);
  if (copy) keep({ ...copy, ...changes });
}

function troubleOf(error: unknown, { stored }: WorkingCopy): Trouble {
  if (!(error instanceof ApiError)) return { kind: "failed", message: "The server's answer was cut short." };
  if (error.status === 412) return { kind: "changed", message: "It was changed in another tab, or on disk." };
  if (error.status === 404 && stored) return { kind: "deleted", message: "It was deleted in another tab, or on disk." };
  return { kind: "failed", message: error.message };
}

/** Whether the server surely does not have what was sent. */
const wasRefused = (error: unknown): boolean =>
  error instanceof ApiError && [400, 404, 412, 413, 507].includes(error.status ?? 0);

async function sendAll(key: string): Promise<void> {
  for (let copy = copyOf(key); copy && isUnsaved(copy); copy = copyOf(key)) {
    if (copy.trouble && copy.trouble.kind !== "failed") return;
    const sent = copy.sent ?? copy.study;
    update(key, { sent });
    try {
      const stored = await (copy.stored ? saveStudy(copy.stored, sent) : createStudy(key, sent));
      update(key, { stored, clean: sent, sent: undefined, trouble: undefined });
    } catch (error) {
      update(key, { trouble: troubleOf(error, copy), ...(wasRefused(error) && { sent: undefined }) });
      return saveSoon(key, RETRY_MS);
    }
  }
}

/** Resolves when the copy is saved, or has met trouble. */
export function saveNow(key: string): Promise<void> {
  const run = running.get(key) ?? sendAll(key).finally(() => running.delete(key));
  running.set(key, run);
  return run;
}

export function saveSoon(key: string, delayMs = PAUSE_MS): void {
  clearTimeout(timers.get(key));
  const save = () => {
    timers.delete(key);
    void saveNow(key);
  };
  timers.set(key, window.setTimeout(save, delayMs));
}
