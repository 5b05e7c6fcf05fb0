// The columns of a table of licenses, and the properties of their polygons.
import type { Reading } from "../../formats/reading.js";
import { rowNumbers } from "../../formats/tables/rows.js";
import type { Row, Table } from "../../formats/tables/table.js";
import { counted, listInWords } from "../../study/text.js";
import { ownCell } from "../cells.js";
import { mapColumns, squash, type FieldSpec, type Mapping } from "../columns.js";

const CALL_SIGNS = ["call sign", "call sign/lease id", "license call sign"];
const IDS = ["id", "license id", "license number", "license no", "licence id", "licence number"];

const isOneOf = (names: string[], header = ""): boolean => names.some((name) => squash(name) === squash(header));

/** The patterns are for a header's letters and digits. `weak` matches only where no other column means the field. */
function spec(field: string, label: string, sure: string, weak = "$^", units: string[] = []): FieldSpec {
  const unit = units.length > 0 ? "((in)?[mg]hz)?" : "";
  const patterns = [weak, sure].map((names) => new RegExp(`^(${names})${unit}$`));
  return { field, label, units, matches: (header) => patterns.findLastIndex((each) => each.test(squash(header))) + 1 };
}

const textSpec = (field: string, label: string, synonyms: string[], weakSynonyms?: string[]): FieldSpec => ({
  field,
  label,
  units: [],
  isText: true,
  synonyms,
  weakSynonyms,
});
const UNITS = ["MHz", "GHz"];
const edge = (words: string): string => `(${words})(freq(uency)?)?|freq(uency)?(${words})`;

export const IDENTITY_SPECS: FieldSpec[] = [
  textSpec("id", "License ID", [...CALL_SIGNS, ...IDS], ["license", "licence", "name", "title"]),
  textSpec(
    "licensee",
    "Licensee",
    ["licensee name", "license holder", "licence holder", "licencee", "entity name"],
    ["holder", "company", "owner", "operator", "entity", "organization"],
  ),
  textSpec("status", "License status", ["licence status"]),
  textSpec("callSign", "Call sign", CALL_SIGNS),
  textSpec("contact", "Contact", ["contact name", "contact person", "licensee contact"], ["attention", "attn"]),
  textSpec("address", "Address", ["mailing address", "licensee address"], ["contact address", "street address"]),
  { ...spec("expires", "Expiration date", "(licen[cs]e)?(expir(es|y|ation|ed)|exp)(date|on)?"), isText: true },
  spec("channels", "24 GHz channels", "channels?|channel(block|numbers?|no)", "blocks?"),
  spec(
    "rangeMhz",
    "Frequency ranges",
    "(associated)?frequencies|frequency(ranges?|bands)",
    "frequency(band)?|bands?|spectrum",
    UNITS,
  ),
  spec("lowMhz", "Low frequency", edge("low|lower"), undefined, UNITS),
  spec("highMhz", "High frequency", edge("high|upper"), undefined, UNITS),
];

export const LICENSE_SPECS: FieldSpec[] = [
  ...IDENTITY_SPECS,
  {
    ...spec("ea", "Economic Area", "(b?ea|economicarea)(number|no|num|code|id)?"),
    weakSynonyms: [
      "market code",
      "market number",
      "market no",
      "market id",
      "market",
      "license area",
      "service area",
      "area",
    ],
  },
  textSpec("eaName", "EA name", ["bea name", "economic area name"], ["market name", "market description", "area name"]),
  {
    ...spec("counties", "County FIPS codes", "(count(y|ies))?fips(codes?)?|geoid|countycodes?"),
    weakSynonyms: ["county", "partition", "partitioned counties"],
  },
];

/** The call sign is the id too, unless the file has a column for each. */
export function mapLicenseColumns(table: Table, specs: FieldSpec[], reading: Reading): Mapping {
  const hasId = table.headers.some((header) => isOneOf(IDS, header));
  const apart = specs.map((spec) => (hasId && spec.field === "id" ? { ...spec, synonyms: IDS } : spec));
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

/** A license may have been renewed since the file was made, so one that is past its date is kept. */
export function warnOfExpiry(licenses: { name: string; expires?: string }[], reading: Reading): void {
  const endMs = (date = "") => Date.parse(date) || Date.UTC(Number(/\d{4}/.exec(date)?.[0]) + 1);
  const names = listInWords(licenses.filter(({ expires }) => endMs(expires) < Date.now()).map(({ name }) => name));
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
  warnOfExpiry(
    active.map((row) => ({ name: rowNumbers([row]), expires: valueOf(row, "expires", mapping) })),
    reading,
  );
  return active;
}
