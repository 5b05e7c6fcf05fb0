// The ground on which any of some stations' PFD at 10 m is at a level or above.
import { earthCenteredM, type Place } from "../geo/geodesy.js";
import { azimuthSpreadDeg, chordErrorM, Viewpoint } from "../geo/viewpoint.js";
import { fromDb } from "./decibels.js";
import { FARTHEST_M, type GroundPfd } from "./ground-pfd.js";
import { extentOf, type Bounds, type Sample, type Surface } from "./tracing/surface.js";
import { traceRegion, type Traced } from "./tracing/trace.js";

/** Of the 0.1 dB promised, the rest is for the chords from the station and the rounding of coordinates. */
const TOLERANCE_DB = 0.06;
const STEEP_TOLERANCE_M = 0.5;

interface Source {
  pfd: GroundPfd;
  viewpoint: Viewpoint;
}

class GroundSurface implements Surface<Sample> {
  constructor(
    private readonly sources: Source[],
    private readonly levelDb: number,
  ) {}

  /** As ratios to the level, for each source. */
  private near(middle: Place, radiusM: number): Bounds[] {
    const pointM = earthCenteredM(middle);
    return this.sources.map(({ pfd, viewpoint }) => {
      const distanceM = viewpoint.distanceM(pointM);
      // Chords are good to 5 m out to the cut-off. Past it, their error only has to keep far cells out.
      const nearM = Math.max(
        0,
        distanceM - radiusM - (distanceM > 2 * FARTHEST_M ? Math.min(chordErrorM(distanceM), distanceM / 100) : 0),
      );
      if (nearM > FARTHEST_M) return { low: 0, high: 0, isSloped: false };
      const spreadDeg = radiusM && azimuthSpreadDeg(distanceM, radiusM);
      const farM = Math.min(FARTHEST_M, distanceM + radiusM);
      const { low, high, isFalling } = pfd.over(viewpoint.azimuthDeg(pointM), spreadDeg, nearM, farM, this.levelDb - 1);
      const isCut = distanceM + radiusM > FARTHEST_M;
      return {
        low: isCut ? 0 : fromDb(low - this.levelDb),
        high: fromDb(high - this.levelDb),
        isSloped: isFalling && !isCut,
      };
    });
  }

  private boundsOver(places: readonly Place[]): { each: Bounds[]; low: number; high: number } {
    const { middle, diagonalM } = extentOf(places);
    const each = this.near(middle, 0.51 * diagonalM);
    return {
      each,
      low: Math.max(0, ...each.map(({ low }) => low)),
      high: Math.max(0, ...each.map(({ high }) => high)),
    };
  }

  sample({ latDeg, lonDeg }: Place): Sample {
    return { latDeg, lonDeg, ratio: Math.max(0, ...this.near({ latDeg, lonDeg }, 0).map(({ high }) => high)) };
  }

  along(from: Sample, to: Sample): Bounds {
    const { low, high } = this.boundsOver([from, to]);
    return { low, high, isSloped: false };
  }

  within(corners: readonly Place[]): Bounds & { surface: Surface<Sample> } {
    const { each, low, high } = this.boundsOver(corners);
    // A source that stays well under the level has no say in the outline.
    const matters = (_: unknown, i: number): boolean => each[i].high > 0.5;
    const counted = each.filter(matters);
    const surface =
      counted.length === each.length ? this : new GroundSurface(this.sources.filter(matters), this.levelDb);
    return { low, high, isSloped: counted.length === 1 && counted[0].isSloped, surface };
  }
}

/** The outline is within 0.1 dB of the level, or 1 m of the true line. Over terrain, it is within half a step. */
export function groundContour(pfds: readonly GroundPfd[], levelDb: number): Traced {
  const sources = pfds.map((pfd) => ({ pfd, viewpoint: new Viewpoint(pfd.transmitter.site) }));
  const distanceM = Math.min(...pfds.map(({ options: { relief } }) => (relief ? relief.stepM / 2 : STEEP_TOLERANCE_M)));
  return traceRegion(new GroundSurface(sources, levelDb), {
    db: TOLERANCE_DB,
    distanceM: Math.max(STEEP_TOLERANCE_M, distanceM),
  });
}
