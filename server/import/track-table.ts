// A track from a table: one row for each point.
import type { Reading } from "../formats/reading.js";
import { rowNumbers } from "../formats/tables/rows.js";
import type { Row, Table } from "../formats/tables/table.js";
import { zoneIn, type DateOrder } from "../formats/typed/times.js";
import { InputError } from "../study/errors.js";
import { cellAt, cellError, ownCell } from "./cells.js";
import { columnList, mapColumns, type Mapping } from "./columns.js";
import { squash, type FieldSpec } from "./headers.js";
import { POSITION_FIELDS } from "./position/fields.js";
import { readPositions } from "./positions.js";
import { readTimesMs } from "./track-times.js";

export interface TrackPoint {
  /** Where it is in the file. */
  place: string;
  latDeg: number;
  lonDeg: number;
  timeMs?: number;
}

function orderIn(text: string): DateOrder | undefined {
  if (/\b(mdy|mm?[-/.]dd?[-/.]yy)/i.test(text) && !/yy[-/.]m/i.test(text)) return "mdy";
  return /\b(dmy|dd?[-/.]mm?[-/.]yy)/i.test(text) ? "dmy" : undefined;
}

const dated = {
  units: ["mdy", "dmy"],
  unitIn: orderIn,
  knows: /^([ymdhst]+|z|zulu|utc|gmt|iso|8601|iso8601|unix|epoch|seconds|24h?)$/,
};
const isNamed = (words: RegExp) => (header: string) => zoneIn(header) !== undefined && words.test(header);

export const TIME_SPECS: FieldSpec[] = [
  {
    field: "time",
    label: "Time",
    ...dated,
    synonyms: ["timestamp", "date time", "date and time", "base date time", "gps time", "utc time", "iso time"],
    weakSynonyms: ["utc", "gmt", "when", "epoch", "unix time", "eta"],
    topic: /^(local )?(date ?)?time/,
    matches: isNamed(/^(date.?)?time(stamp)?[ _]/i),
  },
  { field: "date", label: "Date", ...dated, synonyms: ["utc date"], matches: isNamed(/^date[ _](?!time)/i) },
  {
    field: "vehicle",
    label: "Vessel or vehicle",
    units: [],
    isText: true,
    repeats: true,
    synonyms: ["mmsi", "vin"],
    matches: (header) =>
      Number(
        /^(imo|callsign|(vessel|ship|vehicle|truck|device|unit|asset|terminal)(id|name|no|number)?)$/.test(
          squash(header),
        ),
      ),
  },
];

export const TRACK_SPECS: FieldSpec[] = [...POSITION_FIELDS, ...TIME_SPECS];

function timeText(row: Row, mapping: Mapping): string {
  const [time, ownDate] = ["time", "date"].map((field) => ownCell(row, mapping, field)?.text ?? "");
  if (!time) return mapping.columns.has("time") ? "" : ownDate;
  // A workbook gives a date a midnight, and a time of day a date in 1899 or 1904.
  const clock = time.replace(/^(1899|1900|1904)-\d\d-\d\dT/, "");
  const date = (ownDate || mapping.defaults.get("date"))?.replace(/[T ]0?0:00(:00)?$/, "");
  return date && /^\d\d?:/.test(clock) ? `${date} ${clock}` : time;
}

/** Refuses the rows of several vessels or vehicles, which would make a path that none of them took. */
export function timesOfRows(rows: Row[], mapping: Mapping, reading: Reading): (number | undefined)[] {
  const ids = rows.flatMap((row) => ownCell(row, mapping, "vehicle") ?? []);
  const other = ids.find(({ text }) => text !== ids[0].text);
  if (other) {
    const fix = `keep the rows of one or, if they are one, ${reading.how.map([other.column!.name, "ignore"])}`;
    throw cellError(
      other,
      `the file holds more than one vessel or vehicle, since it starts with "${ids[0].text}"; ${fix}`,
    );
  }
  const columns = ["time", "date"].flatMap((field) => mapping.columns.get(field) ?? []);
  if (columns.length === 0) return [];
  const order = columns.map(({ unit }) => orderIn(unit ?? "")).find(Boolean);
  const zone = columns.map(({ header }) => zoneIn(header)).find(Boolean);
  const times = rows.map((row) => ({ ...cellAt(row, columns[0]), text: timeText(row, mapping) }));
  return readTimesMs(times, reading, { order, zone });
}

export async function pointsOfTable(table: Table, reading: Reading): Promise<TrackPoint[]> {
  const mapping = mapColumns(table, TRACK_SPECS, reading);
  const positions = await readPositions(table, mapping, reading, { anywhere: true });
  if (table.rows.length > 0 && positions.every(({ latDeg, lonDeg }) => latDeg === undefined || lonDeg === undefined)) {
    throw new InputError({
      message: `has no latitudes and longitudes in ${columnList(reading)}; for example, ${reading.how.map(["#1", "latDeg"], ["#2", "lonDeg"])}`,
    });
  }
  const timesMs = timesOfRows(table.rows, mapping, reading);
  const points: TrackPoint[] = [];
  const [halves, blanks]: Row[][] = [[], []];
  for (const [i, row] of table.rows.entries()) {
    const { latDeg, lonDeg } = positions[i];
    if (latDeg !== undefined && lonDeg !== undefined)
      points.push({ place: `row ${row.number}`, latDeg, lonDeg, timeMs: timesMs[i] });
    else (latDeg === undefined && lonDeg === undefined ? blanks : halves).push(row);
  }
  if (halves.length > 0) {
    throw new InputError({
      field: rowNumbers(halves),
      message: "must have both a latitude and a longitude; fill in the other, or delete the row",
    });
  }
  if (blanks.length > 0)
    reading.warnings.push(`There is no position in ${rowNumbers(blanks)}. The track runs straight across each gap.`);
  return points;
}
