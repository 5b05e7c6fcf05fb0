import { dirname, resolve } from "node:path";
import { readUserFile } from "./files.js";
import { parseJsonBytes } from "./json.js";

export interface StudyFile {
  /** The file's JSON, not yet checked. */
  input: unknown;
  /** Pass these on with the input, so that errors name the file and its relative paths work. */
  options: { file: string; baseDir: string };
}

export async function readStudyFile(path: string): Promise<StudyFile> {
  return {
    input: parseJsonBytes(await readUserFile(path), path),
    options: { file: path, baseDir: dirname(resolve(path)) },
  };
}
