// Public data that Sidelobe downloads: where it is from, and how a study comes to name it.
import { placesFiles } from "./named-files.js";
import type { Study } from "./schema.js";

export const FETCH_KINDS = ["population", "places", "terrain", "boundaries", "links"] as const;
export type FetchKind = (typeof FETCH_KINDS)[number];

/** What a download would do, for the user to agree to. */
export interface FetchNotice {
  hosts: string[];
  reveals: string;
}

export interface Fetched {
  /** As a study names them. */
  files: string[];
  /** The study's files from earlier downloads, which these make needless. */
  replaced: string[];
  /** With what the user should know of the data, such as its date. */
  warnings: string[];
}

export function fetchedChange(study: Study, kind: FetchKind, { files, replaced }: Fetched): Partial<Study> {
  if (kind === "population" || kind === "boundaries" || kind === "links") return { [kind]: files[0] };
  const listed = kind === "places" ? placesFiles(study) : (study.terrain ?? []);
  return { [kind]: [...new Set([...listed.filter((name) => !replaced.includes(name)), ...files])] };
}
