// Giving a study the files that it names and the server lacks.
import { create } from "zustand";
import { changeOfFile, hasName } from "../../server/study/given-files.js";
import { baseName } from "../../server/study/text.js";
import { renameFiles, type NamedFile } from "../../server/study/named-files.js";
import { allOf, inWords } from "../../server/study/text.js";
import * as api from "../api.js";
import { editStudy, failure } from "../state/actions.js";
import { useStore, type Source } from "../state/store.js";
import { uploadWithSidecars } from "./files.js";

interface Asking {
  /** The opening for which the dialog was closed. For any other, it shows by itself. */
  closedFor?: Source;
  /** Chosen or dropped, and not uploaded yet. */
  given: File[];
}

export const useAsking = create<Asking>(() => ({ given: [] }));

const KIND_WORDS: Record<string, string | undefined> = { places: "Roads and places", links: "Microwave links" };

export const kindOf = ({ key }: NamedFile): string => KIND_WORDS[key] ?? inWords(key);

export const askForFiles = (files: File[] = []): void =>
  useAsking.setState(({ given }) => ({ closedFor: undefined, given: [...given, ...files] }));

export const stopAsking = (): void => useAsking.setState({ closedFor: useStore.getState().source, given: [] });

/** Whether dropped files are for the dialog: it is open, or one of them has a name that it wants. */
export function areAwaited(files: File[]): boolean {
  const { missingFiles, source } = useStore.getState();
  const isAsking = useAsking.getState().closedFor !== source;
  return missingFiles.some(({ name }) => isAsking || files.some((file) => hasName(file, name)));
}

/** One step of undo. A file that cannot be read leaves the study as it is. */
export async function supplyFiles(chosen: [NamedFile, File][], signal: AbortSignal): Promise<void> {
  const { source, study = { stations: [] }, missingFiles } = useStore.getState();
  const paths = new Map<string, string>();
  const changes: string[] = [];
  for (const [{ name, key }, file] of chosen) {
    try {
      const uploaded = await uploadWithSidecars(file, useAsking.getState().given, signal);
      const { path } = uploaded;
      if (key === "links") await api.summarizeLinks(path, study.stations, signal);
      else
        await api.check({ stations: [], rules: study.rules, [key]: Array.isArray(study[key]) ? [path] : path }, signal);
      paths.set(name, path);
      changes.push(changeOfFile(name, uploaded) ?? "");
    } catch (error) {
      const problems = failure("", error).problems.map(({ message }) => ({ message: `${file.name}: ${message}` }));
      throw new api.ApiError(`${file.name} is not used.`, problems);
    }
  }
  if (useStore.getState().source !== source) throw new Error("Another study was opened meanwhile.");
  if (paths.size < missingFiles.length) useAsking.setState({ given: [] });
  else stopAsking();
  useStore.setState({
    missingFiles: missingFiles.filter(({ name }) => !paths.has(name)),
    notice: [`The study now has ${allOf([...paths.values()].map(baseName))}.`, ...changes.filter(Boolean)],
  });
  editStudy((current) => renameFiles(current, (name) => paths.get(name) ?? name));
}
