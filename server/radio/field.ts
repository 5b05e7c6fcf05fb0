// The power flux density (PFD) of a set of stations over the ground, in free space, in the worst 1 MHz.
import type { Disk } from "../geo/boundary.js";
import { course, earthCenteredM, type Course, type Place } from "../geo/geodesy.js";
import { azimuthSpreadDeg, Viewpoint, type QuickCourse } from "../geo/viewpoint.js";
import { fromDb } from "./decibels.js";
import type { Transmitter } from "./site.js";
import type { Band } from "./spectrum.js";
import { Windows } from "./windows.js";

/** Nearer than this, the PFD is held at its value here, so that it stays finite. */
export const NEAREST_M = 1;

export interface FieldValue {
  place: Place;
  pfdWM2: number;
  windowStartMhz: number;
  /** From each of the field's transmitters. */
  courses: Course[];
}

/** PFD per watt into the antenna. */
function couplingPerM2(gainDbi: number, distanceM: number): number {
  const heldM = Math.max(distanceM, NEAREST_M);
  return fromDb(gainDbi) / (4 * Math.PI * heldM * heldM);
}

export class Field {
  /** Those with power in some window. */
  readonly transmitters: Transmitter[];
  readonly windows: Windows;
  private readonly viewpoints: Viewpoint[];
  private readonly weights: Float64Array;
  private readonly sighted: QuickCourse = { distanceM: 0.5, azimuthDeg: 0.5, errorM: 0.5 };

  /** `runs` are the applicant's: only windows that it uses count. */
  constructor(candidates: readonly Transmitter[], runs: readonly Band[], band: Band) {
    const { highestFeedW } = new Windows(candidates, runs, band);
    this.transmitters = candidates.filter((_, i) => highestFeedW[i] > 0);
    this.windows = new Windows(this.transmitters, runs, band);
    this.viewpoints = this.transmitters.map(({ site }) => new Viewpoint(site));
    this.weights = new Float64Array(this.transmitters.length);
  }

  /** The PFD on true geodesics. */
  exact(place: Place): FieldValue {
    const courses = this.transmitters.map(({ site }) => course(site, place));
    for (const [i, { distanceM, azimuthDeg }] of courses.entries()) {
      this.weights[i] = couplingPerM2(this.transmitters[i].gain.gainDbi(azimuthDeg), distanceM);
    }
    const pfdWM2 = this.windows.highestSum(this.weights);
    return { place, pfdWM2, windowStartMhz: this.windows.worstStartMhz, courses };
  }

  /** The PFD on chords, each of which is replaced by the geodesic if it may be over `maxErrorM` off and matters. */
  estimateWM2(place: Place, maxErrorM: number, negligibleWM2 = 0): number {
    const { transmitters, sighted, weights } = this;
    const pointM = earthCenteredM(place);
    for (let i = 0; i < transmitters.length; i++) {
      const { gain, site } = transmitters[i];
      this.viewpoints[i].sight(pointM, sighted);
      weights[i] = couplingPerM2(gain.gainDbi(sighted.azimuthDeg), sighted.distanceM);
      if (sighted.errorM > maxErrorM && weights[i] * this.windows.highestFeedW[i] > negligibleWM2) {
        const { azimuthDeg, distanceM } = course(site, place);
        weights[i] = couplingPerM2(gain.gainDbi(azimuthDeg), distanceM);
      }
    }
    return this.windows.highestSum(weights);
  }

  private weightBound(i: number, { distanceM, azimuthDeg }: Course, radiusM: number): number {
    const gainDbi = this.transmitters[i].gain.boundDbi(azimuthDeg, azimuthSpreadDeg(distanceM, radiusM));
    return couplingPerM2(gainDbi, distanceM - radiusM);
  }

  /**
   * No point of the disk has a higher PFD. A chord's error widens the disk; where that error is the larger part and
   * adds more than `negligibleWM2`, the geodesic is used, so that the bound closes as the disk shrinks.
   */
  boundWM2(disk: Disk, negligibleWM2 = 0): number {
    const { transmitters, sighted, weights } = this;
    for (let i = 0; i < transmitters.length; i++) {
      this.viewpoints[i].sight(disk.centerM, sighted);
      weights[i] = this.weightBound(i, sighted, disk.radiusM + sighted.errorM);
      const negligibleWeight = negligibleWM2 / this.windows.highestFeedW[i];
      if (sighted.errorM <= disk.radiusM || weights[i] <= negligibleWeight) continue;
      if (sighted.errorM === Infinity || weights[i] - this.weightBound(i, sighted, disk.radiusM) >= negligibleWeight) {
        weights[i] = this.weightBound(i, course(transmitters[i].site, disk), disk.radiusM);
      }
    }
    return this.windows.highestSum(weights);
  }
}
