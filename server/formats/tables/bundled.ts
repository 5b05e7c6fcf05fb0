import { readFileSync } from "node:fs";
import { packagePath } from "../package-path.js";

/** A comma with an even number of quotes after it. */
const BETWEEN_CELLS = /,(?=(?:[^"]*"[^"]*")*[^"]*$)/;

const cellsOf = (line: string): string[] =>
  line.includes('"')
    ? line.split(BETWEEN_CELLS).map((cell) => cell.replace(/^"|"$/g, "").replaceAll('""', '"'))
    : line.split(",");

/** The rows of a table that ships in data/, by its headers. No cell has a line break, so this spares a slow CSV parser. */
export function bundledTable(name: string): Record<string, string>[] {
  const [headers, ...rows] = readFileSync(packagePath("data", name), "utf8").trim().split(/\r?\n/).map(cellsOf);
  return rows.map((cells) => {
    const row: Record<string, string> = {};
    for (let i = 0; i < headers.length; i++) row[headers[i]] = cells[i];
    return row;
  });
}
