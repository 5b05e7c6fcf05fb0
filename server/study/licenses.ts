// A study's one list holds the licenses of two services. Neither says anything about the other.

/** The schema imports this file, so the little that is needed of a license is stated here. */
type License = { id: string; service?: string };

export const LAST_PEA = 416;

export const isUmfus = ({ service }: License): boolean => service === "umfus";

/** The 24 GHz fixed service licenses. Undefined where they are not known, as in a list of only UMFUS licenses. */
export function fixedLicenses<T extends License>({ licenses }: { licenses?: T[] }): T[] | undefined {
  if (!licenses?.some(isUmfus)) return licenses;
  const fixed = licenses.filter((license) => !isUmfus(license));
  return fixed.length > 0 ? fixed : undefined;
}
