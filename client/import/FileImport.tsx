import { useEffect, useState } from "react";
import { cancelOpening, openFile } from "../state/actions.js";
import { attachFile, cancelImport, finishImport } from "../state/imports.js";
import { useStore } from "../state/store.js";
import { askForFiles } from "../studies/supplying.js";
import { Confirm } from "./Confirm.js";
import { guessKind, KINDS, type FileKind } from "./kinds.js";
import { LinksImport } from "./LinksImport.js";
import { Preview } from "./Preview.js";

async function openStudy(file: File, signal: AbortSignal): Promise<void> {
  signal.addEventListener("abort", cancelOpening);
  await openFile(file);
  signal.removeEventListener("abort", cancelOpening);
  const { importing = [], missingFiles, fileFailure } = useStore.getState();
  if (missingFiles.length === 0 || fileFailure) return finishImport([]);
  // What was dropped with the study is likely what it names.
  askForFiles(importing.slice(1));
  cancelImport();
}

function Body({ kind, file }: { kind: FileKind; file: File }) {
  if (kind === "study") return <Confirm label="Open study" act={(signal) => openStudy(file, signal)} />;
  if (kind === "boundaries" || kind === "terrain" || kind === "population" || kind === "places")
    return <Confirm label="Add to study" act={(signal) => attachFile(kind, file, signal)} />;
  if (kind === "links") return <LinksImport file={file} />;
  return <Preview kind={kind} file={file} />;
}

export function FileImport({ file }: { file: File }) {
  const [kind, setKind] = useState<FileKind>();
  useEffect(() => void guessKind(file).then(setKind), [file]);
  if (!kind) return null;
  return (
    <>
      <label className="import-kind">
        The file holds
        <select value={kind} onChange={({ target }) => setKind(target.value as FileKind)}>
          {Object.entries(KINDS).map(([value, { label }]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <Body key={kind} kind={kind} file={file} />
    </>
  );
}
