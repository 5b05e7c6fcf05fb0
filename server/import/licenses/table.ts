// Licenses from a table: one row for each license, or for each of its counties.
import { countyMarkets } from "../../formats/bundled-areas.js";
import type { Reading } from "../../formats/reading.js";
import { rowNumbers } from "../../formats/tables/rows.js";
import type { Row, Table } from "../../formats/tables/table.js";
import { attempt, InputError, type Problem } from "../../study/errors.js";
import { groupBy } from "../../study/group.js";
import type { FrequencyRange, License } from "../../study/types.js";
import { defaultCell, ownCell } from "../cells.js";
import { columnList, type Mapping } from "../columns.js";
import { defined } from "../stations/row.js";
import { bandsOfRow, licensedBands, warnOfUnreadBands } from "./bands.js";
import { activeRows, LICENSE_SPECS, mapLicenseColumns, valueOf } from "./fields.js";
import { checkEaName, parseCounties, parseEa } from "./markets.js";
import { isUmfusRow, parsePea, parseUmfusMarket } from "./umfus.js";

const AREA_FIELDS = ["ea", "eaName", "pea", "counties"];
const HOLDER_FIELDS = ["id", "licensee", "callSign", "contact", "address"] as const;
const WHOLE_AREA = /^(all|whole|entire|full)( (ea|market|area|counties))?$/i;

interface Entry extends Partial<Record<(typeof HOLDER_FIELDS)[number], string>> {
  row: Row;
  bands: (FrequencyRange | undefined)[];
  service?: "umfus";
  ea?: number;
  pea?: number;
  counties?: string[];
}

function readEntry(row: Row, mapping: Mapping, problems: Problem[]): Entry {
  const before = problems.length;
  const read = <T>(field: string, parse: (text: string) => T): T | undefined => {
    const cell = ownCell(row, mapping, field) ?? defaultCell(mapping, field);
    const onFault = (message: string) => problems.push({ field: cell?.place, value: cell?.text, message });
    return cell && attempt(() => parse(cell.text), onFault);
  };
  const holder = Object.fromEntries(HOLDER_FIELDS.map((field) => [field, valueOf(row, field, mapping)]));
  const entry = { row, ...holder, bands: bandsOfRow(row, mapping) };
  const listed = read("counties", (text) => (WHOLE_AREA.test(text) ? [] : parseCounties(text)));
  const counties = listed?.length ? listed : undefined;
  if (isUmfusRow(row, mapping)) {
    const pea = counties ? undefined : read("pea", parsePea);
    const area = counties ? { counties } : pea ? { pea } : read("ea", parseUmfusMarket);
    if (!area && problems.length === before)
      problems.push({ field: `row ${row.number}`, message: "is a UMFUS license with no PEA and no counties" });
    return { ...entry, service: "umfus", ...area };
  }
  const numbered = read("ea", parseEa);
  if (numbered) read("eaName", (name) => checkEaName(numbered, name));
  const ea = numbered ?? (counties ? undefined : read("eaName", parseEa));
  if (!ea && !counties && problems.length === before) {
    const message = "has no Economic Area and no counties; fill one in, or delete the row if it is not a license";
    problems.push({ field: `row ${row.number}`, message });
  }
  return { ...entry, ea, counties };
}

/** A UMFUS license's counties join only where their bands are the same, so that it is given no band that it lacks. */
function areaKeys(entries: Entry[]): Map<Entry, unknown> {
  const sameArea = groupBy(entries, ({ id, licensee, service, pea, counties }) =>
    JSON.stringify([id, licensee?.toLowerCase(), service, pea, counties]),
  );
  return new Map(
    sameArea.flatMap((group) => {
      const bands = licensedBands(group.flatMap((entry) => entry.bands));
      return group.map((entry): [Entry, unknown] => {
        const { id, service, ea, pea, counties } = entry;
        if (service) return [entry, [service, pea, bands]];
        return [entry, counties ? ["counties", id ? 0 : countyMarkets().get(counties[0])] : ea];
      });
    }),
  );
}

/** Rows of one license become one. Without an id, its licensee and its EA stand for it. */
function gather(entries: Entry[], reading: Reading): License[] {
  const licensees = new Map<string | undefined, string>();
  for (const entry of entries) {
    // A licensee is often typed on a license's first row only.
    entry.licensee ??= entry.id && licensees.get(entry.id);
    if (entry.licensee) licensees.set(entry.id, entry.licensee);
  }
  const areas = areaKeys(entries);
  const groups = groupBy(entries, (entry) =>
    JSON.stringify([entry.id, entry.licensee?.toLowerCase(), areas.get(entry)]),
  );
  const joined = groups.filter((group) => group.length > 1).flat();
  if (joined.length > 0)
    reading.notes.push(`Joined the rows that belong to one license: ${rowNumbers(joined.map(({ row }) => row))}.`);
  return groups.map((group) => {
    const [{ id, licensee, service, ea, pea }] = group;
    const counties = [...new Set(group.flatMap((entry) => entry.counties ?? []))];
    const area = counties.length > 0 ? { counties } : { ea, pea };
    const madeId = counties.length > 0 ? `EA${countyMarkets().get(counties[0])}-part` : `EA${ea}`;
    const umfusId = pea ? `PEA${pea}` : `County-${counties[0]}`;
    const callSign = [...new Set(group.flatMap((entry) => entry.callSign ?? []))].join(", ");
    const bands = licensedBands(group.flatMap((entry) => entry.bands));
    const [contact, address] = (["contact", "address"] as const).map((key) => group.find((entry) => entry[key])?.[key]);
    return defined({
      id: id ?? (service ? umfusId : madeId),
      service,
      licensee,
      callSign: callSign || undefined,
      contact,
      address,
      ...bands,
      ...area,
    });
  });
}

export function licensesOfTable(table: Table, reading: Reading): License[] {
  const mapping = mapLicenseColumns(table, LICENSE_SPECS, reading);
  if (!AREA_FIELDS.some((field) => mapping.columns.has(field) || mapping.defaults.has(field))) {
    throw new InputError({
      message: `has no column of Economic Areas, PEAs or county FIPS codes among ${columnList(reading)}; for example, ${reading.how.map([reading.columns.at(-1)?.column.slice(0, 60) ?? "#1", "ea"])}`,
    });
  }
  const problems: Problem[] = [];
  const rows = activeRows(table.rows, mapping, reading);
  const entries = rows.map((row) => readEntry(row, mapping, problems));
  if (problems.length > 0) throw new InputError(problems);

  const rowsWhere = (test: (entry: Entry) => unknown): Row[] => entries.filter(test).map(({ row }) => row);
  const unnamed = rowsWhere(({ id }) => !id);
  if (unnamed.length > 0) reading.notes.push(`Made an id from the area's number for ${rowNumbers(unnamed)}.`);
  const partitioned = rowsWhere(({ ea, counties }) => ea && counties);
  if (partitioned.length > 0) {
    reading.warnings.push(
      `Took only the listed counties, and not the whole EA, as the area in ${rowNumbers(partitioned)}.`,
    );
  }
  const astray = rowsWhere(({ ea, counties }) => ea && counties?.some((fips) => countyMarkets().get(fips) !== ea));
  if (astray.length > 0)
    reading.warnings.push(`A county is outside the row's EA in ${rowNumbers(astray)}. Check both.`);
  warnOfUnreadBands(rows, mapping, reading);
  return gather(entries, reading);
}
