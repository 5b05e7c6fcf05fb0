import type { Reading } from "../formats/reading.js";
import { listInWords } from "../study/text.js";

/** The row number that stands for the defaults. */
export const DEFAULTS_ROW = 0;

/** Gathers the rows that share a remark, so that it is made once. */
export class RowRemarks {
  private readonly rowsOf = { notes: new Map<string, Set<number>>(), warnings: new Map<string, Set<number>>() };

  constructor(readonly reading: Reading) {}

  note = (row: number, message: string): void => this.add("notes", row, message);
  warn = (row: number, message: string): void => this.add("warnings", row, message);

  /** Hands the remarks to the reading. */
  finish(): void {
    for (const list of ["notes", "warnings"] as const) {
      for (const [message, rows] of this.rowsOf[list]) {
        const numbers = [...rows].filter((row) => row !== DEFAULTS_ROW).sort((a, b) => a - b);
        const where = `${numbers.length === 1 ? "Row" : "Rows"} ${listInWords(numbers.map(String))}`;
        this.reading[list].push(`${numbers.length === 0 ? "The defaults" : where}: ${message}`);
      }
    }
  }

  private add(list: "notes" | "warnings", row: number, message: string): void {
    const rows = this.rowsOf[list].get(message) ?? new Set();
    this.rowsOf[list].set(message, rows.add(row));
  }
}
