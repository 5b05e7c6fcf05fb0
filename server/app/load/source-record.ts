// A downloaded GeoJSON file records its sources in a member of its own, so that the record goes wherever the file does.
import { open } from "node:fs/promises";
import * as z from "zod";
import { SOURCE_KINDS, type DataSource } from "../../geo/extent.js";
import { InputError } from "../../study/errors.js";

export const RECORD_KEY = "sidelobeSources";
/** The record is written first. A program that sorts the members puts it last. */
const END_BYTES = 2 ** 18;

async function readEnds(path: string): Promise<string> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    const length = stats.isFile() ? Math.min(stats.size, END_BYTES) : 0;
    const ends = Buffer.alloc(2 * length);
    if (length > 0) await file.read(ends, 0, length, 0);
    if (length > 0) await file.read(ends, length, length, stats.size - length);
    return ends.toString();
  } finally {
    await file.close();
  }
}

/** Empty for a file that Sidelobe did not download. */
export async function readSources(path: string): Promise<DataSource[]> {
  const ends = await readEnds(path);
  const start = ends.indexOf(`"${RECORD_KEY}"`);
  if (start < 0) return [];
  const source = z.object({
    kind: z.enum(SOURCE_KINDS),
    layers: z.array(z.string()),
    date: z.string(),
    extent: z.tuple([z.number(), z.number(), z.number(), z.number()]),
  });
  try {
    const [list] = /\[.*?\}\s*\]/s.exec(ends.slice(start)) ?? [""];
    return z.array(source).parse(JSON.parse(list));
  } catch {
    throw new InputError({
      field: RECORD_KEY,
      message: "is damaged, so the extent is not known. Fetch the data again",
    });
  }
}
