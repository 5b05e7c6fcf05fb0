// Each opened study has a working copy, which saves itself even after another study is opened.
import { create } from "zustand";
import type { Study } from "../../server/study/types.js";
import type { Stored } from "./requests.js";

export interface Trouble {
  /** Only a failure is retried. The others wait for the user's choice. */
  kind: "failed" | "changed" | "deleted";
  message: string;
}

export interface WorkingCopy {
  key: string;
  /** Absent until the first save. */
  stored?: Stored;
  study: Study;
  /** What needs no saving: the study as last saved, or an example as it was opened. */
  clean?: Study;
  /** A save with no answer yet. The server may have it, so it is repeated before any later one. */
  sent?: Study;
  trouble?: Trouble;
  /** Whether the browser's storage holds the unsaved edits. */
  isBackedUp?: boolean;
}

interface Copies {
  copies: Record<string, WorkingCopy>;
  openKey?: string;
  /** What was typed in the name field, and is not in the study yet. */
  typedName?: string;
}

export const useCopies = create<Copies>(() => ({ copies: {} }));

/** randomUUID is absent on a shared server's plain HTTP. */
export const randomKey = (): string => crypto.getRandomValues(new Uint32Array(1))[0].toString(16).padStart(8, "0");

export const isUnsaved = ({ study, clean, sent }: WorkingCopy): boolean => study !== clean || sent !== undefined;

export const allCopies = (): WorkingCopy[] => Object.values(useCopies.getState().copies);

export const copyOf = (key = ""): WorkingCopy | undefined => useCopies.getState().copies[key];

export const openCopy = (): WorkingCopy | undefined => copyOf(useCopies.getState().openKey);

export const putCopy = (copy: WorkingCopy): void =>
  useCopies.setState(({ copies }) => ({ copies: { ...copies, [copy.key]: copy } }));

export const dropCopy = (key: string): void =>
  useCopies.setState(({ copies: { [key]: dropped, ...copies } }) => ({ copies }));

/** A file that was edited by hand may have anything for a name. */
export const nameOf = (study?: Study): string => (typeof study?.name === "string" ? study.name : "");

export const titleOf = (study?: Study): string => nameOf(study) || "Untitled study";
