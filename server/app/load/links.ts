// The study's microwave links. A table or a list is read whole, and the FCC's zip only around the stations.
import { controlsInFile } from "../../formats/controls.js";
import { fileError, readUserFile, type LocatedFile } from "../../formats/files.js";
import { startReading } from "../../formats/reading.js";
import type { Place } from "../../geo/geodesy.js";
import { isUls, streamLinks } from "../../import/links/index.js";
import { readPlainTable } from "../../import/links/plain.js";
import type { KeptAround } from "../../import/links/reach.js";
import { readingNote } from "../../import/links/words.js";
import { InputError } from "../../study/errors.js";
import type { LoadedLinks } from "../../study/types.js";
import { parsedOnce, type Parsed } from "./parsed-file.js";

async function parseLinks(source: string | Uint8Array, area?: KeptAround): Promise<Parsed<LoadedLinks>> {
  const { LINK_SPECS } = await import("../../import/links/fields.js");
  const reading = { ...startReading(), how: controlsInFile(LINK_SPECS) };
  const { links, invented, ...rest } = (await streamLinks(source, reading, area)).data;
  return {
    content: { ...rest, links: [...links], notes: reading.notes },
    warnings: [...new Set(reading.warnings)],
    isInvented: invented === true,
  };
}

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

const loadWhole = parsedOnce(async ({ path }): Promise<Parsed<LoadedLinks>> => {
  const bytes = await readUserFile(path);
  const links = /^\w+,/.test(decode(bytes.subarray(0, 40))) ? readPlainTable(decode(bytes)) : undefined;
  if (!links) return parseLinks(bytes);
  return { content: { links, notes: [readingNote(links.length, links.length)] }, warnings: [], isInvented: false };
});

export async function loadLinks(file: LocatedFile, around: Place[]): Promise<Parsed<LoadedLinks>> {
  try {
    if (!(await isUls(file.path))) return await loadWhole(file);
    return await (await import("./uls-links.js")).loadUlsLinks(file, around, parseLinks);
  } catch (error) {
    // The path may be the server's own, so the study's name for the file takes its place.
    const { problems } = fileError(error, file.shownAs, "read");
    throw new InputError(problems.map((problem) => ({ ...problem, file: file.shownAs })));
  }
}
