// Saved studies: the files that the command reads, directly in the data folder, where their uploads' paths work.
import { randomUUID } from "node:crypto";
import { lstat, readdir, rm, rmdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileStem } from "../formats/file-names.js";
import {
  fileError,
  flushFolder,
  isDraftName,
  makeFolder,
  renameWithRetries,
  systemCode,
  writeUserFile,
} from "../formats/files.js";
import { InputError } from "../study/errors.js";
import type { StudyEntry } from "../study/types.js";
import { draftText, nameOf, versionOf, type Draft } from "./draft.js";
import { noSuchStudy, StoreError } from "./errors.js";
import { fileOf, idOf, isTrashId, stemOf } from "./ids.js";
import { clearLock, isLockName, whileLocked } from "./lock.js";
import { readStored } from "./stored-file.js";
import { inTurn } from "./turns.js";

export interface Saved {
  id: string;
  version: string;
}

const exists = async (path: string): Promise<boolean> => (await lstat(path).catch(() => undefined)) !== undefined;

/** A failure of the disk names the file, but not where the server keeps it. */
function refuseWrite(error: unknown, shownAs: string): never {
  const cause = error instanceof InputError ? error.cause : systemCode(error) && error;
  if (!cause) throw error;
  throw new StoreError("disk", fileError(cause, shownAs, "written").message, { cause });
}

class StudyStore {
  constructor(private readonly folder: string) {}

  /** The newest first. */
  async list(): Promise<StudyEntry[]> {
    const files = await readdir(this.folder).catch((error) => {
      if (systemCode(error) === "ENOENT") return [];
      throw new StoreError("disk", fileError(error, "The data folder", "read").message);
    });
    const entries: StudyEntry[] = [];
    for (const id of files.flatMap((file) => idOf(file) ?? [])) {
      const stored = await readStored(this.folder, id);
      if (!stored) continue;
      const { draft, modified, damage } = stored;
      const name = (draft && nameOf(draft)) ?? stemOf(id);
      entries.push({ id, name, modified, stationCount: draft?.stations.length, damage });
    }
    return entries.sort((a, b) => (b.modified ?? "").localeCompare(a.modified ?? "") || a.id.localeCompare(b.id));
  }

  async read(id: string): Promise<{ draft: Draft; version: string; warnings: string[] }> {
    const stored = await inTurn(this.pathOf(id), () => readStored(this.folder, id));
    if (!stored) throw noSuchStudy(id);
    const { draft, version, damage = "", warnings } = stored;
    if (!draft || !version) throw new StoreError("damaged", damage);
    return { draft, version, warnings };
  }

  /** A repeat with the same `key` and content finds the study that the first call made. */
  async create(draft: Draft, key?: string): Promise<Saved> {
    const text = draftText(draft);
    const version = versionOf(text);
    const stem = fileStem(nameOf(draft)) + (key ? `-${key}` : "");
    await makeFolder(this.folder).catch((error) => refuseWrite(error, "The data folder"));
    const id = await this.takeFirst(stem, async (id, path) => {
      if (await exists(path)) {
        if (!key || (await readStored(this.folder, id))?.version !== version) return false;
        await flushFolder(this.folder);
      } else {
        await writeUserFile(path, text);
      }
      return true;
    });
    return { id, version };
  }

  /** Saves only over one of the versions that the caller has seen. */
  save(id: string, draft: Draft, seenVersions: string[]): Promise<Saved> {
    const text = draftText(draft);
    const version = versionOf(text);
    return this.changeExisting(id, async (path) => {
      const stored = await readStored(this.folder, id);
      if (!stored) throw noSuchStudy(id);
      if (!stored.version) throw new StoreError("disk", stored.damage ?? "");
      // A repeat of a save whose answer was lost. That one may have died before its flush.
      if (stored.version === version) await flushFolder(this.folder);
      else if (seenVersions.includes(stored.version)) await writeUserFile(path, text);
      else throw new StoreError("changed", `The study "${id}" has changed since you read it, so nothing was saved.`);
      return { id, version };
    });
  }

  async duplicate(id: string): Promise<Saved> {
    const { draft } = await this.read(id);
    return this.create({ ...draft, name: `${nameOf(draft) ?? stemOf(id)} (copy)` });
  }

  /** Moves the file, as it is, to a folder of its own in the trash, and returns that folder's name. */
  delete(id: string): Promise<string> {
    return this.changeExisting(id, async (path) => {
      if (!(await readStored(this.folder, id))) throw noSuchStudy(id);
      const trashId = randomUUID();
      const bin = join(this.folder, "trash", trashId);
      await makeFolder(bin);
      await renameWithRetries(path, join(bin, fileOf(id)));
      await flushFolder(bin);
      await flushFolder(this.folder);
      return trashId;
    });
  }

  /** Returns the study's id, which is a new one if another study has taken the old. */
  async restore(id: string, trashId: string): Promise<string> {
    const missing = new StoreError("missing", "The study is not in the trash. It was restored or cleared out.");
    if (!isTrashId(trashId)) throw missing;
    const bin = join(this.folder, "trash", trashId);
    const trashed = join(bin, fileOf(id));
    return inTurn(trashed, async () => {
      if (!(await exists(trashed))) throw missing;
      return this.takeFirst(id, async (_id, path) => {
        if (await exists(path)) return false;
        await renameWithRetries(trashed, path);
        await flushFolder(this.folder);
        await rmdir(bin).catch(() => undefined);
        return true;
      });
    });
  }

  private pathOf(id: string): string {
    return join(this.folder, fileOf(id));
  }

  /** Offers the id, then the id with 2, 3 and so on, until one is taken. */
  private async takeFirst(wanted: string, take: (id: string, path: string) => Promise<boolean>): Promise<string> {
    for (let number = 1; ; number++) {
      const id = number === 1 ? wanted : `${stemOf(wanted)}-${number}`;
      if (await this.change(id, (path) => take(id, path))) return id;
    }
  }

  /** One change at a time to each study: in the order asked here, and apart from those of other processes. */
  private change<T>(id: string, work: (path: string) => Promise<T>): Promise<T> {
    const path = this.pathOf(id);
    return inTurn(path, () => whileLocked(path, () => work(path))).catch((error) => refuseWrite(error, fileOf(id)));
  }

  /** With no data folder, or a name that no file can have, there is no study and no place for its lock. */
  private changeExisting<T>(id: string, work: (path: string) => Promise<T>): Promise<T> {
    return this.change(id, work).catch(async (error) => {
      throw (await exists(this.pathOf(id))) ? error : noSuchStudy(id);
    });
  }
}

/** Removes what an earlier server was writing when it died. A newer draft may be a write in progress. */
async function removeLeftovers(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  await Promise.allSettled(
    names.map(async (name) => {
      const path = join(folder, name);
      if (isLockName(name)) await clearLock(path);
      else if (isDraftName(name) && (await stat(path)).mtimeMs < performance.timeOrigin) await rm(path);
    }),
  );
}

const opened = new Map<string, Promise<StudyStore>>();

/** The first use of a folder clears it of leftover drafts and locks. The folder is made only when a study is. */
export function openStore(folder: string): Promise<StudyStore> {
  const store =
    opened.get(folder) ??
    Promise.all([folder, join(folder, "files")].map(removeLeftovers)).then(() => new StudyStore(folder));
  opened.set(folder, store);
  return store;
}
