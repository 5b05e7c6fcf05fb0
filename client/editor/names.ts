/** Also the name of a new item that has nothing else to go by. */
export const NOUNS = { stations: "Station", satellites: "Satellite", licenses: "License" };

/**
 * A copy of "Station" is "Station 2", and a copy of that is "Station 3".
 * A number that counts no series, as in "Intelsat 19", is part of the name.
 */
export function copyId(id: string, noun: string, items: readonly { id: string }[]): string {
  const taken = new Set(items.map((item) => item.id));
  const [, stem, gap] = /^(.+)([ -])[1-9]\d{0,5}$/.exec(id) ?? [];
  const isInSeries = stem !== undefined && (stem === noun || taken.has(stem) || taken.has(`${stem}${gap}1`));
  const prefix = isInSeries ? stem + gap : `${id} `;
  let number = isInSeries ? Number(id.slice(prefix.length)) + 1 : 2;
  while (taken.has(prefix + number)) number++;
  return prefix + number;
}
