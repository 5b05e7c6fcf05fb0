// The highest PFD on many boundaries at once, by branch and bound, with one station at a trial position.
import TinyQueue from "tinyqueue";
import type { Area } from "../../../geo/polygons/areas.js";
import { course, type Course, type Place, type Vector } from "../../../geo/geodesy.js";
import { azimuthSpreadDeg, Viewpoint, type QuickCourse } from "../../../geo/viewpoint.js";
import { fromDb } from "../../../radio/decibels.js";
import { NEAREST_M } from "../../../radio/pfd/field.js";
import { SMALLEST_PIECE_M, TOLERANCE } from "../../../radio/pfd/peak.js";
import type { Transmitter } from "../../../radio/site.js";
import type { Stretch } from "./fixed-stations.js";

const perM2 = (gainDbi: number, distanceM: number): number =>
  fromDb(gainDbi) / (4 * Math.PI * Math.max(distanceM, NEAREST_M) ** 2);

/** The moving station's PFD per watt into its antenna. */
export class Coupling {
  private readonly viewpoint: Viewpoint;
  private readonly sighted: QuickCourse = { distanceM: 0.5, azimuthDeg: 0.5, errorM: 0.5 };

  constructor(private readonly transmitter: Transmitter) {
    this.viewpoint = new Viewpoint(transmitter.site);
  }

  private along({ azimuthDeg, distanceM }: Course): number {
    return perM2(this.transmitter.gain.gainDbi(azimuthDeg), distanceM);
  }

  exact(place: Place): number {
    return this.along(course(this.transmitter.site, place));
  }

  estimate(place: Place, pointM: Vector, maxErrorM: number): number {
    this.viewpoint.sight(pointM, this.sighted);
    return this.sighted.errorM > maxErrorM ? this.exact(place) : this.along(this.sighted);
  }

  /** A chord's error widens the disk. Where it is the larger part, the geodesic is used, so that the bound closes. */
  bound({ piece }: Stretch): number {
    const { sighted, transmitter } = this;
    this.viewpoint.sight(piece.centerM, sighted);
    const isRough = sighted.errorM > piece.radiusM;
    const { azimuthDeg, distanceM } = isRough ? course(transmitter.site, piece) : sighted;
    const radiusM = piece.radiusM + (isRough ? 0 : sighted.errorM);
    return perM2(transmitter.gain.boundDbi(azimuthDeg, azimuthSpreadDeg(distanceM, radiusM)), distanceM - radiusM);
  }
}

export interface Highest {
  /** At a point of the area's boundary. Zero, with no area, if no point had to be tried. */
  pfdWM2: number;
  area: Area | undefined;
  /** Whether some point is at the level or above. A tie within a millimeter counts as yes. */
  reaches: boolean;
}

interface Bounded {
  stretch: Stretch;
  boundWM2: number;
}

const highestFirst = (a: Bounded, b: Bounded): number => b.boundWM2 - a.boundWM2;

function search(roots: Stretch[], moving: Coupling | undefined, levelWM2: number, needsValue: boolean): Highest {
  const bounded = (stretch: Stretch): Bounded => ({
    stretch,
    boundWM2: stretch.backdrop.sumWM2(stretch.boundsWM2, moving?.bound(stretch) ?? 0),
  });
  const queue = new TinyQueue(roots.map(bounded), highestFirst);
  let [pfdWM2, area]: [number, Area | undefined] = [0, undefined];
  // Estimates steer the search. Only an exact value ends it.
  let candidate: Stretch | undefined;
  let foundWM2 = 0;
  let unsplitWM2 = 0;

  for (;;) {
    const boundWM2 = queue.peek()?.boundWM2 ?? 0;
    if (!needsValue && boundWM2 < levelWM2 && foundWM2 < levelWM2) break;
    if ((boundWM2 < levelWM2 || foundWM2 >= levelWM2) && (!needsValue || boundWM2 <= foundWM2 * TOLERANCE)) {
      if (!candidate) break;
      const exactWM2 = candidate.backdrop.sumWM2(candidate.exactWM2, moving?.exact(candidate.middle.place) ?? 0);
      if (exactWM2 > pfdWM2) [pfdWM2, area] = [exactWM2, candidate.area];
      [candidate, foundWM2] = [undefined, pfdWM2];
      continue;
    }
    const { stretch } = queue.pop()!;
    const { radiusM } = stretch.piece;
    const { place, pointM, estimatesWM2 } = stretch.middle;
    const estimateWM2 = stretch.backdrop.sumWM2(estimatesWM2, moving?.estimate(place, pointM, radiusM) ?? 0);
    if (estimateWM2 > foundWM2) {
      candidate = stretch;
      foundWM2 = estimateWM2;
    }
    if (radiusM < SMALLEST_PIECE_M) unsplitWM2 = Math.max(unsplitWM2, boundWM2);
    else for (const half of stretch.halves) queue.push(bounded(half));
  }
  return { pfdWM2, area, reaches: Math.max(pfdWM2, unsplitWM2) >= levelWM2 };
}

/** Within 0.01 dB of the true peak, and on the same side of the level. */
export const highestOn = (roots: Stretch[], moving: Coupling, levelWM2: number): Highest =>
  search(roots, moving, levelWM2, true);

/** Only the side of the level, which is much quicker. With no moving station, it is for the others alone. */
export const reachesOn = (roots: Stretch[], moving: Coupling | undefined, levelWM2: number): boolean =>
  search(roots, moving, levelWM2, false).reaches;
