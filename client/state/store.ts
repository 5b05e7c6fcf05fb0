// The page's state. Components read it, and change it through actions.
import type { Position } from "geojson";
import { create } from "zustand";
import type { Problem } from "../../server/study/errors.js";
import type { NamedFile } from "../../server/study/named-files.js";
import type { Analysis, EditionInfo, Study } from "../../server/study/types.js";
import type { Example } from "../api.js";

export interface Failure {
  title: string;
  problems: Problem[];
}

/** Where the open study came from. Each opening makes a new object. */
export interface Source {
  exampleId?: string;
  /** The study as it was opened. */
  original: Study;
  warnings: string[];
}

/** What the editor has open. An item goes by its place in the list, since its id can be edited. */
export type Editing = { list: "stations" | "satellites" | "licenses"; index: number };

/** On a narrow screen, one pane shows at a time. */
export type Pane = "study" | "map" | "results";

/** What the map should show. Each new object moves the map once. */
export type Focus = { on: "study" } | { on: "zones" } | { on: "points"; points: Position[] };

export interface State {
  /** Loaded before any study opens. */
  editions: EditionInfo[];
  examples: Example[];
  source?: Source;
  /** Never changed in place: an edit makes a new object. */
  study?: Study;
  /** For undo and redo, the nearest last. */
  past: Study[];
  future: Study[];
  editing?: Editing;
  /** Whether the next click on the map adds a station. */
  isPlacing: boolean;
  pane: Pane;
  analysis?: Analysis;
  /** The study that `analysis` describes. */
  analyzedStudy?: Study;
  /** The signal of the check that is under way. */
  checking?: AbortSignal;
  /** Why the study as it stands has no result. */
  checkFailure?: Failure;
  /** The files that the study names and the server lacks. */
  missingFiles: NamedFile[];
  /** A failed opening or download, which leaves the study and its result standing. */
  fileFailure?: Failure;
  /** Files that wait in the import dialog. An empty list shows the dialog with no file yet. */
  importing?: File[];
  /** What the last import changed. */
  notice?: string[];
  selectedKey?: string;
  /** In its place: the finding of a link that was picked on the map or in the table of links. */
  linkKey?: string;
  /** Set while the checklist is open. It opens at the group that has the item with this text. */
  checklist?: { at?: string };
  focus?: Focus;
}

export const useStore = create<State>(() => ({
  editions: [],
  examples: [],
  missingFiles: [],
  past: [],
  future: [],
  isPlacing: false,
  pane: "map",
}));

export const isStale = (state: State): boolean => state.analyzedStudy !== state.study;

export const warningsOf = ({ source, analysis }: State): string[] => [
  ...new Set([source, analysis?.report, analysis?.layers].flatMap((part) => part?.warnings ?? [])),
];

export const editionNamed = ({ editions }: State, name?: string | null): EditionInfo | undefined =>
  editions.find(({ id }) => id === name) ?? editions.find(({ isDefault }) => isDefault);

/** It decides the forms and the tools. */
export const studyEdition = (state: State) => editionNamed(state, state.study?.rules);
/** It names the findings and the layers, which may be older than the study. */
export const resultEdition = (state: State) => editionNamed(state, state.analysis?.report.rules);

/** The page asks for such a file, which says more than the problem does. */
export const isAboutMissingFile = ({ value }: Problem, missingFiles: NamedFile[]): boolean =>
  missingFiles.some(({ name }) => name === value);

export const failureBeyondMissingFiles = ({ checkFailure, missingFiles }: State): Failure | undefined =>
  checkFailure?.problems.every((problem) => isAboutMissingFile(problem, missingFiles)) ? undefined : checkFailure;
