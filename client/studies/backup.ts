// Unsaved edits wait in the browser's storage, so that they outlast a reload or a closed tab.
import type { Study } from "../../server/study/types.js";
import { randomKey, type WorkingCopy } from "./copies.js";

const PREFIX = "sidelobe.unsaved.";
/** Long enough for a page that was just reloaded to let go of its lock. */
const LOCK_WAIT_MS = 1000;

/** Each tab holds a lock while it lives, which tells other tabs to leave its edits alone. */
const thisTab = `sidelobe.tab.${randomKey()}`;
// Plain HTTP to another machine has no locks. Two tabs may then save the same edits, which the ETag makes harmless.
const locks = navigator.locks as LockManager | undefined;
void locks?.request(thisTab, () => new Promise(() => {})).catch(() => undefined);

interface Backup extends Pick<WorkingCopy, "key" | "stored" | "study" | "sent"> {
  tab: string;
  /** Stands for `sent` where that is the study itself, since the storage is small. */
  isSent?: boolean;
}

/** Returns false if the storage is full or turned off. */
export function backUp({ key, stored, study, sent }: WorkingCopy): boolean {
  const backup: Backup = { tab: thisTab, key, stored, study, ...(sent === study ? { isSent: true } : { sent }) };
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(backup));
    return true;
  } catch {
    return false;
  }
}

function backupKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

export function removeBackup(key: string): void {
  if (backupKeys().includes(PREFIX + key)) localStorage.removeItem(PREFIX + key);
}

export function readBackups(): Backup[] {
  return backupKeys().flatMap((key) => {
    try {
      const backup = JSON.parse(localStorage.getItem(key) ?? "") as Backup;
      return Array.isArray((backup.study as Partial<Study>).stations) ? [backup] : [];
    } catch {
      return [];
    }
  });
}

/** Hands over the edits of tabs that are gone. `adopt` must back each one up, which makes it this tab's. */
export async function recoverBackups(adopt: (copy: WorkingCopy) => void): Promise<void> {
  const tabs = new Set(readBackups().map(({ tab }) => tab));
  await Promise.allSettled(
    [...tabs].map(async (tab) => {
      const take = () => {
        for (const { key, stored, study, sent, isSent } of readBackups().filter((backup) => backup.tab === tab)) {
          adopt({ key, stored, study, sent: isSent ? study : sent });
        }
      };
      if (locks) await locks.request(tab, { signal: AbortSignal.timeout(LOCK_WAIT_MS) }, take);
      else take();
    }),
  );
}
