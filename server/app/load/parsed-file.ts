// What the population and places readers share.
import { LRUCache } from "lru-cache";
import { basename } from "node:path";
import { fileError, statWithVersion, type LocatedFile } from "../../formats/files.js";
import type { DataSource } from "../../geo/extent.js";
import { baseName } from "../../study/text.js";
import { readSources } from "./source-record.js";

export interface Parsed<T> {
  content: T;
  warnings: string[];
  /** The file says that it is made up, by its name or by a field named `invented`. */
  isInvented: boolean;
  sources?: DataSource[];
  /** Whether it must be parsed again, though the file is the same. */
  isStale?: () => boolean;
}

/** A field's name without its case, spaces or punctuation. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

export const saysInvented = (properties: Record<string, unknown> | null): boolean => properties?.invented === true;

/** A study is loaded again for every edit and every trial of a remedy, so a file is parsed again only if it changed. */
export function parsedOnce<T>(
  parse: (file: LocatedFile & { size: number }) => Promise<Parsed<T>>,
  mostKept = 2,
): (file: LocatedFile) => Promise<Parsed<T>> {
  const known = new LRUCache<string, Promise<Parsed<T>>>({ max: mostKept });
  return async (file) => {
    let key = "";
    try {
      const { stats, version } = await statWithVersion(file.path);
      key = version + file.shownAs;
      if (known.has(key) && (await known.get(key))?.isStale?.()) known.delete(key);
      const parsing =
        known.get(key) ??
        parse({ ...file, size: stats.size }).then(async (parsed) => ({
          ...parsed,
          sources: await readSources(file.path),
        }));
      known.set(key, parsing);
      const { content, warnings, isInvented, sources } = await parsing;
      return {
        content,
        sources,
        warnings: warnings.map((warning) => `${baseName(file.shownAs)}: ${warning}`),
        isInvented: isInvented || /invented/i.test(basename(file.path)),
      };
    } catch (error) {
      known.delete(key);
      throw fileError(error, file.shownAs, "read").inFile(file.shownAs);
    }
  };
}
