import { InputError } from "../../../study/errors.js";
import { readUserFile, type LocatedFile } from "../../../formats/files.js";
import { cacheKeyOf, readCache, writeCache } from "./cache.js";
import type { BoundaryFile } from "./region.js";

/** A smaller file is built quickly, and would only litter the cache. */
const LEAST_CACHED_BYTES = 200_000;

let last: { key: string; file: BoundaryFile } | undefined;

async function build(bytes: Uint8Array, key: string): Promise<BoundaryFile> {
  const { buildBoundaries } = await import("./build.js");
  const file = await buildBoundaries(bytes);
  if (bytes.length >= LEAST_CACHED_BYTES) await writeCache(key, file);
  return file;
}

/** From memory if it was the last one used, or else from the cache, or else built from its bytes. */
export async function openBoundaryFile({ path, shownAs }: LocatedFile): Promise<BoundaryFile> {
  const bytes = await readUserFile(path, shownAs);
  const key = cacheKeyOf(bytes);
  if (last?.key === key) return last.file;
  try {
    const file = (await readCache(key)) ?? (await build(bytes, key));
    last = { key, file };
    return file;
  } catch (error) {
    throw error instanceof InputError ? error.inFile(shownAs) : error;
  }
}
