// Collocated antennas are judged together. The report repeats the finding for each, and a view shows it once.
import type { Station } from "./types.js";
import type { Finding } from "./report.js";
import { listInWords, round } from "./text.js";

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

const cosOf = (latDeg: number): number => Math.cos((latDeg * Math.PI) / 180);

/** The stations with the first at a place, and the others as far east and north of it as they were. */
export function movePad(pad: readonly Station[], to: { latDeg: number; lonDeg: number }) {
  const { latDeg: fromLatDeg = to.latDeg, lonDeg: fromLonDeg = to.lonDeg } = pad[0];
  const stretch = cosOf(fromLatDeg) / cosOf(to.latDeg);
  return pad.map((station, i) => {
    if (i === 0) return { ...station, latDeg: to.latDeg, lonDeg: to.lonDeg };
    const { latDeg = fromLatDeg, lonDeg = fromLonDeg } = station;
    return {
      ...station,
      latDeg: round(to.latDeg + latDeg - fromLatDeg, 7),
      lonDeg: round(to.lonDeg + stretch * (lonDeg - fromLonDeg), 7),
    };
  });
}
