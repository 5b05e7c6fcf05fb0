import { stat } from "node:fs/promises";
import { InputError } from "../../study/errors.js";
import { readUserFile, type LocatedFile } from "../files.js";
import { HOW_TO_CUT, MAX_FILE_BYTES } from "../limits.js";
import { GEODATABASE } from "./detect.js";

export const OPEN_GEOPACKAGE =
  "has changes that are still in its -wal file. Close it in QGIS or whatever has it open (or open it there and close it), and try again";

/** Refuses a map file on disk that holds only a part of the map. */
export async function refusePartOfMap({ path, shownAs }: LocatedFile): Promise<void> {
  if (/\.gdb[\\/]?$/i.test(path)) throw new InputError({ file: shownAs, message: GEODATABASE });
  const log = await stat(`${path}-wal`).catch(() => undefined);
  if (log?.size) throw new InputError({ file: shownAs, message: OPEN_GEOPACKAGE });
}

export async function readMapFile(file: LocatedFile): Promise<Uint8Array> {
  await refusePartOfMap(file);
  const stats = await stat(file.path).catch(() => undefined);
  if (stats && stats.size > MAX_FILE_BYTES) {
    const message = `is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. ${HOW_TO_CUT}`;
    throw new InputError({ file: file.shownAs, message });
  }
  return readUserFile(file.path, file.shownAs);
}
