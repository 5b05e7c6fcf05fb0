// The table's columns, and its rows as filtered and sorted.
import type { Station } from "../../../server/study/types.js";
import { STATION_STATUSES, statusLabel, type StationStatus } from "../../station-status.js";
import type { Field } from "../field-kinds.js";
import { valueAt } from "../paths.js";
import { ANTENNA, HEIGHTS, PATTERNS, POSITION, POWER, STATION } from "../study-fields.js";
import { sorted, withWords, type Column } from "./sorting.js";
import type { View } from "./table-store.js";

export interface Row {
  station: Station;
  /** Its place in the study. */
  index: number;
  status: StationStatus;
  /** The title of the finding that gives it that status. */
  finding?: string;
}

const FIELDS: Field[] = [...STATION, ...POSITION, ...HEIGHTS, ...ANTENNA, ...POWER];

function ofField(path: string, isNumber = false): Column<Row> {
  const field = FIELDS.find((each) => each.path === path)!;
  function value({ station }: Row) {
    const given = valueAt(station, path) as string | number | undefined;
    return "choices" in field ? field.choices.find(([each]) => each === given)?.[1] : given;
  }
  return { label: field.label, value, isNumber };
}

export const ID = ofField("id");
export const STATUS: Column<Row> = {
  label: "Status",
  value: ({ status }) => STATION_STATUSES.indexOf(status),
  text: ({ status }) => statusLabel(status),
};
export const DETAILS: Column<Row>[] = [
  { label: "Worst finding", value: ({ finding }) => finding },
  ofField("name"),
  ofField("role"),
  ...["latDeg", "lonDeg", "antennaHeightM", "antenna.diameterM", "antenna.gainDbi", "powerControlDb"].map((path) =>
    ofField(path, true),
  ),
  { label: "Pattern", value: ({ station }) => PATTERNS.find(({ isIn }) => isIn(station.antenna?.pattern))?.label },
];
export const COLUMNS = [ID, STATUS, ...DETAILS];

export function rowsInView(rows: Row[], { text, status, role, ...sort }: View): Row[] {
  const chosen = rows.filter((row) => (!status || row.status === status) && (!role || row.station.role === role));
  return sorted(withWords(chosen, COLUMNS, text), COLUMNS, sort);
}
