// What there is to say of a station file: its remarks, and the faults of all its cells.
import type { Reading } from "../../formats/reading.js";
import { attempt, InputError, type Problem } from "../../study/errors.js";
import { DEFAULTS_ROW, RowRemarks } from "../remarks.js";

export class Remarks extends RowRemarks {
  private readonly faults: Problem[] = [];

  constructor(
    reading: Reading,
    private readonly headerOf?: (field: string) => string | undefined,
  ) {
    super(reading);
  }

  column(field: string): string {
    return this.headerOf?.(field) ?? this.reading.how.name(field).replaceAll('"', "");
  }

  fault(row: number, field: string, value: unknown, message: string): void {
    const place =
      row === DEFAULTS_ROW ? `the default for ${this.reading.how.name(field)}` : `row ${row}, ${this.column(field)}`;
    this.faults.push({ field: place, row, value, message });
  }

  /** Reads a cell. One that cannot be read is a fault, and the rest of the file is still read. */
  attempt<T>(row: number, field: string, text: string, read: (text: string) => T): T | undefined {
    const onFault = (message: string) => this.fault(row, field, text, message);
    return attempt(() => read(text), onFault);
  }

  include({ problems }: InputError): void {
    for (const problem of problems) this.faults.push(problem);
  }

  /** Hands the remarks to the reading, and throws every fault at once. */
  override finish(): void {
    super.finish();
    if (this.faults.length > 0) {
      throw new InputError(this.faults.sort((a, b) => (a.row ?? DEFAULTS_ROW) - (b.row ?? DEFAULTS_ROW)));
    }
  }
}
