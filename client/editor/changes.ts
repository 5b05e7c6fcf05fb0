// The edits that only the forms make. Each is one step of undo.
import type { Station } from "../../server/study/types.js";
import { ApiError } from "../api.js";
import { editStudy } from "../state/actions.js";
import { edit, freeId, removeLicense } from "../state/edits.js";
import { useStore, type Editing } from "../state/store.js";
import { changeDrafts, dropDrafts, indexOf, isOwnedBy, itemOf, useDrafts, type Draft, type Owner } from "./drafts.js";
import type { Field, TypedField } from "./field-kinds.js";
import { renumbered, withFreshMissing } from "./missing.js";
import { copyId, NOUNS } from "./names.js";
import { isTree, isWithin, sibling, valueAt, without, withValue } from "./paths.js";

const { getState } = useStore;

export function changeItem(owner: Owner, change: <T extends object>(item: T) => T): void {
  editStudy((study) => {
    if (!owner.list) return change(study);
    const index = indexOf(study, owner);
    const items: { id: string }[] = study[owner.list] ?? [];
    const changed = index < 0 ? undefined : change(items[index]);
    if (!changed || changed === items[index]) return study;
    changeDrafts((drafts) => drafts.map((draft) => (isOwnedBy(draft, owner) ? { ...draft, id: changed.id } : draft)));
    const item = owner.list === "stations" ? withFreshMissing(changed as Station) : changed;
    return { ...study, [owner.list]: items.with(index, item) };
  });
}

type Target = Pick<Field, "path" | "replaces">;

function withField<T extends object>(item: T, { path, replaces = [] }: Target, value: unknown): T {
  const old = valueAt(item, path);
  const rivals = value === undefined ? [] : replaces.map((key) => sibling(path, key));
  // A table keeps any keys that this release doesn't know.
  return withValue(without(item, rivals), path, isTree(old) && isTree(value) ? { ...old, ...value } : value);
}

export const setField = (owner: Owner, field: Target, value: unknown): void =>
  changeItem(owner, (item) => withField(item, field, value));

/** Returns how many of the stations it changed. */
export function setOnStations(ids: ReadonlySet<string>, field: Target, value: unknown): number {
  let count = 0;
  editStudy((study) => {
    const stations = study.stations.map((station) => {
      const changed = ids.has(station.id) ? withField(station, field, value) : station;
      if (changed === station) return station;
      count++;
      return withFreshMissing(changed);
    });
    return count > 0 ? { ...study, stations } : study;
  });
  return count;
}

export function deleteStations(ids: ReadonlySet<string>): void {
  edit(undefined);
  editStudy((study) => ({ ...study, stations: study.stations.filter(({ id }) => !ids.has(id)) }));
}

export function reasonOf(error: unknown): string {
  const messages = error instanceof ApiError ? error.problems.map(({ message }) => message) : [];
  return messages.join("; ") || (error instanceof Error ? error.message : String(error));
}

export const discardText = (owner: Owner, path: string): void =>
  dropDrafts((draft) => isOwnedBy(draft, owner) && isWithin(draft.path, path));

/** Reads typed text into the study. Until that succeeds the text is a draft, and a lapsed draft changes nothing. */
export async function commitText(owner: Owner, field: TypedField, text: string): Promise<void> {
  const { path, label } = field;
  const { study } = getState();
  const stored = valueAt(itemOf(study, owner), path);
  discardText(owner, path);
  if (text === field.show(stored)) return;
  const ticket = Symbol();
  const isMine = (draft: Draft) => draft.ticket === ticket;
  changeDrafts((drafts) => [...drafts, { ...owner, ticket, path, label, text, stored }]);
  try {
    const reading = text.trim() === "" ? undefined : field.read(text.trim());
    const value: unknown = reading instanceof Promise ? await reading : reading;
    const draft = useDrafts.getState().drafts.find(isMine);
    if (!draft) return;
    if (value === undefined && field.isRequired) throw new Error("cannot be blank");
    if (path === "id" && value !== owner.id && itemOf(study, { ...owner, id: value as string })) {
      throw new Error("is taken; choose another");
    }
    dropDrafts(isMine);
    setField({ list: draft.list, id: draft.id }, field, value);
  } catch (error) {
    changeDrafts((drafts) => drafts.map((draft) => (isMine(draft) ? { ...draft, error: reasonOf(error) } : draft)));
  }
}

export function removeEntry(owner: Owner, path: string, index: number): void {
  discardText(owner, path);
  changeItem(owner, (item) => {
    const rest = (valueAt(item, path) as unknown[]).toSpliced(index, 1);
    const missing = renumbered(valueAt(item, "missing") as string[] | undefined, path, index);
    return withValue(withValue(item, "missing", missing), path, rest.length > 0 ? rest : undefined);
  });
}

/** Adds an item under a free id, and opens its form. */
export function addItem<T extends { id: string }>(list: Editing["list"], item: T): void {
  const items = getState().study?.[list] ?? [];
  editStudy((study) => ({ ...study, [list]: [...items, { ...item, id: freeId(item.id, items) }] }));
  edit({ list, index: items.length });
}

export function duplicateItem(list: Editing["list"], item: { id: string }): void {
  addItem(list, { ...item, id: copyId(item.id, NOUNS[list], getState().study?.[list] ?? []) });
}

export function deleteItem({ list, index }: Editing): void {
  edit(undefined);
  if (list === "licenses") return removeLicense(index);
  editStudy((study) => ({ ...study, [list]: study[list]?.toSpliced(index, 1) }));
}
