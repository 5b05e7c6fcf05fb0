import type { Reading } from "../../formats/reading.js";
import type { Table } from "../../formats/tables/table.js";
import { InputError } from "../../study/errors.js";
import { MAX_STATIONS, type Station } from "../../study/schema.js";
import { listInWords } from "../../study/text.js";
import { mapColumns, type Mapping } from "../columns.js";
import { POSITION_FIELDS } from "../position/fields.js";
import { readPositions } from "../positions.js";
import { assembleStation, type FileFacts } from "./assemble.js";
import { readDefaults, readRows } from "./cells.js";
import { impliedMap, isInputPower, STATION_SPECS } from "./fields.js";
import { groupRows, type Group } from "./group.js";
import { Remarks } from "./remarks.js";
import type { SiteValues } from "./row.js";

const MAX_EMISSIONS = 5000;
/** A file with none of these is a list of stations, even if it gives their bands. */
const EMISSION_FIELDS = [
  ...["mode", "designator", "polarization"],
  ...["eirpDbw", "carrierEirpDbw", "totalEirpDbw", "eirpDensityDbwMhz"],
];

function mapStationColumns(table: Table, reading: Reading): Mapping {
  const chosen = Object.values(reading.map ?? {}).map((target) => target.split(":")[0].trim());
  const implied = impliedMap(table).filter(([, field]) => field === "ignore" || !chosen.includes(field));
  const map = { ...Object.fromEntries(implied), ...reading.map };
  const mapping = mapColumns(table, STATION_SPECS, { ...reading, map });
  const inputs = reading.columns.flatMap(({ column, field }) => (!field && isInputPower(column) ? `"${column}"` : []));
  const advice = "power into the antenna is not an EIRP. If a column does hold EIRP, have it read as that.";
  if (inputs.length > 0) reading.warnings.push(`Ignored ${listInWords(inputs)}: ${advice}`);
  return mapping;
}

/** A feature's own point comes before any columns. Undefined if a position has a fault. */
async function placesOf(table: Table, mapping: Mapping, points: SiteValues[], remarks: Remarks) {
  if (points.length > 0 && points.every(({ latDeg }) => latDeg !== undefined)) {
    for (const use of remarks.reading.columns) {
      if (POSITION_FIELDS.some(({ field }) => field === use.field)) use.field = use.unit = undefined;
    }
    return points;
  }
  // A default position would hide which rows continue a station, so it is filled in later.
  const defaults = new Map(
    [...mapping.defaults].filter(([field]) => !["latDeg", "lonDeg", "position"].includes(field)),
  );
  try {
    const places = await readPositions(table, { ...mapping, defaults }, remarks.reading);
    return places.map((place, i) => (points[i]?.latDeg === undefined ? place : points[i]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    remarks.include(error);
    return undefined;
  }
}

const BLANKS = {
  powerControlDb:
    "the power control is blank where other rows have one. It is not known until it is given: put 0 for none.",
  antennaCount: "the antenna count is blank where other rows have one. It counts as 1 until it is given.",
};

/** A cell that was just not filled in may not mean what the check takes it to. */
function warnOfBlanks(groups: Group[], { defaults }: FileFacts, remarks: Remarks): void {
  for (const key of ["powerControlDb", "antennaCount"] as const) {
    const blank = groups.filter(({ site }) => site[key] === undefined);
    if (blank.length === groups.length || defaults.site[key] !== undefined) continue;
    for (const { site, rows } of blank) {
      if (key !== "powerControlDb" || !site.isPowerControlPending) remarks.warn(rows[0].number, BLANKS[key]);
    }
  }
}

/** A figure that was left unread must not pass for none. A blank emission stands for whatever sets the power. */
function withGaps(station: Station, { rows }: Group, { unread }: Mapping): Station {
  const specs = unread.filter(({ filled }) => rows.some(({ number }) => filled.has(number)));
  const setsPower = specs.some(({ field, adds }) => adds || /Count$|idthMhz$/.test(field));
  if (setsPower) station.emissions = [...(station.emissions ?? []), {}];
  for (const key of ["powerControlDb", "antennaHeightM", "groundElevationM"] as const) {
    if (station[key] === undefined && specs.some(({ field }) => field === key)) (station.missing ??= []).push(key);
  }
  return station;
}

/** `points` are the rows' positions, where they are features. */
export async function stationsFromTable(table: Table, reading: Reading, points: SiteValues[] = []): Promise<Station[]> {
  const mapping = mapStationColumns(table, reading);
  if (mapping.all.length === 0 && points.length === 0) {
    const names = listInWords(reading.columns.map(({ column }) => `"${column}"`));
    throw new InputError({
      message: `has no column that names or describes a station; its columns are ${names}. Say what each holds: for example, ${reading.how.map(["#1", "name"])}`,
    });
  }
  const has = (field: string) => mapping.columns.has(field);
  // An edge of a band may have come from the column that holds both.
  const headerOf = (field: string) =>
    mapping.columns.get(has(field) ? field : field.replace(/^(low|high)Mhz$/, "rangeMhz"))?.header;
  const remarks = new Remarks(reading, headerOf);
  const defaults = readDefaults(mapping, remarks);
  const rows = readRows(table, mapping, await placesOf(table, mapping, points, remarks), defaults.site, remarks);
  const groups = groupRows(rows, EMISSION_FIELDS.some(has), remarks);
  if (groups.length > MAX_STATIONS) {
    throw new InputError({ message: `has ${groups.length} stations, over the limit of ${MAX_STATIONS}` });
  }

  const facts: FileFacts = {
    defaults,
    role: rows.some(({ site }) => site.callSign !== undefined) ? "authorized" : "proposed",
    isPerCarrier: has("designator") || has("carrierWidthMhz"),
  };
  warnOfBlanks(groups, facts, remarks);
  const stations = groups.map((group) => {
    const station = assembleStation(group, facts, remarks);
    if (station.emissions && station.emissions.length > MAX_EMISSIONS) {
      remarks.fault(group.rows[0].number, "id", group.id, `has more than the limit of ${MAX_EMISSIONS} emissions`);
    }
    return withGaps(station, group, mapping);
  });
  remarks.finish();
  if (stations.length === 0) throw new InputError({ message: "has a header, but no station under it" });
  return stations;
}
