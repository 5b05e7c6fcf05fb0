// What is said of every file of links, whatever its format.
import { dateInWords, many } from "../../study/text.js";

const STALE_DAYS = 30;
const DAY_MS = 86_400_000;

/** A table's row is a path, which may give several links. A list has only links. */
export function readingNote(pathCount: number | undefined, linkCount: number, skipped = "none"): string {
  const paths = pathCount === undefined ? [] : [many(pathCount, "path")];
  const links = pathCount === linkCount ? [] : [many(linkCount, "link")];
  return `Read ${[...paths, ...links].join(" as ")}, and skipped ${skipped}.`;
}

/** It reads the same on every later day, so a list that already holds it does not gain a second. */
export function ageWarnings(fileDate: string | undefined, nowMs = Date.now()): string[] {
  if (!fileDate || nowMs - Date.parse(fileDate) < (STALE_DAYS + 1) * DAY_MS) return [];
  return [
    `The FCC's file of ${dateInWords(fileDate)} is over ${STALE_DAYS} days old, and lacks any link licensed since. Download it again before you file.`,
  ];
}
