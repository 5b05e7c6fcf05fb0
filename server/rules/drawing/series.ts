import { round } from "../../study/text.js";
import type { Series } from "../../study/types.js";

export const steps = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** Samples a function. It may give an infinity where there is no line. */
export function seriesOf(name: string, role: Series["role"], xs: number[], yAt: (x: number) => number): Series {
  const points = [...new Set(xs)]
    .sort((a, b) => a - b)
    .map((x): Series["points"][number] => {
      const y = yAt(x);
      return [round(x, 4), Number.isFinite(y) ? round(y, 3) : null];
    });
  return { name, role, points };
}
