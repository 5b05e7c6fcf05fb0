// Finds blocks in an index by their boxes, and decodes only those.
import Flatbush from "flatbush";
import { LRUCache } from "lru-cache";
import type { PageReader } from "../../../formats/pages.js";
import type { IndexedBlocks } from "../../../geo/population/blocks.js";
import type { Block } from "../../../geo/population/index.js";
import { BlockTable, COLUMN, ROW_NUMBERS } from "./block-table.js";
import { unpackPolygons } from "./packed.js";
import type { LocalFault } from "./sense.js";

/** Enough for a large county, so that a siting map decodes each block once. */
const MOST_DECODED_BYTES = 100 * 2 ** 20;
/** About what a decoded block and each of its corners take. */
const [BLOCK_BYTES, CORNER_BYTES] = [400, 80];

/** An index holds each block's GEOID and shape, then a row for each, then a search tree of their boxes. */
export interface IndexSummary extends Omit<IndexedBlocks, "blocksIn"> {
  warnings: string[];
  isInvented: boolean;
  localFaults: LocalFault[];
  rowsAt: number;
  /** The further shapes of each block that the file lists in parts, by its serial. */
  parts: Record<number, [at: number, count: number][]>;
  /** Undefined if there is no block. */
  tree?: [at: number, sizeBytes: number];
}

export function readIndex(pages: PageReader, summary: IndexSummary): IndexedBlocks {
  const numbersAt = (at: number, count: number) => new Float64Array(pages.read(at, 8 * count).buffer);
  function decode(serial: number): Block {
    const row = new BlockTable(numbersAt(summary.rowsAt + 8 * ROW_NUMBERS * serial, ROW_NUMBERS));
    const id = new TextDecoder().decode(pages.read(row.get(0, COLUMN.at), row.get(0, COLUMN.idBytes)));
    const shapes = [row.shape(0), ...(summary.parts[serial] ?? [])];
    return {
      id: id || undefined,
      serial,
      people: row.people(0),
      polygons: shapes.flatMap(([at, count]) => unpackPolygons(numbersAt(at, count))),
      box: row.box(0),
      fips: row.fips(0),
      isCoarse: row.get(0, COLUMN.isCoarse) === 1,
    };
  }
  const decoded = new LRUCache<number, Block>({
    maxSize: MOST_DECODED_BYTES,
    sizeCalculation: ({ polygons }) =>
      polygons.flat().reduce((sum, ring) => sum + CORNER_BYTES * ring.length, BLOCK_BYTES),
    memoMethod: decode,
  });
  const tree = summary.tree && Flatbush.from(pages.read(...summary.tree).buffer);
  return { ...summary, blocksIn: (box) => tree?.search(...box).map((serial) => decoded.memo(serial)) ?? [] };
}
