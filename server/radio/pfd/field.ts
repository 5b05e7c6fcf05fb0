// The power flux density (PFD) of a set of stations over the ground, in free space, in the worst 1 MHz.
import { earthCenteredM, type Course, type Place } from "../../geo/geodesy.js";
import type { Disk } from "../../geo/polygons/boundary.js";
import { quickCourse } from "../../geo/quick-geodesic.js";
import { arcPerChord, azimuthSpreadDeg, chordErrorM, Viewpoint } from "../../geo/viewpoint.js";
import { Sectors, SECTORS } from "../antenna/sectors.js";
import { fromDb } from "../decibels.js";
import type { Transmitter } from "../site.js";
import type { Band } from "../spectrum/index.js";
import { Windows } from "../spectrum/windows.js";

/** Nearer than this, the PFD is held at its value here, so that it stays finite. */
export const NEAREST_M = 1;

const SECTORS_PER_DEG = SECTORS / 360;
/** A smaller disk uses its own azimuths. A sector's highest gain stays the same as it shrinks, and stalls a search. */
const LEAST_SECTOR_RADIUS_M = 2;

export interface FieldValue {
  place: Place;
  pfdWM2: number;
  windowStartMhz: number;
  /** From each of the field's transmitters. */
  courses: Course[];
}

function spreadingPerM2(distanceM: number): number {
  const heldM = Math.max(distanceM, NEAREST_M);
  return 1 / (4 * Math.PI * heldM * heldM);
}

/** PFD per watt into the antenna. */
const couplingPerM2 = (gainDbi: number, distanceM: number): number => fromDb(gainDbi) * spreadingPerM2(distanceM);

export class Field {
  /** Those with power in some window. */
  readonly transmitters: Transmitter[];
  readonly windows: Windows;
  /** Set by `boundWM2`: whether the bound on a line was higher at its end than at its start. */
  rises = false;
  private readonly viewpoints: Viewpoint[];
  private readonly sectors: Sectors[];
  private readonly weights: Float64Array;
  private readonly endWeights: Float64Array;
  private readonly noFlatGains: Float64Array;

  /** `runs` are the frequency ranges that the applicant uses. Only 1 MHz windows in them count. */
  constructor(candidates: readonly Transmitter[], runs: readonly Band[], band: Band) {
    const windows = new Windows(candidates, runs, band);
    this.transmitters = candidates.filter((_, i) => windows.highestFeedW[i] > 0);
    this.windows =
      this.transmitters.length === candidates.length ? windows : new Windows(this.transmitters, runs, band);
    // For a station or two, filling the sectors costs more than it saves.
    this.sectors = candidates.length > 2 ? this.transmitters.map(({ gain }) => Sectors.of(gain)) : [];
    this.viewpoints = this.transmitters.map(({ site }) => new Viewpoint(site));
    this.weights = new Float64Array(this.transmitters.length);
    this.endWeights = new Float64Array(this.transmitters.length);
    this.noFlatGains = new Float64Array(this.transmitters.length);
  }

  /** The PFD on true geodesics. */
  exact(place: Place): FieldValue {
    const { transmitters, weights } = this;
    const courses: Course[] = [];
    for (let i = 0; i < transmitters.length; i++) {
      courses.push(quickCourse(transmitters[i].site, place));
      weights[i] = couplingPerM2(transmitters[i].gain.gainDbi(courses[i].azimuthDeg), courses[i].distanceM);
    }
    const pfdWM2 = this.windows.highestSum(this.weights);
    return { place, pfdWM2, windowStartMhz: this.windows.worstStartMhz, courses };
  }

  /** Each transmitter's gain, as a ratio, if it is the same toward every point of a disk. Otherwise zero. */
  flatGains({ centerM, radiusM }: Disk): Float64Array {
    const gains = new Float64Array(this.transmitters.length);
    for (let i = 0; i < gains.length; i++) {
      const { gain } = this.transmitters[i];
      const distanceM = this.viewpoints[i].distanceM(centerM);
      const azimuthDeg = this.viewpoints[i].azimuthDeg(centerM);
      const spreadDeg = azimuthSpreadDeg(distanceM, radiusM + chordErrorM(distanceM));
      if (gain.isFlat(azimuthDeg, spreadDeg)) gains[i] = fromDb(gain.gainDbi(azimuthDeg));
    }
    return gains;
  }

  /** A quick PFD, from chords. A station over `negligibleWM2` takes a geodesic if its chord may err by `maxErrorM`. */
  estimateWM2(place: Place, maxErrorM: number, negligibleWM2 = 0, flatGains = this.noFlatGains, slackWM2 = 0): number {
    const { transmitters, viewpoints, weights } = this;
    const { highestFeedW } = this.windows;
    const pointM = earthCenteredM(place);
    for (let i = 0; i < transmitters.length; i++) {
      const distanceM = viewpoints[i].distanceM(pointM);
      const perGainM2 = spreadingPerM2(distanceM);
      weights[i] =
        perGainM2 *
        (flatGains[i] ||
          this.gainNear(i, viewpoints[i].azimuthDeg(pointM), 0, slackWM2 / (highestFeedW[i] * perGainM2)));
      if (chordErrorM(distanceM) > maxErrorM && weights[i] * highestFeedW[i] > negligibleWM2) {
        weights[i] = this.weightBound(i, quickCourse(transmitters[i].site, place), 0);
      }
    }
    return this.windows.highestSum(weights);
  }

