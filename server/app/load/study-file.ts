import { dirname, resolve } from "node:path";
import { readUserFile } from "../../formats/files.js";
import { parseJsonBytes } from "../../formats/json.js";

export interface StudyFile {
  /** The file's JSON, not yet checked. */
  input: unknown;
  /** Pass these on with the input, so that errors name the file and its relative paths work. */
  options: { file: string; baseDir: string; warnings: string[] };
}

export async function readStudyFile(path: string): Promise<StudyFile> {
  const warnings: string[] = [];
  const input = parseJsonBytes(await readUserFile(path), path, (warning) => warnings.push(warning));
  return { input, options: { file: path, baseDir: dirname(resolve(path)), warnings } };
}
