import { wrap360 } from "../../geo/geodesy.js";
import type { HorizonTable } from "../../study/types.js";
import { highestBetween, interpolate, lastAtOrUnder } from "../tables.js";

export const FLAT_HORIZON: HorizonTable = { azimuthDeg: [0], elevationDeg: [0] };

/** The horizon's elevation by azimuth: linear between entries, and wrapping at 360°. */
export class Horizon {
  readonly lowestDeg: number;
  readonly highestDeg: number;
  readonly isLevel: boolean;
  // The table is repeated over four turns, so that no range of azimuths needs to wrap.
  private readonly azimuthsDeg: Float64Array;
  private readonly elevationsDeg: Float64Array;
  private readonly depressionsDeg: Float64Array;

  constructor(readonly table: HorizonTable) {
    const hasRepeat = table.azimuthDeg.length > 1 && table.azimuthDeg.at(-1) === table.azimuthDeg[0] + 360;
    const count = table.azimuthDeg.length - Number(hasRepeat);
    const turns = { length: 4 * count };
    this.azimuthsDeg = Float64Array.from(
      turns,
      (_, i) => table.azimuthDeg[i % count] + 360 * (Math.floor(i / count) - 1),
    );
    this.elevationsDeg = Float64Array.from(turns, (_, i) => table.elevationDeg[i % count]);
    this.depressionsDeg = this.elevationsDeg.map((elevationDeg) => -elevationDeg);
    this.lowestDeg = table.elevationDeg.reduce((a, b) => Math.min(a, b));
    this.highestDeg = table.elevationDeg.reduce((a, b) => Math.max(a, b));
    this.isLevel = this.lowestDeg === this.highestDeg;
  }

  elevationDeg(azimuthDeg: number): number {
    return this.isLevel ? this.lowestDeg : interpolate(this.azimuthsDeg, this.elevationsDeg, wrap360(azimuthDeg));
  }

  /** The highest elevation within `spreadDeg` of an azimuth. */
  highestNearDeg(azimuthDeg: number, spreadDeg: number): number {
    if (this.isLevel || spreadDeg >= 180) return this.highestDeg;
    const fromDeg = wrap360(azimuthDeg - spreadDeg);
    return highestBetween(this.azimuthsDeg, this.elevationsDeg, fromDeg, fromDeg + 2 * spreadDeg);
  }

  lowestNearDeg(azimuthDeg: number, spreadDeg: number): number {
    if (this.isLevel || spreadDeg >= 180) return this.lowestDeg;
    const fromDeg = wrap360(azimuthDeg - spreadDeg);
    return -highestBetween(this.azimuthsDeg, this.depressionsDeg, fromDeg, fromDeg + 2 * spreadDeg);
  }

  /** The azimuths of the table's entries within `spreadDeg` (180 at most) of an azimuth, rising and unwrapped. */
  cornersNearDeg(azimuthDeg: number, spreadDeg: number): number[] {
    if (this.isLevel) return [];
    const fromDeg = wrap360(azimuthDeg - spreadDeg);
    const first = lastAtOrUnder(this.azimuthsDeg, fromDeg) + 1;
    const last = lastAtOrUnder(this.azimuthsDeg, fromDeg + 2 * spreadDeg);
    return Array.from(
      this.azimuthsDeg.subarray(first, last + 1),
      (cornerDeg) => cornerDeg - fromDeg + azimuthDeg - spreadDeg,
    );
  }
}
