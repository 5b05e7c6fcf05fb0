// A typed name goes into the study after a pause, so that each letter is not a check and a step of undo.
import { editStudy } from "../state/actions.js";
import { useCopies } from "./copies.js";

/** Under the format's 2,000 characters, with room for "(copy)". */
export const MAX_NAME_LENGTH = 1900;
const PAUSE_MS = 700;
let timer: number | undefined;

export const renameOpenStudy = (name: string): void =>
  editStudy((study) => (study.name === name ? study : { ...study, name }));

export function typeName(text: string): void {
  useCopies.setState({ typedName: text.trim() || undefined });
  clearTimeout(timer);
  timer = window.setTimeout(commitName, PAUSE_MS);
}

export function commitName(): void {
  const { typedName } = useCopies.getState();
  if (typedName) renameOpenStudy(typedName);
  useCopies.setState({ typedName: undefined });
}
