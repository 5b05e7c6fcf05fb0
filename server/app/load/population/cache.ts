// A block file's index: from the cache if it is there and whole, or else built. Runs and workers share it by content.
import { createHash, randomUUID } from "node:crypto";
import {
  close,
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  readSync,
  rmSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { mkdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import manifest from "../../../../package.json" with { type: "json" };
import { hiddenBeside, renameWithRetries } from "../../../formats/files.js";
import { PageReader, PageWriter } from "../../../formats/pages.js";
import { InputError } from "../../../study/errors.js";
import { indexFolder, isSettled, prune, readNote, versionOf, writeNote } from "./cache-folder.js";

/** Raise this whenever the layout, or what is read from a file, changes. */
const FORMAT_VERSION = 1;
/** A smaller file is indexed quickly, and would only litter the cache. */
const LEAST_CACHED_BYTES = 200_000;

/** Writes an index's pages, and gives its summary. */
export type Build<Summary> = (pages: PageWriter) => Promise<Summary>;

export interface Index<Summary> {
  pages: PageReader;
  summary: Summary;
  /** Of the index's file, when it was opened. Empty for an index in memory. */
  version: string;
  /** Whether something has written to the file since. */
  isAltered: () => boolean;
}

const nameOf = (sha256: string): string => `${manifest.version}-v${FORMAT_VERSION}-${sha256}.bin`;

/** An index stays open while anything may query it, so that another run can replace or remove its file. */
const openFiles = new FinalizationRegistry<number>((file) => close(file, () => undefined));

/** Undefined if it is missing or damaged. Every page is checked, unless the file is as it was when last known whole. */
function openCached<Summary>(name: string, wholeVersion?: string): Index<Summary> | undefined {
  const path = join(indexFolder(), name);
  let file: number | undefined;
  let isDamaged = false;
  try {
    const opened = (file = openSync(path, "r"));
    const stats = fstatSync(opened);
    const pages = new PageReader({
      sizeBytes: stats.size,
      read(at, sizeBytes) {
        const bytes = Buffer.allocUnsafe(sizeBytes);
        return bytes.subarray(0, readSync(opened, bytes, 0, sizeBytes, at));
      },
      damaged() {
        isDamaged = true;
        rmSync(path, { force: true });
        return new Error(`The index ${path} was damaged, and has been removed. Try again, to build it anew.`);
      },
    });
    const held = pages.summary as { name: string; summary: Summary };
    if (held.name !== name) throw new Error("It is another file's index.");
    const version = versionOf(stats);
    if (version !== wholeVersion) pages.checkAll();
    openFiles.register(pages, opened);
    return {
      pages,
      summary: held.summary,
      version,
      isAltered: () => isDamaged || versionOf(fstatSync(opened)) !== version,
    };
  } catch {
    if (file !== undefined) close(file, () => undefined);
    return undefined;
  }
}

/** Each builder has its own draft, which takes the index's name only when it is whole. */
async function buildCached<Summary>(name: string, build: Build<Summary>): Promise<Index<Summary> | undefined> {
  const path = join(indexFolder(), name);
  const draft = hiddenBeside(path, `${randomUUID()}.tmp`);
  try {
    await mkdir(indexFolder(), { recursive: true });
    const file = openSync(draft, "wx");
    try {
      const pages = new PageWriter((bytes) => writeFileSync(file, bytes));
      pages.finish({ name, summary: await build(pages) });
    } finally {
      closeSync(file);
    }
    await renameWithRetries(draft, path);
    const index = openCached<Summary>(name, versionOf(await stat(path)));
    await prune();
    return index;
  } catch (error) {
    // A cache that is full or cannot be written is done without.
    if (error instanceof InputError || !(error as NodeJS.ErrnoException).syscall) throw error;
    return undefined;
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

async function buildInMemory<Summary>(build: Build<Summary>): Promise<Index<Summary>> {
  const chunks: Buffer[] = [];
  const writer = new PageWriter((bytes) => chunks.push(Buffer.from(bytes)));
  const summary = await build(writer);
  writer.finish({});
  const bytes = Buffer.concat(chunks.splice(0));
  const pages = new PageReader({
    sizeBytes: bytes.length,
    read: (at, sizeBytes) => bytes.subarray(at, at + sizeBytes),
    damaged: () => new Error("An index in memory was damaged."),
  });
  return { pages, summary, version: "", isAltered: () => false };
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/** An index of a file that changed would be filed under the wrong content. */
async function refuseChanged(path: string, before: Stats): Promise<void> {
  if (versionOf(await stat(path)) !== versionOf(before))
    throw new InputError({ message: "changed while it was being read. Try again" });
}

/** `open` is called only if the file must be read. It comes before the hashing, so that it can refuse the file at once. */
export async function openIndex<Summary>(path: string, open: () => Promise<Build<Summary>>): Promise<Index<Summary>> {
  const stats = await stat(path);
  if (stats.size < LEAST_CACHED_BYTES) return buildInMemory(await open());
  const [note, canNote] = [await readNote(path, stats), isSettled(stats)];
  let sha256 = note?.sha256 ?? "";
  let index = note && openCached<Summary>(nameOf(sha256), note.indexVersion);
  if (!index) {
    const build = await open();
    sha256 = await hashOf(path);
    const buildUnchanged: Build<Summary> = (pages) => build(pages).finally(() => refuseChanged(path, stats));
    index = openCached<Summary>(nameOf(sha256)) ?? (await buildCached(nameOf(sha256), buildUnchanged));
    if (!index) return buildInMemory(buildUnchanged);
  }
  if (canNote && index.version !== note?.indexVersion)
    await writeNote(path, { version: versionOf(stats), sha256, indexVersion: index.version });
  return index;
}
