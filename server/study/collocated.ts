// Collocated antennas are judged together. The report repeats the finding for each, and a view shows it once.
import type { Finding } from "./report.js";
import { listInWords } from "./text.js";

/** The findings in order, without those that only repeat an earlier one for another antenna of its pad. */
export function oncePerPad<T extends Finding>(findings: readonly T[]): T[] {
  const seen = new Set<string>();
  return findings.filter(({ collocated, rule, check, subject, band, status, value }) => {
    if (!collocated) return true;
    const key = JSON.stringify([collocated, rule, check, subject, band, status, value]);
    return !seen.has(key) && seen.add(key);
  });
}

/** The station that a finding is about, or its pad: "dish-1 and 7 more". */
export const stationsOf = ({ station, collocated }: Finding): string | undefined =>
  collocated ? listInWords([station!, ...collocated.filter((id) => id !== station)], 1) : station;
