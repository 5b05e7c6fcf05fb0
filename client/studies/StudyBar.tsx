import { useState } from "react";
import { newStudy, openExample } from "../state/actions.js";
import { useStore } from "../state/store.js";
import { isUnsaved, nameOf, useCopies } from "./copies.js";
import { commitName, MAX_NAME_LENGTH, typeName } from "./naming.js";
import { SaveTroubles } from "./SaveTroubles.js";
import { StudiesDialog } from "./StudiesDialog.js";

const STATE_WORDS = { saved: "Saved", saving: "Saving", trouble: "Not saved", untouched: "Not saved" };

function NameField() {
  const study = useStore((state) => state.study);
  const [text, setText] = useState<string>();
  function finish() {
    commitName();
    setText(undefined);
  }
  return (
    <input
      className="study-name"
      aria-label="Study name"
      placeholder="Untitled study"
      maxLength={MAX_NAME_LENGTH}
      disabled={!study}
      value={text ?? nameOf(study)}
      onChange={({ target }) => {
        setText(target.value);
        typeName(target.value);
      }}
      onBlur={finish}
      onKeyDown={({ key, nativeEvent }) => key === "Enter" && !nativeEvent.isComposing && finish()}
    />
  );
}

function SaveState() {
  const state = useCopies(({ copies, openKey = "", typedName }) => {
    const copy = copies[openKey];
    if (!copy) return undefined;
    if (copy.trouble) return "trouble";
    if (typedName || isUnsaved(copy)) return "saving";
    return copy.stored ? "saved" : "untouched";
  });
  const hint = state === "untouched" ? "It is saved as a new study when you first edit it" : undefined;
  return (
    <span className="save-state" role="status" data-state={state} title={hint}>
      {state && STATE_WORDS[state]}
    </span>
  );
}

export function StudyBar() {
  const examples = useStore((state) => state.examples);
  const openKey = useCopies((state) => state.openKey);
  const [isListing, setIsListing] = useState(false);
  return (
    <>
      <div className="study-bar">
        <div className="study-title">
          <NameField key={openKey} />
          <SaveState />
        </div>
        <button aria-label="New study" onClick={() => void newStudy()}>
          New<span className="study-bar-wide"> study</span>
        </button>
        <button onClick={() => setIsListing(true)}>Studies…</button>
        <select aria-label="Examples" value="" onChange={({ target }) => void openExample(target.value)}>
          <option value="" disabled>
            Examples
          </option>
          {examples.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </div>
      <SaveTroubles />
      {isListing && <StudiesDialog onClose={() => setIsListing(false)} />}
    </>
  );
}
