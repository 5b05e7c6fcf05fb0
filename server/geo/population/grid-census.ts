// Holds a grid's totals against the census, since a density looks just like a count.
import { InputError } from "../../study/errors.js";
import { needInWords } from "../../study/needs.js";
import type { Need } from "../../study/types.js";
import { listInWords } from "../../study/text.js";
import { countyLabel } from "../polygons/counties.js";
import type { Tally } from "./grid.js";

/** No county has grown fivefold. The spare people are for a neighbor's city that a coarse boundary takes in. */
const [MOST_TIMES_CENSUS, SPARE_PEOPLE] = [5, 50_000];
const LEAST_OF_CENSUS = 0.6;
/** With this much of a county, in this many cells, a grid should have most of its people. */
const [WHOLE_SHARE, WHOLE_CELLS] = [0.9, 10];
/** In larger cells, people per km² are well under people per cell. */
const COARSE_CELL_M2 = 1.5e6;

export const RECORD_UNIT = "record its unit in the file, as “people/km2” or “people/cell”";
export const STATE_UNIT = "state its unit, as with: gdal_edit.py -units people/km2 FILE (or -units people/cell)";

const show = (people: number): string => Math.round(people).toLocaleString("en-US");
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Throws if there are far too many people. Too few could pass a station, so it returns what would settle that doubt. */
export function holdAgainstCensus(tallies: Tally[], statesUnit: boolean): Need | undefined {
  const known = tallies.flatMap((tally) => {
    const census = tally.county.population2020;
    return census && tally.cellsWithData > 0 ? { ...tally, census } : [];
  });
  const over = known.find(({ people, census }) => people > MOST_TIMES_CENSUS * census + SPARE_PEOPLE);
  if (over) {
    const message = `puts ${show(over.people)} people in ${countyLabel(over.county)}, where the 2020 census has ${show(over.census)}. If it is a density, ${STATE_UNIT}`;
    throw new InputError({ message });
  }
  const whole = known.filter(({ share, cellsWithData }) => share >= WHOLE_SHARE && cellsWithData >= WHOLE_CELLS);
  // Part of a county may well be empty, so it is doubted only where a density would explain that.
  const held = whole.length > 0 ? whole : known.filter(({ cellM2 }) => !statesUnit && cellM2 > COARSE_CELL_M2);
  const people = sum(held.map((each) => each.people));
  const expected = sum(held.map(({ census, share }) => census * Math.min(1, share)));
  if (people >= LEAST_OF_CENSUS * expected) return undefined;
  const where = listInWords(held.map(({ county }) => countyLabel(county)));
  const found = `${show(people)} people where its share of ${where} is about ${show(expected)}`;
  return needInWords(
    `a population grid that agrees with the census (this one has ${found}; if it is a density, ${STATE_UNIT})`,
    "a population grid that agrees with the census",
    `Check the population grid against the census: it has ${found}. If it is a density, ${RECORD_UNIT}.`,
  );
}
