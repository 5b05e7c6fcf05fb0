// A table's cells, each with its place in the file, so that an error can name it.
import type { Row } from "../formats/tables/table.js";
import { isBlank } from "../formats/typed/numbers.js";
import { attempt, InputError, type Problem } from "../study/errors.js";
import { cellOf, type Column, type Mapping } from "./columns.js";

export interface Cell {
  text: string;
  /** Such as "row 4, Time". */
  place: string;
  /** A default has neither. */
  row?: number;
  column?: Column;
}

export function cellAt(row: Row, column: Column): Cell {
  return { text: cellOf(row, column), place: `row ${row.number}, ${column.header}`, row: row.number, column };
}

/** Undefined if it is blank, or the field has no column. */
export function ownCell(row: Row, mapping: Mapping, field: string): Cell | undefined {
  const column = mapping.columns.get(field);
  return column && !isBlank(cellOf(row, column)) ? cellAt(row, column) : undefined;
}

export function defaultCell(mapping: Mapping, field: string): Cell | undefined {
  const text = mapping.defaults.get(field);
  return text === undefined ? undefined : { text, place: `the default for ${mapping.how.name(field)}` };
}

export const cellError = ({ place, text, row }: Cell, message: string): InputError =>
  new InputError({ field: place, row, value: text, message });

export function parseCell<T>(cell: Cell, parse: (text: string) => T): T {
  const refuse = (message: string) => {
    throw cellError(cell, message);
  };
  return attempt(() => parse(cell.text), refuse)!;
}

/** Runs a step on every item, and then throws the faults of all their cells. A fault of the whole file stops it. */
export function forAll<T, R>(items: T[], step: (item: T) => R): R[] {
  const problems = new Map<string, Problem>();
  const results = items.flatMap((item) => {
    try {
      return [step(item)];
    } catch (error) {
      const problem = error instanceof InputError ? error.problems[0] : undefined;
      if (!problem?.field) throw error;
      // A bad default is one fault, however many rows use it.
      problems.set(problem.field, problem);
      return [];
    }
  });
  if (problems.size > 0) throw new InputError([...problems.values()]);
  return results;
}
