// The highest PFD on many boundaries at once, by branch and bound, with one station at a trial position.
import TinyQueue from "tinyqueue";
import { course, type Place, type Vector } from "../../../geo/geodesy.js";
import type { Area } from "../../../geo/polygons/areas.js";
import { azimuthSpreadDeg, chordErrorM, Viewpoint } from "../../../geo/viewpoint.js";
import { fromDb } from "../../../radio/decibels.js";
import { NEAREST_M } from "../../../radio/pfd/field.js";
import { SMALLEST_PIECE_M, TOLERANCE } from "../../../radio/pfd/peak.js";
import type { Transmitter } from "../../../radio/site.js";
import type { BoundarySegment } from "./fixed-stations.js";

const perM2 = (gainDbi: number, distanceM: number): number =>
  fromDb(gainDbi) / (4 * Math.PI * Math.max(distanceM, NEAREST_M) ** 2);

/** The moving station's PFD per watt into its antenna. */
export class Coupling {
  private readonly viewpoint: Viewpoint;

  constructor(private readonly transmitter: Transmitter) {
    this.viewpoint = new Viewpoint(transmitter.site);
  }

  exact(place: Place): number {
    const { azimuthDeg, distanceM } = course(this.transmitter.site, place);
    return perM2(this.transmitter.gain.gainDbi(azimuthDeg), distanceM);
  }

  estimate(place: Place, pointM: Vector, maxErrorM: number): number {
    const distanceM = this.viewpoint.distanceM(pointM);
    if (chordErrorM(distanceM) > maxErrorM) return this.exact(place);
    return perM2(this.transmitter.gain.gainDbi(this.viewpoint.azimuthDeg(pointM)), distanceM);
  }

  /**
   * The most over a segment's disk, widened by the chord's error. Once that error is larger than the disk, splitting
   * would no longer tighten the bound, so the geodesic is used.
   */
  bound({ piece }: BoundarySegment): number {
    const { viewpoint, transmitter } = this;
    const byChordM = viewpoint.distanceM(piece.centerM);
    const errorM = chordErrorM(byChordM);
    const geodesic = errorM > piece.radiusM ? course(transmitter.site, piece) : undefined;
    const azimuthDeg = geodesic ? geodesic.azimuthDeg : viewpoint.azimuthDeg(piece.centerM);
    const distanceM = geodesic ? geodesic.distanceM : byChordM;
    const radiusM = piece.radiusM + (geodesic ? 0 : errorM);
    return perM2(transmitter.gain.boundDbi(azimuthDeg, azimuthSpreadDeg(distanceM, radiusM)), distanceM - radiusM);
  }
}

export interface Highest {
  /** The highest found, and on whose boundary. Zero, with no area, if the bounds alone showed it under the level. */
  pfdWM2: number;
  area: Area | undefined;
  /** Whether some point is at the level or above. A segment still in doubt at a millimeter long counts as yes. */
  reaches: boolean;
}

interface Bounded {
  segment: BoundarySegment;
  boundWM2: number;
}

const highestFirst = (a: Bounded, b: Bounded): number => b.boundWM2 - a.boundWM2;

function search(
  roots: BoundarySegment[],
  moving: Coupling | undefined,
  levelWM2: number,
  needsValue: boolean,
): Highest {
  const bounded = (segment: BoundarySegment): Bounded => ({
    segment,
    boundWM2: segment.fixed.sumWM2(segment.boundsWM2, moving?.bound(segment) ?? 0),
  });
  const queue = new TinyQueue(roots.map(bounded), highestFirst);
  let [pfdWM2, area]: [number, Area | undefined] = [0, undefined];
  // Estimates steer the search. Only an exact value ends it.
  let candidate: BoundarySegment | undefined;
  let foundWM2 = 0;
  let unsplitWM2 = 0;

  for (;;) {
    const boundWM2 = queue.peek()?.boundWM2 ?? 0;
    if (!needsValue && boundWM2 < levelWM2 && foundWM2 < levelWM2) break;
    if ((boundWM2 < levelWM2 || foundWM2 >= levelWM2) && (!needsValue || boundWM2 <= foundWM2 * TOLERANCE)) {
      if (!candidate) break;
      const exactWM2 = candidate.fixed.sumWM2(candidate.exactWM2, moving?.exact(candidate.middle.place) ?? 0);
      if (exactWM2 > pfdWM2) [pfdWM2, area] = [exactWM2, candidate.area];
      [candidate, foundWM2] = [undefined, pfdWM2];
      continue;
    }
    const { segment } = queue.pop()!;
    const { radiusM } = segment.piece;
    const { place, pointM, estimatesWM2 } = segment.middle;
    const estimateWM2 = segment.fixed.sumWM2(estimatesWM2, moving?.estimate(place, pointM, radiusM) ?? 0);
    if (estimateWM2 > foundWM2) {
      candidate = segment;
      foundWM2 = estimateWM2;
    }
    if (radiusM < SMALLEST_PIECE_M) unsplitWM2 = Math.max(unsplitWM2, boundWM2);
    else for (const half of segment.halves) queue.push(bounded(half));
  }
  return { pfdWM2, area, reaches: Math.max(pfdWM2, unsplitWM2) >= levelWM2 };
}

/** Within 0.01 dB of the true peak, and on the same side of the level. */
export const highestOn = (roots: BoundarySegment[], moving: Coupling, levelWM2: number): Highest =>
  search(roots, moving, levelWM2, true);

/** Only whether the level is reached, which is much quicker. Without `moving`, it is for the fixed stations alone. */
export const reachesOn = (roots: BoundarySegment[], moving: Coupling | undefined, levelWM2: number): boolean =>
  search(roots, moving, levelWM2, false).reaches;
