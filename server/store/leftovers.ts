import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { isDraftName } from "../formats/files.js";

/** Removes what an earlier server was writing when it died. A newer draft may be a write in progress. */
export async function removeLeftovers(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  await Promise.allSettled(
    names.filter(isDraftName).map(async (name) => {
      const path = join(folder, name);
      if ((await stat(path)).mtimeMs < performance.timeOrigin) await rm(path);
    }),
  );
}
