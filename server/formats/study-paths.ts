// The files that a study names.
import { realpath } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { InputError } from "../study/errors.js";
import { fileError } from "./files.js";

export interface LocatedFile {
  path: string;
  shownAs: string;
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export async function locateStudyFile(
  name: string,
  field: string,
  { baseDir = ".", confineToBaseDir = false }: { baseDir?: string; confineToBaseDir?: boolean },
): Promise<LocatedFile> {
  const refusal = new InputError({ field, value: name, message: "must be a file inside the server's data folder" });
  // A study saved on Windows has backslashes.
  const path = resolve(baseDir, name.replaceAll("\\", "/"));
  // Checked before the disk is touched, so that a refusal does not tell what exists outside.
  if (confineToBaseDir && !isInside(resolve(baseDir), path)) throw refusal;
  try {
    const real = await realpath(path);
    if (confineToBaseDir && !isInside(await realpath(baseDir), real)) throw refusal;
    // The name can matter, as for an SRTM tile, so a link is not replaced by its target.
    return { path, shownAs: name };
  } catch (error) {
    if (error === refusal) throw error;
    throw new InputError({ field, value: name, message: fileError(error, name, "read").problems[0].message });
  }
}
