// A study's one list holds the licenses of two services. Neither says anything about the other.
import type { License, Study } from "./schema.js";

export const LAST_PEA = 416;

export const isUmfus = ({ service }: License): boolean => service === "umfus";

/** The 24 GHz fixed service licenses. Undefined where they are not known, as in a list of only UMFUS licenses. */
export function fixedLicenses({ licenses }: Pick<Study, "licenses">): License[] | undefined {
  if (!licenses?.some(isUmfus)) return licenses;
  const fixed = licenses.filter((license) => !isUmfus(license));
  return fixed.length > 0 ? fixed : undefined;
}
