// Ties saving to the page: to its edits, its address and its closing.
import { FIRST_EXAMPLE } from "../state/actions.js";
import { rememberEdition } from "../state/last-edition.js";
import { useStore, type Source } from "../state/store.js";
import { readPlace, showPlace } from "./address.js";
import { recoverBackups } from "./backup.js";
import { allCopies, copyOf, isUnsaved, openCopy, randomKey, titleOf, useCopies, type WorkingCopy } from "./copies.js";
import { commitName } from "./naming.js";
import { isBlank, openings, openPlace } from "./opening.js";
import { discard, idsByKey, keep, saveNow, saveSoon, update } from "./saving.js";

function newCopy(source: Source): WorkingCopy {
  const { original: study, exampleId } = source;
  const { stored } = openings.get(source) ?? {};
  // An example or a new study waits for its first edit. An opened file is saved at once.
  const isFile = !stored && !exampleId && !isBlank(study);
  return { key: randomKey(), stored, study, clean: isFile ? undefined : study };
}

function onOpened(source: Source): void {
  const { resumes, discards, inPlace } = openings.get(source) ?? {};
  const { openKey: leftKey, typedName } = useCopies.getState();
  const left = copyOf(leftKey);
  const copy = copyOf(resumes) ?? newCopy(source);
  useCopies.setState({ openKey: copy.key, typedName: undefined });
  keep(copy);
  if (left && left.key !== copy.key) keep(typedName ? { ...left, study: { ...left.study, name: typedName } } : left);
  if (discards) discard(discards);
  showPlace(copy, source.exampleId, !inPlace && leftKey !== copy.key);
  for (const { key } of allCopies()) void saveNow(key);
}

function followEdits(): void {
  useStore.subscribe(({ source, study }, before) => {
    if (!source || !study) return;
    const { openKey } = useCopies.getState();
    if (source !== before.source) onOpened(source);
    else if (study !== before.study && openKey) {
      update(openKey, { study });
      saveSoon(openKey);
    }
    // An example that is only looked at is no choice of an edition.
    const isChosen = study !== before.study && (!source.exampleId || study !== source.original);
    if (isChosen && study.rules) rememberEdition(study.rules);
    if (study !== before.study) document.title = `${titleOf(study)} · Sidelobe`;
  });
}

function followAddress(): void {
  // A first save gives the open study its id, unless the user has already gone back or forward.
  useCopies.subscribe(() => {
    const [copy, place] = [openCopy(), readPlace()];
    if (copy && copy.key === place.key && copy.stored?.id !== place.id) showPlace(copy, place.exampleId, false);
  });
  window.addEventListener("popstate", () => {
    commitName();
    const place = readPlace();
    void openPlace(place.id || place.key ? place : { exampleId: FIRST_EXAMPLE });
  });
}

export async function startStudies(): Promise<void> {
  followEdits();
  followAddress();
  window.addEventListener("beforeunload", (event) => {
    commitName();
    if (allCopies().some(isUnsaved)) event.preventDefault();
  });
  await recoverBackups((copy) => {
    keep(copy);
    saveSoon(copy.key);
  });
  const { id, key = "" } = readPlace();
  await openPlace(id || copyOf(key) || idsByKey.has(key) ? { id, key } : { exampleId: FIRST_EXAMPLE });
}
