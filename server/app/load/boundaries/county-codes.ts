// County FIPS codes that changed.

/** The same ground under two sets of codes. */
const VERSIONS = [
  ["02063 02066", "02261"],
  ["02158", "02270"],
  ["46102", "46113"],
  // The city of Bedford became part of its county.
  ["51019 51515", "51019"],
  // Connecticut's counties, and its planning regions.
  ["09001 09003 09005 09007 09009 09011 09013 09015", "09110 09120 09130 09140 09150 09160 09170 09180 09190"],
].map((sets) => sets.map((set) => set.split(" ")));

export const CHANGED_CODES = new Set(VERSIONS.flat(2));

/** The codes under which a source holds some counties' ground, and those that it lacks under any. */
export function codesIn(
  source: { has(fips: string): boolean },
  counties: string[],
): { found: string[]; lacking: string[] } {
  const codes = new Set(counties);
  for (const sets of VERSIONS) {
    const named = sets.filter((set) => set.every((fips) => codes.has(fips)));
    if (named.length === 0) continue;
    const held = sets.find((set) => set.every((fips) => source.has(fips))) ?? named[0];
    for (const fips of sets.flat()) codes.delete(fips);
    for (const fips of held) codes.add(fips);
  }
  const all = [...codes].sort();
  return { found: all.filter((fips) => source.has(fips)), lacking: all.filter((fips) => !source.has(fips)) };
}
