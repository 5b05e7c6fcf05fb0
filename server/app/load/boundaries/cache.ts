// A built boundary file on disk: a checksum, the length of an index, the index as JSON, then every coordinate.
import { createHash } from "node:crypto";
import { mkdir, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { countyMarkets } from "../../../formats/bundled-areas.js";
import { defaultCacheDir, writeWhole, type LocatedFile } from "../../../formats/files.js";
import { namingFile } from "../../../formats/reading.js";
import { readMapFile } from "../../../formats/vector/map-file.js";
import type { Polygons } from "../../../geo/polygons/shapes.js";
import type { BoundaryFile, Region } from "./region.js";

/** Raise this whenever the layout, or what is built from a file, changes. */
const FORMAT_VERSION = 2;
/** A smaller file is built quickly, and would only litter the cache. */
const LEAST_CACHED_BYTES = 200_000;
const CHECKSUM_BYTES = 32;
const INDEX_AT = CHECKSUM_BYTES + 4;
const VERTEX_BYTES = 16;

interface Entry extends Omit<Region, "polygons"> {
  firstVertex: number;
  ringSizes: number[][];
}

type Index = Omit<BoundaryFile, "counties" | "areas"> & { counties: Entry[]; areas: Entry[] };

const checksumOf = (cached: Buffer): Buffer => createHash("sha256").update(cached.subarray(CHECKSUM_BYTES)).digest();
const pathOf = (key: string): string => join(defaultCacheDir(), "boundaries", `${key}.bin`);

function cacheKeyOf(bytes: Uint8Array): string {
  const hash = createHash("sha256").update(JSON.stringify([...countyMarkets()]));
  return `v${FORMAT_VERSION}-${hash.update(bytes).digest("hex")}`;
}

function encode(file: BoundaryFile): Buffer {
  let count = 0;
  const entryOf = ({ code, name, polygons }: Region): Entry => {
    const entry = { code, name, firstVertex: count, ringSizes: polygons.map((rings) => rings.map((r) => r.length)) };
    for (const size of entry.ringSizes.flat()) count += size;
    return entry;
  };
  const index: Index = { ...file, counties: file.counties.map(entryOf), areas: file.areas.map(entryOf) };
  const json = Buffer.from(JSON.stringify(index));
  const cached = Buffer.alloc(INDEX_AT + json.length + count * VERTEX_BYTES);
  cached.writeUInt32LE(json.length, CHECKSUM_BYTES);
  let at = INDEX_AT + json.copy(cached, INDEX_AT);
  for (const ring of [...file.counties, ...file.areas].flatMap(({ polygons }) => polygons.flat())) {
    for (const position of ring) at = cached.writeDoubleLE(position[1], cached.writeDoubleLE(position[0], at));
  }
  checksumOf(cached).copy(cached);
  return cached;
}

function decode(cached: Buffer): BoundaryFile {
  const verticesAt = INDEX_AT + cached.readUInt32LE(CHECKSUM_BYTES);
  const index = JSON.parse(cached.toString("utf8", INDEX_AT, verticesAt)) as Index;
  function unpack({ firstVertex, ringSizes }: Entry): Polygons {
    let at = verticesAt + firstVertex * VERTEX_BYTES;
    const ringOf = (size: number) => {
      const ring = [];
      for (let i = 0; i < size; i++, at += VERTEX_BYTES)
        ring.push([cached.readDoubleLE(at), cached.readDoubleLE(at + 8)]);
      return ring;
    };
    return ringSizes.map((sizes) => sizes.map(ringOf));
  }
  // Most checks look at no county, so each is unpacked on first use.
  function regionOf(entry: Entry): Region {
    let polygons: Polygons | undefined;
    return {
      code: entry.code,
      name: entry.name,
      get polygons() {
        return (polygons ??= unpack(entry));
      },
    };
  }
  return { ...index, counties: index.counties.map(regionOf), areas: index.areas.map(regionOf) };
}

/** Undefined if there is no such entry, or it is damaged. */
export async function readCache(key: string): Promise<BoundaryFile | undefined> {
  const cached = await readFile(pathOf(key)).catch(() => undefined);
  return cached?.subarray(0, CHECKSUM_BYTES).equals(checksumOf(cached)) ? decode(cached) : undefined;
}

export async function writeCache(key: string, file: BoundaryFile): Promise<void> {
  try {
    await mkdir(dirname(pathOf(key)), { recursive: true });
    await writeWhole(pathOf(key), [encode(file)]);
  } catch {
    // With no cache, the next run is only slower.
  }
}

async function build(bytes: Uint8Array, key: string): Promise<BoundaryFile> {
  const { buildBoundaries } = await import("./build.js");
  const file = await buildBoundaries(bytes);
  if (bytes.length >= LEAST_CACHED_BYTES) await writeCache(key, file);
  return file;
}

let last: { key: string; file: BoundaryFile } | undefined;

/** From memory if it was the last one used, or else from the cache, or else built from its bytes. */
export async function openBoundaryFile({ path, shownAs }: LocatedFile): Promise<BoundaryFile> {
  const bytes = await readMapFile({ path, shownAs });
  const key = cacheKeyOf(bytes);
  if (last?.key === key) return last.file;
  const file = (await readCache(key)) ?? (await namingFile(shownAs, () => build(bytes, key)));
  last = { key, file };
  return file;
}
