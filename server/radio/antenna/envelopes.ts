// Reference envelopes. Those of ITU-R S.465, S.580 and F.699 are here, and each edition of the rules has its own for 25.209.
import type { EnvelopeName } from "../../study/types.js";
import type { Pattern } from "./pattern.js";

export const SPEED_OF_LIGHT_M_MHZ = 299.792458;

/** Up to and including `toDeg`, the gain is `baseDbi`, less 25 log φ if it falls. */
interface Segment {
  toDeg: number;
  baseDbi: number;
  falls: boolean;
}

export const falling = (baseDbi: number, toDeg: number): Segment => ({ toDeg, baseDbi, falls: true });
export const level = (baseDbi: number, toDeg: number): Segment => ({ toDeg, baseDbi, falls: false });

export interface Dish {
  diameterM: number;
  peakGainDbi: number;
  frequencyMhz: number;
}

const diameterInWavelengths = (dish: Dish): number => (dish.diameterM * dish.frequencyMhz) / SPEED_OF_LIGHT_M_MHZ;

export class Envelope implements Pattern {
  readonly cornersDeg: number[];
  private readonly wavelengths: number;

  constructor(
    readonly mainLobeDeg: number,
    private readonly segments: Segment[],
    private readonly dish: Dish,
  ) {
    this.wavelengths = diameterInWavelengths(dish);
    this.cornersDeg = [0, Math.min(mainLobeDeg, 180), ...segments.map(({ toDeg }) => toDeg)].sort((a, b) => a - b);
  }

  highestDbi(fromDeg: number, toDeg: number): number {
    const { peakGainDbi } = this.dish;
    let highestDbi = fromDeg < this.mainLobeDeg ? peakGainDbi - 0.0025 * (fromDeg * this.wavelengths) ** 2 : -Infinity;
    // No segment rises, so each is highest where the range enters it.
    let entryDeg = fromDeg;
    for (const segment of this.segments) {
      if (segment.toDeg < entryDeg) continue;
      highestDbi = Math.max(highestDbi, segment.falls ? segment.baseDbi - 25 * Math.log10(entryDeg) : segment.baseDbi);
      if (segment.toDeg >= toDeg) break;
      entryDeg = segment.toDeg;
    }
    return Math.min(highestDbi, peakGainDbi);
  }
}

/** An edition's text of 25.209. */
export interface FccEnvelope {
  patternOf(dish: Dish): Pattern;
  /** The frequencies at which it changes. */
  edgesMhz: number[];
}

/** ITU-R F.699, for a microwave link's dish, whose size in wavelengths follows from its gain. */
export function linkEnvelope(peakGainDbi: number): Pattern {
  const wavelengths = 10 ** ((peakGainDbi - 7.7) / 20);
  const sizeDb = 10 * Math.log10(wavelengths);
  const firstSidelobeDbi = 2 + 1.5 * sizeDb;
  const mainLobeDeg = (20 * Math.sqrt(Math.max(0, peakGainDbi - firstSidelobeDbi))) / wavelengths;
  const segments =
    wavelengths > 100
      ? [level(firstSidelobeDbi, 15.85 * wavelengths ** -0.6), falling(32, 48), level(-10, 180)]
      : [level(firstSidelobeDbi, 100 / wavelengths), falling(52 - sizeDb, 48), level(10 - sizeDb, 180)];
  return new Envelope(mainLobeDeg, segments, {
    diameterM: wavelengths,
    frequencyMhz: SPEED_OF_LIGHT_M_MHZ,
    peakGainDbi,
  });
}

export function envelopePattern(name: EnvelopeName, dish: Dish, fcc: FccEnvelope): Pattern {
  if (name === "fcc-25.209") return fcc.patternOf(dish);
  const mainLobeDeg = Math.max(1, 100 / diameterInWavelengths(dish));
  const s465 = [falling(32, 48), level(-10, 180)];
  return new Envelope(mainLobeDeg, name === "itu-s465" ? s465 : [falling(29, 20), level(-3.5, 26.3), ...s465], dish);
}
