import { useState } from "react";
import { openFile } from "../state/actions.js";
import { attachFile, finishImport } from "../state/imports.js";
import { Confirm } from "./Confirm.js";
import { guessKind, KINDS, type FileKind } from "./kinds.js";
import { Preview } from "./Preview.js";

function Body({ kind, file }: { kind: FileKind; file: File }) {
  if (kind === "study") return <Confirm label="Open study" act={() => openFile(file).then(() => finishImport([]))} />;
  if (kind === "boundaries" || kind === "terrain" || kind === "population" || kind === "places")
    return <Confirm label="Add to study" act={() => attachFile(kind, file)} />;
  return <Preview kind={kind} file={file} />;
}

export function FileImport({ file }: { file: File }) {
  const [kind, setKind] = useState(guessKind(file));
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
