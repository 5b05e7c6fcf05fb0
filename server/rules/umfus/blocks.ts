// The census blocks behind a count of people.
import { middleOf, type Block, type Covered } from "../../geo/population/index.js";
import { grouped, round } from "../../study/text.js";
import type { CountedBlock, Finding } from "../../study/types.js";
import { perContext } from "../context.js";
import { pointOf } from "../findings.js";
import type { UmfusContext } from "./data.js";

/** A finding lists this many. The report repeats it for each antenna of a pad. */
const MAX_LISTED = 500;

export const showPeople = (people: number): string => grouped(people, 2).replace(/\.?0+$/, "");

export const peopleInWords = (people: number): string =>
  `${showPeople(people)} ${showPeople(people) === "1" ? "person" : "people"}`;

/** A grid's cells are told apart by their boxes. */
export const keyOf = ({ serial, box }: Block): number | string => serial ?? box.join();
export const countOf = ({ block, share }: Covered): number => share * (block.people || 0);
export const peopleIn = (covered: Covered[]): number => covered.reduce((sum, each) => sum + countOf(each), 0);

/** Each block once, though several shapes may share it, and the largest count first. */
function merged(covered: Covered[]): Covered[] {
  const blocks = new Map<number | string, Covered>();
  for (const { block, share } of covered) {
    const key = keyOf(block);
    if (share > 0) blocks.set(key, { block, share: share + (blocks.get(key)?.share ?? 0) });
  }
  // A block with no population goes first, so that a long list does not hide it.
  const size = (each: Covered): number => (Number.isNaN(each.block.people) ? Number.MAX_VALUE : countOf(each));
  return [...blocks.values()].sort((a, b) => size(b) - size(a));
}

export const rowOf = ({ block, share }: Covered): CountedBlock => ({
  geoid: block.id,
  point: block.id === undefined ? pointOf(middleOf(block.box)) : undefined,
  population: Number.isNaN(block.people) ? undefined : round(block.people, 6),
  share: round(share, 8),
  count: round(countOf({ block, share }), 6),
});

/** Each finding's whole list, by the rows that it shows. The map and the CSV read it. */
const wholeLists = perContext(() => new WeakMap<CountedBlock[], Covered[]>());

/** The rows for a finding. Past a bound, the last row adds up the rest, so that the counts still give the value. */
export function listBlocks(context: UmfusContext, covered: Covered[]): CountedBlock[] {
  const all = merged(covered);
  const rest = all.length > MAX_LISTED ? all.slice(MAX_LISTED - 1) : [];
  const rows = all.slice(0, all.length - rest.length).map(rowOf);
  if (rest.length > 0) {
    const [count, population] = [peopleIn(rest), peopleIn(rest.map(({ block }) => ({ block, share: 1 })))];
    const share = population > 0 ? round(count / population, 8) : 0;
    rows.push({ otherBlocks: rest.length, population: round(population, 6), share, count: round(count, 6) });
  }
  wholeLists(context).set(rows, all);
  return rows;
}

export const blocksBehind = (context: UmfusContext, { blocks }: Finding): Covered[] =>
  (blocks && wholeLists(context).get(blocks)) ?? [];
