import { useState } from "react";
import { hasName, matchByName, sidecarEnding, sidecarsOf } from "../../server/study/given-files.js";
import { baseName } from "../../server/study/text.js";
import type { NamedFile } from "../../server/study/named-files.js";
import { allOf, counted } from "../../server/study/text.js";
import { FileButton } from "../editor/FileButton.js";
import { Confirm } from "../import/Confirm.js";
import { Dialog } from "../panels/Dialog.js";
import { askForFiles, kindOf, stopAsking, supplyFiles, useAsking } from "./supplying.js";

const namesOf = (files: File[]): string => allOf(files.map(({ name }) => name));

export function MissingFilesDialog({ missing }: { missing: NamedFile[] }) {
  const given = useAsking((state) => state.given);
  const [picked, setPicked] = useState(new Map<string, File>());
  const names = missing.map(({ name }) => name);
  const pickedNow = [...picked].filter(([, file]) => given.includes(file));
  const unpicked = given.filter((file) => !pickedNow.some(([, each]) => each === file));
  const matches = new Map([...matchByName(names, unpicked), ...pickedNow]);
  const chosen = missing.flatMap((each): [NamedFile, File][] =>
    matches.has(each.name) ? [[each, matches.get(each.name)!]] : [],
  );
  const used = chosen.flatMap(([, file]) => [file, ...sidecarsOf(file, given)]);
  const unplaced = given.filter((file) => !used.some(({ name }) => name === file.name));

  function pick(name: string, files: File[]) {
    const file = files.find((each) => hasName(each, name)) ?? files.find((each) => !sidecarEnding(each.name));
    if (file) setPicked(new Map([...picked, [name, file]]));
    askForFiles(files);
  }
  /** Two files of one name are told apart by their folders. */
  const shownName = (name: string) =>
    names.some((other) => other !== name && baseName(other) === baseName(name)) ? name : baseName(name);

  return (
    <Dialog title={`This study needs ${counted(missing.length, "file")}`} onClose={stopAsking}>
      <div className="dialog-body">
        <ul className="study-list missing-files">
          {missing.map((each) => {
            const file = matches.get(each.name);
            return (
              <li key={each.name}>
                <div className="study-about">
                  <strong>{kindOf(each)}:</strong> {shownName(each.name)}
                  <p className="hint" role="status" data-ready={!!file}>
                    {file ? `Ready to add: ${namesOf([file, ...sidecarsOf(file, given)])}` : "Not chosen yet"}
                  </p>
                </div>
                <FileButton
                  label="Choose…"
                  name={`Choose a file for ${shownName(each.name)}`}
                  multiple
                  onFile={(_, files) => pick(each.name, files)}
                />
              </li>
            );
          })}
        </ul>
        <div className="drop-zone">
          Drop the files here, all at once if you like. They are matched by name.
          <FileButton label="Choose files…" multiple onFile={(_, files) => askForFiles(files)} />
          {missing.some(({ name }) => /\.tiff?$/i.test(name)) && (
            <span className="hint">Include any .aux.xml or .msk file that lies beside a GeoTIFF.</span>
          )}
        </div>
        {unplaced.length > 0 && (
          <p role="alert">
            {namesOf(unplaced)} could not be matched by name. To use a file anyway, choose it in the row that it is for.
          </p>
        )}
      </div>
      <Confirm
        key={names.join()}
        label={chosen.length > 0 ? `Add ${counted(chosen.length, "file")}` : "Add files"}
        act={chosen.length > 0 ? (signal) => supplyFiles(chosen, signal) : undefined}
      >
        <button onClick={stopAsking}>Not now</button>
        <span className="hint">The study keeps each name, and gets no verdict without a file that it needs.</span>
      </Confirm>
    </Dialog>
  );
}
