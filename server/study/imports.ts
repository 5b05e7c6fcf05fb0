// What an import takes and gives, for the library, the command, the server and the page alike.
import type { Problem } from "./errors.js";
import type { LinkList } from "./links.js";
import type { Antenna, License, Station, Waypoint } from "./schema.js";

export const IMPORT_KINDS = ["stations", "licenses", "pattern", "track", "links"] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

export interface ImportOptions {
  /** The file's name, for messages. The format is told from the content. */
  file?: string;
  /** Corrects a guess. From a column's header, or `#3` for the third, to `field`, `field:unit` or `ignore`. */
  map?: Record<string, string>;
  /** Values for what the file lacks, by field, typed as in a cell. */
  defaults?: Record<string, string>;
  /** The text's encoding, such as `windows-1250`, where the guess is wrong. */
  encoding?: string;
  /** A workbook's sheet, by name. */
  sheet?: string;
  /** Whose controls the messages name: the command's flags (the default), or the page's. */
  controls?: "command" | "page";
}

/** A field that a column can be mapped to. */
export interface ImportField {
  field: string;
  label: string;
  /** What may follow the colon in `field:unit`. */
  units: string[];
}

export interface ColumnUse {
  /** The header as written, or `#3` for a third column that has none. */
  column: string;
  /** Absent for a column that was ignored. */
  field?: string;
  unit?: string;
  /** Its header speaks of a field but is not understood, so the user has to map it or ignore it. */
  isUnread?: boolean;
  /** The first few cells that are not blank. */
  samples: string[];
}

/** The part of a study that each kind of file becomes. */
export interface ImportedData {
  stations: { stations: Station[] };
  licenses: { licenses: License[] };
  pattern: Pick<Antenna, "pattern" | "gainDbi">;
  track: { track: Waypoint[] };
  /** The content of a file, which the study names. */
  links: LinkList & { invented?: boolean };
}

export interface Imported<Kind extends ImportKind = ImportKind> {
  kind: Kind;
  /** Such as "CSV" or "MSI/Planet". */
  format: string;
  data: ImportedData[Kind];
  /** Empty for a format without columns. */
  columns: ColumnUse[];
  /** How the file was read, and each doubt that the rest of the file settled. */
  notes: string[];
  /** What the user should check. */
  warnings: string[];
}

/** An import as far as it got. It has either a result or problems. */
export interface ImportPreview {
  fields: ImportField[];
  columns: ColumnUse[];
  imported?: Imported;
  problems: Problem[];
}

export interface MergeOptions {
  /** Whose controls the messages name. */
  controls?: "command" | "page";
  /** The station that takes a pattern or a track. Not needed if the study has only one. */
  station?: string;
  /** Lets the file's values overwrite those of a station or a license with the same id. */
  replace?: boolean;
  /** What a fixed station becomes when it takes a track. */
  kind?: "esv" | "vmes";
}
