// From a table's cells to values in the study's units.
import { ANY_UNIT } from "../../formats/controls.js";
import type { Table } from "../../formats/tables/table.js";
import { parseLatitude, parseLongitude, parsePosition } from "../../formats/typed/coordinates.js";
import { isBlank, isUnknown, parseNumber, type DecimalMark } from "../../formats/typed/numbers.js";
import { parseDesignators } from "../../radio/spectrum/designator.js";
import { ValueError } from "../../study/errors.js";
import { cellOf, type Mapping } from "../columns.js";
import { DEFAULTS_ROW } from "../remarks.js";
import { settleUnit, SETTLING_ORDER, type BareCell } from "./bare-units.js";
import { parseCount } from "./counts.js";
import { RECEIVE_FIELDS } from "./fields.js";
import { isNumericField, NUMERIC_FIELDS, splitCell, valueOf, type NumericField } from "./numeric-fields.js";
import { readOrbitLon, settleSides, type OrbitCell, type OrbitKey } from "./orbit.js";
import type { Remarks } from "./remarks.js";
import { defined, type SiteValues, type StationRow } from "./row.js";
import { DENSITY, FREQUENCY, orList, POWER, splitRange } from "../../formats/typed/units.js";
import { parseKind, parseMode, parsePattern, parsePolarizations, parseRole } from "./words.js";

const MAX_TEXT_LENGTH = 180;
const LETTER_BAND = /^(ext(ended|\.)? )?(l|s|c|x|ku|k|ka|q|v|dbs)([ -]?band)?$/i;

const isOfEmission = (field: NumericField): boolean =>
  [FREQUENCY, POWER, DENSITY].includes(NUMERIC_FIELDS[field].quantity);

class CellReader {
  readonly orbitCells: OrbitCell[] = [];
  /** By the column's field, as are the units that its other cells state. */
  private readonly bare = new Map<string, BareCell[]>();
  private readonly statedUnits = new Map<string, Set<string>>();

  constructor(
    private readonly remarks: Remarks,
    private readonly decimalMark?: DecimalMark,
  ) {}

  read(row: StationRow, field: string, text: string, unit?: string): void {
    if (field === "powerControlDb" && isUnknown(text)) row.site.isPowerControlPending = true;
    // An antenna count that is still to come must not be read as one antenna.
    if (!isBlank(text) || (field === "antennaCount" && isUnknown(text)))
      this.remarks.attempt(row.number, field, text, () => this.readCell(row, field, text, unit));
  }

  /** Reads the numbers that had no unit, a column at a time. */
  settleUnits(): void {
    const { remarks } = this;
    const rank = (cells: BareCell[]) => SETTLING_ORDER.indexOf(cells[0].field);
    for (const [column, cells] of [...this.bare].sort(([, a], [, b]) => rank(a) - rank(b))) {
      const header = remarks.column(column);
      const settled = settleUnit(cells, this.statedUnits.get(column) ?? new Set());
      if (!settled) {
        const { units } = NUMERIC_FIELDS[cells[0].field].quantity;
        const fix = `put the unit in the header or the cell, or ${remarks.reading.how.map([header, column, ANY_UNIT])}`;
        remarks.fault(cells[0].row.number, column, cells[0].text, `has no unit, and could be ${orList(units)}; ${fix}`);
        continue;
      }
      const { unit, why, isDoubt } = settled;
      remarks.reading[isDoubt ? "warnings" : "notes"].push(`"${header}" has no unit, and is taken as ${unit}, ${why}.`);
      this.showUnit(column, unit);
      for (const { row, field, text, digits } of cells) {
        remarks.attempt(row.number, column, text, () => this.store(row, field, digits, unit));
      }
    }
    for (const [column, units] of this.statedUnits) if (units.size === 1) this.showUnit(column, [...units][0]);
  }

  private showUnit(field: string, unit: string): void {
    const use = this.remarks.reading.columns.find((each) => each.field === field);
    if (use) use.unit ??= unit;
  }

  private store(row: StationRow, field: NumericField, digits: string, unit: string): void {
    const value = valueOf(field, digits, unit, this.decimalMark, (message) => this.remarks.note(row.number, message));
    // No one knows the ground's elevation to the millimeter.
    if (
      /^[1-9]\.\d{3}$/.test(digits) &&
      this.decimalMark !== "," &&
      /^(groundElevation|antennaAltitude)M$/.test(field)
    ) {
      this.remarks.warn(
        row.number,
        `${digits} is read as a decimal. If its point marks thousands, take the point out.`,
      );
    }
    const values = (isOfEmission(field) ? row.emission : row.site) as Partial<Record<NumericField, number>>;
    if ((values[field] ?? value) !== value) {
      throw new ValueError(`disagrees with the row's other frequency column, which gives ${values[field]} MHz`);
    }
    values[field] = value;
  }

  private readNumber(row: StationRow, column: string, field: NumericField, text: string, headerUnit?: string): void {
    const { units } = NUMERIC_FIELDS[field].quantity;
    const { digits, unit: cellUnit } = splitCell(field, text);
    // A default's name states its unit.
    const unit = cellUnit ?? headerUnit ?? (units.length === 1 || row.number === DEFAULTS_ROW ? units[0] : undefined);
    if (unit) {
      this.statedUnits.set(column, (this.statedUnits.get(column) ?? new Set<string>()).add(unit));
      return this.store(row, field, digits, unit);
    }
    const cells = this.bare.get(column) ?? [];
    cells.push({ row, field, text, digits, value: parseNumber(digits, this.decimalMark ?? ".") });
    this.bare.set(column, cells);
  }

