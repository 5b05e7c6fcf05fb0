// The files that a study names, and the server's copies of them.
import { sidecarsOf } from "../../server/study/given-files.js";
import { filesWithKeys, type NamedFile } from "../../server/study/named-files.js";
import type { Study } from "../../server/study/types.js";
import { posting, requestJson, uploadFile } from "../api.js";

/** A saved draft may have anything under these keys. The check then says what is wrong. */
function filesOf(study: Study): NamedFile[] {
  try {
    return filesWithKeys(study).filter(({ name }) => typeof name === "string");
  } catch {
    return [];
  }
}

export async function findMissingFiles(study: Study, signal: AbortSignal): Promise<NamedFile[]> {
  const named = filesOf(study);
  if (named.length === 0) return [];
  const files = named.map(({ name }) => name);
  const { missing } = await requestJson<{ missing: string[] }>("files/missing", posting({ files }, signal));
  return named.filter(({ name }) => missing.includes(name));
}

/** Returns the path of the file `alone`, and the `path` at which it has those of the others that are its sidecars. */
export async function uploadWithSidecars(file: File, others: File[], signal: AbortSignal) {
  const { path: alone } = await uploadFile(file, signal);
  let path = alone;
  for (const sidecar of sidecarsOf(file, others)) ({ path } = await uploadFile(sidecar, signal, path));
  return { alone, path };
}

export const isZip = async (file: File): Promise<boolean> => (await file.slice(0, 2).text()) === "PK";
