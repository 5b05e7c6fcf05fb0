// A finding's census blocks as the page, the command and the exhibit list them.
import type { CountedBlock } from "./report.js";
import { grouped, position } from "./text.js";

export const BLOCK_HEADINGS = ["Block", "Population", "Share, %", "Counted"];

export const blockCells = ({ geoid, point, population, share, count, otherBlocks }: CountedBlock): string[] => [
  otherBlocks ? `${grouped(otherBlocks, 0)} other blocks` : (geoid ?? position(point!)),
  population === undefined ? "not given" : grouped(population, Number.isInteger(population) ? 0 : 2),
  grouped(100 * share, 2),
  population === undefined ? "unknown" : grouped(count, 2),
];
