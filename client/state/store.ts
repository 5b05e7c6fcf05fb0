// The page's state. Only the files of this folder change it.
import type { Position } from "geojson";
import { create } from "zustand";
import type { Problem } from "../../server/study/errors.js";
import type { Analysis } from "../../server/study/layers.js";
import type { Study } from "../../server/study/schema.js";
import type { Example } from "../api.js";

export interface Failure {
  title: string;
  problems: Problem[];
}

/** Where the open study came from. */
export interface Source {
  /** A file name without its ending, which downloads are named after. */
  stem: string;
  exampleId?: string;
  /** The study as it was opened. */
  original: Study;
  warnings: string[];
}

/** What the map should show. Each new object moves the map once. */
export type Focus = { on: "study" } | { on: "zones" } | { on: "points"; points: Position[] };

export interface State {
  examples: Example[];
  source?: Source;
  /** Never changed in place: an edit makes a new object. */
  study?: Study;
  analysis?: Analysis;
  /** The study that `analysis` describes. */
  analyzedStudy?: Study;
  /** Why the study as it stands has no result. */
  checkFailure?: Failure;
  /** A failed opening or download, which leaves the study and its result standing. */
  fileFailure?: Failure;
  /** Files that wait in the import dialog. An empty list shows the dialog with no file yet. */
  importing?: File[];
  /** What the last import changed. */
  notice?: string[];
  exporting: boolean;
  selectedKey?: string;
  focus?: Focus;
}

export const useStore = create<State>(() => ({ examples: [], exporting: false }));

export const isStale = (state: State): boolean => state.analyzedStudy !== state.study;
