import type { Study } from "./schema.js";

/** The study with each file that it names renamed. This is the one list of the keys that name files. */
export function renameFiles(study: Study, rename: (name: string) => string): Study {
  const { terrain, boundaries } = study;
  return {
    ...study,
    ...(terrain && { terrain: terrain.map((name) => rename(name)) }),
    ...(boundaries !== undefined && { boundaries: rename(boundaries) }),
  };
}

export function namedFiles(study: Study): string[] {
  const names = new Set<string>();
  renameFiles(study, (name) => (names.add(name), name));
  return [...names];
}
