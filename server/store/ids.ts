// A study's id is its file's name, less ".study.json". A file with another name, such as "site.json", keeps it whole.
import { InputError } from "../study/errors.js";

export const SUFFIX = ".study.json";
const JSON_NAME = /\.json$/i;
/** Hidden files, paths, control characters, and on Windows a drive or a stream. */
const NOT_A_NAME = process.platform === "win32" ? /^\.|[/\\:\p{Cc}]/u : /^\.|[/\\\p{Cc}]/u;

/** Undefined for a file that cannot be a study. */
export function idOf(file: string): string | undefined {
  if (NOT_A_NAME.test(file) || !JSON_NAME.test(file)) return undefined;
  const stem = file.slice(0, -SUFFIX.length);
  return file.endsWith(SUFFIX) && !JSON_NAME.test(stem) ? stem : file;
}

/** The only way from an id to a file. No two ids have the same one. */
export function fileOf(id: string): string {
  const file = JSON_NAME.test(id) ? id : id + SUFFIX;
  if (idOf(file) === id) return file;
  const message = `must be a file's name in the data folder, with no path and without "${SUFFIX}"`;
  throw new InputError({ field: "id", value: id, message });
}

export const stemOf = (id: string): string => id.replace(/(\.study)?\.json$/i, "");

/** The name of a deleted study's folder in the trash. */
export const isTrashId = (name: string): boolean => /^[\da-f-]{36}$/.test(name);
