import type { ImportField, ImportOptions } from "../../server/study/types.js";

/** No two rows share these, so they take no default. */
const OWN_TO_A_ROW =
  /^(id$|callSign|name|antennaId|lat|lon|position|utm[EN]|time|offAxis|[tr]x(Lat|Lon|Position|Utm[EN]))/;

interface Props {
  fields: ImportField[];
  options: ImportOptions;
  onChange: (options: ImportOptions) => void;
}

function Entry({ label, onCommit }: { label: string; onCommit: (text: string) => void }) {
  return (
    <label>
      {label}
      <input
        onBlur={({ target }) => onCommit(target.value.trim())}
        onKeyDown={({ key, currentTarget }) => key === "Enter" && onCommit(currentTarget.value.trim())}
      />
    </label>
  );
}

export function Defaults({ fields, options, onChange }: Props) {
  function setDefault(field: string, text: string) {
    const { [field]: old = "", ...others } = options.defaults ?? {};
    if (text !== old) onChange({ ...options, defaults: text ? { ...others, [field]: text } : others });
  }
  function setOption(key: "encoding" | "sheet", text: string) {
    if (text !== (options[key] ?? "")) onChange({ ...options, [key]: text });
  }
  return (
    <details className="fold">
      <summary>Fill in what the file lacks</summary>
      <p className="hint">A value here goes to every row that has none. Type its unit too, such as 30 ft.</p>
      <div className="entries">
        {fields
          .filter(({ field }) => !OWN_TO_A_ROW.test(field))
          .map(({ field, label }) => (
            <Entry key={field} label={label} onCommit={(text) => setDefault(field, text)} />
          ))}
        <Entry label="Text encoding" onCommit={(text) => setOption("encoding", text)} />
        <Entry label="Workbook sheet" onCommit={(text) => setOption("sheet", text)} />
      </div>
    </details>
  );
}
