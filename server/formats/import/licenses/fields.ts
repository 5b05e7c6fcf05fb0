// The columns of a table of licenses, and the properties of their polygons.
import { counted } from "../../../study/text.js";
import { rowNumbers } from "../../tables/rows.js";
import type { Row } from "../../tables/table.js";
import { isBlank } from "../../typed/numbers.js";
import { cellOf, type FieldSpec, type Mapping } from "../columns.js";
import type { Reading } from "../reading.js";

export const IDENTITY_SPECS: FieldSpec[] = [
  {
    field: "id",
    label: "License ID",
    units: [],
    synonyms: [
      "call sign",
      "call sign/lease id",
      "license call sign",
      "license number",
      "license no",
      "licence id",
      "licence number",
    ],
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

/** A row's value, or else the user's default. */
export function valueOf(row: Row, field: string, { columns, defaults }: Mapping): string | undefined {
  const cell = cellOf(row, columns.get(field));
  return isBlank(cell) ? defaults.get(field) : cell;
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
  return rows.filter((row) => !hasEnded(row));
}
