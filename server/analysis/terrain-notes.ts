// How far the terrain data reached. A gap is never taken for sea level, so the reader must hear of it.
import type { Site } from "../radio/site.js";
import { decimal, exact, fixed, quoted } from "../study/text.js";

/** Past this, a ridge must stand some 600 m above the antenna to raise the horizon to 1°. */
const SHORT_REACH_KM = 30;

export function terrainNotes({ survey }: Site): string[] {
  if (!survey?.horizon) return [];
  const [leastKm, mostKm] = [Math.min(...survey.reachKm), Math.max(...survey.reachKm)];
  const azimuthDeg = survey.reachKm.indexOf(leastKm);
  if (fixed(leastKm, 1) === fixed(mostKm, 1))
    return [`The terrain data reached ${fixed(leastKm, 1)} km in every direction.`];
  return [
    `The terrain data reached from ${fixed(leastKm, 1)} km (at azimuth ${azimuthDeg}°) to ${fixed(mostKm, 1)} km.`,
  ];
}

export function terrainWarnings({ id, survey, station, contradictsTerrain }: Site): string[] {
  if (!survey) return [];
  const warnings: string[] = [];
  if (survey.groundElevationM === undefined) {
    const used = [
      station.groundElevationM === undefined &&
        "Its ground elevation is not known, and 0 m is used for its look angles.",
      !station.horizon && !survey.horizon && "Its horizon is not known.",
    ];
    warnings.push([`Station ${quoted(id)} is off the terrain data, or in a gap.`, ...used].filter(Boolean).join(" "));
  }
  if (contradictsTerrain) {
    warnings.push(
      `Station ${quoted(id)} has a ground elevation of ${exact(station.groundElevationM!)} m, but the terrain gives ${decimal(survey.groundElevationM!, 0)} m.` +
        " The station's own is used, for a computed horizon too. Check the figure and its unit.",
    );
  }
  const short = survey.horizon ? survey.reachKm.filter((reachKm) => reachKm < SHORT_REACH_KM) : [];
  if (short.length > 0) {
    warnings.push(
      `Around ${quoted(id)}, the terrain data ends within ${SHORT_REACH_KM} km over ${short.length}° of azimuth, and as near as` +
        ` ${fixed(Math.min(...short), 1)} km. Ground beyond it could raise the horizon.`,
    );
  }
  return warnings;
}
