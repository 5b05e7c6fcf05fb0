// Surveys on disk, where the server's workers and later commands find them. An entry is a checksum, then JSON.
import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import { defaultCacheDir } from "../../formats/files.js";
import type { Survey } from "../../study/types.js";

/** Raise this whenever the same files would give another survey. */
const FORMAT_VERSION = 2;
/** An entry is about 6 kB. Past this many, the older half go. */
const MOST_ENTRIES = 2000;
const CHECKSUM_LENGTH = 64;

const hashOf = (...parts: string[]): string =>
  createHash("sha256")
    .update(JSON.stringify([manifest.version, FORMAT_VERSION, ...parts]))
    .digest("hex");

async function prune(folder: string): Promise<void> {
  const names = (await readdir(folder)).filter((name) => /^[\da-f]{64}\.survey$/.test(name));
  if (names.length <= MOST_ENTRIES) return;
  const entries = await Promise.all(
    names.map((name) => join(folder, name)).map(async (path) => ({ path, writtenMs: (await stat(path)).mtimeMs })),
  );
  for (const { path } of entries.sort((a, b) => b.writtenMs - a.writtenMs).slice(MOST_ENTRIES / 2))
    await rm(path, { force: true });
}

/** `key` names everything that the survey depends on. A missing, half-written or damaged entry is computed again. */
export async function cachedSurvey(key: string, compute: () => Promise<Survey>): Promise<Survey> {
  const folder = join(defaultCacheDir(), "horizons");
  const path = join(folder, `${hashOf(key)}.survey`);
  const entry = await readFile(path, "utf8").catch(() => "");
  const stored = entry.slice(CHECKSUM_LENGTH);
  if (entry.startsWith(hashOf(key, stored))) {
    const { groundElevationM, horizon, reachKm } = JSON.parse(stored) as Survey;
    return { groundElevationM, horizon, reachKm };
  }
  const survey = await compute();
  const json = JSON.stringify(survey);
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(path, hashOf(key, json) + json);
    await prune(folder);
  } catch {
    // With no cache, the next run is only slower.
  }
  return survey;
}
