// What one row's cells say of its position, before the rest of the file is asked.
import type { Row } from "../../formats/tables/table.js";
import { fromParts, readAngle, readAnglePair } from "../../formats/typed/coordinates.js";
import type { Angle, Axis, Hemisphere } from "../../formats/typed/coordinates.js";
import { parseNumber, tidy } from "../../formats/typed/numbers.js";
import { parseEastingM, parseNorthingM, parseZone, readUtm, type Utm } from "../../formats/typed/utm.js";
import { ValueError } from "../../study/errors.js";
import { cellError, defaultCell, ownCell, parseCell, type Cell } from "../cells.js";
import type { Mapping } from "../columns.js";
import { AXIS_FIELDS } from "./fields.js";

export type TypedAngle = Angle & { cell: Cell };

export interface TypedPosition {
  row: Row;
  lat?: TypedAngle;
  lon?: TypedAngle;
  utm?: Utm & { cell: Cell };
}

type Cells = (field: string) => Cell | undefined;

function parseHemisphere(text: string): Hemisphere {
  const word = tidy(text).toUpperCase();
  if (!/^([NSEW]\.?L?\.?|NORTH|SOUTH|EAST|WEST)$/.test(word)) throw new ValueError("must be N, S, E or W");
  return word[0] as Hemisphere;
}

function angleOf(cells: Cells, mapping: Mapping, axis: Axis): TypedAngle | undefined {
  const fields = AXIS_FIELDS[axis];
  const [cell, minutes, seconds, letter] = [fields.degrees, fields.minutes, fields.seconds, fields.hemisphere].map(
    cells,
  );
  if (!cell) {
    const stray = minutes ?? seconds;
    if (stray) throw cellError(stray, `the ${axis} has no degrees`);
    return undefined;
  }
  // Digits that are run together, as in a GPS receiver's 3218.000, are read by their hemisphere.
  const side = letter && /^\d{4,7}([.,]\d+)?$/.test(cell.text) ? parseCell(letter, parseHemisphere) : "";
  const angle = { ...parseCell(cell, (text) => readAngle(text + side)), cell };
  if (minutes ?? seconds) {
    if (!minutes) throw cellError(seconds!, `the ${axis} has seconds but no minutes; write 0 if there are none`);
    if (angle.parts > 1) throw cellError(cell, `has minutes of its own, and so has ${minutes.column?.header}`);
    // Under 60, a comma can only be a decimal mark.
    const part = (text: string) => parseNumber(text.replace(/['′’"″”]+$/, "").replace(",", "."), ".");
    const minuteCount = parseCell(minutes, part);
    const wholeDeg = angle.sizeDeg;
    angle.sizeDeg = parseCell(minutes, () => fromParts(wholeDeg, minuteCount));
    if (seconds) angle.sizeDeg = parseCell(seconds, (text) => fromParts(wholeDeg, minuteCount, part(text)));
    angle.parts = seconds ? 3 : 2;
  }
  const stated = letter ?? (angle.sign || angle.hemisphere ? undefined : defaultCell(mapping, fields.hemisphere));
  if (!stated) return angle;
  const hemisphere = parseCell(stated, parseHemisphere);
  if (angle.hemisphere && angle.hemisphere !== hemisphere) throw cellError(stated, `contradicts ${cell.text}`);
  return { ...angle, hemisphere };
}

function utmOf(cells: Cells, mapping: Mapping): TypedPosition["utm"] {
  const [easting, northing] = [cells("utmEastingM"), cells("utmNorthingM")];
  const cell = easting ?? northing;
  if (!cell) return undefined;
  if (!easting || !northing) throw cellError(cell, "UTM needs both an easting and a northing");
  const zone = cells("utmZone") ?? defaultCell(mapping, "utmZone");
  if (!zone) throw cellError(cell, `UTM needs a zone; add a column for it, or ${mapping.how.fill("utmZone", "13N")}`);
  const [eastingM, northingM] = [parseCell(easting, parseEastingM), parseCell(northing, parseNorthingM)];
  return { ...parseCell(zone, (text) => parseZone(text, northingM)), eastingM, northingM, cell };
}

function positionOf(cells: Cells, mapping: Mapping): Omit<TypedPosition, "row"> {
  const [lat, lon] = [angleOf(cells, mapping, "latitude"), angleOf(cells, mapping, "longitude")];
  if (lat && lon) return { lat, lon };
  const cell = cells("position");
  if (!cell) {
    const utm = utmOf(cells, mapping);
    return utm ? { utm } : { lat, lon };
  }
  const utm = parseCell(cell, readUtm);
  if (utm) return { utm: { ...utm, cell } };
  const pair = parseCell(cell, (text) => readAnglePair(text, cell.column?.unit === "lonlat"));
  return { lat: { ...pair.lat, cell }, lon: { ...pair.lon, cell } };
}

/** Latitude and longitude come before a combined cell, that before UTM, and all before the defaults. */
export function typedPosition(row: Row, mapping: Mapping): TypedPosition {
  const own = positionOf((field) => ownCell(row, mapping, field), mapping);
  if (own.utm || (own.lat && own.lon)) return { row, ...own };
  const given = positionOf(
    (field) => (field.endsWith("Hemisphere") ? undefined : defaultCell(mapping, field)),
    mapping,
  );
  return own.lat || own.lon ? { row, lat: own.lat ?? given.lat, lon: own.lon ?? given.lon } : { row, ...given };
}
