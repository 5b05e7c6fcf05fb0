// XLSX workbooks.
import { InputError } from "../../study/errors.js";
import { listInWords } from "../../study/text.js";
import type { Reading } from "../reading.js";
import { decodeText } from "../text.js";
import { unzip } from "../zip.js";
import { bestHeader } from "./header.js";
import { checkRowCount, cleanCell, MAX_CELLS, overLimit, toRows, type IsKnownHeader } from "./rows.js";
import type { Grid } from "./table.js";

/** The library allots every cell up to the last one named, so those that hold only a style are taken out first. */
function trimSheet(bytes: Uint8Array): Uint8Array {
  const xml = decodeText(bytes)
    .replace(/<(?:\w+:)?(?:c|dimension)\b[^<>]*\/>/g, "")
    .replace(/<(?:\w+:)?row\b[^<>]*(?:\/>|>\s*<\/(?:\w+:)?row>)/g, (row) => (/\br=/.test(row) ? "" : row))
    // An error such as #REF! has to reach the reader as text, and not as a blank.
    .replace(/(<(?:\w+:)?c\b[^<>]*\bt=)"e"/g, '$1"str"');
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of xml.matchAll(/<(?:\w+:)?(?:c|row)\b[^<>]*?\br=["']([A-Z]*)(\d+)/g)) {
    rows = Math.max(rows, Number(digits));
    checkRowCount(rows);
    const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    columns = Math.max(columns, column);
  }
  if (rows * columns > MAX_CELLS) throw overLimit(MAX_CELLS, "cells");
  return Buffer.from(xml);
}

function cellText(value: unknown): string {
  // Excel shows 15 digits, and stores the noise after them.
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  if (value instanceof Date) {
    // A workbook's times have no zone, and are fractions of a day that miss the second by a hair.
    return isNaN(value.getTime())
      ? "#DATE!"
      : new Date(Math.round(value.getTime() / 10) * 10).toISOString().replace(/(\.000)?Z$/, "");
  }
  return typeof value === "string" || typeof value === "boolean" ? cleanCell(String(value)) : "";
}

async function readSheets(bytes: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  const parts = unzip(bytes, (name) => /^xl\/.*\.(xml|rels)$/.test(name));
  for (const [name, part] of parts) if (/^xl\/worksheets\/[^/]+$/.test(name)) parts.set(name, trimSheet(part));
  const [{ zipSync }, { default: readXlsx }] = await Promise.all([
    import("fflate"),
    import("read-excel-file/universal"),
  ]);
  try {
    // Packed again, so that the library sees only what has passed the limits.
    return await readXlsx(new Uint8Array(zipSync(Object.fromEntries(parts), { level: 0 })).buffer);
  } catch (error) {
    const cause = error instanceof Error ? ` (${error.message.slice(0, 200)})` : "";
    throw new InputError({ message: `is a workbook that cannot be read${cause}; save it again as XLSX or CSV` });
  }
}

const quoted = (sheets: { name: string }[]): string =>
  listInWords(
    sheets.map(({ name }) => `"${name}"`),
    20,
  );

export async function readWorkbook(bytes: Uint8Array, reading: Reading, isKnown: IsKnownHeader): Promise<Grid> {
  const sheets = (await readSheets(bytes)).map(({ sheet, data }) => {
    const rows = toRows(data, cellText);
    return { name: sheet, data, rows, known: bestHeader(rows, isKnown).known };
  });
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const wanted = reading.sheet?.trim().toLowerCase();
  const numbersIn = ({ data }: (typeof sheets)[number]): number =>
    data.flat().filter((value) => typeof value === "number").length;
  const chosen = wanted
    ? sheets.find(({ name }) => name.trim().toLowerCase() === wanted)
    : filled.toSorted((a, b) => b.known - a.known || (a.known > 0 ? 0 : numbersIn(b) - numbersIn(a)))[0];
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
  // Numbers kept as text follow their writer's habit, so only real fractions settle the mark.
  const hasFractions = chosen.data.some((cells) => cells.some((value) => typeof value === "number" && value % 1 !== 0));
  return { format: "XLSX", rows: chosen.rows, ...(hasFractions && { decimalMark: "." }) };
}
