// Microwave links from a table, or from the list that an import printed.
import type { Reading } from "../../formats/reading.js";
import { grouped, listInWords } from "../../study/text.js";
import type { Link, LinkList } from "../../study/types.js";
import { idGiver } from "../unique-ids.js";
import { readLinkTable } from "./table.js";

export interface LinkFile {
  format: string;
  list: LinkList;
  isInvented: boolean;
}

export const many = (count: number, noun: string): string => `${grouped(count, 0)} ${noun}${count === 1 ? "" : "s"}`;

function makeIdsUnique(links: Link[], reading: Reading): void {
  const ids = links.map(({ id }) => id);
  if (new Set(ids).size === ids.length) return;
  const giveId = idGiver(ids);
  for (const link of links) link.id = giveId(link.id);
  const renamed = links.flatMap(({ id }, i) => (id === ids[i] ? [] : id));
  reading.notes.push(`An id was used more than once, so the later links became ${listInWords(renamed)}.`);
}

const isJson = (bytes: Uint8Array): boolean =>
  /^\s*\{/.test(
    Buffer.from(bytes.subarray(0, 200))
      .toString("latin1")
      .replace(/[\0\xbb\xbf\xef\xfe\xff]/g, ""),
  );

/** The whole file, however far its links lie. */
export async function readLinkFile(bytes: Uint8Array, reading: Reading): Promise<LinkFile> {
  if (isJson(bytes)) {
    const { invented, ...list } = (await import("./json.js")).readLinkJson(bytes, reading);
    makeIdsUnique(list.links, reading);
    reading.notes.unshift(`Read ${many(list.links.length, "link")}, and skipped none.`);
    return { format: "JSON", list, isInvented: invented === true };
  }
  const { format, links, pathCount, isInvented } = await readLinkTable(bytes, reading);
  makeIdsUnique(links, reading);
  const more = links.length > pathCount ? ` as ${many(links.length, "link")}` : "";
  reading.notes.unshift(`Read ${many(pathCount, "path")}${more}, and skipped none.`);
  return { format, list: { links }, isInvented };
}
