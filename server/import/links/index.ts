// Microwave links from a table, the FCC's ULS zip, or the list that an import printed.
import { open } from "node:fs/promises";
import { fileError, readUserFile } from "../../formats/files.js";
import type { Reader, Reading } from "../../formats/reading.js";
import type { ZipSource } from "../../formats/zip-stream.js";
import { isZip } from "../../formats/zip.js";
import { InputError } from "../../study/errors.js";
import { baseName, listInWords, many } from "../../study/text.js";
import type { ImportedData, Link } from "../../study/types.js";
import { idGiver } from "../unique-ids.js";
import type { KeptAround } from "./reach.js";
import { readingNote } from "./words.js";

/** Those of a ULS zip are made as they are asked for, since millions do not fit in memory. */
export type LinkStream = Omit<ImportedData["links"], "links"> & { links: Iterable<Link> };

function makeIdsUnique(links: Link[], reading: Reading): void {
  const ids = links.map(({ id }) => id);
  if (new Set(ids).size === ids.length) return;
  const giveId = idGiver(ids);
  for (const link of links) link.id = giveId(link.id);
  const renamed = links.flatMap(({ id }, i) => (id === ids[i] ? [] : id));
  reading.notes.push(`An id was used more than once, so the later links became ${listInWords(renamed)}.`);
}

/** A byte-order mark may come first, and in UTF-16 a zero. */
const isJson = (bytes: Uint8Array): boolean =>
  /^[\s\0\xbb\xbf\xef\xfe\xff]*(\[[\s\0]*)?\{/.test(String.fromCharCode(...bytes.subarray(0, 200)));

async function startsAsZip(path: string): Promise<boolean> {
  const file = await open(path).catch((error) => Promise.reject(fileError(error, path, "read")));
  try {
    // Reading from a pipe would use its first bytes up.
    return (await file.stat()).isFile() && isZip((await file.read(Buffer.alloc(4), 0, 4, 0)).buffer);
  } finally {
    await file.close();
  }
}

export const ULS_FORMAT = "FCC ULS";

export async function isUls(source: ZipSource): Promise<boolean> {
  const isZipped = typeof source === "string" ? await startsAsZip(source) : isZip(source);
  return isZipped && (await import("./uls/archive.js")).isUlsZip(source);
}

async function readUls(source: ZipSource, reading: Reading, area?: KeptAround): Promise<LinkStream> {
  const { readUlsLinks } = await import("./uls/index.js");
  const options = { around: area?.places, radiusKm: area?.radiusKm };
  const { links, keptAround, fileDate, notes, warnings } = await readUlsLinks(source, options);
  reading.notes.push(...notes);
  reading.warnings.push(...warnings);
  return { links, ...(keptAround && { keptAround }), ...(fileDate && { fileDate }) };
}

interface ReadList {
  format: string;
  /** A table's rows. */
  pathCount?: number;
  data: ImportedData["links"];
}

async function readList(bytes: Uint8Array, reading: Reading): Promise<ReadList> {
  if (!isJson(bytes)) return (await import("./table.js")).readLinkTable(bytes, reading);
  return { format: "JSON", data: (await import("./json.js")).readLinkJson(bytes, reading) };
}

/** `source` is the bytes, or a path, from which a ULS zip is streamed. With no `area`, every link is kept. */
export async function streamLinks(
  source: ZipSource,
  reading: Reading,
  area?: KeptAround,
): Promise<{ format: string; data: LinkStream }> {
  if (await isUls(source)) return { format: ULS_FORMAT, data: await readUls(source, reading, area) };
  const bytes = typeof source === "string" ? await readUserFile(source) : source;
  if (bytes.length === 0) throw new InputError({ message: "is empty" });
  const { format, pathCount, data } = await readList(bytes, reading);
  if (/invented/i.test(baseName(reading.file ?? ""))) data.invented = true;
  const count = data.links.length;
  const hasNotes = pathCount === undefined && reading.notes.length > 0;
  makeIdsUnique(data.links, reading);
  // A list that was cut before says nothing of any other area.
  if (area && !data.keptAround) {
    data.links = (await import("./reach.js")).linksWithin(data.links, area);
    data.keptAround = area;
  }
  const skippedCount = count - data.links.length;
  const skipped = `${many(skippedCount, "link")} out of reach, over ${area?.radiusKm} km from every station`;
  // A list that an import wrote has its own account of the first file.
  if (skippedCount > 0 || !hasNotes)
    reading.notes.unshift(readingNote(pathCount, count, skippedCount > 0 ? skipped : undefined));
  return { format, data };
}

export const readLinks: Reader<"links"> = async (bytes, reading) => {
  const { format, data } = await streamLinks(bytes, reading);
  return { format, data: { ...data, links: [...data.links] } };
};
