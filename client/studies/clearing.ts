// Clearing out the server's unused uploads and its trash.
import type { Unused } from "../../server/study/saved.js";
import { posting, requestJson } from "../api.js";
import { useStore } from "../state/store.js";
import { readBackups } from "./backup.js";
import { allCopies } from "./copies.js";

/** The uploads that only this browser may know to be in use: by undo and redo, and by any tab's unsaved edits. */
function uploadsHeldHere(): string[] {
  const { study, past, future } = useStore.getState();
  const unsaved = [...allCopies(), ...readBackups()].flatMap((copy) => [copy.study, copy.sent]);
  const folders = new Set<string>();
  // By the text, since a draft may have a name under any key.
  for (const each of new Set([study, ...past, ...future, ...unsaved])) {
    for (const [folder] of JSON.stringify(each ?? {}).matchAll(/[\da-f]{16}(?=[/\\])/gi)) folders.add(`${folder}/`);
  }
  return [...folders];
}

export const findUnused = () => requestJson<Unused>("unused", posting({ keep: uploadsHeldHere() }));

export const clearUnused = ({ uploads, trash }: Unused) =>
  requestJson<Unused>("unused/clear", posting({ keep: uploadsHeldHere(), uploads, trash }));
