import { useEffect, useRef, useState } from "react";
import { counted } from "../../server/study/text.js";
import type { StudyEntry } from "../../server/study/types.js";
import { MAX_NAME_LENGTH } from "./naming.js";

interface Props {
  entry: StudyEntry;
  isOpen: boolean;
  onOpen: () => void;
  onRename: (name: string) => void;
  onDuplicate: () => void;
  onDelete: () => void;
}

function RenameForm({ name, onDone }: { name: string; onDone: (name?: string) => void }) {
  const [text, setText] = useState(name);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.select(), []);
  return (
    <form
      className="study-rename"
      onSubmit={(event) => {
        event.preventDefault();
        onDone(text.trim());
      }}
      onKeyDown={(event) => {
        if (event.key !== "Escape") return;
        // Escape would otherwise close the whole dialog.
        event.preventDefault();
        onDone();
      }}
    >
      <input
        ref={field}
        autoFocus
        aria-label="New name"
        maxLength={MAX_NAME_LENGTH}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <button className="primary" disabled={!text.trim()}>
        Save name
      </button>
      <button type="button" onClick={() => onDone()}>
        Cancel
      </button>
    </form>
  );
}

export function StudyRow({ entry, isOpen, onOpen, onRename, onDuplicate, onDelete }: Props) {
  const { id, name, modified, stationCount = 0, damage } = entry;
  const [renaming, setRenaming] = useState<"now" | "done">();
  function finishRenaming(newName?: string) {
    setRenaming("done");
    if (newName && newName !== name) onRename(newName);
  }
  if (renaming === "now") {
    return (
      <li>
        <RenameForm name={name} onDone={finishRenaming} />
      </li>
    );
  }
  const when = modified && new Date(modified).toLocaleString("en-US", { dateStyle: "medium", timeStyle: "short" });
  return (
    <li>
      <div className="study-about">
        {damage ? (
          <strong>{name}</strong>
        ) : (
          <button className="link" onClick={onOpen}>
            {name}
          </button>
        )}
        {(isOpen || damage) && <span className="study-tag">{damage ? "Damaged" : "Open now"}</span>}
        <p className="hint" title={`Saved as ${id}`}>
          {damage ?? `${counted(stationCount, "station")} · ${when}`}
        </p>
      </div>
      {!damage && (
        <>
          <button aria-label={`Rename ${name}`} autoFocus={renaming === "done"} onClick={() => setRenaming("now")}>
            Rename
          </button>
          <button aria-label={`Duplicate ${name}`} onClick={onDuplicate}>
            Duplicate
          </button>
        </>
      )}
      <button aria-label={`Delete ${name}`} onClick={onDelete}>
        Delete
      </button>
    </li>
  );
}
