// What there is to say of a station file. A remark that holds for many rows is made once.
import { attempt, InputError, type Problem } from "../../study/errors.js";
import { listInWords } from "../../study/text.js";
import type { Reading } from "../../formats/reading.js";

/** The row number that stands for the defaults. */
export const DEFAULTS_ROW = 0;

export class Remarks {
  private readonly faults: { row: number; problem: Problem }[] = [];
  private readonly rowsOf = { notes: new Map<string, Set<number>>(), warnings: new Map<string, Set<number>>() };

  constructor(
    readonly reading: Reading,
    private readonly headerOf: (field: string) => string | undefined,
  ) {}

  note(row: number, message: string): void {
    this.add("notes", row, message);
  }

  warn(row: number, message: string): void {
    this.add("warnings", row, message);
  }

  column(field: string): string {
    return this.headerOf(field) ?? field;
  }

  fault(row: number, field: string, value: unknown, message: string): void {
    const place = row === DEFAULTS_ROW ? `the default for ${field}` : `row ${row}, ${this.column(field)}`;
    this.faults.push({ row, problem: { field: place, value, message } });
  }

  /** Reads a cell. One that cannot be read is a fault, and the rest of the file is still read. */
  attempt<T>(row: number, field: string, text: string, read: (text: string) => T): T | undefined {
    const onFault = (message: string) => this.fault(row, field, text, message);
    return attempt(() => read(text), onFault);
  }

  include({ problems }: InputError): void {
    for (const problem of problems) {
      this.faults.push({ row: Number(/^row (\d+)/.exec(problem.field ?? "")?.[1] ?? 0), problem });
    }
  }

  /** Hands the remarks to the reading, and throws every fault at once. */
  finish(): void {
    for (const list of ["notes", "warnings"] as const) {
      for (const [message, rows] of this.rowsOf[list]) {
        const numbers = [...rows].filter((row) => row !== DEFAULTS_ROW).sort((a, b) => a - b);
        const where = `${numbers.length === 1 ? "Row" : "Rows"} ${listInWords(numbers.map(String))}`;
        this.reading[list].push(`${numbers.length === 0 ? "The defaults" : where}: ${message}`);
      }
    }
    if (this.faults.length > 0) {
      throw new InputError(this.faults.sort((a, b) => a.row - b.row).map(({ problem }) => problem));
    }
  }

  private add(list: "notes" | "warnings", row: number, message: string): void {
    const rows = this.rowsOf[list].get(message) ?? new Set();
    this.rowsOf[list].set(message, rows.add(row));
  }
}