  private readRange(row: StationRow, column: string, text: string, headerUnit?: string): void {
    if (LETTER_BAND.test(text)) return this.remarks.warn(row.number, "a band's letter gives no frequencies.");
    const ends = splitRange(text);
    if (!ends) return this.readNumber(row, column, "centerMhz", text, headerUnit);
    if (splitRange(ends[1])) throw new ValueError("holds more than one range; give each a row of its own");
    const unit = splitCell("highMhz", ends[1]).unit ?? splitCell("lowMhz", ends[0]).unit ?? headerUnit;
    this.readNumber(row, column, "lowMhz", ends[0], unit);
    this.readNumber(row, column, "highMhz", ends[1], unit);
  }

  private readOrbit(row: StationRow, field: string, key: OrbitKey, text: string, side?: string): void {
    const cell = { row, key, field, text, ...readOrbitLon(text, side) };
    row.site[key] = cell.lonDeg;
    if (row.number !== DEFAULTS_ROW) this.orbitCells.push(cell);
  }

  private readCell(row: StationRow, field: string, text: string, unit?: string): void {
    const { site, emission } = row;
    if (Object.hasOwn(RECEIVE_FIELDS, field)) {
      const [like, received] = [RECEIVE_FIELDS[field], { ...row, emission: (emission.received ??= {}) }];
      if (like === "rangeMhz") this.readRange(received, field, text, unit);
      else this.readNumber(received, field, like, text, unit);
      return;
    }
    if (isNumericField(field)) {
      const isOfCarrier = isOfEmission(field) && !/^(low|high|center|width)Mhz$/.test(field);
      if (emission.mode !== "receive" || !isOfCarrier) this.readNumber(row, field, field, text, unit);
      return;
    }
    switch (field) {
      case "id":
      case "callSign":
      case "name":
      case "licensee":
      case "antennaId":
        if (text.length > MAX_TEXT_LENGTH) throw new ValueError(`may have at most ${MAX_TEXT_LENGTH} characters`);
        site[field] = text;
        return;
      case "antennaCount":
        site.antennaCount = parseCount(text, this.decimalMark);
        return;
      case "rangeMhz":
        return this.readRange(row, field, text, unit);
      case "role":
        site.role = parseRole(text);
        return;
      case "kind":
        // In Sidelobe's own GeoJSON, the kind is the feature's.
        if (text !== "station") site.kind = parseKind(text);
        return;
      case "pattern":
        site.pattern = parsePattern(text);
        return;
      case "mode":
        emission.mode = parseMode(text);
        return;
      case "satelliteLonDeg":
      case "arcWestDeg":
      case "arcEastDeg":
        return this.readOrbit(row, field, field, text, unit);
      case "arc": {
        const ends = splitRange(text);
        if (!ends) throw new ValueError("must be two longitudes, such as 139 W to 60 W");
        const side = /(e|w)(?:ast|est)?$/i.exec(ends[1])?.[1] ?? unit;
        this.readOrbit(row, field, "arcWestDeg", ends[0], side);
        return this.readOrbit(row, field, "arcEastDeg", ends[1], side);
      }
    }
    if (emission.mode === "receive") return;
    if (field === "carrierCount") emission.carrierCount = parseCount(text, this.decimalMark);
    else if (field === "designator") emission.designator = parseDesignators(text);
    else if (field === "polarization") {
      const { senses, isAssumed } = parsePolarizations(text);
      if (isAssumed)
        this.remarks.warn(row.number, "the polarization names no sense, so both are assumed, and they add.");
      emission.polarization = senses;
    }
  }
}

export function readDefaults({ defaults }: Mapping, remarks: Remarks): StationRow {
  const row: StationRow = { number: DEFAULTS_ROW, site: {}, emission: {} };
  const reader = new CellReader(remarks);
  const positions = new Map<string, (text: string) => SiteValues>([
    ["latDeg", (text) => ({ latDeg: parseLatitude(text) })],
    ["lonDeg", (text) => ({ lonDeg: parseLongitude(text) })],
    ["position", parsePosition],
  ]);
  for (const [field, text] of defaults) {
    const parse = positions.get(field);
    if (parse) Object.assign(row.site, remarks.attempt(DEFAULTS_ROW, field, text, parse));
    else reader.read(row, field, text);
  }
  return row;
}

/** `places` has an entry for each row, or is undefined if the positions had faults. */
export function readRows(
  table: Table,
  mapping: Mapping,
  places: SiteValues[] | undefined,
  defaults: SiteValues,
  remarks: Remarks,
): StationRow[] {
  const reader = new CellReader(remarks, mapping.decimalMark);
  // The mode comes first, since a receive row's carriers are not read.
  const columns = mapping.all.toSorted((a, b) => Number(b.field === "mode") - Number(a.field === "mode"));
  const rows = table.rows.map((cells, i) => {
    const site = defined({ latDeg: places?.[i].latDeg, lonDeg: places?.[i].lonDeg });
    const row: StationRow = { number: cells.number, site, emission: {} };
    for (const column of columns) reader.read(row, column.field, cellOf(cells, column), column.unit);
    return row;
  });
  reader.settleUnits();
  if (places) settleSides(reader.orbitCells, rows, defaults, remarks);
  return rows;
}
