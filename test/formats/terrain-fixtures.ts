// Writes small elevation files for the tests.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { afterAll } from "vitest";

export const KEYS = {
  model: 1024,
  rasterType: 1025,
  geographic: 2048,
  projected: 3072,
  linearUnit: 3076,
  verticalCrs: 4096,
  verticalUnit: 4099,
};
export const geographic = (code = 4326) => ({ [KEYS.model]: 2, [KEYS.geographic]: code });
export const projected = (code: number) => ({ [KEYS.model]: 1, [KEYS.projected]: code });

export interface TiffSpec {
  columns: number;
  rows: number;
  /** The tie point of the first pixel. */
  corner: [x: number, y: number];
  cell: number;
  height: (column: number, row: number) => number;
  keys?: Record<number, number>;
  nodata?: string;
  metadata?: Record<string, string>;
  tile?: number;
  deflate?: boolean;
  /** Tiles to leave out, as a sparse file does. */
  omitted?: number[];
  bands?: number;
}

type Tag =
  [id: number, type: "short" | "long" | "double", values: number[]] | [id: number, type: "text", value: string];
const TYPES = { text: 2, short: 3, long: 4, double: 12 };
const ARRAYS = { short: Uint16Array, long: Uint32Array, double: Float64Array };

function chunksOf({ columns, rows, tile, height, deflate, omitted }: TiffSpec): Buffer[] {
  const [width, length] = tile ? [tile, tile] : [columns, 1];
  const chunks: Buffer[] = [];
  for (let top = 0; top < rows; top += length) {
    for (let left = 0; left < columns; left += width) {
      const samples = new Float32Array(width * length).map((_, i) =>
        height(left + (i % width), top + Math.floor(i / width)),
      );
      const bytes = Buffer.from(samples.buffer);
      chunks.push(omitted?.includes(chunks.length) ? Buffer.alloc(0) : deflate ? deflateSync(bytes) : bytes);
    }
  }
  return chunks;
}

/** A little-endian Float32 GeoTIFF, with its directory before its samples. */
export function tiffBytes(spec: TiffSpec): Buffer {
  const { tile, cell, keys = geographic() } = spec;
  const chunks = chunksOf(spec);
  const directory = Object.entries(keys).flatMap(([id, value]) => [Number(id), 0, 1, value]);
  const header = (start: number): Buffer => {
    const tags: Tag[] = [
      [256, "long", [spec.columns]],
      [257, "long", [spec.rows]],
      [258, "short", [32]],
      [259, "short", [spec.deflate ? 8 : 1]],
      [262, "short", [1]],
      [277, "short", [spec.bands ?? 1]],
      [339, "short", [3]],
      [tile ? 324 : 273, "long", chunks.map((chunk) => (start += chunk.length) - chunk.length)],
      [tile ? 325 : 279, "long", chunks.map((chunk) => chunk.length)],
      [33550, "double", [cell, cell, 0]],
      [33922, "double", [0, 0, 0, ...spec.corner, 0]],
      [34735, "short", [1, 1, 0, directory.length / 4, ...directory]],
    ];
    if (tile) tags.push([322, "long", [tile]], [323, "long", [tile]]);
    else tags.push([278, "long", [1]]);
    if (spec.nodata) tags.push([42113, "text", spec.nodata]);
    const items = Object.entries(spec.metadata ?? {}).map(
      ([name, text]) => `<Item name="${name}" sample="0">${text}</Item>`,
    );
    if (items.length > 0) tags.push([42112, "text", `<GDALMetadata>${items.join("")}</GDALMetadata>`]);

    const table = Buffer.alloc(14 + 12 * tags.length);
    table.write("49492a0008000000", "hex");
    table.writeUInt16LE(tags.length, 8);
    let extra = Buffer.alloc(0);
    tags
      .sort((a, b) => a[0] - b[0])
      .forEach(([id, type, values], i) => {
        const bytes = type === "text" ? Buffer.from(`${values}\0`) : Buffer.from(ARRAYS[type].of(...values).buffer);
        const at = 10 + 12 * i;
        table.writeUInt16LE(id, at);
        table.writeUInt16LE(TYPES[type], at + 2);
        table.writeUInt32LE(type === "text" ? bytes.length : values.length, at + 4);
        if (bytes.length <= 4) bytes.copy(table, at + 8);
        else {
          table.writeUInt32LE(table.length + extra.length, at + 8);
          extra = Buffer.concat([extra, bytes]);
        }
      });
    return Buffer.concat([table, extra]);
  };
  return Buffer.concat([header(header(0).length), ...chunks]);
}

/** A folder that is removed after the test file, and a way to put files in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sidelobe-terrain-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  const write = (bytes: Uint8Array | string, name = `${count++}.tif`) => {
    writeFileSync(join(folder, name), bytes);
    return { path: join(folder, name), shownAs: name };
  };
  return { folder, write };
}
