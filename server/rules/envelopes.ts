// The antenna envelope of 25.209, in each edition.
import { Envelope, falling, level, type Dish, type FccEnvelope } from "../radio/antenna/envelopes.js";
import type { Pattern } from "../radio/antenna/pattern.js";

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

export const ENVELOPE_2010: FccEnvelope = { patternOf: fcc2010, edgesMhz: [14_000, 14_500, 27_500, 30_000] };
export const ENVELOPE_2024: FccEnvelope = {
  patternOf: fcc2024,
  edgesMhz: [14_000, 14_500, 24_750, 25_250, 27_500, 30_000],
};
