// `import links`. The FCC's zip gives millions of links, so they are written out as they are made.
import { once } from "node:events";
import { lstat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { readStudyFile } from "../app/load/study-file.js";
import { fileError, writeWhole } from "../formats/files.js";
import { namingFile, startReading } from "../formats/reading.js";
import { LINK_SPECS } from "../import/links/fields.js";
import { isUls, streamLinks, ULS_FORMAT } from "../import/links/index.js";
import { linksAsJson } from "../import/links/print.js";
import { areaAround, placesOfStations, type KeptAround } from "../import/links/reach.js";
import { whileLocked } from "../store/lock.js";
import { InputError } from "../study/errors.js";
import { linkListName } from "../study/links.js";
import { parseStudy } from "../study/parse.js";
import type { ImportOptions } from "../study/types.js";
import { describeColumns } from "./columns.js";
import { print, printNotes, printWarnings, saveFile } from "./output.js";
import { withProgressLine } from "./progress.js";

async function printLinks(chunks: Iterable<string>): Promise<void> {
  const { stdout } = process;
  for (const chunk of chunks) {
    print(chunk);
    // A slow reader must not make the output pile up in memory. One that has left needs no more.
    const hasLeft = stdout.writableNeedDrain && (await once(stdout, "drain").catch(() => undefined)) === undefined;
    if (hasLeft || stdout.destroyed) return;
  }
}

async function areaOf(studyPath: string, file: string): Promise<KeptAround | undefined> {
  const places = placesOfStations(parseStudy((await readStudyFile(studyPath)).input, studyPath).study);
  if (places.length > 0) return areaAround(places);
  if (!(await namingFile(file, () => isUls(file)))) return undefined;
  const message = "has no station with a position, so nothing says which of the FCC's links to keep. Add one first";
  throw new InputError({ file: studyPath, message });
}

async function freePath(folder: string, file: string): Promise<string> {
  for (let copy = 1; ; copy++) {
    const path = join(folder, linkListName(basename(file), copy));
    if (!(await lstat(path).catch(() => undefined))) return path;
  }
}

async function saveInto(studyPath: string, file: string, chunks: Iterable<string>): Promise<void> {
  const { input } = await readStudyFile(studyPath);
  const { links: before } = parseStudy(input, studyPath).study;
  const path = await freePath(dirname(studyPath), file);
  await writeWhole(path, chunks).catch((error) => Promise.reject(fileError(error, path, "written")));
  await saveFile(studyPath, `${JSON.stringify({ ...(input as object), links: basename(path) }, null, 2)}\n`);
  const replaced = before === undefined ? "" : `, in place of ${before}, which is left as it is`;
  printNotes([`Wrote ${path}. The study now takes its links from it${replaced}.`, `Saved ${studyPath}.`]);
}

export async function importLinks(file: string, options: ImportOptions, into?: string): Promise<void> {
  const area = into === undefined ? undefined : await areaOf(into, file);
  const reading = startReading(options, LINK_SPECS);
  const { format, data } = await withProgressLine(() => namingFile(file, () => streamLinks(file, reading, area)));
  const [notes, warnings] = [[...new Set(reading.notes)], [...new Set(reading.warnings)]];
  printNotes([notes[0], ...describeColumns(reading.columns), ...notes.slice(1)]);
  printWarnings(warnings);
  // The list keeps its warnings, so that every check repeats them. Only they say what the FCC's file leaves out.
  const list = { ...data, notes, warnings };
  if (into === undefined) return printLinks(linksAsJson(format === ULS_FORMAT ? list : data));
  await whileLocked(into, () => saveInto(into, file, linksAsJson(list)));
}
