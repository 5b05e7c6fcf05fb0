// The study's microwave links.
import { readUserFile, type LocatedFile } from "../../formats/files.js";
import { startReading } from "../../formats/reading.js";
import type { Place } from "../../geo/geodesy.js";
import { LINK_SPECS } from "../../import/links/fields.js";
import { readLinkFile } from "../../import/links/index.js";
import type { LinkList } from "../../study/types.js";
import { parsedOnce, type Parsed } from "./parsed-file.js";

const loadWhole = parsedOnce(async ({ path, shownAs }) => {
  const reading = startReading({}, LINK_SPECS);
  const { list, isInvented } = await readLinkFile(await readUserFile(path, shownAs), reading);
  return { content: list, warnings: [...new Set(reading.warnings)], isInvented };
});

export function loadLinks(file: LocatedFile, _around: Place[]): Promise<Parsed<LinkList>> {
  return loadWhole(file);
}
