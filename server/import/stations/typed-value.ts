import { parseLatitude, parseLongitude, parseSatelliteLon } from "../../formats/typed/coordinates.js";
import { InputError, parseAt } from "../../study/errors.js";
import { isNumericField, NUMERIC_FIELDS, splitCell, valueOf } from "./numeric-fields.js";

const COORDINATES = new Map<string, (text: string) => number>([
  ["latDeg", parseLatitude],
  ["lonDeg", parseLongitude],
  ["satelliteLonDeg", parseSatelliteLon],
  ["arcWestDeg", parseSatelliteLon],
  ["arcEastDeg", parseSatelliteLon],
]);

/** One typed value for a study's key. A bare number is in the key's own unit. */
export function parseTypedValue(field: string, text: string): number {
  if (isNumericField(field)) {
    return parseAt(field, text, () => {
      const { digits, unit = NUMERIC_FIELDS[field].quantity.units[0] } = splitCell(field, text);
      return valueOf(field, digits, unit);
    });
  }
  const parse = COORDINATES.get(field);
  if (parse) return parseAt(field, text, parse);
  const fields = [...COORDINATES.keys(), ...Object.keys(NUMERIC_FIELDS)];
  throw new InputError({ field: "field", value: field, message: `must be one of ${fields.join(", ")}` });
}
