// Files that studies name, kept by content: one upload never changes what another study reads.
import { createHash, type Hash } from "node:crypto";
import { createReadStream } from "node:fs";
import { link, lstat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileError, makeFolder, systemCode, writeWhole } from "../formats/files.js";
import { MAX_UPLOAD_BYTES } from "../formats/limits.js";
import { InputError } from "../study/errors.js";
import { SIDECAR_ENDINGS, sidecarEnding, uploadName } from "../study/given-files.js";

type Bytes = AsyncIterable<Uint8Array>;

export const isUploadFolder = (name: string): boolean => /^[\da-f]{16}$/.test(name);

const isFile = async (path: string): Promise<boolean> => (await lstat(path).catch(() => undefined))?.isFile() ?? false;

export async function* withinLimit(name: string, stream: Bytes, hash?: Hash): Bytes {
  let sizeBytes = 0;
  for await (const chunk of stream) {
    sizeBytes += chunk.length;
    if (sizeBytes > MAX_UPLOAD_BYTES) {
      throw new InputError({ file: name, message: `is over the limit of ${MAX_UPLOAD_BYTES / 2 ** 30} GB` });
    }
    hash?.update(chunk);
    yield chunk;
  }
  if (sizeBytes === 0) throw new InputError({ file: name, message: "is empty" });
}

/** Returns the folder, from the data folder. Its name is the hash of `seed` and the content. */
async function keep(dataDir: string, name: string, keptAs: string, stream: Bytes, seed = ""): Promise<string> {
  const hash = createHash("sha256").update(seed);
  let folder = "";
  async function finish() {
    folder = `files/${hash.digest("hex").slice(0, 16)}`;
    await makeFolder(join(dataDir, folder));
    return join(dataDir, folder, keptAs);
  }
  try {
    await makeFolder(join(dataDir, "files"));
    await writeWhole(join(dataDir, "files", "upload"), withinLimit(name, stream, hash), { finish });
    return folder;
  } catch (error) {
    throw fileError(error, name, "written");
  }
}

/** Returns the file's path from the data folder. */
export async function storeUpload(dataDir: string, name: string, stream: Bytes): Promise<string> {
  return `${await keep(dataDir, name, uploadName(name), stream)}/${uploadName(name)}`;
}

/** A second name for the same bytes, or a copy where the disk has no hard links. */
async function share(from: string, to: string): Promise<void> {
  await link(from, to).catch(async (error) => {
    if (systemCode(error) !== "EEXIST") await writeWhole(to, createReadStream(from));
  });
}

/**
 * A sidecar changes how its file reads, so the two get a new folder, and studies that name the file alone are as
 * they were. Returns the file's new path.
 */
export async function storeSidecar(dataDir: string, upload: string, name: string, stream: Bytes): Promise<string> {
  const ending = sidecarEnding(name);
  if (!ending) throw new InputError({ file: name, message: `must end in ${SIDECAR_ENDINGS.join(" or ")}` });
  const [file, from] = [basename(upload), join(dataDir, upload)];
  const hash = basename(dirname(upload));
  if (!isUploadFolder(hash) || upload !== `files/${hash}/${uploadName(file)}` || !(await isFile(from)))
    throw new InputError({ field: "beside", value: upload, message: "must be the path that an upload returned" });
  const folder = await keep(dataDir, name, file + ending, stream, `${upload}${ending}\n`);
  try {
    // The file comes last, so that it is never there without its sidecars.
    for (const each of [...SIDECAR_ENDINGS.filter((other) => other !== ending), ""]) {
      if (await isFile(from + each)) await share(from + each, join(dataDir, folder, file + each));
    }
  } catch (error) {
    throw fileError(error, name, "written");
  }
  return `${folder}/${file}`;
}
