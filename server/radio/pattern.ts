import type { PatternTable, RelativeTable } from "../study/schema.js";
import { highestBetween } from "./tables.js";

/** Gain by off-axis angle, the same all around the beam. */
export interface Pattern {
  /** The highest gain over a range of off-axis angles. Give one angle twice for the gain there. */
  highestDbi(fromDeg: number, toDeg: number): number;
  /** Where the gain has a corner or a step, rising. It is smooth and monotonic in between. */
  readonly cornersDeg: readonly number[];
}

export class TablePattern implements Pattern {
  readonly cornersDeg: number[];
  private readonly gainsDbi: number[];

  constructor(table: PatternTable | RelativeTable, peakGainDbi: number) {
    const { offAxisDeg } = table;
    const gainDbi = "gainDbi" in table ? table.gainDbi : table.relativeDb.map((relativeDb) => peakGainDbi + relativeDb);
    // Nothing is known inside a table's first angle, so the peak holds up to it.
    const startsLate = offAxisDeg[0] > 0;
    this.cornersDeg = startsLate ? [0, offAxisDeg[0], ...offAxisDeg] : offAxisDeg;
    this.gainsDbi = startsLate ? [peakGainDbi, peakGainDbi, ...gainDbi] : gainDbi;
  }

  highestDbi(fromDeg: number, toDeg: number): number {
    return highestBetween(this.cornersDeg, this.gainsDbi, fromDeg, toDeg);
  }
}
