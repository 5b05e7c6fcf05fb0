// How the user corrects an import, in the words of the command or of the page. Each is a clause such as "use --sheet".
import type { ImportField, ImportOptions } from "../study/types.js";

/** A column, and the field (or "ignore") and unit to give it. */
export type ColumnChoice = [column: string, field: string, unit?: string];

/** Stand for what only the user knows. */
export const ANY_UNIT = "UNIT";
export const ANY_VALUE = "VALUE";

export interface Controls {
  /** A field as the user knows it: by its key, or by its label. */
  name(field: string): string;
  map(...choices: ColumnChoice[]): string;
  fill(field: string, value: string): string;
  sheet: string;
  noLicenses: string;
}

const COMMAND: Controls = {
  name: (field) => field,
  map: (...choices) =>
    `use ${choices.map(([column, field, unit]) => `--map '${column}=${field}${unit ? `:${unit}` : ""}'`).join(" ")}`,
  fill: (field, value) => `use --defaults ${field}=${value}`,
  sheet: "name it with --sheet",
  noLicenses: 'put "licenses": [] in the study',
};

const FOLD = 'under "Fill in what the file lacks"';

export function controlsOf({ controls }: ImportOptions, fields: ImportField[]): Controls {
  if (controls !== "page") return COMMAND;
  const labelOf = (field: string) =>
    field === "ignore" ? "Ignored" : (fields.find((each) => each.field === field)?.label ?? field);
  const setting = ([column, field, unit]: ColumnChoice) =>
    `"${column}" to ${labelOf(field)}${unit === ANY_UNIT ? " and choose its unit" : unit ? ` (${unit})` : ""}`;
  return {
    name: (field) => `"${labelOf(field)}"`,
    map: (...choices) => `set the column ${choices.map(setting).join(" and ")}`,
    fill: (field, value) => `enter ${value === ANY_VALUE ? "it" : value} as "${labelOf(field)}" ${FOLD}`,
    sheet: `enter its name as "Workbook sheet" ${FOLD}`,
    noLicenses: 'check "There are no licenses" in the study',
  };
}
