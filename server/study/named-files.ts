import type { Study } from "./schema.js";

export const placesFiles = ({ places = [] }: Study): string[] => [places].flat();

/** The study with each file that it names renamed. This is the one list of the keys that name files. */
export function renameFiles(study: Study, rename: (name: string, key: keyof Study) => string): Study {
  const renamed = { ...study, ...(study.terrain && { terrain: study.terrain.map((name) => rename(name, "terrain")) }) };
  for (const key of ["boundaries", "population", "links"] as const) {
    if (study[key] !== undefined) renamed[key] = rename(study[key], key);
  }
  const { places } = study;
  if (places !== undefined)
    renamed.places = Array.isArray(places) ? places.map((name) => rename(name, "places")) : rename(places, "places");
  return renamed;
}

export function namedFiles(study: Study): string[] {
  const names = new Set<string>();
  renameFiles(study, (name) => (names.add(name), name));
  return [...names];
}

export interface NamedFile {
  name: string;
  key: keyof Study;
}

/** Each file once, with the key that names it. */
export function filesWithKeys(study: Study): NamedFile[] {
  const files = new Map<string, NamedFile>();
  renameFiles(study, (name, key) => (files.set(name, { name, key }), name));
  return [...files.values()];
}
