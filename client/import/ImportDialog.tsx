import { TEMPLATE_URL } from "../api.js";
import { Dialog } from "../panels/Dialog.js";
import { beginImport, cancelImport } from "../state/imports.js";
import { useStore } from "../state/store.js";
import { FileImport } from "./FileImport.js";
import { KINDS } from "./kinds.js";

function Chooser() {
  return (
    <div className="dialog-body">
      <label className="drop-zone">
        Drop files anywhere on the page, or choose them
        <input type="file" multiple onChange={({ target }) => beginImport([...(target.files ?? [])])} />
      </label>
      <dl className="formats">
        {Object.values(KINDS).map(({ label, formats }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{formats}</dd>
          </div>
        ))}
      </dl>
      <p>
        <a href={TEMPLATE_URL} download>
          Download a spreadsheet template
        </a>{" "}
        for stations, or use the columns that you have.
      </p>
    </div>
  );
}

export function ImportDialog() {
  const files = useStore((state) => state.importing);
  if (!files) return null;
  const file = files.at(0);
  return (
    <Dialog title={file ? `Import ${file.name}` : "Import"} onClose={cancelImport}>
      {file ? <FileImport key={`${files.length} ${file.name} ${file.lastModified}`} file={file} /> : <Chooser />}
    </Dialog>
  );
}
