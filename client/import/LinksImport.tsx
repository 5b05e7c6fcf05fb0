import { useEffect, useState } from "react";
import { attachLinks } from "../state/link-files.js";
import { Confirm } from "./Confirm.js";
import { isUlsZip } from "./kinds.js";
import { Preview } from "./Preview.js";

/** A table's columns are previewed. The FCC's zip has none to correct, and may be large, so it is uploaded as it is. */
export function LinksImport({ file, onDone }: { file: File; onDone?: () => void }) {
  const [isUls, setIsUls] = useState<boolean>();
  useEffect(() => void isUlsZip(file).then(setIsUls, () => setIsUls(false)), [file]);
  if (isUls === undefined) return null;
  if (!isUls) return <Preview kind="links" file={file} onDone={onDone} />;
  return (
    <>
      <div className="dialog-body">
        <p>
          The study will take the links around its stations from this file of the FCC’s license records. The file for
          the whole country takes about a minute to read.
        </p>
      </div>
      <Confirm label="Add to study" act={(signal) => attachLinks(file, signal).then(onDone)} />
    </>
  );
}
