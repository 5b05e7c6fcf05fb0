// Holds a file's blocks against each other, and against the bundled census figures.
import { countyLabel, type County } from "../../../geo/polygons/counties.js";
import type { Box } from "../../../geo/polygons/shapes.js";
import { indexByBox } from "../../../geo/population/ground.js";
import { middleOf } from "../../../geo/population/index.js";
import { InputError } from "../../../study/errors.js";
import { groupBy } from "../../../study/group.js";
import { counted, grouped, listInWords } from "../../../study/text.js";
import type { BlockTable } from "./block-table.js";

/** More shapes than this under one code are not the parts of one block. */
const MOST_PARTS = 8;
/** Times the census's figure, plus some people for growth and for blocks that a coarse county line misplaces. */
const DOUBTFUL = { times: 1.5, people: 2000 };
const IMPOSSIBLE = { times: 5, people: 100_000 };

/** The rows of a table of blocks, with what tells one from another. */
export interface Listed {
  table: BlockTable;
  /** Empty for none. */
  geoids: string[];
  firstCorners: (row: number) => string;
}

/**
 * A block that is listed twice, or once for each of its parts, would swell its county and so raise the cap.
 * Gives the rows that count, and for a block in parts its other rows.
 */
export function withoutRepeats(
  { table, geoids, firstCorners }: Listed,
  rowWord: string,
  warnings: string[],
): { rows: number[]; parts: Map<number, number[]> } {
  const sorted = geoids.toSorted();
  const repeated = new Set(sorted.filter((geoid, i) => geoid === sorted[i - 1]));
  const seen = new Set<string>();
  const distinct = [...geoids.keys()].filter((row) => {
    // Two points with no code can share a place.
    if (!repeated.has(geoids[row]) || (!geoids[row] && table.isPoint(row))) return true;
    const key = `${table.people(row)} ${geoids[row]} ${table.box(row).join()} ${firstCorners(row)}`;
    return !seen.has(key) && seen.add(key);
  });
  const shared = groupBy(
    distinct.filter((row) => geoids[row] && repeated.has(geoids[row])),
    (row) => geoids[row],
  ).filter((group) => group.length > 1);
  const isOneBlock = (group: number[]): boolean =>
    group.length <= MOST_PARTS &&
    group.every((row) => !table.isPoint(row) && Object.is(table.people(row), table.people(group[0])));
  // One code on different blocks shows that the codes tell no blocks apart, so then none is merged.
  const clash = shared.find((group) => !isOneBlock(group));
  if (clash)
    warnings.push(
      `${counted(clash.length, rowWord)} differ but share the GEOID ${geoids[clash[0]]}, so each was counted in full.`,
    );
  const parts = new Map((clash ? [] : shared).map(([first, ...others]) => [first, others]));
  for (const [first, others] of parts) for (const other of others) table.widen(first, table.box(other));
  const merged = new Set([...parts.values()].flat());
  const rows = distinct.filter((row) => !merged.has(row));
  if (rows.length < geoids.length) {
    warnings.push(
      `Each block counts once, so the people of ${counted(geoids.length - rows.length, `repeated ${rowWord}`)} were left out.`,
    );
  }
  return { rows, parts };
}

/** A fault that matters only to a contour near one county. */
export interface LocalFault {
  box: Box;
  message: string;
}

/**
 * A county's sum far above the census's shows a field that is not a count of people, or people counted again.
 * A stray block has the code of no county at all. Where only those make a sum impossible, the fault is local.
 */
export function holdAgainstCensus(
  { table, rows, isStray }: { table: BlockTable; rows: number[]; isStray: (row: number) => boolean },
  counties: County[],
  warnings: string[],
): LocalFault[] {
  const countiesIn = indexByBox(counties, ({ area }) => area.box);
  const [sums, straySums] = [new Map<string | undefined, number>(), new Map<string | undefined, number>()];
  for (const row of rows) {
    const [box, people] = [table.box(row), table.people(row) || 0];
    if (people === 0) continue;
    const code = table.fips(row) ?? countiesIn(box).find(({ area }) => area.contains(middleOf(box)))?.fips;
    sums.set(code, (sums.get(code) ?? 0) + people);
    if (isStray(row)) straySums.set(code, (straySums.get(code) ?? 0) + people);
  }
  // The island territories have no figure by county, but a county holds no more than its Partial Economic Area.
  const censusOf = (county: County): number => county.population2020 ?? county.pea.population2010;
  const over = ({ times, people }: typeof DOUBTFUL, spared?: typeof straySums): County[] =>
    counties.filter((county) => {
      // Where there is no figure, the sum sets the cap, so nobody is spared.
      const sparedPeople = (county.population2020 && spared?.get(county.fips)) || 0;
      return (sums.get(county.fips) ?? 0) - sparedPeople > times * censusOf(county) + people;
    });
  const excessOf = (county: County): string =>
    `${grouped(sums.get(county.fips)!, 0)} people in ${countyLabel(county)}, where the census has no more than ${grouped(censusOf(county), 0)}`;
  const advice = "Check that the field is a count of people, and that the file has no totals or overlapping layers";
  const [impossible] = over(IMPOSSIBLE, straySums);
  if (impossible) throw new InputError({ message: `has ${excessOf(impossible)}. ${advice}` });
  const doubtful = over(DOUBTFUL).map(excessOf);
  if (doubtful.length > 0) warnings.push(`It has ${listInWords(doubtful, 2)}. ${advice}.`);
  return over(IMPOSSIBLE).map((county) => ({ box: county.area.box, message: `has ${excessOf(county)}. ${advice}` }));
}
