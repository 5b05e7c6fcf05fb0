// The files that a study names.
import { readdir, realpath } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileError, type LocatedFile } from "../../formats/files.js";
import { packagePath } from "../../formats/package-path.js";
import { InputError } from "../../study/errors.js";

export type { LocatedFile };

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Names a file that ships with the examples, so that a copy of an example works from any folder. */
const EXAMPLE_PREFIX = "example:";

async function locateExampleFile(name: string, field: string): Promise<LocatedFile> {
  const files = await readdir(packagePath("data", "examples"));
  // Only a listed name ever becomes a path.
  const file = files.find((each) => EXAMPLE_PREFIX + each === name);
  if (!file) throw new InputError({ field, value: name, message: "is not one of the examples' files" });
  return { path: packagePath("data", "examples", file), shownAs: name };
}

export async function locateStudyFile(
  name: string,
  field: string,
  { baseDir = ".", confineToBaseDir = false }: { baseDir?: string; confineToBaseDir?: boolean },
): Promise<LocatedFile> {
  if (name.startsWith(EXAMPLE_PREFIX)) return locateExampleFile(name, field);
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
