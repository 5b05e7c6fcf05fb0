// The table's columns, and its rows as filtered and sorted.
import { exact } from "../../../server/study/text.js";
import type { Station } from "../../../server/study/types.js";
import { STATION_STATUSES, statusLabel, type StationStatus } from "../../station-status.js";
import type { Field } from "../field-kinds.js";
import { valueAt } from "../paths.js";
import { ANTENNA, HEIGHTS, PATTERNS, POSITION, POWER, STATION } from "../study-fields.js";
import type { View } from "./table-store.js";

export interface Row {
  station: Station;
  /** Its place in the study. */
  index: number;
  status: StationStatus;
  /** The title of the finding that gives it that status. */
  finding?: string;
}

export interface Column {
  label: string;
  value: (row: Row) => string | number | undefined;
  isNumber?: boolean;
}

const FIELDS: Field[] = [...STATION, ...POSITION, ...HEIGHTS, ...ANTENNA, ...POWER];

function ofField(path: string, isNumber = false): Column {
  const field = FIELDS.find((each) => each.path === path)!;
  function value({ station }: Row) {
    const given = valueAt(station, path) as string | number | undefined;
    return "choices" in field ? field.choices.find(([each]) => each === given)?.[1] : given;
  }
  return { label: field.label, value, isNumber };
}

export const ID = ofField("id");
export const STATUS: Column = { label: "Status", value: ({ status }) => STATION_STATUSES.indexOf(status) };
export const DETAILS: Column[] = [
  { label: "Worst finding", value: ({ finding }) => finding },
  ofField("name"),
  ofField("role"),
  ...["latDeg", "lonDeg", "antennaHeightM", "antenna.diameterM", "antenna.gainDbi", "powerControlDb"].map((path) =>
    ofField(path, true),
  ),
  { label: "Pattern", value: ({ station }) => PATTERNS.find(({ isIn }) => isIn(station.antenna?.pattern))?.label },
];
export const COLUMNS = [ID, STATUS, ...DETAILS];

export function cellText(row: Row, column: Column): string {
  if (column === STATUS) return statusLabel(row.status);
  const value = column.value(row);
  return typeof value === "number" ? exact(value) : (value ?? "");
}

/** So that "Station 10" follows "Station 9". */
const collator = new Intl.Collator("en", { numeric: true });

const searchable = (text: string): string => text.toLowerCase().replaceAll("−", "-");

export function rowsInView(rows: Row[], { text, status, role, sortBy, isDescending }: View): Row[] {
  const words = searchable(text).split(/\s+/).filter(Boolean);
  function hasWords(row: Row) {
    const line = searchable(COLUMNS.map((column) => cellText(row, column)).join(" "));
    return words.every((word) => line.includes(word));
  }
  const { value } = COLUMNS.find(({ label }) => label === sortBy) ?? STATUS;
  return rows
    .filter((row) => (!status || row.status === status) && (!role || row.station.role === role))
    .filter((row) => words.length === 0 || hasWords(row))
    .map((row) => ({ row, key: value(row) }))
    .sort(({ key: a }, { key: b }) => {
      // Blanks come last either way.
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      const order = typeof a === "number" ? a - Number(b) : collator.compare(a, String(b));
      return isDescending ? -order : order;
    })
    .map(({ row }) => row);
}
