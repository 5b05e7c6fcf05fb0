// The `import` command.
import { existsSync } from "node:fs";
import { readStudyFile } from "../app/load/study-file.js";
import { importFile } from "../app/operations.js";
import { readUserFile } from "../formats/files.js";
import { parseJsonBytes } from "../formats/json.js";
import { namingFile } from "../formats/reading.js";
import { whileLocked } from "../store/lock.js";
import { InputError } from "../study/errors.js";
import { mergeImport } from "../study/merge.js";
import { counted } from "../study/text.js";
import type { Imported, ImportKind, MergeOptions } from "../study/types.js";
import { describeColumns } from "./columns.js";
import { printJson, printNotes, printWarnings, saveFile } from "./output.js";
import { withProgressLine } from "./progress.js";
import { requireStation } from "./station.js";

export interface ImportFlags extends MergeOptions {
  map?: string[];
  defaults?: string[];
  encoding?: string;
  sheet?: string;
  into?: string;
}

/** A nested object, as a station is written in a study, gives its values by their own keys. */
function flatten(value: object): [string, string][] {
  return Object.entries(value).flatMap(([key, item]: [string, unknown]): [string, string][] =>
    typeof item === "object" && item !== null ? flatten(item) : [[key, String(item)]],
  );
}

/** Each flag is `name=value`, several of those parted by commas, or a JSON object, inline or in a file. */
async function readPairs(flag: string, texts: string[] = []): Promise<Record<string, string>> {
  const pairs: [string, string][] = [];
  for (const text of texts) {
    if (text.startsWith("{") || (!text.includes("=") && existsSync(text))) {
      const json = parseJsonBytes(text.startsWith("{") ? Buffer.from(text) : await readUserFile(text), flag);
      pairs.push(...flatten(Object(json) as object));
      continue;
    }
    // A comma parts two pairs only after a value, and not inside a number: headers and decimals hold commas too.
    for (const pair of text.split(/(?<==[^=]*),(?!\d)(?=[^=]*=)/)) {
      const at = pair.lastIndexOf("=");
      if (at < 1) throw new InputError({ field: flag, value: pair, message: "must be written as name=value" });
      pairs.push([pair.slice(0, at).trim(), pair.slice(at + 1).trim()]);
    }
  }
  return Object.fromEntries(pairs);
}

function contentOf(data: Imported["data"]): string {
  if ("stations" in data) return counted(data.stations.length, "station");
  if ("licenses" in data) return counted(data.licenses.length, "license");
  return "track" in data ? counted(data.track.length, "waypoint") : "a pattern";
}

async function mergeInto(path: string, { data }: Imported, options: MergeOptions): Promise<void> {
  const isNew = !existsSync(path) && ("stations" in data || "licenses" in data);
  const input = isNew ? { formatVersion: 1, stations: [] } : (await readStudyFile(path)).input;
  await namingFile(path, async () => {
    const { study, notes } = mergeImport(input, data, options);
    await saveFile(path, `${JSON.stringify(study, null, 2)}\n`);
    printNotes([...notes, `${isNew ? "Created" : "Saved"} ${path}.`]);
  });
}

export async function runImport(kind: ImportKind, file: string, flags: ImportFlags): Promise<void> {
  const { encoding, sheet, into } = flags;
  if (into !== undefined && (kind === "pattern" || kind === "track"))
    requireStation((await readStudyFile(into)).input, into, flags.station);
  const map = await readPairs("--map", flags.map);
  const defaults = await readPairs("--defaults", flags.defaults);
  const options = { file, map, defaults, encoding, sheet };
  if (kind === "links") return (await import("./import-links.js")).importLinks(file, options, into);
  const bytes = await readUserFile(file);
  const imported = await withProgressLine(() => importFile(kind, bytes, options));
  printNotes([
    `Read ${contentOf(imported.data)} from ${imported.format}.`,
    ...describeColumns(imported.columns),
    ...imported.notes,
  ]);
  printWarnings(imported.warnings);
  if (into === undefined) printJson(imported.data);
  else await whileLocked(into, () => mergeInto(into, imported, flags));
}
