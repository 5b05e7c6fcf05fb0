// The blocks of a file, as rows of numbers. Each row says where in the index the block's GEOID and shape are.
import type { Box } from "../../../geo/polygons/shapes.js";

/** The box takes four columns. `fips` is zero for none. The shape's numbers follow the GEOID's digits, at `at`. */
export const COLUMN = { people: 0, box: 1, fips: 5, isCoarse: 6, at: 7, idBytes: 8, numbers: 9 };
export const ROW_NUMBERS = 10;

interface Row {
  people: number;
  box: Box;
  fips: string | undefined;
  isCoarse: boolean;
  at: number;
  idBytes: number;
  numbers: number;
}

export class BlockTable {
  constructor(readonly numbers: Float64Array) {}

  set(row: number, { people, box, fips, isCoarse, at, idBytes, numbers }: Row): void {
    const [all, start] = [this.numbers, row * ROW_NUMBERS];
    all[start + COLUMN.people] = people;
    for (let side = 0; side < 4; side++) all[start + COLUMN.box + side] = box[side];
    all[start + COLUMN.fips] = Number(fips ?? 0);
    all[start + COLUMN.isCoarse] = Number(isCoarse);
    all[start + COLUMN.at] = at;
    all[start + COLUMN.idBytes] = idBytes;
    all[start + COLUMN.numbers] = numbers;
  }

  get = (row: number, column: number): number => this.numbers[row * ROW_NUMBERS + column];

  people = (row: number): number => this.get(row, COLUMN.people);

  isPoint = (row: number): boolean => this.get(row, COLUMN.numbers) === 0;

  box(row: number): Box {
    const [numbers, at] = [this.numbers, row * ROW_NUMBERS + COLUMN.box];
    return [numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]];
  }

  fips(row: number): string | undefined {
    const code = this.get(row, COLUMN.fips);
    return code === 0 ? undefined : String(code).padStart(5, "0");
  }

  /** Where a row's shape is, and how many numbers it has. */
  shape = (row: number): [at: number, count: number] => [
    this.get(row, COLUMN.at) + this.get(row, COLUMN.idBytes),
    this.get(row, COLUMN.numbers),
  ];

  widen(row: number, toHold: Box): void {
    const box = this.box(row).map((deg, side) => (side < 2 ? Math.min : Math.max)(deg, toHold[side]));
    this.numbers.set(box, row * ROW_NUMBERS + COLUMN.box);
  }
}
