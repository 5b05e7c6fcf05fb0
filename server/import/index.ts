import { MAX_IMPORT_BYTES } from "../formats/limits.js";
import { namingFile, startReading, type Reader, type Reading } from "../formats/reading.js";
import { InputError } from "../study/errors.js";
import { IMPORT_KINDS } from "../study/imports.js";
import type { Imported, ImportField, ImportKind, ImportOptions, ImportPreview } from "../study/types.js";
import { LICENSE_SPECS } from "./licenses/fields.js";
import { readLicenses } from "./licenses/index.js";
import { LINK_SPECS } from "./links/fields.js";
import { readLinks } from "./links/index.js";
import { PATTERN_FIELDS } from "./pattern/fields.js";
import { readPattern } from "./pattern/index.js";
import { STATION_SPECS } from "./stations/fields.js";
import { readStations } from "./stations/index.js";
import { TRACK_SPECS } from "./track-table.js";
import { readTrack } from "./track.js";

const READERS: { [Kind in ImportKind]: { read: Reader<Kind>; fields: ImportField[] } } = {
  stations: { read: readStations, fields: STATION_SPECS },
  licenses: { read: readLicenses, fields: LICENSE_SPECS },
  pattern: { read: readPattern, fields: PATTERN_FIELDS },
  track: { read: readTrack, fields: TRACK_SPECS },
  links: { read: readLinks, fields: LINK_SPECS },
};

async function read<Kind extends ImportKind>(kind: Kind, bytes: Uint8Array, reading: Reading): Promise<Imported<Kind>> {
  if (!IMPORT_KINDS.includes(kind)) {
    throw new InputError({ field: "kind", value: kind, message: `must be one of ${IMPORT_KINDS.join(", ")}` });
  }
  return namingFile(reading.file, async () => {
    if (bytes.length === 0) throw new InputError({ message: "is empty" });
    // The FCC's zip of links is larger, and is unpacked a piece at a time.
    if (bytes.length > MAX_IMPORT_BYTES && kind !== "links") {
      throw new InputError({ message: `is over the limit of ${MAX_IMPORT_BYTES / 2 ** 20} MB` });
    }
    const result = await READERS[kind].read(bytes, reading);
    const { columns, notes, warnings } = reading;
    return { kind, ...result, columns, notes: [...new Set(notes)], warnings: [...new Set(warnings)] };
  });
}

export const readImport = <Kind extends ImportKind>(kind: Kind, bytes: Uint8Array, options?: ImportOptions) =>
  read(kind, bytes, startReading(options, READERS[kind]?.fields));

/** Keeps the columns of a failed import, since a wrong guess among them is the likely cause. */
export async function previewImport(
  kind: ImportKind,
  bytes: Uint8Array,
  options: ImportOptions,
): Promise<ImportPreview> {
  const fields = READERS[kind].fields.map(({ field, label, units }) => ({ field, label, units }));
  const reading = startReading(options, fields);
  try {
    const imported = await read(kind, bytes, reading);
    return { fields, columns: imported.columns, imported, problems: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fields, columns: reading.columns, problems: error.problems.slice(0, 200) };
  }
}
