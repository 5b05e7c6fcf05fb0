import { listInWords } from "../../study/text.js";

/** Gathers the rows that share a remark, so that it is made once. */
export class RowRemarks {
  private readonly rows = new Map<string, string[]>();

  add(remark: string, rowNumber: number): void {
    if (!this.rows.has(remark)) this.rows.set(remark, []);
    this.rows.get(remark)!.push(String(rowNumber));
  }

  get lines(): string[] {
    return [...this.rows].map(([remark, rows]) => `Row${rows.length > 1 ? "s" : ""} ${listInWords(rows)}: ${remark}.`);
  }
}

export interface Remarks {
  notes: RowRemarks;
  warnings: RowRemarks;
}
