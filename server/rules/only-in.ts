import { bandOf, type Band } from "../radio/spectrum/index.js";
import type { Station } from "../study/schema.js";

/** Whether every emission is known to lie wholly inside one of some bands. */
export function transmitsOnlyIn({ emissions = [] }: Station, bands: readonly Band[]): boolean {
  const isInside = (emitted: Band | undefined): boolean =>
    emitted !== undefined && bands.some(([lowMhz, highMhz]) => lowMhz <= emitted[0] && emitted[1] <= highMhz);
  return emissions.length > 0 && emissions.map(bandOf).every(isInside);
}
