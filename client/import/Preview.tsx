import { useState } from "react";
import { counted } from "../../server/study/text.js";
import type { Imported, ImportKind, ImportOptions, MergeOptions } from "../../server/study/types.js";
import { Alert } from "../panels/Failures.js";
import { TextList } from "../panels/LongList.js";
import { Working } from "../panels/Working.js";
import { applyImport } from "../state/imports.js";
import { attachLinkList } from "../state/link-files.js";
import { useStore } from "../state/store.js";
import { Columns } from "./Columns.js";
import { Confirm } from "./Confirm.js";
import { Defaults } from "./Defaults.js";
import { MergeChoices } from "./MergeChoices.js";
import { usePreview } from "./use-preview.js";

function summarize({ format, data }: Imported): string {
  if ("stations" in data) return `${counted(data.stations.length, "station")}, read as ${format}`;
  if ("licenses" in data) return `${counted(data.licenses.length, "license")}, read as ${format}`;
  if ("links" in data) return `${counted(data.links.length, "link")}, read as ${format}`;
  if ("track" in data) return `${counted(data.track.length, "waypoint")}, read as ${format}`;
  return `A pattern${data.gainDbi === undefined ? "" : ` with a peak of ${data.gainDbi} dBi`}, read as ${format}`;
}

interface Props {
  kind: ImportKind;
  file: File;
  /** Set where the user has already chosen the station that takes the file. */
  station?: string;
  onDone?: () => void;
}

export function Preview({ kind, file, station, onDone }: Props) {
  const likelyStation = useStore(
    ({ study, editing }) => study?.stations.at(editing?.list === "stations" ? editing.index : 0)?.id,
  );
  const [options, setOptions] = useState<ImportOptions>({});
  const [merge, setMerge] = useState<MergeOptions>({ station: station ?? likelyStation });
  const { preview, isCurrent, reading } = usePreview(kind, file, options);
  const imported = preview?.imported;
  const apply = (read: Imported, signal: AbortSignal) =>
    kind === "links" ? attachLinkList(read, file, signal) : applyImport(read, merge, signal);
  return (
    <>
      <div className="dialog-body" aria-busy={!isCurrent}>
        <p className="import-summary" role="status">
          {imported ? summarize(imported) : !preview && "Reading…"}
        </p>
        {reading && <Working {...reading} label="Reading the file" />}
        {preview && !imported && (
          <Alert failure={{ title: "The file cannot be imported yet", problems: preview.problems }} />
        )}
        <TextList className="warnings" items={imported?.warnings.map((text) => `Warning: ${text}`) ?? []} />
        <TextList items={imported?.notes ?? []} />
        {preview && (
          <>
            <Columns preview={preview} map={options.map ?? {}} onChange={(map) => setOptions({ ...options, map })} />
            <Defaults fields={preview.fields} options={options} onChange={setOptions} />
          </>
        )}
      </div>
      <Confirm
        label={station ? `Use this ${kind}` : "Add to study"}
        act={imported && isCurrent ? (signal) => apply(imported, signal).then(onDone) : undefined}
      >
        {!station && kind !== "links" && <MergeChoices kind={kind} merge={merge} onChange={setMerge} />}
      </Confirm>
    </>
  );
}