  /** The most gain near an azimuth, as a ratio. The sectors serve a wide range, or one they overstate by < `slack`. */
  private gainNear(i: number, azimuthDeg: number, spreadDeg: number, slack: number): number {
    if (this.sectors.length > 0) {
      const sectors = this.sectors[i];
      const first = Math.floor((azimuthDeg - spreadDeg) * SECTORS_PER_DEG);
      const last = Math.floor((azimuthDeg + spreadDeg) * SECTORS_PER_DEG);
      if (slack > 0 && (last - first > 2 || sectors.slackIn(first) + sectors.slackIn(last) < 2 * slack))
        return sectors.highestOver(first, last);
    }
    return fromDb(this.transmitters[i].gain.boundDbi(azimuthDeg, spreadDeg));
  }

  private weightBound(i: number, { distanceM, azimuthDeg }: Course, radiusM: number): number {
    const gainDbi = this.transmitters[i].gain.boundDbi(azimuthDeg, radiusM && azimuthSpreadDeg(distanceM, radiusM));
    return couplingPerM2(gainDbi, distanceM - radiusM);
  }

  /**
   * No point of the disk has a higher PFD: each station takes its highest gain toward the disk and its least distance.
   * With the `flatGains` of another disk, it holds for the points that lie in both. Two shortcuts only raise the bound:
   * a gain from the sectors, and a distance from the chord, whose error widens the disk. Each is dropped where it adds
   * more than `negligibleWM2`, so that the bound nears the true PFD as the disk shrinks.
   *
   * A straight edge has a tighter bound. Distance is convex along a line, so it is at least its tangent at the center,
   * d + st for t from −1 to 1. Each G/(d + st)² is convex in t, and so are their sum and its highest over the windows,
   * which therefore peaks at an end. One station's rise can then cancel another's fall, so the excess shrinks as the
   * square of the edge's length.
   */
  boundWM2(disk: Disk, negligibleWM2 = 0, flatGains = this.noFlatGains): number {
    const { transmitters, viewpoints, weights, endWeights } = this;
    const { highestFeedW } = this.windows;
    const { centerM, radiusM, line } = disk;
    const slackWM2 = radiusM > LEAST_SECTOR_RADIUS_M ? negligibleWM2 : 0;
    for (let i = 0; i < transmitters.length; i++) {
      const distanceM = viewpoints[i].distanceM(centerM);
      const errorM = chordErrorM(distanceM + radiusM);
      const perGainM2 = spreadingPerM2(distanceM - radiusM - errorM);
      const isFlat = flatGains[i] > 0;
      const azimuthDeg = isFlat ? 0 : viewpoints[i].azimuthDeg(centerM);
      const gain = isFlat
        ? flatGains[i]
        : this.gainNear(
            i,
            azimuthDeg,
            azimuthSpreadDeg(distanceM, radiusM + errorM),
            slackWM2 / (highestFeedW[i] * perGainM2),
          );
      const weight = gain * perGainM2;
      weights[i] = endWeights[i] = weight;

      if (errorM > radiusM && weight * highestFeedW[i] > negligibleWM2) {
        const unwidened = isFlat
          ? gain * spreadingPerM2(distanceM - radiusM)
          : this.weightBound(i, { distanceM, azimuthDeg }, radiusM);
        if (errorM === Infinity || (weight - unwidened) * highestFeedW[i] >= negligibleWM2) {
          weights[i] = endWeights[i] = this.weightBound(i, quickCourse(transmitters[i].site, disk), radiusM);
          continue;
        }
      }
      // Convexity needs d + st to stay over `NEAREST_M`. The 4 ensures that, since `arcPerChord` is under 2.
      if (line && distanceM > 4 * (radiusM + errorM + line.bowM + NEAREST_M)) {
        const arcRatio = arcPerChord(distanceM);
        const leastM = distanceM - errorM - arcRatio * line.bowM;
        const grownM = arcRatio * viewpoints[i].chordGrowthM(centerM, line.halfM);
        weights[i] = gain * spreadingPerM2(leastM - grownM);
        endWeights[i] = gain * spreadingPerM2(leastM + grownM);
      }
    }
    const startWM2 = this.windows.highestSum(weights);
    const endWM2 = line ? this.windows.highestSum(endWeights) : 0;
    this.rises = endWM2 > startWM2;
    return Math.max(startWM2, endWM2);
  }
}
