// What the population and places readers share.
import { stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { fileError } from "../../formats/files.js";
import type { LocatedFile } from "./study-paths.js";

export interface Parsed<T> {
  content: T;
  warnings: string[];
  /** The file says that it is made up, by its name or by a field named `invented`. */
  isInvented: boolean;
}

/** A field's name without its case, spaces or punctuation. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

export const saysInvented = (properties: Record<string, unknown> | null): boolean => properties?.invented === true;

const MAX_FILES = 2;

/** A study is loaded again for every edit and every trial of a remedy, so a file is parsed again only if it changed. */
export function parsedOnce<T>(
  parse: (file: LocatedFile & { size: number }) => Promise<Parsed<T>>,
): (file: LocatedFile) => Promise<Parsed<T>> {
  const known = new Map<string, Promise<Parsed<T>>>();
  return async (file) => {
    let key = "";
    try {
      const { size, mtimeMs, ctimeMs } = await stat(file.path);
      const sidecar = await stat(`${file.path}.aux.xml`).catch(() => undefined);
      key = JSON.stringify([resolve(file.path), file.shownAs, size, mtimeMs, ctimeMs, sidecar?.ctimeMs]);
      const parsing = known.get(key) ?? parse({ ...file, size });
      known.delete(key);
      known.set(key, parsing);
      if (known.size > MAX_FILES) known.delete(known.keys().next().value!);
      const { content, warnings, isInvented } = await parsing;
      return {
        content,
        warnings: warnings.map((warning) => `${file.shownAs}: ${warning}`),
        isInvented: isInvented || /invented/i.test(basename(file.path)),
      };
    } catch (error) {
      known.delete(key);
      throw fileError(error, file.shownAs, "read").inFile(file.shownAs);
    }
  };
}
