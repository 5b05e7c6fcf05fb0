import { useState, type SyntheticEvent } from "react";
import type { License } from "../../server/study/types.js";
import { addItem, reasonOf } from "./changes.js";
import { Frame } from "./Fields.js";
import { sentence } from "./form.js";

interface Props {
  label: string;
  hint: string;
  /** The id of a list of suggestions. */
  list?: string;
  /** Throws, with the reason, if the text names no area. */
  licenseOf: (text: string) => License;
}

/** One box in which to type a license's area. */
export function AddLicenseForm({ label, hint, list, licenseOf }: Props) {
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
  return (
    <form onSubmit={submit}>
      <Frame field={{ label, hint }} errors={errors}>
        {(control) => (
          <div className="editor-row">
            <input
              {...control}
              list={list}
              autoComplete="off"
              value={text}
              onChange={({ target }) => setText(target.value)}
            />
            <button aria-label="Add license">Add</button>
          </div>
        )}
      </Frame>
    </form>
  );
}
