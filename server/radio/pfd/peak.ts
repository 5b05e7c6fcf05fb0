// The highest PFD on a boundary, by branch and bound: keep splitting the piece whose upper bound is highest.
import TinyQueue from "tinyqueue";
import type { Place } from "../../geo/geodesy.js";
import type { Piece } from "../../geo/polygons/boundary.js";
import { fromDb } from "../decibels.js";
import type { Field, FieldValue } from "./field.js";

/** A little under the promised 0.01 dB, to leave room for rounding in the report. */
export const TOLERANCE = fromDb(0.009);
/**
 * A peak is broad: a point 0.009 dB under it can be hundreds of meters away. Letters quote the point, so with few
 * stations and a peak within 3 dB of the threshold or over it, the search goes on to this.
 */
const FINE_TOLERANCE = fromDb(0.0002);
const FEW_STATIONS = 4;
export const SMALLEST_PIECE_M = 0.001;

export interface Peak extends FieldValue {
  /** No point of the boundary is higher. */
  boundWM2: number;
}

interface Bounded {
  piece: Piece;
  boundWM2: number;
  rises: boolean;
}

const highestFirst = (a: Bounded, b: Bounded): number => b.boundWM2 - a.boundWM2;

/**
 * Splits until the bound is within tolerance of the best point, and on the same side of the threshold. Under
 * `floorWM2` only the bound is of interest, so the search stops there.
 */
export function findPeak(field: Field, boundary: Piece, thresholdWM2: number, floorWM2 = 0): Peak {
  const toleranceAt = (foundWM2: number): number =>
    foundWM2 > thresholdWM2 / 2 && field.transmitters.length <= FEW_STATIONS ? FINE_TOLERANCE : TOLERANCE;
  const isSettled = (boundWM2: number, foundWM2: number): boolean =>
    boundWM2 < floorWM2 ||
    (boundWM2 <= foundWM2 * toleranceAt(foundWM2) && (boundWM2 < thresholdWM2 || foundWM2 > thresholdWM2));

  const queue = new TinyQueue<Bounded>([{ piece: boundary, boundWM2: Infinity, rises: false }], highestFirst);
  const flatGains = field.flatGains(boundary);
  const hasFlatGain = flatGains.some((gain) => gain > 0);
  let best: FieldValue | undefined;
  // Estimates steer the search. Only an exact value ends it.
  let candidate: Place | undefined;
  let highestWM2 = 0;
  let unsplitWM2 = 0;

  for (;;) {
    const top = queue.peek();
    if (!top || isSettled(top.boundWM2, highestWM2)) {
      if (candidate) {
        const value = field.exact(candidate);
        if (!best || value.pfdWM2 > best.pfdWM2) best = value;
        [candidate, highestWM2] = [undefined, best.pfdWM2];
        continue;
      }
      return { ...best!, boundWM2: Math.max(top?.boundWM2 ?? 0, unsplitWM2, best!.pfdWM2) };
    }
    queue.pop();

    // A quicker bound may overstate each station by `negligibleWM2`. Over all the stations that is half of the gap
    // between the top bound and the best value, so the gap still shrinks. Near the end, no shortcut is allowed.
    const isClose = top.boundWM2 <= highestWM2 * toleranceAt(highestWM2) || top.piece.radiusM < 0.05;
    const gapWM2 = Math.min(top.boundWM2 - highestWM2, highestWM2);
    const negligibleWM2 = isClose ? 0 : gapWM2 / (2 * field.transmitters.length);
    const slackWM2 = isClose ? 0 : (highestWM2 * (toleranceAt(highestWM2) - 1)) / field.transmitters.length;
    const { radiusM, isStraight } = top.piece;
    // With a constant gain the peak is often at a vertex, which midpoints never reach. So try the edge's higher end.
    const place = isStraight && hasFlatGain ? top.piece.endAt(top.rises) : top.piece.middle;
    const estimateWM2 = field.estimateWM2(
      place,
      radiusM,
      isClose ? 0 : highestWM2 / 20 || Infinity,
      flatGains,
      slackWM2,
    );
    if (estimateWM2 > highestWM2) [candidate, highestWM2] = [place, estimateWM2];

    if (radiusM < SMALLEST_PIECE_M) unsplitWM2 = Math.max(unsplitWM2, top.boundWM2);
    else
      for (const piece of top.piece.split())
        queue.push({ piece, boundWM2: field.boundWM2(piece, negligibleWM2, flatGains), rises: field.rises });
  }
}

/** Whether some point within `reachM` of the boundary may have a PFD of `levelWM2`. It errs toward yes. */
export function mayReach(field: Field, piece: Piece, reachM: number, levelWM2: number, finestM = reachM / 50): boolean {
  const { latDeg, lonDeg, centerM, radiusM } = piece;
  const negligibleWM2 = (levelWM2 * (TOLERANCE - 1)) / field.transmitters.length;
  if (field.boundWM2({ latDeg, lonDeg, centerM, radiusM: radiusM + reachM }, negligibleWM2) < levelWM2) return false;
  return radiusM <= finestM || piece.split().some((half) => mayReach(field, half, reachM, levelWM2, finestM));
}
