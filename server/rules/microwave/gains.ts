// Each antenna's gain along the ray between a station and a link. Where the ray is not known, it is the most of any.
import { RADIANS_PER_DEG, type Vector } from "../../geo/geodesy.js";
import { angleFromCosineDeg, unitVector } from "../../geo/look-angles.js";
import { ArcBeam, type Beam } from "../../radio/antenna/beam.js";
import { linkEnvelope } from "../../radio/antenna/envelopes.js";
import { TablePattern, type Pattern } from "../../radio/antenna/pattern.js";
import { SkyBeam } from "../../radio/antenna/sky-beam.js";
import { EFFECTIVE_RADIUS_KM } from "../../radio/propagation/diffraction.js";
import type { End } from "./ends.js";
import type { LinkPath } from "./paths.js";

export interface RayGain {
  gainDbi: number;
  /** The least, where the beam or the ray can move. */
  offAxisDeg: number;
}

/** Elevations, in radians. */
type Sweep = [low: number, high: number];

const ANY_ELEVATION: Sweep = [-Math.PI / 2, Math.PI / 2];
/** No two antennas in the United States differ by more in height. */
const MOST_RISE_M = 5000;
const ARC_STEP_DEG = 0.2;
/** Seen from the ground, the arc between two samples is never farther than this from both. */
const ARC_SLACK_DEG = 0.12;
/** The peak gains that are tried for a link that gives none. */
const PLAUSIBLE_GAINS_DBI = Array.from({ length: 41 }, (_, i) => 15 + i);

const toDeg = (radians: number): number => radians / RADIANS_PER_DEG;

const arcs = new WeakMap<ArcBeam, Vector[]>();

function directionsOf(beam: Beam): Vector[] {
  if (!(beam instanceof ArcBeam)) return [unitVector(beam.direction!.azimuthDeg, beam.direction!.elevationDeg)];
  if (!arcs.has(beam)) {
    const steps = Math.max(1, Math.ceil(beam.widthDeg / ARC_STEP_DEG));
    const along = Array.from({ length: steps + 1 }, (_, i) =>
      beam.directionAt(beam.westDeg + (i * beam.widthDeg) / steps),
    );
    arcs.set(
      beam,
      along.map(({ azimuthDeg, elevationDeg }) => unitVector(azimuthDeg, elevationDeg)),
    );
  }
  return arcs.get(beam)!;
}

/** The least angle from the beam to a ray in one azimuth, at any elevation. */
function nearestAtAnyElevationDeg(beam: Beam, { azimuthDeg, distanceM }: LinkPath): number {
  if (beam instanceof SkyBeam) {
    // It stays clear of any horizon, but not of a link that stands high above one.
    return Math.max(
      0,
      Math.min(beam.clearanceDeg, beam.lowestElevationDeg - toDeg(Math.atan(MOST_RISE_M / distanceM))),
    );
  }
  const [east, north] = unitVector(azimuthDeg, 0);
  let cosine2 = 0;
  for (const [x, y, up] of directionsOf(beam))
    cosine2 = Math.max(cosine2, Math.max(0, x * east + y * north) ** 2 + up ** 2);
  return Math.max(0, angleFromCosineDeg(Math.sqrt(cosine2)) - (beam instanceof ArcBeam ? ARC_SLACK_DEG : 0));
}

function offAxisRangeDeg(beam: Beam, path: LinkPath): [number, number] {
  if (!path.overGround) return [nearestAtAnyElevationDeg(beam, path), 180];
  const { thetaT, isTranshorizon } = path.overGround.model;
  const elevationDeg = toDeg(thetaT / 1000);
  if (beam instanceof SkyBeam)
    return [Math.max(isTranshorizon ? beam.clearanceDeg : 0, beam.lowestElevationDeg - elevationDeg), 180];
  const ray = { azimuthDeg: path.azimuthDeg, spreadDeg: 0, lowDeg: elevationDeg, highDeg: elevationDeg };
  return [beam.nearestDeg(ray), beam.farthestDeg(ray)];
}

