// The ground on which the PFD from any one pad (a group of antennas that add) is at a level or above, 10 m up.
import { course, earthCenteredM, MEAN_RADIUS_M, RADIANS_PER_DEG, wrap180, type Place } from "../../geo/geodesy.js";
import { extentOf, type Bounds, type Sample, type Surface } from "../../geo/tracing/surface.js";
import { traceRegion, type Traced } from "../../geo/tracing/trace.js";
import { azimuthSpreadDeg, Viewpoint } from "../../geo/viewpoint.js";
import { FLAT_HORIZON, Horizon } from "../antenna/horizon.js";
import { fromDb, toDb } from "../decibels.js";
import { FARTHEST_M, never, type GroundPfd, type PfdRange } from "./ground-pfd.js";
import type { PadPfd } from "./pad-pfd.js";

/** The outline is traced this far under the level, and to this tolerance, so that its error in dB is outward. */
const TOLERANCE_DB = 0.03;

/** Where the PFD is steep, the outline may instead be this far from the true line, on either side. */
function steepToleranceM(pfd: GroundPfd, levelDb: number): number {
  const levelM = Math.min(2, Math.max(0.3, pfd.reachM(levelDb, new Horizon(FLAT_HORIZON)) / 1000));
  return Math.max(levelM, (pfd.options.relief?.stepM ?? 0) / 2);
}

interface PadAntenna {
  pfd: GroundPfd;
  viewpoint: Viewpoint;
  /** From the first antenna of its pad. */
  offsetM: number;
}

interface Pad {
  pad: PadPfd;
  antennas: PadAntenna[];
}

/** A place's distance and azimuth from each antenna of each pad, in turn. */
interface Sighted extends Sample {
  sights: number[];
}

const NOTHING: PfdRange = { low: -Infinity, high: -Infinity, isSloped: never, fallsOutward: never };

/** The PFD over a line or a convex facet, from how one antenna sees its corners. */
function rangeOver({ pfd, viewpoint }: PadAntenna, corners: readonly Sighted[], at: number, floorDb: number): PfdRange {
  const { middle, diagonalM } = extentOf(corners);
  const firstDeg = corners[0].sights[at + 1];
  let nearM = Infinity;
  let farM = 0;
  let leftDeg = 0;
  let rightDeg = 0;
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
    // A side of length D, straight in longitude and latitude, curves by at most 1.16 tan φ / R on the ground, so it
    // bows by under 0.15 D² tan φ / R. Between corners ±h apart in azimuth, it comes no nearer than nearM cos h.
    const bowM =
      (diagonalM * diagonalM * (1 + Math.abs(Math.tan(middle.latDeg * RADIANS_PER_DEG)))) / (4 * MEAN_RADIUS_M);
    spreadDeg += bowM / nearM / RADIANS_PER_DEG;
    return pfd.over(azimuthDeg, spreadDeg, nearM * Math.cos(spreadDeg * RADIANS_PER_DEG) - bowM, farM + bowM, floorDb);
  }
  // A facet that is large, or near the station, is bounded by the disk around it.
  const [pointM, radiusM] = [earthCenteredM(middle), 0.51 * diagonalM];
  const distanceM = viewpoint.distanceM(pointM);
  nearM = Math.max(0, distanceM - radiusM - (distanceM > 2 * FARTHEST_M ? distanceM / 100 : 0));
  if (nearM > FARTHEST_M) return NOTHING;
  [azimuthDeg, spreadDeg] = [viewpoint.azimuthDeg(pointM), azimuthSpreadDeg(distanceM, radiusM)];
  const range = pfd.over(azimuthDeg, spreadDeg, nearM, Math.min(FARTHEST_M, distanceM + radiusM), floorDb);
  return distanceM + radiusM > FARTHEST_M ? { ...NOTHING, high: range.high } : range;
}

/** Bounds on a pad's sum over a line or a facet. */
interface PadRange {
  low: number;
  high: number;
  isSloped: () => boolean;
}

class GroundSurface implements Surface<Sighted> {
  constructor(
    private readonly pads: Pad[],
    private readonly levelDb: number,
  ) {}

