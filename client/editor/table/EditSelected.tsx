import { useId, useState, type SyntheticEvent } from "react";
import { counted } from "../../../server/study/text.js";
import type { Study } from "../../../server/study/types.js";
import { undo } from "../../state/actions.js";
import { studyEdition, useStore } from "../../state/store.js";
import { deleteStations, reasonOf, setOnStations } from "../changes.js";
import { sentence } from "../form.js";
import { sharedFields } from "./shared-fields.js";
import { select } from "./table-store.js";

/** What the last press did. It is shown while the study is still `study`. */
interface Outcome {
  text: string;
  study?: Study;
  kind: "changed" | "unchanged" | "refused";
}

/** Sets one field on the stations, or deletes them, as one step of undo. */
export function EditSelected({ ids }: { ids: string[] }) {
  const groups = sharedFields(useStore(studyEdition)?.parts.includes("umfus") ?? false);
  const study = useStore((state) => state.study);
  const [path, setPath] = useState("role");
  // Typed text, or a choice's label.
  const [entry, setEntry] = useState("");
  const [last, setLast] = useState<Outcome>();
  const noteId = useId();
  const outcome = last?.study === study ? last : undefined;
  const all = groups.flatMap(([, fields]) => fields);
  const field = all.find((each) => each.path === path) ?? all[0];
  const tell = (kind: Outcome["kind"], text: string) => setLast({ kind, text, study: useStore.getState().study });

  function set(value: unknown) {
    const count = setOnStations(new Set(ids), field, value);
    if (count === 0) return tell("unchanged", "Nothing needed to change.");
    tell("changed", `${field.label}: ${value === undefined ? "cleared" : "set"} on ${counted(count, "station")}.`);
  }
  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    try {
      if (!entry.trim()) throw new Error("give a value first");
      const value: unknown =
        "choices" in field ? field.choices.find(([, label]) => label === entry)![0] : await field.read(entry.trim());
      if (useStore.getState().study !== study) throw new Error("the study changed meanwhile, so try again");
      set(value);
    } catch (error) {
      tell("refused", `Nothing changed. ${field.label}: ${reasonOf(error)}`);
    }
  }
  function remove() {
    deleteStations(new Set(ids));
    select(ids, false);
    tell("changed", `Deleted ${counted(ids.length, "station")}.`);
  }
  function chooseField(next: string) {
    setPath(next);
    setEntry("");
    if (outcome?.kind !== "changed") setLast(undefined);
  }

  const control = {
    value: entry,
    "aria-label": "New value",
    "aria-describedby": noteId,
    "aria-invalid": outcome?.kind === "refused",
    onChange: ({ target }: { target: { value: string } }) => setEntry(target.value),
  };
  const isIdle = ids.length === 0;
  return (
    <form className="dialog-foot edit-selected" onSubmit={(event) => void submit(event)}>
      <strong>{isIdle ? "None" : ids.length} selected</strong>
      <select aria-label="Field to set" value={field.path} onChange={({ target }) => chooseField(target.value)}>
        {groups.map(([title, fields]) => (
          <optgroup key={title} label={title}>
            {fields.map((each) => (
              <option key={each.path} value={each.path}>
                {each.label}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      {"choices" in field ? (
        <select {...control}>
          <option value="">Choose a value</option>
          {field.choices.map(([, label]) => (
            <option key={label}>{label}</option>
          ))}
        </select>
      ) : (
        <input {...control} placeholder="New value" autoComplete="off" spellCheck={false} />
      )}
      <button className="primary" disabled={isIdle}>
        Set
      </button>
      <button type="button" disabled={isIdle || field.isRequired} onClick={() => set(undefined)}>
        Clear the field
      </button>
      <button type="button" className="delete" disabled={isIdle} onClick={remove}>
        Delete {isIdle ? "stations" : counted(ids.length, "station")}
      </button>
      <p id={noteId} role="status" className={outcome?.kind === "refused" ? "field-error" : "hint"}>
        {outcome ? sentence(outcome.text) : isIdle ? "Select stations to change several at once." : field.hint}{" "}
        {outcome?.kind === "changed" && (
          <button type="button" className="link" onClick={undo}>
            Undo
          </button>
        )}
      </p>
    </form>
  );
}
