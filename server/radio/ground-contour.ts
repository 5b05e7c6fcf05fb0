// The ground on which any of some stations' PFD at 10 m is at a level or above.
import { earthCenteredM, MEAN_RADIUS_M, RADIANS_PER_DEG, wrap180, type Place } from "../geo/geodesy.js";
import { azimuthSpreadDeg, Viewpoint } from "../geo/viewpoint.js";
import { fromDb } from "./decibels.js";
import { FARTHEST_M, type GroundPfd, type PfdRange } from "./ground-pfd.js";
import { FLAT_HORIZON, Horizon } from "./horizon.js";
import { extentOf, type Bounds, type Sample, type Surface } from "./tracing/surface.js";
import { traceRegion, type Traced } from "./tracing/trace.js";

/** The outline is traced this far under the level, and to this tolerance, so that it errs outward and leaves nobody out. */
const TOLERANCE_DB = 0.03;

/** Where the gain is steep, the outline need only be this near the true line. */
function steepToleranceM(pfd: GroundPfd, levelDb: number): number {
  const levelM = Math.min(2, Math.max(0.3, pfd.reachM(levelDb, new Horizon(FLAT_HORIZON)) / 1000));
  return Math.max(levelM, (pfd.options.relief?.stepM ?? 0) / 2);
}

interface Source {
  pfd: GroundPfd;
  viewpoint: Viewpoint;
}

/** A place's distance and azimuth from each source, in turn. */
interface Sighted extends Sample {
  sights: number[];
}

const NOTHING: PfdRange = { low: -Infinity, high: -Infinity, isSloped: () => false };

/** The PFD over a line or a convex cell, from how one source sees its corners. */
function rangeOver({ pfd, viewpoint }: Source, corners: readonly Sighted[], at: number, floorDb: number): PfdRange {
  const { middle, diagonalM } = extentOf(corners);
  const firstDeg = corners[0].sights[at + 1];
  let [nearM, farM, leftDeg, rightDeg] = [Infinity, 0, 0, 0];
  for (const { sights } of corners) {
    const turnDeg = wrap180(sights[at + 1] - firstDeg);
    nearM = Math.min(nearM, sights[at]);
    farM = Math.max(farM, sights[at]);
    leftDeg = Math.min(leftDeg, turnDeg);
    rightDeg = Math.max(rightDeg, turnDeg);
  }
  let azimuthDeg = firstDeg + (leftDeg + rightDeg) / 2;
  let spreadDeg = (rightDeg - leftDeg) / 2;
  if (diagonalM < nearM / 2 && farM < FARTHEST_M) {
    // An edge is straight in longitude and latitude, so it bows a little on the ground.
    const bowM =
      (diagonalM * diagonalM * (1 + Math.abs(Math.tan(middle.latDeg * RADIANS_PER_DEG)))) / (4 * MEAN_RADIUS_M);
    spreadDeg += bowM / nearM / RADIANS_PER_DEG;
    return pfd.over(azimuthDeg, spreadDeg, nearM * Math.cos(spreadDeg * RADIANS_PER_DEG) - bowM, farM + bowM, floorDb);
  }
  // A cell that is large, or near the station, is bounded by the disk around it.
  const [pointM, radiusM] = [earthCenteredM(middle), 0.51 * diagonalM];
  const distanceM = viewpoint.distanceM(pointM);
  nearM = Math.max(0, distanceM - radiusM - (distanceM > 2 * FARTHEST_M ? distanceM / 100 : 0));
  if (nearM > FARTHEST_M) return NOTHING;
  [azimuthDeg, spreadDeg] = [viewpoint.azimuthDeg(pointM), azimuthSpreadDeg(distanceM, radiusM)];
  const range = pfd.over(azimuthDeg, spreadDeg, nearM, Math.min(FARTHEST_M, distanceM + radiusM), floorDb);
  return distanceM + radiusM > FARTHEST_M ? { ...NOTHING, high: range.high } : range;
}

class GroundSurface implements Surface<Sighted> {
  constructor(
    private readonly sources: Source[],
    private readonly levelDb: number,
  ) {}

  private sight({ latDeg, lonDeg }: Place): Sighted {
    const pointM = earthCenteredM({ latDeg, lonDeg });
    const sights: number[] = [];
    for (const { viewpoint } of this.sources) sights.push(viewpoint.distanceM(pointM), viewpoint.azimuthDeg(pointM));
    return { latDeg, lonDeg, ratio: 0, sights };
  }

  private boundsOver(corners: readonly Sighted[]): { each: PfdRange[]; low: number; high: number } {
    const each = this.sources.map((source, i) => rangeOver(source, corners, 2 * i, this.levelDb - 1));
    const ratioOf = (key: "low" | "high"): number =>
      fromDb(each.reduce((most, range) => Math.max(most, range[key]), -Infinity) - this.levelDb);
    return { each, low: ratioOf("low"), high: ratioOf("high") };
  }

  sample(place: Place): Sighted {
    const sighted = this.sight(place);
    for (let i = 0; i < this.sources.length; i++) {
      const distanceM = sighted.sights[2 * i];
      if (distanceM > FARTHEST_M) continue;
      const { high } = this.sources[i].pfd.over(sighted.sights[2 * i + 1], 0, distanceM, distanceM);
      sighted.ratio = Math.max(sighted.ratio, fromDb(high - this.levelDb));
    }
    return sighted;
  }

  along(from: Sighted, to: Sighted): Bounds {
    const { low, high } = this.boundsOver([from, to]);
    return { low, high, isSloped: false };
  }

  within(corners: readonly Place[]): Bounds & { surface: Surface<Sighted> } {
    const { each, low, high } = this.boundsOver(corners.map((corner) => this.sight(corner)));
    // A source that stays well under the level has no say in the outline.
    const matters = (_: unknown, i: number): boolean => each[i].high > this.levelDb - 3;
    const counted = each.filter(matters);
    const surface =
      counted.length === each.length ? this : new GroundSurface(this.sources.filter(matters), this.levelDb);
    return { low, high, isSloped: low < 1 && high >= 1 && counted.length === 1 && counted[0].isSloped(), surface };
  }
}

/** The outline is within 0.1 dB of the level, or 2 m of the true line. Over terrain, it is within half a step. */
export function groundContour(pfds: readonly GroundPfd[], levelDb: number): Traced {
  const sources = pfds.map((pfd) => ({ pfd, viewpoint: new Viewpoint(pfd.transmitter.site) }));
  const distanceM = Math.min(...pfds.map((pfd) => steepToleranceM(pfd, levelDb)));
  return traceRegion(new GroundSurface(sources, levelDb - TOLERANCE_DB), { db: TOLERANCE_DB, distanceM });
}
