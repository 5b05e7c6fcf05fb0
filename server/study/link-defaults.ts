// What stands in for the climate and the interference objectives of 25.203(c). docs/microwave.md gives their sources.
import type { Objective, Study } from "./schema.js";

/** The refractivity figures are the highest in the United States, which usually err toward less loss. */
export const DEFAULT_CLIMATE = { deltaN: 70, n0: 390, pressureHpa: 1013, temperatureC: 15 };
export type Climate = typeof DEFAULT_CLIMATE;

export const climateOf = (given: Study["climate"] = {}): Climate => ({
  deltaN: given.deltaN ?? DEFAULT_CLIMATE.deltaN,
  n0: given.n0 ?? DEFAULT_CLIMATE.n0,
  pressureHpa: given.pressureHpa ?? DEFAULT_CLIMATE.pressureHpa,
  temperatureC: given.temperatureC ?? DEFAULT_CLIMATE.temperatureC,
});

/** From here up, a link's short-term objective is stricter. */
export const STRICTER_FROM_MHZ = 17_700;

const INTO_LINK_LONG_TERM = { percent: 20, dbwMhz: -145 };

export const DEFAULT_OBJECTIVES = {
  intoLink: [INTO_LINK_LONG_TERM, { percent: 0.0025, dbwMhz: -107 }],
  intoHighLink: [INTO_LINK_LONG_TERM, { percent: 0.0025, dbwMhz: -113 }],
  fromLink: [
    { percent: 20, dbwMhz: -156 },
    { percent: 0.01, dbwMhz: -146 },
  ],
} satisfies Record<string, Objective[]>;
