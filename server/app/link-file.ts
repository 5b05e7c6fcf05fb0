// What a study's file of microwave links holds.
import { placesOfStations } from "../import/links/reach.js";
import { InputError } from "../study/errors.js";
import { parseStudy } from "../study/parse.js";
import type { LinkFileSummary } from "../study/types.js";
import { loadLinks } from "./load/links.js";
import { locateStudyFile } from "./load/study-paths.js";
import type { StudyOptions } from "./operations.js";

/** It reads the file as a check would, whatever the stations' bands. */
export async function summarizeLinkFile(input: unknown, options: StudyOptions): Promise<LinkFileSummary> {
  const { study } = parseStudy(input, options.file);
  if (study.links === undefined) throw new InputError({ field: "links", message: "must name a file" });
  const file = await locateStudyFile(study.links, "links", options);
  const { content, warnings } = await loadLinks(file, placesOfStations(study));
  return { linkCount: content.links.length, notes: content.notes, warnings };
}
