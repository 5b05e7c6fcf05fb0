// Not an FCC rule. A beam into a hill can pass both 25.204 and 25.205, and still be useless.
import { RADIANS_PER_DEG } from "../../geo/geodesy.js";
import type { Direction } from "../../geo/look-angles.js";
import { ArcBeam, type Beam } from "../../radio/antenna/beam.js";
import { SkyBeam } from "../../radio/antenna/sky-beam.js";
import { missingForPointing, missingForPosition } from "../../radio/inputs.js";
import { maximize } from "../../radio/maximize.js";
import type { Site } from "../../radio/site.js";
import { fixed, round } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { exceeds, pointOf, unknown, withMissing } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";

const HEADING = { rule: "No FCC rule", check: "beam-clearance" };
/** A satellite moves across the sky by at most this much for each degree along its orbit. */
const SKY_PER_ORBIT_DEG = 1.18;

/** No beam within `radiusDeg` of a direction is lower over the horizon than this. */
function clearanceDeg({ horizon }: Site, { azimuthDeg, elevationDeg }: Direction, radiusDeg: number): number {
  const topDeg = Math.abs(elevationDeg) + radiusDeg;
  const spreadDeg = radiusDeg === 0 ? 0 : topDeg >= 90 ? 180 : radiusDeg / Math.cos(topDeg * RADIANS_PER_DEG);
  return elevationDeg - radiusDeg - horizon.highestNearDeg(azimuthDeg, spreadDeg);
}

function leastClearance(site: Site, beam: Beam): { leastDeg: number; azimuthDeg?: number } {
  if (beam instanceof SkyBeam)
    return { leastDeg: Math.max(beam.lowestElevationDeg - site.horizon.highestDeg, beam.clearanceDeg) };
  if (!(beam instanceof ArcBeam)) {
    return { leastDeg: clearanceDeg(site, beam.direction!, site.slackDeg), azimuthDeg: beam.direction!.azimuthDeg };
  }
  const { angleDeg, value } = maximize({
    fromDeg: beam.westDeg,
    toDeg: beam.westDeg + beam.widthDeg,
    bound: (lonDeg, spreadDeg) =>
      -clearanceDeg(site, beam.directionAt(lonDeg), site.slackDeg + SKY_PER_ORBIT_DEG * spreadDeg),
    threshold: 0,
  });
  return { leastDeg: -value, azimuthDeg: beam.directionAt(angleDeg).azimuthDeg };
}

function judge(site: Site): Finding {
  const heading = { ...HEADING, station: site.id };
  if (!site.beam) return unknown(heading, missingForPointing(site.station));
  const { leastDeg, azimuthDeg } = leastClearance(site, site.beam);
  const isClear = exceeds(leastDeg, 0);
  const where = azimuthDeg === undefined ? "" : ` at azimuth ${fixed(azimuthDeg, 1)}°`;
  const message = isClear
    ? `The beam clears the horizon by at least ${fixed(leastDeg)}°${where}.`
    : `The beam is ${fixed(-leastDeg)}° below the horizon${where}.`;
  const finding: Finding = {
    ...heading,
    status: isClear ? "pass" : "fail",
    message,
    todo: isClear ? undefined : "Raise the antenna, move it, or choose another satellite.",
    value: round(leastDeg, 4),
    limit: 0,
    unit: "°",
    point: pointOf(site),
    azimuthDeg: azimuthDeg === undefined ? undefined : round(azimuthDeg, 4),
  };
  return withMissing(finding, site.horizonGaps);
}

export const beamClearance: Rule = {
  checks: { "beam-clearance": { title: "Beam clearance", hasRemedy: true } },
  readings: { "beam-clearance": "This is an engineering check that the beam is above the horizon." },
  views: async () => (await import("../drawing/station-plots.js")).skyViews,
  findings: eachApplicant(
    ({ station, route }) =>
      route?.worst(judge, { isMinimum: true }) ??
      unknown({ ...HEADING, station: station.id }, missingForPosition(station)),
  ),
};
