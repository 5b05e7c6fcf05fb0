import { useState, type SyntheticEvent } from "react";
import type { License } from "../../server/study/types.js";
import { addItem, reasonOf } from "./changes.js";
import { Frame } from "./Fields.js";
import { sentence } from "./form.js";
import { readCounties, readPea } from "./readers.js";

function licenseOf(text: string): License {
  if (!text) throw new Error("type county FIPS codes, or a PEA’s number");
  if (/^\d{4}/.test(text)) return { id: "Counties", service: "umfus", counties: readCounties(text) };
  const pea = readPea(text);
  return { id: `PEA${pea}`, service: "umfus", pea };
}

export function AddUmfusLicense({ hasList }: { hasList: boolean }) {
  const [text, setText] = useState("");
  const [errors, setErrors] = useState<string[]>([]);
  function submit(event: SyntheticEvent) {
    event.preventDefault();
    try {
      addItem("licenses", licenseOf(text.trim()));
    } catch (error) {
      setErrors([sentence(reasonOf(error))]);
    }
  }
  const hint = "County FIPS codes, such as 08031, or a PEA’s number.";
  return (
    <div className="fields">
      <p className="hint">
        {hasList
          ? "Each licensee that a contour reaches gets a letter."
          : "None listed. Look them up in the FCC’s Universal Licensing System (radio service UU). Import a table or its market file, l_market.zip, or add them here."}
      </p>
      <form onSubmit={submit}>
        <Frame field={{ label: "Add a UMFUS license", hint }} errors={errors}>
          {(control) => (
            <div className="editor-row">
              <input {...control} autoComplete="off" value={text} onChange={({ target }) => setText(target.value)} />
              <button aria-label="Add license">Add</button>
            </div>
          )}
        </Frame>
      </form>
    </div>
  );
}
