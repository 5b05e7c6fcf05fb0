// Reading one file of the data folder.
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { fileError, readUserFile, systemCode } from "../formats/files.js";
import { decodeText } from "../formats/text.js";
import { InputError } from "../study/errors.js";
import { parseDraft, versionOf, type Draft } from "./draft.js";
import { fileOf } from "./ids.js";

interface StoredFile {
  modified?: string;
  /** Absent if the file cannot be read. */
  version?: string;
  /** Absent if the file is damaged. */
  draft?: Draft;
  damage?: string;
  warnings: string[];
}

/** Undefined if there is no such study. Other JSON files, such as boundaries, may share the folder. */
export async function readStored(folder: string, id: string): Promise<StoredFile | undefined> {
  const file = fileOf(id);
  const stored: StoredFile = { warnings: [] };
  let bytes: Uint8Array | undefined;
  try {
    const stats = await stat(join(folder, file));
    if (!stats.isFile()) return undefined;
    stored.modified = stats.mtime.toISOString();
    bytes = await readUserFile(join(folder, file), file);
    stored.version = versionOf(bytes);
    return { ...stored, draft: parseDraft(bytes, file, (warning) => stored.warnings.push(warning)) };
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(systemCode(error) ?? "")) return undefined;
    const namesStations = () => bytes && error instanceof InputError && /"stations"\s*:\s*\[/.test(decodeText(bytes));
    if (!/\.study\b/i.test(file) && !namesStations()) return undefined;
    return { ...stored, damage: fileError(error, file, "read").message };
  }
}
