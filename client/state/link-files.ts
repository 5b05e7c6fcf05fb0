// Giving the study its file of microwave links.
import { linkListName } from "../../server/study/links.js";
import type { Imported } from "../../server/study/types.js";
import * as api from "../api.js";
import { editStudy } from "./actions.js";
import { finishImport } from "./imports.js";
import { useStore } from "./store.js";

/** The file is read first, so that one that cannot be read leaves the study as it is. */
export async function attachLinks(file: File, signal: AbortSignal, shownAs = file.name): Promise<void> {
  const { source, study } = useStore.getState();
  const { path } = await api.uploadFile(file, signal);
  const { notes } = await api.summarizeLinks(path, study?.stations ?? [], signal);
  if (useStore.getState().source !== source) throw new Error("Another study was opened meanwhile.");
  editStudy((current) => ({ ...current, links: path }));
  finishImport([`The study now takes its microwave links from ${shownAs}.`, ...notes.slice(0, 1)]);
}

/** A table is kept as the list that it was read as, with the user's corrections, and with its warnings. */
export function attachLinkList({ data, notes, warnings }: Imported, { name }: File, signal: AbortSignal) {
  return attachLinks(new File([JSON.stringify({ ...data, notes, warnings })], linkListName(name)), signal, name);
}
