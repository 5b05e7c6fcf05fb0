import { useState } from "react";
import { sidecarsOf } from "../../server/study/given-files.js";
import { baseName } from "../../server/study/text.js";
import { placesFiles } from "../../server/study/named-files.js";
import type { Study } from "../../server/study/types.js";
import { LongList } from "../panels/LongList.js";
import { Working } from "../panels/Working.js";
import { attachFile, type FileKey } from "../state/imports.js";
import { isAboutMissingFile, useStore } from "../state/store.js";
import { useWork } from "../state/use-work.js";
import { reasonOf, removeEntry, setField } from "./changes.js";
import { Entries } from "./Entries.js";
import { FetchButton } from "./FetchButton.js";
import { Errors, Fields } from "./Fields.js";
import { FileButton } from "./FileButton.js";
import { describe, sentence, useForm } from "./form.js";
import { FoldedGroup } from "./Group.js";
import { MARKED_PLACE, UMFUS_STUDY } from "./umfus-fields.js";

interface Props {
  name: FileKey;
  files: string[];
  hint: string;
  remove: (index: number) => void;
}

function Files({ name, files, hint, remove }: Props) {
  const { problems, needed } = useForm(name);
  const { running, run } = useWork();
  const [errors, setErrors] = useState<string[]>([]);
  const missing = useStore((state) => state.missingFiles);
  const shownProblems = problems.filter((each) => !isAboutMissingFile(each, missing));
  function add(chosen: File[]) {
    const own = chosen.filter((file) => !chosen.some((other) => sidecarsOf(other, chosen).includes(file)));
    if (name === "population" && own.length > 1) return setErrors(["A study has one population file. Choose one."]);
    setErrors([]);
    let file = own[0];
    void run(
      async (signal) => {
        for (file of own) await attachFile(name, file, signal, chosen);
      },
      (error) => setErrors([`${file.name} is not used. ${sentence(reasonOf(error))}`]),
    );
  }
  return (
    <>
      <LongList
        items={files}
        pageSize={10}
        render={(path, index) => (
          <li key={index} className="editor-row">
            <span>{baseName(path)}</span>
            {missing.some((each) => each.name === path) && <span className="mark">Missing</span>}
            <button className="link" aria-label={`Remove ${baseName(path)}`} onClick={() => remove(index)}>
              Remove
            </button>
          </li>
        )}
      />
      <div className="editor-row" data-path={name}>
        <FileButton
          label={running ? "Reading…" : `Add ${name}…`}
          disabled={!!running}
          multiple={name !== "boundaries"}
          onFile={(_, chosen) => add(chosen)}
        />
        {needed.length > 0 && <span className="mark">Needed</span>}
      </div>
      {running && <Working signal={running.signal} label="Reading the file" onCancel={() => running.abort()} />}
      <Errors errors={[...errors, ...shownProblems.map((each) => describe(each, name))]} />
      <FetchButton kind={name} />
      <p className="hint">{hint}</p>
    </>
  );
}

function OneFile({ name, file, hint }: { name: FileKey; file?: string; hint: string }) {
  return (
    <Files name={name} files={file ? [file] : []} hint={hint} remove={() => setField({}, { path: name }, undefined)} />
  );
}

export function UmfusFiles({ study }: { study: Study }) {
  const { population, places } = study;
  return (
    <div className="fields">
      <OneFile
        name="population"
        file={population}
        hint="Census blocks as polygons or points, or a population GeoTIFF."
      />
      <Files
        name="places"
        files={placesFiles(study)}
        hint="Map files of roads, railroads, transit routes, ports and venues. To mark an event venue or a cruise port, click it on the map."
        remove={(index) =>
          Array.isArray(places) ? removeEntry({}, "places", index) : setField({}, { path: "places" }, undefined)
        }
      />
      {study.markedPlaces && (
        <Entries path="markedPlaces" noun="Marked place" fields={MARKED_PLACE} next={{ kind: "venue" }} />
      )}
      <Fields fields={UMFUS_STUDY} />
    </div>
  );
}

export function StudyFiles({ study: { terrain = [], boundaries } }: { study: Study }) {
  return (
    <FoldedGroup title="Terrain and boundaries" paths={["terrain", "boundaries"]}>
      <Files
        name="terrain"
        files={terrain}
        hint="GeoTIFF or SRTM .hgt. It gives the ground level and the horizon. Choose any .msk or .aux.xml file that lies beside it too."
        remove={(index) => removeEntry({}, "terrain", index)}
      />
      <OneFile
        name="boundaries"
        file={boundaries}
        hint="One county or Economic Area file, as GeoJSON or a zipped shapefile, in place of the bundled one."
      />
    </FoldedGroup>
  );
}
