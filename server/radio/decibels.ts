/** The natural logarithm of the power ratio that 1 dB is. */
export const LOG_PER_DB = Math.LN10 / 10;

export const fromDb = (db: number): number => Math.exp(db * LOG_PER_DB);
export const toDb = (ratio: number): number => 10 * Math.log10(ratio);

/** Free-space spreading, 10 log(4πd²), in dB(m²). */
export const spreadingLossDb = (distanceM: number): number => toDb(4 * Math.PI * distanceM * distanceM);

/** A value this close to a limit is at it: the difference is rounding in the arithmetic. */
export const AT_LIMIT = 1e-9;
