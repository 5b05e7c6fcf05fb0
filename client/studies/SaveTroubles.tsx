import { titleOf, useCopies, type Trouble, type WorkingCopy } from "./copies.js";
import { download, giveUp, keepAsCopy } from "./manage.js";
import { loadTheirs } from "./opening.js";
import { saveNow } from "./saving.js";

function adviceFor({ kind }: Trouble, isBackedUp = false): string {
  if (kind !== "failed") return "Nothing was overwritten.";
  return isBackedUp
    ? "Your edits are kept in this browser, and Sidelobe keeps trying."
    : "Sidelobe keeps trying. This browser could not store your edits, so keep this tab open or download them.";
}

function SaveTrouble({ copy, trouble }: { copy: WorkingCopy; trouble: Trouble }) {
  const { key, stored, study, isBackedUp } = copy;
  return (
    <div className="save-trouble" role="alert">
      <p>
        <strong>“{titleOf(study)}” is not saved.</strong> {trouble.message} {adviceFor(trouble, isBackedUp)}
      </p>
      {trouble.kind === "failed" ? (
        <>
          <button onClick={() => void saveNow(key)}>Try now</button>
          <button onClick={() => download(study)}>Download my edits</button>
        </>
      ) : (
        <button className="primary" onClick={() => keepAsCopy(key)}>
          Keep mine as a copy
        </button>
      )}
      {trouble.kind === "changed" && stored && (
        <button title="Discards your unsaved edits" onClick={() => void loadTheirs(stored.id, key)}>
          Load theirs
        </button>
      )}
      {trouble.kind === "deleted" && <button onClick={() => giveUp(key)}>Discard mine</button>}
    </div>
  );
}

/** Every study that could not be saved, whether or not it is still open. */
export function SaveTroubles() {
  const copies = Object.values(useCopies((state) => state.copies));
  if (!copies.some(({ trouble }) => trouble)) return null;
  return (
    <div className="save-troubles">
      {copies.map((copy) => copy.trouble && <SaveTrouble key={copy.key} copy={copy} trouble={copy.trouble} />)}
    </div>
  );
}
