import type { Study } from "./schema.js";

export const placesFiles = ({ places = [] }: Study): string[] => [places].flat();

/** The study with each file that it names renamed. This is the one list of the keys that name files. */
export function renameFiles(study: Study, rename: (name: string) => string): Study {
  const renamed = { ...study, ...(study.terrain && { terrain: study.terrain.map((name) => rename(name)) }) };
  for (const key of ["boundaries", "population"] as const) {
    if (study[key] !== undefined) renamed[key] = rename(study[key]);
  }
  const { places } = study;
  if (places !== undefined)
    renamed.places = Array.isArray(places) ? places.map((name) => rename(name)) : rename(places);
  return renamed;
}

export function namedFiles(study: Study): string[] {
  const names = new Set<string>();
  renameFiles(study, (name) => (names.add(name), name));
  return [...names];
}
