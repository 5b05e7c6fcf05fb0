import { fetchedChange } from "../../server/study/fetched.js";
import type { Imported, MergeOptions } from "../../server/study/types.js";
import * as api from "../api.js";
import { editStudy, showOnMap } from "./actions.js";
import { useStore } from "./store.js";

const { getState, setState } = useStore;

export const beginImport = (files: File[] = []): void => setState({ importing: files });
export const cancelImport = (): void => setState({ importing: undefined });
export const dismissNotice = (): void => setState({ notice: undefined });

/** Moves on to the next of several dropped files. */
export function finishImport(notice: string[]): void {
  const rest = getState().importing?.slice(1);
  setState({ importing: rest?.length ? rest : undefined, notice });
}

export async function applyImport(imported: Imported, options: MergeOptions, signal: AbortSignal): Promise<void> {
  const before = getState().study;
  const { study, notes } = await api.mergeImport(before ?? { stations: [] }, imported, options, signal);
  if (getState().study !== before) throw new Error("The study changed meanwhile. Try again.");
  editStudy(() => study);
  finishImport(notes);
  showOnMap({ on: "study" });
}

export type FileKey = "boundaries" | "terrain" | "population" | "places";

/** The study is checked with the file first, so that a file that cannot be read leaves it as it is. */
export async function attachFile(key: FileKey, file: File, signal: AbortSignal): Promise<void> {
  const { source } = getState();
  const { path } = await api.uploadFile(file, signal);
  const { study = { stations: [] } } = getState();
  const change = fetchedChange(study, key, { files: [path], replaced: [], warnings: [] });
  await api.check({ stations: [], rules: study.rules, ...change }, signal);
  if (getState().source !== source) throw new Error("Another study was opened meanwhile.");
  editStudy((current) => ({ ...current, ...change }));
  finishImport([`The study now takes its ${key} from ${file.name}.`]);
}
