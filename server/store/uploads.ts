// Files that studies name, kept by content: one upload never changes what another study reads.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { fileError, makeFolder, writeWhole } from "../formats/files.js";
import { MAX_UPLOAD_BYTES } from "../formats/limits.js";
import { InputError } from "../study/errors.js";

/** The name is kept where it can be, since an SRTM tile's name is its position. */
function safeName(name: string): string {
  const last = name.split(/[/\\]/).at(-1)!;
  const plain = last.replace(/[^\p{L}\p{N}._-]+/gu, "_").slice(-60);
  return plain.replace(/^\.+|\.+$/g, "") || "file";
}

/** Returns the file's path from the data folder. */
export async function storeUpload(dataDir: string, name: string, stream: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash("sha256");
  let stored = "";
  async function* chunks() {
    let sizeBytes = 0;
    for await (const chunk of stream) {
      sizeBytes += chunk.length;
      if (sizeBytes > MAX_UPLOAD_BYTES) {
        throw new InputError({ file: name, message: `is over the limit of ${MAX_UPLOAD_BYTES / 2 ** 30} GB` });
      }
      hash.update(chunk);
      yield chunk;
    }
    if (sizeBytes === 0) throw new InputError({ file: name, message: "is empty" });
  }
  async function finish() {
    stored = `files/${hash.digest("hex").slice(0, 16)}/${safeName(name)}`;
    await makeFolder(dirname(join(dataDir, stored)));
    return join(dataDir, stored);
  }
  try {
    await makeFolder(join(dataDir, "files"));
    await writeWhole(join(dataDir, "files", "upload"), chunks(), { finish });
    return stored;
  } catch (error) {
    throw fileError(error, name, "written");
  }
}
