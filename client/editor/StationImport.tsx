import { useState } from "react";
import { Preview } from "../import/Preview.js";
import { Dialog } from "../panels/Dialog.js";
import { FileButton } from "./FileButton.js";

interface Props {
  kind: "pattern" | "track";
  station: string;
}

/** Imports a file into one station. */
export function StationImport(props: Props) {
  const [file, setFile] = useState<File>();
  const close = () => setFile(undefined);
  return (
    <>
      <FileButton label={`Import a ${props.kind}…`} onFile={setFile} />
      {file && (
        <Dialog title={`A ${props.kind} for ${props.station}`} onClose={close}>
          <Preview {...props} file={file} onDone={close} />
        </Dialog>
      )}
    </>
  );
}
