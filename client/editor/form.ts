import { createContext, useContext } from "react";
import type { Problem } from "../../server/study/errors.js";
import { isOwnedBy, useDrafts, type Draft, type Owner } from "./drafts.js";
import { isWithin } from "./paths.js";

/** What a form's fields share. Every path is relative to the item. */
export interface Form {
  owner: Owner;
  item: object;
  problems: Problem[];
  needed: string[];
}

export const FormContext = createContext<Form>({ owner: {}, item: {}, problems: [], needed: [] });

/** The form, with only the problems, needs and drafts that lie under the paths. */
export function useForm(...paths: string[]): Form & { drafts: Draft[] } {
  const form = useContext(FormContext);
  const drafts = useDrafts((state) => state.drafts);
  const isHere = (path = "") => paths.some((parent) => isWithin(path, parent));
  return {
    ...form,
    problems: form.problems.filter(({ field }) => isHere(field)),
    needed: form.needed.filter(isHere),
    drafts: drafts.filter((draft) => isOwnedBy(draft, form.owner) && isHere(draft.path)),
  };
}

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).replace(/\.?$/, ".");

/** A problem in one of a table's rows says which. */
export function describe({ field = "", message }: Problem, path: string): string {
  const row = /\[(\d+)\]/.exec(field.slice(path.length))?.[1];
  return sentence(row === undefined ? message : `entry ${Number(row) + 1} ${message}`);
}
