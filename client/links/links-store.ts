// How the table of links is set, and which link is selected. Both outlast an edit, but not the study.
import { create } from "zustand";
import type { Sort } from "../editor/table/sorting.js";
import { useStore } from "../state/store.js";
import type { LinkRow } from "./link-rows.js";

/** A blank filter lets every row through. */
export const NO_FILTER = { text: "", status: "", direction: "", station: "" };

export const useLinkTable = create<typeof NO_FILTER & Sort & { isOpen: boolean }>(() => ({
  ...NO_FILTER,
  sortBy: "Status",
  isDescending: false,
  isOpen: false,
}));

export const closeLinkTable = (): void => useLinkTable.setState({ isOpen: false });

export const selectLink = (row: LinkRow | undefined): void =>
  useStore.setState({ linkKey: row?.key, selectedKey: undefined });

useStore.subscribe(({ source }, before) => {
  if (source?.original !== before.source?.original) useLinkTable.setState(useLinkTable.getInitialState());
});
