// The position of each row of a table, in NAD83 or WGS84 degrees.
import type { ColumnChoice } from "../formats/controls.js";
import type { Reading } from "../formats/reading.js";
import type { Table } from "../formats/tables/table.js";
import { isBare, signedDeg } from "../formats/typed/coordinates.js";
import { loadNad27Shift } from "../geo/datum.js";
import type { Place } from "../geo/geodesy.js";
import { InputError } from "../study/errors.js";
import { listInWords } from "../study/text.js";
import { cellError, defaultCell, forAll, ownCell, parseCell } from "./cells.js";
import { type Mapping } from "./columns.js";
import { squash } from "./headers.js";
import { typedPosition, type TypedAngle, type TypedPosition } from "./position/cells.js";
import { datumIn, loadUtmInverse, type Datum } from "./position/datum.js";
import { isNearUs, sideInUs, sideOfNeighbors, sideOfState, type Side } from "./position/east-west.js";
import { RowRemarks } from "./remarks.js";

type Position = TypedPosition & Partial<Place> & { datum?: Datum };

/** Refuses a row that makes sense only with its latitude and longitude exchanged. */
function checkOrder({ row, lat, lon }: TypedPosition, { warn, reading }: RowRemarks, anywhere: boolean): void {
  if (!lat || !lon || lat.hemisphere || lon.hemisphere || lon.sizeDeg > 90 || lat.sizeDeg > 180) return;
  const [first, second] = [lat, lon].map(({ sign, sizeDeg }) => (sign === "-" ? -sizeDeg : sizeDeg));
  const isNear = (latDeg: number, lonDeg: number) =>
    isNearUs({ latDeg, lonDeg }) || isNearUs({ latDeg, lonDeg: -lonDeg });
  if (lat.sizeDeg <= 90) {
    if (isNear(first, second) || !isNear(second, first)) return;
    if (anywhere || lat.cell.column?.isMapped) {
      return warn(row.number, "latitude and longitude may be swapped: exchanged, they lie in or near US territory.");
    }
  }
  const [latName, lonName] = [lat, lon].map(({ cell }) => cell.column?.name ?? "");
  const choices: ColumnChoice[] =
    latName === lonName
      ? [[latName, "position", "lonlat"]]
      : [
          [latName, "lonDeg"],
          [lonName, "latDeg"],
        ];
  const fix = latName && lonName ? `; if so, ${reading.how.map(...choices)}` : "";
  throw cellError(lat.cell, `latitude and longitude look swapped${fix}`);
}

/** Applies the hemisphere of a header such as "Longitude (W)" to the cells that give none. */
function withHeaderHemisphere(positions: Position[], axis: "lat" | "lon", negative: "S" | "W"): void {
  const angles = positions.flatMap((position) => position[axis] ?? []);
  const open = angles.filter((angle) => !angle.hemisphere && angle.cell.column?.unit === negative);
  const isMixed = open.some((angle) => angle.sign !== "-" && angle.sizeDeg > 0);
  forAll(open, (angle) => {
    if (angle.sign === "-" && isMixed && !angle.cell.column?.isMapped) {
      throw cellError(
        angle.cell,
        `the column counts toward ${negative}, so a minus could mean either side; write the hemisphere in place of the sign`,
      );
    }
    Object.assign(angle, { hemisphere: negative, sign: undefined });
  });
}

const isOpen = (lon: TypedAngle): boolean => isBare(lon) && lon.cell.column?.unit !== "E";

