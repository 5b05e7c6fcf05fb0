import { baseName } from "../../server/study/text.js";
import { counted, listInWords } from "../../server/study/text.js";
import { useStore } from "../state/store.js";
import { MissingFilesDialog } from "./MissingFilesDialog.js";
import { askForFiles, kindOf, useAsking } from "./supplying.js";

/** Stays for as long as the study names a file that the server lacks. */
export function MissingFiles() {
  const missing = useStore((state) => state.missingFiles);
  const source = useStore((state) => state.source);
  const isImporting = useStore((state) => state.importing !== undefined);
  const closedFor = useAsking((state) => state.closedFor);
  if (missing.length === 0) return null;
  const files = listInWords(missing.map((each) => `${baseName(each.name)} (${kindOf(each).toLowerCase()})`));
  return (
    <>
      <div className="alert missing-alert" role="alert">
        <strong>The study lacks {counted(missing.length, "file")}</strong>
        <p>
          Add {files}, or remove {missing.length === 1 ? "it" : "them"} from the study.
        </p>
        <button onClick={() => askForFiles()}>Add the missing {missing.length === 1 ? "file" : "files"}…</button>
      </div>
      {closedFor !== source && !isImporting && <MissingFilesDialog missing={missing} />}
    </>
  );
}
