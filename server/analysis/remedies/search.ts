// Searches over whole steps. The findings' figures only choose where to try: each result rests on trials alone.
import { UTMOST_CUT } from "../../rules/remedies.js";

export interface Outcome {
  isClear: boolean;
  /** How far the worst finding is over its limit, or under it if negative. Not every finding has such a figure. */
  excessDb?: number;
}

export interface Tried {
  step: number;
  excessDb?: number;
}

/** Where the straight line between the two ends meets the limit, strictly between them. */
function interpolate(failing: Tried, clearing: Tried): number | undefined {
  const [overDb, underDb] = [failing.excessDb ?? NaN, -(clearing.excessDb ?? NaN)];
  if (!(overDb > 0 && underDb >= 0)) return undefined;
  const width = clearing.step - failing.step;
  const steps = Math.ceil((Math.abs(width) * overDb) / (overDb + underDb));
  return failing.step + Math.sign(width) * Math.max(1, Math.min(Math.abs(width) - 1, steps));
}

/** A step that clears, next to one that fails. It interpolates while that pays, and otherwise halves the range. */
export async function narrow(
  failing: Tried,
  clearing: Tried,
  tryAt: (step: number) => Promise<Outcome>,
): Promise<number> {
  const width = (): number => Math.abs(clearing.step - failing.step);
  // With this bound, figures that mislead can at most double the trials that halving takes.
  let guessesLeft = Math.ceil(Math.log2(width()));
  let isPromising = true;
  while (width() > 1) {
    const guess: number | undefined = isPromising && guessesLeft > 0 ? interpolate(failing, clearing) : undefined;
    if (guess !== undefined) guessesLeft--;
    const step = guess ?? Math.floor((failing.step + clearing.step) / 2);
    const { isClear, excessDb } = await tryAt(step);
    const replacedDb = (isClear ? clearing : failing).excessDb;
    if (isClear) clearing = { step, excessDb };
    else failing = { step, excessDb };
    // A guess must have halved the figure. After a halving it is enough that the figure has moved.
    const share = Math.abs((excessDb ?? NaN) / (replacedDb ?? NaN));
    isPromising = share < (guess === undefined ? 1 : 0.5);
  }
  return clearing.step;
}

/** In hundredths of a dB, for findings with no figure. */
const BLIND_CUT = 600;

/**
 * The next cut to try, after one that failed. A cut lowers most figures by about its own size. Cuts go up from there,
 * and not down from the utmost, since a contour that has shrunk to the antenna's foot is slow to trace.
 */
export function deeperCut({ step, excessDb }: Tried): number {
  const wanted = excessDb !== undefined && excessDb > 0 ? Math.ceil(125 * excessDb) : BLIND_CUT;
  // A figure that creeps toward its limit, or never gets there, must not cost many trials.
  return Math.min(UTMOST_CUT, Math.max(step + wanted, step === 0 ? 100 : 3 * step));
}
