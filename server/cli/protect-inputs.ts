// `-o` never writes over a file that the study is made of.
import { stat } from "node:fs/promises";
import { extname, resolve } from "node:path";
import type { StudyOptions } from "../app/operations.js";
import { locateStudyFile } from "../app/load/study-paths.js";
import { realTarget, SIDECARS, type LocatedFile } from "../formats/files.js";
import { InputError } from "../study/errors.js";
import { namedFiles } from "../study/named-files.js";
import { parseStudy } from "../study/parse.js";

/** GIS programs keep a file's metadata, mask and projection beside it, under its name or its stem. */
const AFTER_NAME = [...SIDECARS, ".ovr"];
const AFTER_STEM = [".prj", ".tfw", ".dbf", ".shx", ".cpg"];

function sidecarsOf(path: string): string[] {
  const stem = path.slice(0, path.length - extname(path).length);
  return [...AFTER_NAME.map((ending) => path + ending), ...AFTER_STEM.map((ending) => stem + ending)];
}

/** The same for every spelling of a file's path, and for its links, hard or symbolic. */
async function identityOf(path: string): Promise<string> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  // Some network disks number every file 0.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : realTarget(path).catch(() => resolve(path));
}

async function dataFilesOf(input: unknown, options: StudyOptions): Promise<LocatedFile[]> {
  const { baseDir = ".", boundaries } = options;
  // A file that is missing now would be read as the study's data next time.
  const locate = (name: string) =>
    locateStudyFile(name, name, options).catch(() => ({ path: resolve(baseDir, name), shownAs: name }));
  const files = await Promise.all(namedFiles(parseStudy(input, options.file).study).map(locate));
  return boundaries === undefined ? files : [...files, { path: boundaries, shownAs: boundaries }];
}

export async function protectInputs(output: string, input: unknown, options: StudyOptions & { file: string }) {
  const inputs = [{ path: options.file, role: "the study itself" }];
  for (const { path, shownAs } of await dataFilesOf(input, options)) {
    inputs.push({ path, role: `${shownAs}, which the study uses` });
    inputs.push(...sidecarsOf(path).map((sidecar) => ({ path: sidecar, role: `a file that describes ${shownAs}` })));
  }
  const target = await identityOf(output);
  for (const { path, role } of inputs) {
    if ((await identityOf(path)) !== target) continue;
    const message = `would write over ${role}. Nothing was written; choose another name`;
    throw new InputError({ field: "--output", value: output, message });
  }
}
