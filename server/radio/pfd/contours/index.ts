// PFD contours: the regions at or above some levels.
import type { Polygons } from "../../../geo/polygons/shapes.js";
import type { Tolerance } from "../../../geo/tracing/surface.js";
import { traceRegion } from "../../../geo/tracing/trace.js";
import { decimal, listInWords } from "../../../study/text.js";
import { fromDb } from "../../decibels.js";
import { forContour } from "../../site.js";
import type { Field } from "../field.js";
import { pfdSurface, reachesM } from "./pfd-surface.js";
import { FULL_RANGE_M } from "./station-term.js";

// The contours promise 0.05 dB. Drawing them with straight lines takes 0.034 dB, holding far stations constant takes
// 0.008, and fitting the gain curves takes 0.006.
const TOLERANCE: Tolerance = { db: 0.034, distanceM: 2 };
const HELD_TERMS_RATIO = fromDb(0.008) - 1;

/**
 * A smoothed contour must hold every point over its level, and lie at most 1% of its range (0.086 dB) outside. So it is
 * traced 0.042 dB under the level, with errors that sum to 0.042 dB.
 */
const SMOOTHED = { tolerance: { db: 0.028, distanceM: 2, isOutward: true }, underDb: 0.042 };

export interface Contour {
  /** Whether a rippled pattern was smoothed for it. */
  isSmoothed: boolean;
  levelDbwM2Mhz: number;
  polygons: Polygons;
}

/** Outlines are within 0.05 dB of their level, or 5 m of the true line, unless a warning says otherwise. */
export function pfdContours(exact: Field, levelsDbwM2Mhz: number[]): { contours: Contour[]; warnings: string[] } {
  const transmitters = exact.transmitters.map(forContour);
  const field = { transmitters, windows: exact.windows };
  const isSmoothed = transmitters.some((each) => each.isSmoothed);
  const { tolerance, underDb } = isSmoothed ? SMOOTHED : { tolerance: TOLERANCE, underDb: 0 };
  const warnings: string[] = [];

  const contours = levelsDbwM2Mhz.map((levelDbwM2Mhz) => {
    if (transmitters.length === 0) return { levelDbwM2Mhz, polygons: [], isSmoothed };
    const { polygons, isComplete } = traceRegion(
      pfdSurface(field, fromDb(levelDbwM2Mhz - underDb), HELD_TERMS_RATIO),
      tolerance,
    );
    if (!isComplete) {
      warnings.push(
        `The ${decimal(levelDbwM2Mhz, 0)} dBW/m²/MHz contour is too intricate to trace in full: it may be over 0.05 dB off, ` +
          "and small parts may be missing. The findings do not depend on it.",
      );
    }
    return { levelDbwM2Mhz, polygons, isSmoothed };
  });

  const farthestM = reachesM(field, fromDb(Math.min(...levelsDbwM2Mhz)));
  const farIds = transmitters.filter((_, i) => farthestM[i] > FULL_RANGE_M).map(({ site }) => site.id);
  if (farIds.length > 0) {
    warnings.push(
      `The contours are cut short ${FULL_RANGE_M / 1000} km from ${listInWords(farIds)}: in free space the PFD stays ` +
        "over their level beyond that. The findings do not depend on them.",
    );
  }
  return { contours, warnings };
}
