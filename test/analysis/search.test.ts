import { expect, test } from "vitest";
import { narrow } from "../../server/analysis/remedies/search.js";

/** Each figure is over its limit before step `edge`, and within it from there on. */
const SHAPES: Record<string, (past: number) => number | undefined> = {
  straight: (past) => -(past + 0.5) / 100,
  curved: (past) => -((past + 0.5) ** 3),
  stepped: (past) => (past < 0 ? 5 : -0.001),
  "wrong in sign": (past) => past + 0.5,
  absent: () => undefined,
};

async function search(shape: string, edge: number, direction: number) {
  let trials = 0;
  const at = (step: number) => ({ step, excessDb: SHAPES[shape](direction * step - edge) });
  const found = await narrow(at(0), at(direction * 1024), async (step) => {
    trials++;
    return { ...at(step), isClear: direction * step >= edge };
  });
  return { found, trials };
}

test.each(Object.keys(SHAPES))(
  "with figures that are %s, the edge is found in at most twice 10 halvings",
  async (shape) => {
    for (let edge = 1; edge <= 1024; edge += 11) {
      for (const direction of [1, -1]) {
        const { found, trials } = await search(shape, edge, direction);
        expect(found).toBe(direction * edge);
        expect(trials).toBeLessThanOrEqual(shape === "straight" ? 2 : 20);
      }
    }
  },
);
