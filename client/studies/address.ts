// The address bar names the open study.
import type { WorkingCopy } from "./copies.js";

/** What an entry of the browser's history stands for. Only a saved study has an id. */
export interface Place {
  id?: string;
  key?: string;
  exampleId?: string;
}

export function readPlace(): Place {
  const { key, exampleId } = (history.state ?? {}) as Place;
  return { id: new URLSearchParams(location.search).get("study") || undefined, key, exampleId };
}

export function showPlace({ key, stored }: WorkingCopy, exampleId: string | undefined, isNewEntry: boolean): void {
  const url = new URL(location.href);
  if (stored) url.searchParams.set("study", stored.id);
  else url.searchParams.delete("study");
  history[isNewEntry ? "pushState" : "replaceState"]({ key, exampleId }, "", url);
}
