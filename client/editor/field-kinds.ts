// The kinds of field. A form is a list of these.
import { valueAt } from "./paths.js";
import { readNumber, readTable } from "./readers.js";

interface Common {
  path: string;
  label: string;
  hint?: string;
  /** The default that applies while the field is blank. It is never stored. */
  placeholder?: string;
  /** Keys beside this one that cannot stand with it, and that a value here removes. */
  replaces?: string[];
  isHalf?: boolean;
  isRequired?: boolean;
}

export interface TypedField extends Common {
  read: (text: string) => unknown;
  show: (value: unknown) => string;
  /** A word that stands after the value, such as its hemisphere. */
  suffix?: (value: number) => string;
  lines?: number;
  /** The id of a `datalist`. */
  suggestions?: string;
}

export interface ChoiceField extends Common {
  choices: [value: unknown, label: string][];
}

export type Field = TypedField | ChoiceField;
type Extra = Partial<TypedField>;

const show = (value: unknown): string => (typeof value === "number" || typeof value === "string" ? String(value) : "");

export const text = (path: string, label: string, extra?: Extra): TypedField => ({
  path,
  label,
  read: (typed) => typed,
  show,
  ...extra,
});

/** `readAs` is the importer's key for the quantity, if that is not the field's own. */
export function number(path: string, label: string, extra: Extra & { readAs?: string } = {}): TypedField {
  const { readAs = path.split(".").at(-1)!, ...rest } = extra;
  return text(path, label, { read: (typed) => readNumber(readAs, typed), isHalf: true, ...rest });
}

export const table = (path: string, label: string, keys: [string, string], extra?: Extra): TypedField =>
  text(path, label, {
    read: (typed) => readTable(typed, keys),
    show: (value) => {
      const [xs, ys] = keys.map((key) => (valueAt(value, key) ?? []) as number[]);
      return xs.map((x, row) => `${x}, ${ys[row]}`).join("\n");
    },
    lines: 5,
    ...extra,
  });

export const choice = (
  path: string,
  label: string,
  labels: Record<string, string>,
  extra?: Partial<Common>,
): ChoiceField => ({ path, label, choices: Object.entries(labels), placeholder: "Not declared", ...extra });

export const flag = (path: string, label: string, extra?: Partial<Common>): ChoiceField => ({
  ...choice(path, label, {}, extra),
  choices: [
    [true, "Yes"],
    [false, "No"],
  ],
});

/** A bare longitude is east, which is easy to miss. */
export const eastOrWest = (lonDeg: number): string => (lonDeg < 0 ? "west" : "east");
