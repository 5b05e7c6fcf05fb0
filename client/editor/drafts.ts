// Typed text that is not in the study: it is still being read, or it could not be.
import { create } from "zustand";
import type { Study } from "../../server/study/types.js";
import { useStore, type Editing } from "../state/store.js";
import { isSame, valueAt } from "./paths.js";

/** Whose field it is: an item's, or else the study's own. It goes by id, since a deletion shifts the list. */
export interface Owner {
  list?: Editing["list"];
  id?: string;
}

export interface Draft extends Owner {
  ticket: symbol;
  path: string;
  label: string;
  text: string;
  /** The value that the text was typed over. */
  stored: unknown;
  /** Absent while the text is being read. */
  error?: string;
}

export const useDrafts = create<{ drafts: Draft[] }>(() => ({ drafts: [] }));

export const isOwnedBy = (draft: Owner, { list, id }: Owner): boolean => draft.list === list && draft.id === id;

export const indexOf = (study: Study | undefined, { list, id }: Owner): number =>
  (list && study?.[list]?.findIndex((item) => item.id === id)) ?? -1;

export const itemOf = (study: Study | undefined, owner: Owner): object | undefined =>
  owner.list ? study?.[owner.list]?.[indexOf(study, owner)] : study;

export const changeDrafts = (change: (drafts: Draft[]) => Draft[]): void =>
  useDrafts.setState(({ drafts }) => ({ drafts: change(drafts) }));

export const dropDrafts = (isDropped: (draft: Draft) => boolean): void =>
  changeDrafts((drafts) => drafts.filter((draft) => !isDropped(draft)));

// A draft lapses when its study is closed, its item is deleted or its value changes in another way.
useStore.subscribe(({ study, source, future }, before) => {
  if (study === before.study || useDrafts.getState().drafts.length === 0) return;
  const isUndo = future.length > before.future.length;
  dropDrafts((draft) => {
    const item = itemOf(study, draft);
    if (!item || source?.original !== before.source?.original) return true;
    return (isUndo && !draft.error) || !isSame(valueAt(item, draft.path), draft.stored);
  });
});
