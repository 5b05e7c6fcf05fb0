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

const labelIn = (fields: ImportField[], field: string): string =>
  fields.find((each) => each.field === field)?.label ?? field;

/** A table that a study names is read with no options, so only the file itself can be corrected. */
export function controlsInFile(fields: ImportField[]): Controls {
  const edit = ([column, field, unit]: ColumnChoice) =>
    field === "ignore"
      ? `remove the column "${column}"`
      : `rename the column "${column}" as "${labelIn(fields, field)}${unit ? ` (${unit})` : ""}"`;
  return {
    ...COMMAND,
    name: (field) => `"${labelIn(fields, field)}"`,
    map: (...choices) => choices.map(edit).join(" and "),
    fill: (field, value) => `put ${value === ANY_VALUE ? "it" : value} in a column "${labelIn(fields, field)}"`,
    sheet: "save it as a file of its own",
  };
}

export function controlsOf({ controls }: ImportOptions, fields: ImportField[]): Controls {
  if (controls !== "page") return COMMAND;
  const labelOf = (field: string) => (field === "ignore" ? "Ignored" : labelIn(fields, field));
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
