// The fields of a station's form that can be set on several stations at once.
import type { Field } from "../field-kinds.js";
import * as fields from "../study-fields.js";
import { UMFUS_STATION } from "../umfus-fields.js";

const PATTERN: Field = {
  path: "antenna.pattern",
  label: "Pattern",
  choices: fields.PATTERNS.flatMap(({ value, label }): [string, string][] => (value ? [[value, label]] : [])),
};

const POINTING_FIELDS = fields.POINTINGS.flatMap((variant) => variant.fields);

/** The ways to point that take one value. Each replaces the others. */
const POINTINGS = fields.POINTINGS.filter((variant) => variant.fields.length === 1).map(({ fields: [field] }) => ({
  ...field,
  replaces: POINTING_FIELDS.filter((other) => other !== field).map(({ path }) => path.split(".")[1]),
}));

export function sharedFields(hasUmfus: boolean): [title: string, fields: Field[]][] {
  const groups: [string, Field[]][] = [
    ["Identity", fields.STATION.filter(({ path }) => path !== "id")],
    ["Position", fields.HEIGHTS],
    ["Antenna", [...fields.ANTENNA, PATTERN]],
    ["Pointing", POINTINGS],
    ["Power and reception", [...fields.POWER, ...fields.RECEIVE]],
    ["Declarations", fields.DECLARATIONS],
    ["Operation", fields.OPERATION],
  ];
  // Shielding is measured at each site.
  const umfus = UMFUS_STATION.filter(({ path }) => !path.startsWith("shielding"));
  return hasUmfus ? [...groups, ["Sharing with UMFUS", umfus]] : groups;
}
