// Files that studies name, kept by content: one upload never changes what another study reads.
import { createHash, randomUUID } from "node:crypto";
import { mkdir, open, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../study/errors.js";
import { fileError } from "../formats/files.js";
import { MAX_UPLOAD_BYTES } from "../formats/limits.js";

/** The name is kept where it can be, since an SRTM tile's name is its position. */
function safeName(name: string): string {
  const last = name.split(/[/\\]/).at(-1)!;
  return (
    last
      .replace(/[^\p{L}\p{N}._-]+/gu, "_")
      .slice(-60)
      .replace(/^\.+|\.+$/g, "") || "file"
  );
}

/** Returns the file's path from the data folder. */
export async function storeUpload(dataDir: string, name: string, stream: AsyncIterable<Uint8Array>): Promise<string> {
  const draft = join(dataDir, "files", `.${randomUUID()}.tmp`);
  try {
    await mkdir(join(dataDir, "files"), { recursive: true });
    const hash = createHash("sha256");
    let sizeBytes = 0;
    const handle = await open(draft, "w");
    try {
      for await (const chunk of stream) {
        sizeBytes += chunk.length;
        if (sizeBytes > MAX_UPLOAD_BYTES) {
          throw new InputError({ file: name, message: `is over the limit of ${MAX_UPLOAD_BYTES / 2 ** 30} GB` });
        }
        hash.update(chunk);
        await handle.writeFile(chunk);
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    if (sizeBytes === 0) throw new InputError({ file: name, message: "is empty" });
    const folder = `files/${hash.digest("hex").slice(0, 16)}`;
    await mkdir(join(dataDir, folder), { recursive: true });
    await rename(draft, join(dataDir, folder, safeName(name)));
    return `${folder}/${safeName(name)}`;
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, name, "written");
  }
}
