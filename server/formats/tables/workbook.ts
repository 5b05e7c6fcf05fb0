// Choosing a workbook's sheet, and telling what the user may not see in it.
import { InputError } from "../../study/errors.js";
import { listInWords } from "../../study/text.js";
import type { Reading } from "../reading.js";
import { bestHeader } from "./header.js";
import { rowNumbers, type IsKnownHeader } from "./rows.js";
import type { Grid } from "./table.js";
import type { Sheet } from "./xlsx.js";

function warnOfUnseen({ hiddenRows, hiddenColumns, uncomputed, errors }: Sheet, { warnings }: Reading): void {
  if (hiddenRows.length > 0) {
    warnings.push(`Read what is hidden or filtered out too: ${rowNumbers(hiddenRows)}. Delete what does not belong.`);
  }
  if (hiddenColumns.length > 0)
    warnings.push(`Hidden columns are read like the others: ${listInWords(hiddenColumns)}.`);
  if (uncomputed.length > 0) {
    warnings.push(
      `A formula has no stored result in ${listInWords(uncomputed)}. Recalculate the workbook, and save it.`,
    );
  }
  if (errors.length > 0) warnings.push(`A formula gives an error in ${listInWords(errors)}.`);
}

const quoted = (sheets: Sheet[]): string =>
  listInWords(
    sheets.map(({ name, isHidden }) => `"${name}"${isHidden ? " (hidden)" : ""}`),
    20,
  );

export async function readWorkbook(bytes: Uint8Array, reading: Reading, isKnown: IsKnownHeader): Promise<Grid> {
  const { readSheets } = await import("./xlsx.js");
  const sheets = readSheets(bytes).map((sheet) => ({ ...sheet, known: bestHeader(sheet.rows, isKnown).known }));
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const wanted = reading.sheet?.trim().toLowerCase();
  const chosen = wanted
    ? sheets.find(({ name }) => name.trim().toLowerCase() === wanted)
    : filled.toSorted(
        (a, b) => +a.isHidden - +b.isHidden || b.known - a.known || (a.known > 0 ? 0 : b.numberCount - a.numberCount),
      )[0];
  if (!chosen && wanted) {
    throw new InputError({
      field: "sheet",
      value: reading.sheet,
      message: `is not in the workbook, which has ${quoted(sheets)}`,
    });
  }
  if (!chosen) return { format: "XLSX", rows: [] };

  const others = filled.filter((sheet) => sheet !== chosen);
  if (others.length > 0) {
    const mayHoldData = !wanted && others.some(({ known }) => known >= Math.min(2, chosen.known));
    (mayHoldData ? reading.warnings : reading.notes).push(
      `Read the sheet "${chosen.name}", and not ${quoted(others)}. To read another, ${reading.how.sheet}.`,
    );
  }
  warnOfUnseen(chosen, reading);
  // Numbers kept as text follow their writer's habit, so only real fractions settle the mark.
  return { format: "XLSX", rows: chosen.rows, ...(chosen.hasFractions && { decimalMark: "." }) };
}
