import { fromDb, spreadingLossDb, toDb } from "../../radio/decibels.js";
import { NEAREST_M, type Field, type FieldValue } from "../../radio/pfd/field.js";
import { WINDOW_MHZ } from "../../radio/spectrum/windows.js";
import { round } from "../../study/text.js";
import type { Contribution } from "../../study/types.js";

/** Each station's part of the PFD at a point, term by term and largest first. */
export function contributionsAt(field: Field, { courses, windowStartMhz, pfdWM2 }: FieldValue): Contribution[] {
  const contributions: Contribution[] = [];
  for (let i = 0; i < courses.length; i++) {
    const { site, gain, peakGainDbi } = field.transmitters[i];
    const eirpW = site.antennaCount * site.spectrum.eirpW(windowStartMhz, windowStartMhz + WINDOW_MHZ);
    if (eirpW === 0) continue;
    const { distanceM, azimuthDeg } = courses[i];
    const { gainDbi, offAxisDeg, horizonDeg } = gain.explain(azimuthDeg);
    const lossDb = spreadingLossDb(Math.max(distanceM, NEAREST_M));
    const pfdDb = toDb(eirpW) + site.powerControlDb - peakGainDbi + gainDbi - lossDb;
    contributions.push({
      station: site.id,
      role: site.station.role,
      distanceKm: round(distanceM / 1000, 4),
      azimuthDeg: round(azimuthDeg, 4),
      horizonDeg: round(horizonDeg, 4),
      offAxisDeg: round(offAxisDeg, 4),
      eirpDbw: round(toDb(eirpW), 4),
      antennaCount: site.antennaCount > 1 ? site.antennaCount : undefined,
      powerControlDb: site.powerControlDb,
      peakGainDbi,
      gainDbi: round(gainDbi, 4),
      spreadingLossDb: round(lossDb, 4),
      pfdDbwM2Mhz: round(pfdDb, 4),
      sharePercent: round((100 * fromDb(pfdDb)) / pfdWM2, 4),
    });
  }
  return contributions.sort((a, b) => b.pfdDbwM2Mhz - a.pfdDbwM2Mhz);
}

/** The sum of some contributions, if each station were `fartherM` more distant. */
export function sumWM2(contributions: readonly Contribution[], fartherM = 0): number {
  return contributions.reduce(
    (sum, { pfdDbwM2Mhz, distanceKm }) =>
      sum + fromDb(pfdDbwM2Mhz) / (1 + fartherM / Math.max(1000 * distanceKm, NEAREST_M)) ** 2,
    0,
  );
}
