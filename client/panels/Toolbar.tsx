import { type ChangeEvent, useRef } from "react";
import { download, openExample, openFile } from "../state/actions.js";
import { beginImport } from "../state/imports.js";
import { useStore } from "../state/store.js";

function openChosenFile({ target }: ChangeEvent<HTMLInputElement>) {
  const file = target.files?.[0];
  if (file) void openFile(file);
  // Without this, choosing the same file again after editing it would do nothing.
  target.value = "";
}

export function Toolbar() {
  const examples = useStore((state) => state.examples);
  const source = useStore((state) => state.source);
  const exporting = useStore((state) => state.exporting);
  const fileInput = useRef<HTMLInputElement>(null);
  return (
    <header className="toolbar">
      <h1>
        <img src="icon.svg" alt="" width="26" height="26" />
        Sidelobe
      </h1>
      <p className="tagline">Earth station coordination, 47 CFR Part 25</p>
      <select aria-label="Examples" value={source?.exampleId ?? ""} onChange={(e) => void openExample(e.target.value)}>
        <option value="" disabled>
          Open an example…
        </option>
        {examples.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <input ref={fileInput} type="file" accept=".json,application/json" hidden onChange={openChosenFile} />
      <button onClick={() => fileInput.current?.click()}>Open study…</button>
      <button onClick={() => beginImport()}>Import…</button>
      <button className="primary" disabled={!source || exporting} onClick={() => void download("geojson")}>
        {exporting ? "Preparing…" : "Download GeoJSON"}
      </button>
    </header>
  );
}
