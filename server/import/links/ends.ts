// The position of one end of every link in a table.
import type { ColumnChoice, Controls } from "../../formats/controls.js";
import type { Reading } from "../../formats/reading.js";
import type { Table } from "../../formats/tables/table.js";
import type { Place } from "../../geo/geodesy.js";
import type { LinkEnd } from "../../study/types.js";
import { cellOf, type Mapping } from "../columns.js";
import { POSITION_FIELDS } from "../position/fields.js";
import { endField } from "./fields.js";
import { PLAIN_LATITUDE, PLAIN_LONGITUDE } from "./plain.js";

const PLAIN_PLACE = new RegExp(`^${PLAIN_LATITUDE} ${PLAIN_LONGITUDE}$`);

/** The end's own columns and defaults, under the names that any table's position has. */
function mappingOf(end: LinkEnd, mapping: Mapping): Mapping {
  const fieldOf = (field: string) => (field === "datum" || field === "ignore" ? field : endField(end, field));
  const pick = <T>(from: Map<string, T>) =>
    POSITION_FIELDS.flatMap(({ field }): [string, T][] =>
      from.has(fieldOf(field)) ? [[field, from.get(fieldOf(field))!]] : [],
    );
  const all = pick(mapping.columns).map(([field, column]) => ({ ...column, field }));
  const how: Controls = {
    ...mapping.how,
    name: (field) => mapping.how.name(fieldOf(field)),
    fill: (field, value) => mapping.how.fill(fieldOf(field), value),
    map: (...choices) =>
      mapping.how.map(...choices.map(([column, field, unit]): ColumnChoice => [column, fieldOf(field), unit])),
  };
  const columns = new Map(all.map((column) => [column.field, column]));
  return { ...mapping, all, columns, defaults: new Map(pick(mapping.defaults)), how };
}

/** Decimal degrees, north and signed west, leave nothing to settle. Undefined if any row has something else. */
function plainPlaces({ rows }: Table, { all, columns, defaults }: Mapping): Place[] | undefined {
  const [lat, lon] = [columns.get("latDeg"), columns.get("lonDeg")];
  const saysMore = all.some(({ unit, header }) => unit !== undefined || /27|d\.m/i.test(header));
  if (!lat || !lon || all.length > 2 || defaults.size > 0 || saysMore) return undefined;
  const places = [];
  for (const row of rows) {
    const [latText, lonText] = [cellOf(row, lat), cellOf(row, lon)];
    if (!PLAIN_PLACE.test(`${latText} ${lonText}`)) return undefined;
    places.push({ latDeg: Number(latText), lonDeg: Number(lonText) });
  }
  // Whole degrees may have their minutes in the next column.
  return places.some(({ latDeg }) => latDeg % 1 !== 0) ? places : undefined;
}

export async function readEnd(end: LinkEnd, table: Table, whole: Mapping, reading: Reading): Promise<Partial<Place>[]> {
  const mapping = mappingOf(end, whole);
  return (
    plainPlaces(table, mapping) ??
    (await import("../positions.js")).readPositions(table, mapping, { ...reading, how: mapping.how })
  );
}