/** The highest over every way that the station may point. */
export function stationGain(pattern: Pattern, beam: Beam, path: LinkPath): RayGain {
  const [nearestDeg, farthestDeg] = offAxisRangeDeg(beam, path);
  return { gainDbi: pattern.highestDbi(nearestDeg, farthestDeg), offAxisDeg: nearestDeg };
}

/** The least angle between two directions that are `gap` apart in azimuth, and may each have a range of elevations. */
function nearestBetweenDeg(gap: number, a: Sweep, b: Sweep): number {
  // The cosine is greatest with one of them at an end of its range. There it is a sinusoid in the other's elevation.
  const best = (fixed: number, [low, high]: Sweep): number => {
    const [level, up] = [Math.cos(fixed) * Math.cos(gap), Math.sin(fixed)];
    const cosineAt = (elevation: number): number => level * Math.cos(elevation) + up * Math.sin(elevation);
    return Math.max(cosineAt(low), cosineAt(high), cosineAt(Math.min(high, Math.max(low, Math.atan2(up, level)))));
  };
  return angleFromCosineDeg(Math.max(best(a[0], b), best(a[1], b), best(b[0], a), best(b[1], a)));
}

function linkOffAxisRangeDeg({ hop, overGround, backAzimuthDeg }: LinkPath): [number, number] {
  if (!hop) return [0, 180];
  const tilt = (riseM: number): number =>
    Math.atan(riseM / hop.distanceM - hop.distanceM / (2000 * EFFECTIVE_RADIUS_KM));
  const beam: Sweep = [tilt(hop.riseM ?? -MOST_RISE_M), tilt(hop.riseM ?? MOST_RISE_M)];
  const ray: Sweep = overGround ? [overGround.model.thetaR / 1000, overGround.model.thetaR / 1000] : ANY_ELEVATION;
  const nearestDeg = nearestBetweenDeg((backAzimuthDeg - hop.azimuthDeg) * RADIANS_PER_DEG, beam, ray);
  return [nearestDeg, overGround && hop.riseM !== undefined ? nearestDeg : 180];
}

const envelopes = new Map<number, Pattern>();

/** A table is rounded, and may be for another frequency of the band. */
const PATTERN_TOLERANCE_DB = 1;

/** How far a pattern's own peak falls short of the gain that is given with it. Either may then be the wrong one. */
export function patternShortfallDb({ pattern, gainDbi }: End): number {
  if (!pattern || gainDbi === undefined || pattern.offAxisDeg[0] > 0) return 0;
  const shortfallDb = gainDbi - pattern.gainDbi.reduce((a, b) => Math.max(a, b));
  return shortfallDb > PATTERN_TOLERANCE_DB ? shortfallDb : 0;
}

function patternOf(end: End, peakGainDbi: number): Pattern {
  const { pattern } = end;
  if (pattern) {
    const raisedDb = patternShortfallDb(end);
    return new TablePattern({ ...pattern, gainDbi: pattern.gainDbi.map((dbi) => dbi + raisedDb) }, peakGainDbi);
  }
  if (!envelopes.has(peakGainDbi)) envelopes.set(peakGainDbi, linkEnvelope(peakGainDbi));
  return envelopes.get(peakGainDbi)!;
}

/** A transmitter's EIRP is given, so its worst peak gain is the one that leaves the most of it along the ray. */
export function linkGain(near: End, path: LinkPath, isSending: boolean): RayGain & { peakGainDbi: number } {
  const rangeDeg = linkOffAxisRangeDeg(path);
  const givenDbi = near.gainDbi ?? near.pattern?.gainDbi.reduce((a, b) => Math.max(a, b));
  const harmDb = ({ gainDbi, peakGainDbi }: Record<"gainDbi" | "peakGainDbi", number>): number =>
    isSending ? gainDbi - peakGainDbi : gainDbi;
  return (givenDbi === undefined ? PLAUSIBLE_GAINS_DBI : [givenDbi])
    .map((peakGainDbi) => ({
      peakGainDbi,
      gainDbi: patternOf(near, peakGainDbi).highestDbi(...rangeDeg),
      offAxisDeg: rangeDeg[0],
    }))
    .reduce((a, b) => (harmDb(b) > harmDb(a) ? b : a));
}
