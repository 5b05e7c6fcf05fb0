// Which of the files that a user gives is which of those that a study names.
import { baseName } from "./text.js";

/** The endings of the files that GDAL keeps beside a raster, and that change how it reads. */
export const SIDECAR_ENDINGS = [".aux.xml", ".msk"];

interface Given {
  name: string;
}

/** Disks differ on case, and on how an accent is encoded. */
export const foldName = (name: string): string => name.normalize().toLowerCase();

export const sidecarEnding = (name: string): string | undefined =>
  SIDECAR_ENDINGS.find((ending) => foldName(name).endsWith(ending));

/** Of two with one name, the later counts. */
export const sidecarsOf = <T extends Given>(file: Given, given: readonly T[]): T[] =>
  SIDECAR_ENDINGS.flatMap(
    (ending) => given.filter(({ name }) => foldName(name) === foldName(file.name) + ending).at(-1) ?? [],
  );

/** The name is kept where it can be, since an SRTM tile's name is its position. */
export function uploadName(name: string): string {
  const plain = baseName(name)
    .replace(/[^\p{L}\p{N}._-]+/gu, "_")
    .slice(-60);
  return plain.replace(/^\.+|\.+$/g, "") || "file";
}

/** The study may have the name as an upload or an exported zip spelled it. */
export const hasName = (file: Given, wanted: string): boolean =>
  [file.name, uploadName(file.name), file.name.replace(/[^\w.-]/g, "_")]
    .map(foldName)
    .includes(foldName(baseName(wanted)));

/** A file that could be either of two is neither, since one tile in the place of two would hide a gap. */
export function matchByName<T extends Given>(wanted: readonly string[], given: readonly T[]): Map<string, T> {
  const matches = new Map<string, T>();
  for (const file of given) {
    const names = wanted.filter((name) => hasName(file, name));
    if (names.length === 1) matches.set(names[0], file);
  }
  return matches;
}

/**
 * A warning, where the name shows that the study had another file. An exported zip names a file's folder after the
 * hash of the file `alone`, and the store after that of the file with its sidecars.
 */
export function changeOfFile(named: string, { alone, path }: { alone: string; path: string }): string | undefined {
  const [, top, hash] = /^(inputs|files)\/([\da-f]{12,16})\//.exec(named) ?? [];
  if (!hash || (top === "inputs" ? alone : path).startsWith(`files/${hash}`)) return undefined;
  return `${baseName(path)} is not as it was when the study was made, so the results may differ.`;
}
