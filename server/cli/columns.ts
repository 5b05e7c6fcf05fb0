import { listInWords } from "../study/text.js";
import type { ColumnUse } from "../study/types.js";

/** How an import read each of a table's columns. */
export function describeColumns(columns: ColumnUse[]): string[] {
  const ignored = columns.filter(({ field }) => !field).map(({ column }) => `"${column}"`);
  return [
    ...columns.flatMap(({ column, field, unit }) =>
      field ? `  "${column}" is ${field}${unit ? `, in ${unit}` : ""}` : [],
    ),
    ...(ignored.length > 0 ? [`  Ignored: ${listInWords(ignored, Infinity)}`] : []),
  ];
}
