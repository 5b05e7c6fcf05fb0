// The links that were cut from a ULS zip. Reading the national file is slow, so a cut is kept in memory and on disk.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import manifest from "../../../package.json" with { type: "json" };
import { defaultCacheDir, statWithVersion, writeWhole, type LocatedFile } from "../../formats/files.js";
import type { Place } from "../../geo/geodesy.js";
import { areaAround, covers, type KeptAround } from "../../import/links/reach.js";
import { baseName } from "../../study/text.js";
import type { Link, LoadedLinks } from "../../study/types.js";
import type { Parsed } from "./parsed-file.js";

type Cut = Parsed<LoadedLinks>;
type Parse = (path: string, area: KeptAround) => Promise<Cut>;

/** Raise this whenever the same zip would give other links. */
const FORMAT_VERSION = 1;
const MOST_ON_DISK = 8;
const MOST_IN_MEMORY = 2;
const LINKS_PER_LINE = 1000;
/** A smaller zip is read quickly, and would only litter the cache. */
const LEAST_CACHED_BYTES = 200_000;

const cacheFolder = (): string => join(defaultCacheDir(), "links");
const hashOf = (value: unknown): string =>
  createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);

/** An entry has the cut without its links, then lines of links, then a checksum. */
function* linesOf({ content: { links, ...content }, ...cut }: Cut): Generator<string> {
  const hash = createHash("sha256");
  const line = (value: unknown) => {
    const text = JSON.stringify(value);
    hash.update(text);
    return `${text}\n`;
  };
  yield line({ ...cut, content: { ...content, links: [] } });
  for (let at = 0; at < links.length; at += LINKS_PER_LINE) yield line(links.slice(at, at + LINKS_PER_LINE));
  yield hash.digest("hex");
}

/** Undefined if it is damaged, or does not cover the places. */
async function readEntry(path: string, places: Place[]): Promise<Cut | undefined> {
  const input = createReadStream(path);
  const hash = createHash("sha256");
  let cut: Cut | undefined;
  try {
    for await (const line of createInterface({ input })) {
      if (!cut) {
        cut = JSON.parse(line) as Cut;
        if (!covers(cut.content.keptAround!, places)) break;
      } else if (line.startsWith("[")) cut.content.links.push(...(JSON.parse(line) as Link[]));
      else return line === hash.digest("hex") ? cut : undefined;
      hash.update(line);
    }
  } catch {
    // It is cut again.
  } finally {
    input.destroy();
  }
  return undefined;
}

async function writeEntry(name: string, cut: Cut): Promise<void> {
  const folder = cacheFolder();
  await mkdir(folder, { recursive: true });
  await writeWhole(join(folder, name), linesOf(cut));
  const paths = (await readdir(folder)).filter((each) => each.endsWith(".cut")).map((each) => join(folder, each));
  const entries = await Promise.all(paths.map(async (path) => ({ path, writtenMs: (await stat(path)).mtimeMs })));
  for (const { path } of entries.sort((a, b) => b.writtenMs - a.writtenMs).slice(MOST_ON_DISK)) await rm(path);
}

async function cutOnce(path: string, key: string, places: Place[], parse: Parse): Promise<Cut> {
  for (const name of await readdir(cacheFolder()).catch(() => [])) {
    const cut = name.startsWith(key) && (await readEntry(join(cacheFolder(), name), places));
    if (cut) return cut;
  }
  const area = areaAround(places);
  const cut = await parse(path, area);
  // With no cache, the next run is only slower.
  await writeEntry(`${key}-${hashOf(area)}.cut`, cut).catch(() => undefined);
  return cut;
}

/** With no station, only the kind of zip is checked. */
async function emptyCut(path: string): Promise<Cut> {
  await (await import("../../import/links/uls/archive.js")).openUlsArchive(path);
  const notes = ["The links are read from the FCC's file once a station has a position."];
  return { content: { links: [], keptAround: areaAround([]), notes }, warnings: [], isInvented: false };
}

let known: { key: string; cut: Promise<Cut> }[] = [];

async function cutFor(path: string, places: Place[], parse: Parse): Promise<Cut> {
  const { stats, version } = await statWithVersion(path);
  // The warnings of age and expiry hold for a day.
  const key = hashOf([manifest.version, FORMAT_VERSION, version, new Date().toISOString().slice(0, 10)]);
  for (const entry of known.filter((each) => each.key === key)) {
    const cut = await entry.cut.catch(() => undefined);
    if (cut && covers(cut.content.keptAround!, places)) return cut;
  }
  const isLarge = stats.size >= LEAST_CACHED_BYTES;
  const cut =
    places.length === 0
      ? emptyCut(path)
      : isLarge
        ? cutOnce(path, key, places, parse)
        : parse(path, areaAround(places));
  known = [{ key, cut }, ...known].slice(0, MOST_IN_MEMORY);
  return cut;
}

export async function loadUlsLinks({ path, shownAs }: LocatedFile, places: Place[], parse: Parse): Promise<Cut> {
  const { content, warnings } = await cutFor(path, places, parse);
  const name = baseName(shownAs);
  return { content, warnings: warnings.map((warning) => `${name}: ${warning}`), isInvented: /invented/i.test(name) };
}
