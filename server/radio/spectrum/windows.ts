// The 1 MHz windows in which stations add.
import { fromDb } from "../decibels.js";
import type { Transmitter } from "../site.js";
import { bandsOverlap, clipBand, SAME_MHZ, type Band } from "./index.js";

export const WINDOW_MHZ = 1;

/** The runs of frequency in use: emissions clipped to the band, and joined where they are less than a window apart. */
export function runsOf(emitted: readonly Band[], band: Band): Band[] {
  const clipped = emitted.filter((each) => bandsOverlap(each, band)).map((each) => clipBand(each, band));
  const runs: Band[] = [];
  for (const [lowMhz, highMhz] of clipped.sort((a, b) => a[0] - b[0])) {
    const last = runs.at(-1);
    if (last && lowMhz - last[1] < WINDOW_MHZ - SAME_MHZ) last[1] = Math.max(last[1], highMhz);
    else runs.push([lowMhz, highMhz]);
  }
  return runs;
}

/**
 * The windows worth trying: a sum over stations can peak only where one of them can, or at the end of a run.
 * A window must lie inside a run, or contain a run that is narrower than itself.
 */
function windowStartsMhz(transmitters: readonly Transmitter[], runs: readonly Band[], band: Band): number[] {
  const atEnds = [...band, ...runs.flat()].flatMap((edgeMhz) => [edgeMhz - WINDOW_MHZ, edgeMhz]);
  const atPeaks = transmitters.flatMap(({ site }) => site.spectrum.peakStartsMhz(WINDOW_MHZ));
  const inRun = (startMhz: number, [lowMhz, highMhz]: Band): boolean =>
    startMhz >= Math.min(lowMhz, highMhz - WINDOW_MHZ) - SAME_MHZ &&
    startMhz <= Math.max(lowMhz, highMhz - WINDOW_MHZ) + SAME_MHZ;
  return [...new Set([...atEnds, ...atPeaks])]
    .filter((startMhz) => startMhz >= band[0] && startMhz <= band[1] - WINDOW_MHZ)
    .filter((startMhz) => runs.some((run) => inRun(startMhz, run)))
    .sort((a, b) => a - b);
}

/** The power into a station's antennas in a window, with full power control. */
export function feedW({ site, peakGainDbi }: Transmitter, startMhz: number): number {
  return (
    site.spectrum.eirpW(startMhz, startMhz + WINDOW_MHZ) * site.antennaCount * fromDb(site.powerControlDb - peakGainDbi)
  );
}

/**
 * Finds the window with the highest sum. From one window to the next few stations change their power, so only
 * the changes are kept, and the cost grows with the number of emissions rather than with its square.
 */
export class Windows {
  readonly startsMhz: number[] = [];
  /** Each transmitter's highest feed power in any window. */
  readonly highestFeedW: Float64Array;
  /** The start of the window that the last call to `highestSum` chose. */
  worstStartMhz = NaN;
  private readonly changed: number[] = [];
  private readonly changesW: number[] = [];
  private readonly ends: number[] = [];

  constructor(transmitters: readonly Transmitter[], runs: readonly Band[], band: Band) {
    this.highestFeedW = new Float64Array(transmitters.length);
    const currentW = new Float64Array(transmitters.length);
    for (const startMhz of windowStartsMhz(transmitters, runs, band)) {
      const feedsW = transmitters.map((transmitter) => feedW(transmitter, startMhz));
      // A window in which no station is stronger than in the one before cannot be the worst.
      if (!feedsW.some((watts, i) => watts > currentW[i] * (1 + 1e-12))) continue;
      for (const [i, watts] of feedsW.entries()) {
        if (watts === currentW[i]) continue;
        this.changed.push(i);
        this.changesW.push(watts - currentW[i]);
        this.highestFeedW[i] = Math.max(this.highestFeedW[i], watts);
        currentW[i] = watts;
      }
      this.startsMhz.push(startMhz);
      this.ends.push(this.changed.length);
    }
  }

  /** The highest, over the windows, of the sum of each transmitter's feed power times its weight. */
  highestSum(weights: Float64Array): number {
    const { changed, changesW, ends } = this;
    let sum = 0;
    let highest = 0;
    for (let window = 0, i = 0; window < ends.length; window++) {
      for (; i < ends[window]; i++) sum += changesW[i] * weights[changed[i]];
      if (sum > highest) {
        highest = sum;
        this.worstStartMhz = this.startsMhz[window];
      }
    }
    return highest;
  }
}
