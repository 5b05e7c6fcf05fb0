// Reference envelopes: 47 CFR 25.209, and ITU-R S.465 and S.580.
import type { Edition, EnvelopeName } from "../../study/schema.js";
import type { Pattern } from "./pattern.js";

export const SPEED_OF_LIGHT_M_MHZ = 299.792458;

/** Up to and including `toDeg`, the gain is `baseDbi`, less 25 log φ if it falls. */
interface Segment {
  toDeg: number;
  baseDbi: number;
  falls: boolean;
}

const falling = (baseDbi: number, toDeg: number): Segment => ({ toDeg, baseDbi, falls: true });
const level = (baseDbi: number, toDeg: number): Segment => ({ toDeg, baseDbi, falls: false });

export interface Dish {
  diameterM: number;
  peakGainDbi: number;
  frequencyMhz: number;
}

const diameterInWavelengths = (dish: Dish): number => (dish.diameterM * dish.frequencyMhz) / SPEED_OF_LIGHT_M_MHZ;

class Envelope implements Pattern {
  readonly cornersDeg: number[];
  private readonly wavelengths: number;

  constructor(
    private readonly firstDeg: number,
    private readonly segments: Segment[],
    private readonly dish: Dish,
  ) {
    this.wavelengths = diameterInWavelengths(dish);
    this.cornersDeg = [0, Math.min(firstDeg, 180), ...segments.map(({ toDeg }) => toDeg)].sort((a, b) => a - b);
  }

  highestDbi(fromDeg: number, toDeg: number): number {
    const { peakGainDbi } = this.dish;
    let highestDbi = fromDeg < this.firstDeg ? peakGainDbi - 0.0025 * (fromDeg * this.wavelengths) ** 2 : -Infinity;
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

const within = (frequencyMhz: number, lowMhz: number, highMhz: number): boolean =>
  frequencyMhz >= lowMhz && frequencyMhz < highMhz;

/** 25.209(a)(3) and (a)(4), for directions away from the GSO plane. "Ka-band" is read as 27.5-30 GHz. */
function fcc2010(dish: Dish): Pattern {
  const isKuOrKa = within(dish.frequencyMhz, 14_000, 14_500) || within(dish.frequencyMhz, 27_500, 30_000);
  const behind = isKuOrKa ? [level(-10, 85), level(0, 180)] : [level(-10, 180)];
  return new Envelope(3, [falling(32, 48), ...behind], dish);
}

/** Where 32 - 25 log φ falls to 8 dBi. From there to 9.2°, the tangent plane's limit is the higher. */
const PLANES_CROSS_DEG = 10 ** (24 / 25);

/**
 * 25.209(a)(1) to (6): the higher of the tangent and the perpendicular planes' limits. The perpendicular plane's starts
 * later, so the main lobe counts up to its first angle.
 */
function fcc2024(dish: Dish): Pattern {
  if (within(dish.frequencyMhz, 24_750, 25_250) || within(dish.frequencyMhz, 27_500, 30_000))
    return new Envelope(3.5, [falling(32, 7), level(10.9, 9.2), falling(35, 19.1), level(3, 180)], dish);
  const far = within(dish.frequencyMhz, 14_000, 14_500)
    ? [falling(32, 19.1), level(0, 180)]
    : [falling(32, 48), level(-10, 180)];
  return new Envelope(3, [falling(32, PLANES_CROSS_DEG), level(8, 9.2), ...far], dish);
}

const FCC_ENVELOPES: Record<Edition, (dish: Dish) => Pattern> = { "2010": fcc2010, "2024": fcc2024 };

/** The frequencies at which the FCC's envelope changes. */
export const ENVELOPE_EDGES_MHZ: Record<Edition, number[]> = {
  "2010": [14_000, 14_500, 27_500, 30_000],
  "2024": [14_000, 14_500, 24_750, 25_250, 27_500, 30_000],
};

export function envelopePattern(name: EnvelopeName, dish: Dish, edition: Edition): Pattern {
  if (name === "fcc-25.209") return FCC_ENVELOPES[edition](dish);
  const firstDeg = Math.max(1, 100 / diameterInWavelengths(dish));
  const s465 = [falling(32, 48), level(-10, 180)];
  return new Envelope(firstDeg, name === "itu-s465" ? s465 : [falling(29, 20), level(-3.5, 26.3), ...s465], dish);
}
