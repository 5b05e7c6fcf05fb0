// The study's microwave links. A table or a list is read whole, and the FCC's zip only around the stations.
import { startReading } from "../../formats/reading.js";
import type { Place } from "../../geo/geodesy.js";
import { LINK_SPECS } from "../../import/links/fields.js";
import { isUls, streamLinks } from "../../import/links/index.js";
import type { KeptAround } from "../../import/links/reach.js";
import { fileError, type LocatedFile } from "../../formats/files.js";
import { InputError } from "../../study/errors.js";
import type { LinkList } from "../../study/types.js";
import { parsedOnce, type Parsed } from "./parsed-file.js";

/** With how the file was read: how many paths it has, and how many were skipped. */
export type LoadedLinks = LinkList & { notes: string[] };

export async function parseLinks(path: string, area?: KeptAround): Promise<Parsed<LoadedLinks>> {
  const reading = startReading({}, LINK_SPECS);
  const { links, invented, ...rest } = (await streamLinks(path, reading, area)).data;
  return {
    content: { ...rest, links: [...links], notes: reading.notes },
    warnings: [...new Set(reading.warnings)],
    isInvented: invented === true,
  };
}

const loadWhole = parsedOnce(({ path }) => parseLinks(path));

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
