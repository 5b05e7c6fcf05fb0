// A zip of a study and the files that it names, as an export writes it, or as the user zipped that again.
import { randomUUID } from "node:crypto";
import { rm, writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { fileError, hiddenBeside, makeFolder } from "../formats/files.js";
import { parseJsonBytes } from "../formats/json.js";
import { MAX_UPLOAD_BYTES } from "../formats/limits.js";
import { namingFile } from "../formats/reading.js";
import { headOf, zipMembers, type ZipMember } from "../formats/zip-stream.js";
import { InputError } from "../study/errors.js";
import { changeOfFile, foldName, sidecarsOf } from "../study/given-files.js";
import { baseName } from "../study/text.js";
import { namedFiles, renameFiles } from "../study/named-files.js";
import { parseStudy } from "../study/parse.js";
import { listInWords } from "../study/text.js";
import type { Study } from "../study/types.js";
import { storeSidecar, storeUpload, withinLimit } from "./uploads.js";

const MAX_STUDY_BYTES = 50e6;

interface Unpacked {
  study: Study;
  warnings: string[];
}

function refuse(message: string): never {
  throw new InputError({ message });
}

/** At any depth, since macOS and Windows put what they zip in a top folder. */
function studyAmong(members: ZipMember[]): ZipMember {
  const studies = members.filter(({ name }) => /(^|[/.])study\.json$/i.test(name));
  if (studies.length === 0) refuse("holds no study. Choose a zip that Sidelobe exported, or import this one as data");
  if (studies.length > 1)
    refuse(`holds several studies: ${listInWords(studies.map(({ name }) => name))}. Unzip it, and open one of them`);
  if (studies[0].sizeBytes > MAX_STUDY_BYTES) refuse(`holds a study over the limit of ${MAX_STUDY_BYTES / 1e6} MB`);
  return studies[0];
}

async function unpack(dataDir: string, members: ZipMember[]): Promise<Unpacked> {
  const member = studyAmong(members);
  const warnings: string[] = [];
  const bytes = await headOf(member, Infinity);
  // The study goes on as it came, so that it loses no key that this release doesn't know.
  const study = parseJsonBytes(bytes, baseName(member.name), (warning) => warnings.push(warning)) as Study;
  warnings.push(...parseStudy(study).warnings);

  const packed = namedFiles(study).flatMap((name) => {
    const path = posix.join(posix.dirname(member.name), name.replaceAll("\\", "/"));
    const file =
      members.find((each) => each.name === path) ?? members.find((each) => foldName(each.name) === foldName(path));
    return file ? { name, file, sidecars: sidecarsOf(file, members).filter(({ sizeBytes }) => sizeBytes > 0) } : [];
  });
  const all = packed.flatMap(({ file, sidecars }) => [file, ...sidecars]);
  if (all.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) > MAX_UPLOAD_BYTES)
    refuse(`is over the limit of ${MAX_UPLOAD_BYTES / 2 ** 30} GB when unzipped. Unzip it, and open the study in it`);

  const paths = new Map<string, string>();
  for (const { name, file, sidecars } of packed) {
    const alone = await storeUpload(dataDir, baseName(file.name), file.chunks());
    let path = alone;
    for (const sidecar of sidecars) path = await storeSidecar(dataDir, path, baseName(sidecar.name), sidecar.chunks());
    const change = changeOfFile(name, { alone, path });
    if (change) warnings.push(change);
    paths.set(name, path);
  }
  return { study: renameFiles(study, (name) => paths.get(name) ?? name), warnings };
}

/** Keeps the study's files as uploads. One that the zip lacks keeps its name in the study, to be asked for. */
export async function openArchive(dataDir: string, name: string, stream: AsyncIterable<Uint8Array>): Promise<Unpacked> {
  // A zip's directory is at its end, and the whole may be too large for memory. The name is that of a draft.
  const draft = hiddenBeside(join(dataDir, "files", "archive"), `${randomUUID()}.tmp`);
  try {
    await makeFolder(join(dataDir, "files"))
      .then(() => writeFile(draft, withinLimit(name, stream)))
      .catch((error) => Promise.reject(fileError(error, name, "written")));
    return await namingFile(name, () => unpack(dataDir, zipMembers(draft)));
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}
