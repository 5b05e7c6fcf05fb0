// Holds a file's blocks against each other, and against the bundled census figures.
import { countyLabel, type County } from "../../../geo/polygons/counties.js";
import { boxOf } from "../../../geo/polygons/shapes.js";
import { indexByBox } from "../../../geo/population/ground.js";
import { middleOf, type Block } from "../../../geo/population/index.js";
import { InputError } from "../../../study/errors.js";
import { groupBy } from "../../../study/group.js";
import { counted, grouped, listInWords } from "../../../study/text.js";

/** More shapes than this under one code are not the parts of one block. */
const MOST_PARTS = 8;
/** Times the census's figure, plus some people for growth and for blocks that a coarse county line misplaces. */
const DOUBTFUL = { times: 1.5, people: 2000 };
const IMPOSSIBLE = { times: 5, people: 100_000 };

export interface NamedBlock {
  block: Block;
  /** Empty for none. */
  geoid: string;
}

/** A block that is listed twice, or once for each of its parts, would swell its county and so raise the cap. */
export function withoutRepeats(listed: NamedBlock[], rowWord: string, warnings: string[]): Block[] {
  const seen = new Set<string>();
  const distinct = listed.filter(({ block, geoid }) => {
    const key = `${block.people} ${geoid} ${block.box.join()} ${block.polygons[0]?.[0].slice(0, 3).join()}`;
    // Two points with no code can share a place.
    return (!geoid && block.polygons.length === 0) || (!seen.has(key) && seen.add(key));
  });
  const shared = groupBy(
    distinct.filter(({ geoid }) => geoid),
    ({ geoid }) => geoid,
  ).filter((group) => group.length > 1);
  const isOneBlock = (group: NamedBlock[]): boolean =>
    group.length <= MOST_PARTS &&
    group.every(({ block }) => block.polygons.length > 0 && Object.is(block.people, group[0].block.people));
  // One code on different blocks shows that the codes tell no blocks apart, so then none is merged.
  const clash = shared.find((group) => !isOneBlock(group));
  if (clash)
    warnings.push(
      `${counted(clash.length, rowWord)} differ but share the GEOID ${clash[0].geoid}, so each was counted in full.`,
    );
  const merged = new Set<NamedBlock>();
  for (const [{ block }, ...parts] of clash ? [] : shared) {
    block.polygons = [...block.polygons, ...parts.flatMap((part) => part.block.polygons)];
    block.box = boxOf(block.polygons);
    for (const part of parts) merged.add(part);
  }
  const blocks = distinct.filter((each) => !merged.has(each)).map(({ block }) => block);
  if (blocks.length < listed.length) {
    warnings.push(
      `Each block counts once, so the people of ${counted(listed.length - blocks.length, `repeated ${rowWord}`)} were left out.`,
    );
  }
  return blocks;
}

/** A county's sum far above the census's shows a field that is not a count of people, or people counted again. */
export function holdAgainstCensus(blocks: Block[], counties: County[], warnings: string[]): void {
  const countiesIn = indexByBox(counties, ({ area }) => area.box);
  const sums = new Map<string | undefined, number>();
  for (const { fips, box, people } of blocks) {
    const code = fips ?? countiesIn(box).find(({ area }) => area.contains(middleOf(box)))?.fips;
    sums.set(code, (sums.get(code) ?? 0) + (people || 0));
  }
  const over = ({ times, people }: typeof DOUBTFUL): string[] =>
    counties.flatMap((county) => {
      // The island territories have no figure by county, but a county holds no more than its Partial Economic Area.
      const [sum, census] = [sums.get(county.fips) ?? 0, county.population2020 ?? county.pea.population2010];
      return sum > times * census + people
        ? `${grouped(sum, 0)} people in ${countyLabel(county)}, where the census has no more than ${grouped(census, 0)}`
        : [];
    });
  const advice = "Check that the field is a count of people, and that the file has no totals or overlapping layers";
  const [impossible] = over(IMPOSSIBLE);
  if (impossible) throw new InputError({ message: `has ${impossible}. ${advice}` });
  const doubtful = over(DOUBTFUL);
  if (doubtful.length > 0) warnings.push(`It has ${listInWords(doubtful, 2)}. ${advice}.`);
}