  private sight({ latDeg, lonDeg }: Place): Sighted {
    const pointM = earthCenteredM({ latDeg, lonDeg });
    const sights: number[] = [];
    for (const { antennas } of this.pads) {
      for (const { viewpoint } of antennas) sights.push(viewpoint.distanceM(pointM), viewpoint.azimuthDeg(pointM));
    }
    return { latDeg, lonDeg, ratio: 0, sights };
  }

  private boundsOver(corners: readonly Sighted[]): { byPad: PadRange[]; low: number; high: number } {
    let next = 0;
    const byPad = this.pads.map(({ pad, antennas }): PadRange => {
      const first = next;
      next += 2 * antennas.length;
      // Under this floor diffraction is skipped. That raises a pad's bound by at most 0.3% of the level.
      const floorDb = this.levelDb - (antennas.length === 1 ? 1 : 25 + toDb(antennas.length));
      const each = antennas.map((antenna, i) => rangeOver(antenna, corners, first + 2 * i, floorDb));
      if (each.length === 1) return each[0];
      return {
        low: pad.sumDb(each.map(({ low }) => low)),
        high: pad.sumDb(each.map(({ high }) => high)),
        // If every term falls along the lines that lead away from the first antenna, the sum has no peak or pit.
        isSloped: () => each.every((range, i) => range.fallsOutward(antennas[i].offsetM)),
      };
    });
    const ratioOf = (key: "low" | "high"): number =>
      fromDb(byPad.reduce((most, range) => Math.max(most, range[key]), -Infinity) - this.levelDb);
    return { byPad, low: ratioOf("low"), high: ratioOf("high") };
  }

  sample(place: Place): Sighted {
    const sighted = this.sight(place);
    let at = 0;
    for (const { pad, antennas } of this.pads) {
      const eachDb = antennas.map(({ pfd }) => {
        const distanceM = sighted.sights[at++];
        const azimuthDeg = sighted.sights[at++];
        return distanceM > FARTHEST_M ? -Infinity : pfd.atDb(azimuthDeg, distanceM);
      });
      sighted.ratio = Math.max(sighted.ratio, fromDb(pad.sumDb(eachDb) - this.levelDb));
    }
    return sighted;
  }

  along(from: Sighted, to: Sighted): Bounds {
    const { low, high } = this.boundsOver([from, to]);
    return { low, high, isSloped: false };
  }

  within(corners: readonly Place[]): Bounds & { surface: Surface<Sighted> } {
    const { byPad, low, high } = this.boundsOver(corners.map((corner) => this.sight(corner)));
    // A pad that stays 3 dB under the level cannot affect the outline.
    const matters = (_: unknown, i: number): boolean => byPad[i].high > this.levelDb - 3;
    const counted = byPad.filter(matters);
    const surface = counted.length === byPad.length ? this : new GroundSurface(this.pads.filter(matters), this.levelDb);
    return { low, high, isSloped: low < 1 && high >= 1 && counted.length === 1 && counted[0].isSloped(), surface };
  }
}

/** The outline is within 0.1 dB of the level, or 2 m of the true line. Over terrain, it is within half a step. */
export function groundContour(pads: readonly PadPfd[], levelDb: number): Traced {
  const sighted = pads.map((pad) => ({
    pad,
    antennas: pad.antennas.map((pfd) => ({
      pfd,
      viewpoint: new Viewpoint(pfd.transmitter.site),
      offsetM: course(pad.antennas[0].transmitter.site, pfd.transmitter.site).distanceM,
    })),
  }));
  const toleranceM = ({ antennas }: PadPfd): number =>
    Math.max(...antennas.map((pfd) => steepToleranceM(pfd, levelDb - toDb(antennas.length))));
  const tolerance = {
    db: TOLERANCE_DB,
    distanceM: Math.min(...pads.map(toleranceM)),
    isOutward: pads.some(({ isSmoothed }) => isSmoothed),
  };
  return traceRegion(new GroundSurface(sighted, levelDb - TOLERANCE_DB), tolerance);
}
