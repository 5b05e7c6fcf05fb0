// Numbers and lists as messages and reports show them.

const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => 10 ** power);

export function round(value: number, decimals: number): number {
  const scale = POWERS_OF_TEN[decimals];
  // Adding zero turns -0 into 0.
  return Math.round(value * scale) / scale + 0;
}

export const fixed = (value: number, decimals = 2): string => round(value, decimals).toFixed(decimals);

/** Some units are counts. A share of a block can leave a fraction of a person. */
export const decimalsOf = (value: number, unit?: string): number =>
  ["stations", "people", "places"].includes(unit ?? "") ? Number(!Number.isInteger(value)) : 2;

/** A margin's size. A sliver is never shown as zero. */
export function showMarginDb(marginDb: number): string {
  const sizeDb = Math.abs(marginDb);
  return sizeDb > 1e-9 && sizeDb < 0.005 ? "less than 0.01 dB" : `${fixed(sizeDb)} dB`;
}

export function listInWords(items: readonly string[], maxShown = 6): string {
  const shown = items.length > maxShown ? [...items.slice(0, maxShown), `${items.length - maxShown} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** An id that the user chose. Without the quotes, one such as "earlier" would read as part of the sentence. */
export const quoted = (id: string): string => `“${id}”`;
export const quotedList = (ids: readonly string[], most?: number): string => listInWords(ids.map(quoted), most);
