import { useEffect, useRef, useState } from "react";
import type { StudyEntry } from "../../server/study/types.js";
import { Dialog } from "../panels/Dialog.js";
import { Alert } from "../panels/Failures.js";
import { failure, openFile } from "../state/actions.js";
import { useStore, type Failure } from "../state/store.js";
import { ClearOut } from "./ClearOut.js";
import { useCopies } from "./copies.js";
import { download, duplicate, remove, rename, restore, type Deletion } from "./manage.js";
import { openSaved } from "./opening.js";
import { listStudies } from "./requests.js";
import { StudyRow } from "./StudyRow.js";

export function StudiesDialog({ onClose }: { onClose: () => void }) {
  const study = useStore((state) => state.study);
  const stored = useCopies(({ copies, openKey = "" }) => copies[openKey]?.stored);
  const [entries, setEntries] = useState<StudyEntry[]>();
  const [changeCount, setChangeCount] = useState(0);
  const [deletions, setDeletions] = useState<(Deletion & { name: string })[]>([]);
  const [fault, setFault] = useState<Failure>();
  const chooser = useRef<HTMLInputElement>(null);

  // Listed anew after each change made here, and each save of the open study.
  useEffect(() => {
    let isLatest = true;
    listStudies().then(
      (listed) => isLatest && setEntries(listed),
      (error) => isLatest && setFault((shown) => shown ?? failure("The studies could not be listed", error)),
    );
    return () => void (isLatest = false);
  }, [changeCount, stored]);

  function attempt(name: string, done: string, change: () => Promise<void>) {
    setFault(undefined);
    void change()
      .catch((error) => setFault(failure(`“${name}” could not be ${done}`, error)))
      .then(() => setChangeCount((total) => total + 1));
  }
  const onDelete = ({ id, name }: StudyEntry) =>
    attempt(name, "deleted", async () => {
      const deletion = await remove(id);
      setDeletions((earlier) => [...earlier, { ...deletion, name }]);
    });
  const onRestore = (deletion: Deletion & { name: string }) =>
    attempt(deletion.name, "restored", async () => {
      await restore(deletion);
      setDeletions((all) => all.filter((each) => each !== deletion));
    });
  function onCleared(trashIds: string[]) {
    setDeletions((all) => all.filter(({ trashId }) => !trashIds.includes(trashId)));
    setChangeCount((total) => total + 1);
  }
  function closeFor(opening: Promise<void>) {
    void opening;
    onClose();
  }

  return (
    <Dialog title="Studies" onClose={onClose}>
      <div className="dialog-body">
        {!entries && !fault && <progress aria-label="Listing the studies" />}
        {entries?.length === 0 && <p>There are no saved studies. A study is saved as soon as you edit it.</p>}
        <ul className="study-list">
          {entries?.map((entry) => (
            <StudyRow
              key={entry.id}
              entry={entry}
              isOpen={entry.id === stored?.id}
              onOpen={() => (entry.id === stored?.id ? onClose() : closeFor(openSaved(entry.id)))}
              onRename={(name) => attempt(entry.name, "renamed", () => rename(entry.id, name))}
              onDuplicate={() => attempt(entry.name, "duplicated", () => duplicate(entry.id))}
              onDelete={() => onDelete(entry)}
            />
          ))}
        </ul>
      </div>
      <div className="study-deletions" role="status">
        {deletions.map((deletion) => (
          <p key={deletion.trashId}>
            “{deletion.name}” is in the trash.{" "}
            <button className="link" autoFocus onClick={() => onRestore(deletion)}>
              Undo delete
            </button>
          </p>
        ))}
      </div>
      <ClearOut changeCount={changeCount} onCleared={onCleared} onFault={setFault} />
      {fault && <Alert failure={fault} />}
      <div className="dialog-foot">
        <button onClick={() => chooser.current?.click()}>Open study file…</button>
        <input
          ref={chooser}
          type="file"
          hidden
          onChange={({ target }) => target.files?.[0] && closeFor(openFile(target.files[0]))}
        />
        <span className="hint">A study file, or a zip that Sidelobe exported.</span>
        <button className="study-download" disabled={!study} onClick={() => study && download(study)}>
          Download this study’s JSON
        </button>
      </div>
    </Dialog>
  );
}