function settleLongitudes(
  positions: Position[],
  table: Table,
  { note, warn, reading }: RowRemarks,
  anywhere: boolean,
): void {
  const open = positions.filter(({ lon }) => lon && isOpen(lon));
  const stated = positions.flatMap(({ lon }) => (lon?.cell.column && !isOpen(lon) ? lon : []));
  // Where other cells have a minus, or run past 180, one without is east by the file's own convention.
  const isSigned = stated.some((lon) => !lon.hemisphere && (lon.sign === "-" || lon.sizeDeg > 180));
  const stateIndex = table.headers.findIndex((header) =>
    /^(site|station)?(state|st)(code|name|territory)?$/.test(squash(header)),
  );
  const settle = (position: Position, side: Side, reason: string, remark = note) => {
    position.lonDeg = side * position.lonDeg!;
    const name = side > 0 ? "east" : "west";
    remark(position.row.number, `the longitude has no sign or hemisphere, and was read as ${name} because ${reason}.`);
  };
  const refuse = ({ lon, lonDeg }: Position): never => {
    const { column } = lon!.cell;
    const maps = column && ["W", "E"].map((side) => reading.how.map([column.name, column.field, side]));
    const fix = maps ? `, or ${maps.join(", or ")}` : "";
    throw cellError(lon!.cell, `could be ${lonDeg}° west or east; add W or E${fix}`);
  };
  const usSide = ({ latDeg, lonDeg }: Position) =>
    latDeg === undefined ? undefined : sideInUs({ latDeg, lonDeg: lonDeg! });

  if (anywhere && (isSigned || stated.every((lon) => lon.hemisphere !== "W"))) {
    if (isSigned) return;
    const isDoubt = open.some((position) => usSide(position) === -1);
    const reason = `east is positive${isDoubt ? "; read as west it would be in or near US territory, so add W if that is meant" : ""}`;
    for (const position of open) settle(position, 1, reason, isDoubt ? warn : note);
    return;
  }
  const left = new Set<Position>();
  forAll(open, (position) => {
    const byState = sideOfState(position.row.cells[stateIndex] ?? "");
    const byLand = anywhere ? undefined : usSide(position);
    if (byState && byLand && byState !== byLand) refuse(position);
    else if (byState) settle(position, byState, `of the column "${table.headers[stateIndex]}"`);
    else if (byLand === -1 && isSigned)
      settle(position, -1, "only that lies in or near US territory, though other rows do have a sign", warn);
    else if (byLand) settle(position, byLand, "only that lies in or near US territory");
    else left.add(position);
  });
  const othersDeg = new Set(
    positions.flatMap((each) => (left.has(each) || each.lonDeg === undefined ? [] : Math.round(each.lonDeg))),
  );
  forAll([...left], (position) => {
    const side = sideOfNeighbors(position.lonDeg!, othersDeg);
    if (side === -1 && isSigned) refuse(position);
    else if (side) settle(position, side, "other rows lie close by on that side");
    else if (isSigned) settle(position, 1, "other rows mark west with a sign");
    else refuse(position);
  });
}

/** From the row's own cell, or else its coordinates' header, or else the default. */
function datumOf({ row, lat, lon, utm }: Position, mapping: Mapping, { warn }: RowRemarks): Datum | undefined {
  const cell = ownCell(row, mapping, "datum");
  if (cell) {
    const datum = datumIn(cell.text);
    const remark = `"${cell.column?.header}" is not NAD27, NAD83 or WGS84, so the position was not shifted; another datum can be off by several hundred meters.`;
    if (!datum) warn(row.number, remark);
    return datum;
  }
  const headers = [lat, lon, utm].map((typed) => typed?.cell.column?.header ?? "");
  const named = new Set(headers.flatMap((header) => datumIn(header) ?? []));
  if (named.size > 1) throw new InputError({ message: "the latitude and longitude columns name different datums" });
  const datum = [...named][0] ?? datumIn(mapping.defaults.get("datum") ?? "");
  if (!datum && mapping.columns.has("datum")) {
    const remark = `no datum is specified, so NAD83 was assumed. If it is NAD27, the position is off by up to about 100 m in the contiguous states and 450 m elsewhere. To settle it, ${mapping.how.fill("datum", "NAD27")} (or NAD83).`;
    warn(row.number, remark);
  }
  return datum;
}

const SHIFTED = "shifted from NAD27 to WGS84 by the region's mean shift, which leaves an error of about 10 m.";
const NOT_SHIFTED =
  "NAD27 was not shifted, which needs a whole position in the contiguous states or mainland Alaska. The old datums are off by about 450 m in Hawaii, 300 m in Guam and 230 m in Puerto Rico; convert with the NGS's NCAT.";

