import { stat } from "node:fs/promises";
import { InputError } from "../../study/errors.js";
import { readUserFile, type LocatedFile } from "../files.js";
import { GEODATABASE } from "./detect.js";

export const OPEN_GEOPACKAGE =
  "has changes that are still in its -wal file. Close it in QGIS or whatever has it open (or open it there and close it), and try again";

/** The bytes of a map file on disk, unless they are only a part of it. */
export async function readMapFile({ path, shownAs }: LocatedFile): Promise<Uint8Array> {
  if (/\.gdb[\\/]?$/i.test(path)) throw new InputError({ file: shownAs, message: GEODATABASE });
  const log = await stat(`${path}-wal`).catch(() => undefined);
  if (log?.size) throw new InputError({ file: shownAs, message: OPEN_GEOPACKAGE });
  return readUserFile(path, shownAs);
}
