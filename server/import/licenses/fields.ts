// The columns of a table of licenses, and the properties of their polygons.
import type { Reading } from "../../formats/reading.js";
import { rowNumbers } from "../../formats/tables/rows.js";
import type { Row, Table } from "../../formats/tables/table.js";
import { counted } from "../../study/text.js";
import { ownCell } from "../cells.js";
import { mapColumns, type Mapping } from "../columns.js";
import { squash, type FieldSpec } from "../headers.js";

const CALL_SIGNS = ["call sign", "call sign/lease id", "license call sign"];
const IDS = ["id", "license id", "license number", "license no", "licence id", "licence number"];

const isOneOf = (names: string[], header = ""): boolean => names.some((name) => squash(name) === squash(header));

/** Each list of headers is parted by commas. Those after a semicolon count only where no other column has the field. */
function spec(field: string, label: string, headers: string, units: string[] = []): FieldSpec {
  const [synonyms, weakSynonyms] = headers.split(";").map((list) => list.split(","));
  return { field, label, units, synonyms, weakSynonyms, knows: /^(number|numbers|no|num|codes?)$/ };
}

const textSpec = (...parts: [string, string, string]): FieldSpec => ({
  ...spec(...parts),
  knows: undefined,
  isText: true,
});
const UNITS = ["MHz", "GHz"];
const edge = (...words: string[]): string =>
  words.map((word) => `${word}, ${word} frequency, ${word} freq, frequency ${word}, freq ${word}`).join();
const RANGES = "frequencies, frequency range, frequency bands, associated frequencies";

export const IDENTITY_SPECS: FieldSpec[] = [
  textSpec("id", "License ID", `${[...CALL_SIGNS, ...IDS].join()}; license, licence, name, title`),
  textSpec(
    "licensee",
    "Licensee",
    "licensee name, license holder, licence holder, licencee, entity name; holder, company, owner, operator, entity, organization",
  ),
  textSpec("service", "Radio service", "radio service code, service code, service"),
  textSpec("status", "License status", "licence status"),
  textSpec("callSign", "Call sign", CALL_SIGNS.join()),
  textSpec("contact", "Contact", "contact name, contact person, licensee contact; attention, attn"),
  textSpec("address", "Address", "mailing address, licensee address; contact address, street address"),
  textSpec("expires", "Expiration date", "expiration, expiry, expiry date, expired date, exp date, license expiration"),
  spec("channels", "24 GHz channels", "channel, channel block; block, blocks"),
  spec("rangeMhz", "Frequency ranges", `${RANGES}; frequency band, frequency, bands, band, spectrum`, UNITS),
  spec("lowMhz", "Low frequency", edge("low", "lower"), UNITS),
  spec("highMhz", "High frequency", edge("high", "upper"), UNITS),
];

const MARKETS = "market code, market number, market no, market id, market, license area, service area, area";

export const LICENSE_SPECS: FieldSpec[] = [
  ...IDENTITY_SPECS,
  spec("ea", "Economic Area", `bea, ea id, bea id, economic area id; ${MARKETS}`),
  spec("pea", "Partial Economic Area", "pea, pea id, pea number, pea code, partial economic area id"),
  textSpec("eaName", "EA name", "bea name, economic area name; market name, market description, area name"),
  spec(
    "counties",
    "County FIPS codes",
    "fips, county fips, counties fips, geoid, county code, county codes; county, partition, partitioned counties",
  ),
];

/** The call sign is the id too, unless the file has a column for each. */
export function mapLicenseColumns(table: Table, specs: FieldSpec[], reading: Reading): Mapping {
  const hasId = table.headers.some((header) => isOneOf(IDS, header));
  const apart = specs.map((each) => (hasId && each.field === "id" ? { ...each, synonyms: IDS } : each));
  const mapping = mapColumns(table, apart, reading);
  const { columns } = mapping;
  const [id, callSign] = [columns.get("id"), columns.get("callSign")];
  if (id && !callSign && isOneOf(CALL_SIGNS, id.header)) columns.set("callSign", id);
  if (callSign && (!id || (!hasId && !id.isMapped && !callSign.isMapped))) columns.set("id", callSign);
  return mapping;
}

/** A row's value, or else the user's default. */
export const valueOf = (row: Row, field: string, mapping: Mapping): string | undefined =>
  ownCell(row, mapping, field)?.text ?? mapping.defaults.get(field);

/** A date that cannot be read goes by the end of its year. */
export const isPast = (date = ""): boolean =>
  (Date.parse(date) || Date.UTC(Number(/\d{4}/.exec(date)?.[0]) + 1)) < Date.now();

/** A license may have been renewed since the file was made, so one that is past its date is kept. */
export function warnOfExpiry(names: string, reading: Reading): void {
  if (names) reading.warnings.push(`Kept ${names}, though the expiration date has passed. Check ULS for a renewal.`);
}

/** Only a status that plainly says so drops a license. */
export function activeRows(rows: Row[], mapping: Mapping, reading: Reading): Row[] {
  const hasEnded = (row: Row): boolean =>
    /^(expired|cancell?ed|terminated|inactive|revoked|[CET])$/i.test(valueOf(row, "status", mapping) ?? "");
  const ended = rows.filter(hasEnded);
  if (ended.length > 0) {
    reading.warnings.push(
      `Skipped ${counted(ended.length, "license")} whose status is expired, canceled or terminated: ${rowNumbers(ended)}.`,
    );
  }
  const active = rows.filter((row) => !hasEnded(row));
  const late = active.filter((row) => isPast(valueOf(row, "expires", mapping)));
  if (late.length > 0) warnOfExpiry(rowNumbers(late), reading);
  return active;
}
