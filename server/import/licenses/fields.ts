// The columns of a table of licenses, and the properties of their polygons.
import type { Reading } from "../../formats/reading.js";
import { rowNumbers } from "../../formats/tables/rows.js";
import type { Row, Table } from "../../formats/tables/table.js";
import { counted } from "../../study/text.js";
import { ownCell } from "../cells.js";
import { mapColumns, squash, type FieldSpec, type Mapping } from "../columns.js";

const CALL_SIGNS = ["call sign", "call sign/lease id", "license call sign"];
const IDS = ["id", "license id", "license number", "license no", "licence id", "licence number"];

const isOneOf = (names: string[], header = ""): boolean => names.some((name) => squash(name) === squash(header));

const edgeSpec = (field: string, label: string, words: string[]): FieldSpec => ({
  field,
  label,
  units: ["MHz", "GHz"],
  synonyms: words.flatMap((word) => [word, `${word} frequency`, `${word} freq`, `frequency ${word}`, `freq ${word}`]),
});

export const IDENTITY_SPECS: FieldSpec[] = [
  {
    field: "id",
    label: "License ID",
    units: [],
    synonyms: [...CALL_SIGNS, ...IDS],
    weakSynonyms: ["license", "licence", "name", "title"],
  },
  {
    field: "licensee",
    label: "Licensee",
    units: [],
    synonyms: ["licensee name", "license holder", "licence holder", "licencee", "entity name"],
    weakSynonyms: ["holder", "company", "owner", "operator", "entity", "organization"],
  },
  { field: "status", label: "License status", units: [], synonyms: ["licence status"] },
  { field: "callSign", label: "Call sign", units: [], synonyms: CALL_SIGNS },
  {
    field: "channels",
    label: "24 GHz channels",
    units: [],
    synonyms: ["channel", "channels", "channel block", "channel number", "channel numbers", "channel no"],
    weakSynonyms: ["block", "blocks"],
  },
  {
    field: "rangeMhz",
    label: "Frequency ranges",
    units: ["MHz", "GHz"],
    synonyms: ["frequencies", "frequency range", "frequency bands", "associated frequencies"],
    weakSynonyms: ["frequency band", "frequency", "bands", "band", "spectrum"],
  },
  edgeSpec("lowMhz", "Low frequency", ["low", "lower"]),
  edgeSpec("highMhz", "High frequency", ["high", "upper"]),
];

export const LICENSE_SPECS: FieldSpec[] = [
  ...IDENTITY_SPECS,
  {
    field: "ea",
    label: "Economic Area",
    units: [],
    synonyms: [
      "bea",
      ...["ea", "bea", "economic area"].flatMap((area) =>
        ["number", "no", "num", "code", "id"].map((word) => `${area} ${word}`),
      ),
    ],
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
  {
    field: "eaName",
    label: "EA name",
    units: [],
    synonyms: ["bea name", "economic area name"],
    weakSynonyms: ["market name", "market description", "area name"],
  },
  {
    field: "counties",
    label: "County FIPS codes",
    units: [],
    synonyms: [
      "fips",
      "fips code",
      "fips codes",
      "county fips",
      "county fips code",
      "counties fips",
      "geoid",
      "county code",
      "county codes",
    ],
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
  return rows.filter((row) => !hasEnded(row));
}
