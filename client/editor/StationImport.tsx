import { useState } from "react";
import type { ImportOptions } from "../../server/study/imports.js";
import { Columns } from "../import/Columns.js";
import { Confirm } from "../import/Confirm.js";
import { usePreview } from "../import/use-preview.js";
import { Dialog } from "../panels/Dialog.js";
import { Alert } from "../panels/Failures.js";
import { TextList } from "../panels/LongList.js";
import { applyImport } from "../state/imports.js";
import { FileButton } from "./FileButton.js";

interface Props {
  kind: "pattern" | "track";
  station: string;
}

function Review({ kind, station, file, onClose }: Props & { file: File; onClose: () => void }) {
  const [options, setOptions] = useState<ImportOptions>({});
  const { preview, isCurrent } = usePreview(kind, file, options);
  const imported = isCurrent ? preview?.imported : undefined;
  return (
    <Dialog title={`A ${kind} for ${station}`} onClose={onClose}>
      <div className="dialog-body" aria-busy={!isCurrent}>
        <p className="import-summary" role="status">
          {file.name}
          {imported ? `, read as ${imported.format}` : !isCurrent && ": reading…"}
        </p>
        {preview && !preview.imported && (
          <Alert failure={{ title: "The file cannot be used yet", problems: preview.problems }} />
        )}
        <TextList className="warnings" items={imported?.warnings.map((text) => `Warning: ${text}`) ?? []} />
        <TextList items={imported?.notes ?? []} />
        {preview && <Columns preview={preview} map={options.map ?? {}} onChange={(map) => setOptions({ map })} />}
      </div>
      <Confirm label={`Use this ${kind}`} act={imported && (() => applyImport(imported, { station }).then(onClose))} />
    </Dialog>
  );
}

/** Imports a file into one station. */
export function StationImport(props: Props) {
  const [file, setFile] = useState<File>();
  return (
    <>
      <FileButton label={`Import a ${props.kind}…`} onFile={setFile} />
      {file && <Review {...props} file={file} onClose={() => setFile(undefined)} />}
    </>
  );
}
