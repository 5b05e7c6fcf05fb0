// How the table of stations is set. It outlasts a visit to a station's form, but not the study.
import { create } from "zustand";
import { useStore } from "../../state/store.js";
import type { Sort } from "./sorting.js";

export interface View extends Sort {
  text: string;
  /** Blank for any. */
  status: string;
  role: string;
}

interface TableState extends View {
  isOpen: boolean;
  /** Station IDs. */
  selected: ReadonlySet<string>;
}

export const NO_FILTER = { text: "", status: "", role: "" };

export const useTable = create<TableState>(() => ({
  ...NO_FILTER,
  sortBy: "Status",
  isDescending: false,
  isOpen: false,
  selected: new Set(),
}));

export const closeTable = (): void => useTable.setState({ isOpen: false });

export function select(ids: string[], isSelected: boolean): void {
  const selected = new Set(useTable.getState().selected);
  for (const id of ids) selected[isSelected ? "add" : "delete"](id);
  useTable.setState({ selected });
}

useStore.subscribe(({ source }, before) => {
  if (source?.original !== before.source?.original) useTable.setState(useTable.getInitialState());
});