async function shiftFromNad27(all: Position[], { note, warn }: RowRemarks): Promise<void> {
  const positions = all.filter(({ datum }) => datum === "NAD27");
  if (positions.length === 0) return;
  const shift = await loadNad27Shift();
  for (const position of positions) {
    const { latDeg, lonDeg, row } = position;
    const shifted = latDeg === undefined || lonDeg === undefined ? undefined : shift({ latDeg, lonDeg });
    Object.assign(position, shifted);
    if (shifted) note(row.number, SHIFTED);
    else warn(row.number, NOT_SHIFTED);
  }
}

function remarkOnColumns(positions: Position[], mapping: Mapping, reading: Reading): void {
  const ways = ["latDeg", "position", "utmEastingM"].flatMap((field) => mapping.columns.get(field) ?? []);
  if (ways.length > 1) {
    const names = listInWords(ways.map((column) => `"${column.name}"`));
    reading.notes.push(`${names} each give a position. Each row takes the first of them that it fills in.`);
  }
  const typed = positions.flatMap(({ lat, lon }) => (lat && lon ? [lat, lon] : []));
  const afterLatitude = reading.columns[(mapping.columns.get("latDeg")?.index ?? NaN) + 1];
  if (
    afterLatitude &&
    !afterLatitude.field &&
    typed.length > 0 &&
    typed.every(({ sizeDeg, parts }) => parts === 1 && sizeDeg % 1 === 0)
  ) {
    reading.warnings.push(
      `Every position is in whole degrees. If "${afterLatitude.column}" holds minutes, ${reading.how.map([afterLatitude.column, "latMinutes"])}, and the other parts likewise.`,
    );
  }
}

/**
 * One position for each row, without whatever the row and the defaults leave blank.
 * With `anywhere`, as on a vessel's track, the places need not be near US territory, and a bare longitude is east.
 */
export async function readPositions(
  table: Table,
  mapping: Mapping,
  reading: Reading,
  { anywhere = false } = {},
): Promise<Partial<Place>[]> {
  const remarks = new RowRemarks(reading);
  const defaultDatum = defaultCell(mapping, "datum");
  if (defaultDatum && !datumIn(defaultDatum.text)) throw cellError(defaultDatum, "must be NAD27, NAD83 or WGS84");
  const packed = mapping.all.find(
    ({ field, header }) => /^(latDeg|lonDeg|position)$/.test(field) && /\bd+\.mm/i.test(header),
  );
  if (packed) {
    const message =
      "has minutes after the point, which would be read as decimal degrees; write them as 41 16 48 or 41.28, and correct the header";
    throw new InputError({ field: `column "${packed.header}"`, message });
  }
  const positions = forAll(table.rows, (row): Position => {
    const typed = typedPosition(row, mapping);
    checkOrder(typed, remarks, anywhere);
    return typed;
  });
  withHeaderHemisphere(positions, "lat", "S");
  withHeaderHemisphere(positions, "lon", "W");

  const fromUtm = positions.some(({ utm }) => utm) ? await loadUtmInverse() : undefined;
  forAll(positions, (position) => {
    const { row, lat, lon, utm } = position;
    if (lat ?? lon ?? utm) position.datum = datumOf(position, mapping, remarks);
    if (lat) position.latDeg = parseCell(lat.cell, () => signedDeg(lat, "latitude"));
    if (lon) position.lonDeg = parseCell(lon.cell, () => signedDeg(lon, "longitude"));
    if (!utm || !fromUtm) return;
    const place = fromUtm(utm, position.datum);
    if (!(Math.abs(place.latDeg) <= 85))
      throw cellError(utm.cell, "lies beyond UTM's range; check the zone's hemisphere");
    Object.assign(position, place);
    remarks.note(row.number, `converted from UTM zone ${utm.zone}, ${utm.isSouth ? "south" : "north"} of the equator.`);
  });
  settleLongitudes(positions, table, remarks, anywhere);
  await shiftFromNad27(positions, remarks);

  remarkOnColumns(positions, mapping, reading);
  remarks.finish();
  return positions.map(({ latDeg, lonDeg }) => ({
    ...(latDeg !== undefined && { latDeg }),
    ...(lonDeg !== undefined && { lonDeg }),
  }));
}
