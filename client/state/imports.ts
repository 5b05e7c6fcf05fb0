import { fetchedChange } from "../../server/study/fetched.js";
import { sidecarEnding, sidecarsOf } from "../../server/study/given-files.js";
import { allOf } from "../../server/study/text.js";
import type { Imported, MergeOptions } from "../../server/study/types.js";
import * as api from "../api.js";
import { uploadWithSidecars } from "../studies/files.js";
import { editStudy, showOnMap } from "./actions.js";
import { useStore } from "./store.js";

const { getState, setState } = useStore;

export const isStudyFile = ({ name }: File): boolean => /study\.json$/i.test(name);

/** A study goes first, since the other files may be those that it names. A sidecar waits behind its file. */
export function beginImport(files: File[] = []): void {
  const rankOf = (file: File) => (isStudyFile(file) ? 0 : sidecarEnding(file.name) ? 2 : 1);
  setState({ importing: files.toSorted((a, b) => rankOf(a) - rankOf(b)) });
}

export const cancelImport = (): void => setState({ importing: undefined });
export const dismissNotice = (): void => setState({ notice: undefined });

/** Moves on to the next of several dropped files. */
export function finishImport(notice: string[]): void {
  const [done, ...others] = getState().importing ?? [];
  const rest = others.filter((file) => !sidecarsOf(done, others).includes(file));
  setState({ importing: rest.length > 0 ? rest : undefined, notice });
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
export async function attachFile(
  key: FileKey,
  file: File,
  signal: AbortSignal,
  others = getState().importing ?? [],
): Promise<void> {
  const { source } = getState();
  const { path } = await uploadWithSidecars(file, others, signal);
  const { study = { stations: [] } } = getState();
  const change = fetchedChange(study, key, { files: [path], replaced: [], warnings: [] });
  await api.check({ stations: [], rules: study.rules, ...change }, signal);
  if (getState().source !== source) throw new Error("Another study was opened meanwhile.");
  editStudy((current) => ({ ...current, ...change }));
  finishImport([
    `The study now takes its ${key} from ${allOf([file, ...sidecarsOf(file, others)].map(({ name }) => name))}.`,
  ]);
}
