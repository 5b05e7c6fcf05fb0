// From a file's bytes to heights in meters.
import { closeSync, openSync, readSync } from "node:fs";
import { endianness } from "node:os";
import type { Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import { fileError } from "../files.js";

export interface TerrainFile {
  path: string;
  /** The name that messages use. */
  shownAs: string;
}

export interface SizedFile extends TerrainFile {
  size: number;
}

export type Samples = Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;
export type SampleType = {
  new (buffer: ArrayBufferLike, at: number, count: number): Samples;
  BYTES_PER_ELEMENT: number;
};

export interface Encoding {
  type: SampleType;
  isLittleEndian: boolean;
}

/** Meters = sample × scale + offsetM. */
export interface HeightScale {
  nodata: number;
  scale: number;
  offsetM: number;
}

/** No land lies outside these heights. */
const LOWEST_M = -500;
const HIGHEST_M = 9000;
/** Marks for a gap that files use without declaring them. The negative ones are all under the lowest height. */
const isHighFiller = (sample: number): boolean =>
  sample === 9999 || sample === 32767 || sample === 65535 || sample >= 999_999;

export const cutShort = (file: TerrainFile): InputError =>
  new InputError({ file: file.shownAs, message: "is cut short; copy or download it again" });

/** Files are open only while they are read, so a study may name more of them than a process may hold open. */
function withFile(file: TerrainFile, work: (read: (into: Uint8Array, position: number) => void) => void): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file.path, "r");
    work((into, position) => {
      if (readSync(descriptor!, into, 0, into.length, position) < into.length) throw cutShort(file);
    });
  } catch (error) {
    throw fileError(error, file.shownAs, "read");
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readBytes(file: TerrainFile, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  withFile(file, (read) => read(bytes, position));
  return bytes;
}

/** Reorders the bytes in place. */
export function toSamples(bytes: Uint8Array, { type, isLittleEndian }: Encoding): Samples {
  const size = type.BYTES_PER_ELEMENT;
  if (isLittleEndian !== (endianness() === "LE")) {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    buffer[size === 2 ? "swap16" : size === 4 ? "swap32" : "swap64"]();
  }
  return new type(bytes.buffer, bytes.byteOffset, bytes.length / size);
}

/** Kept tight and free of writes, because every cell that is read passes through it. */
function nextDoubtful(samples: Float32Array, start: number, lowest: number, highest: number, nodata: number): number {
  let i = start;
  for (const end = samples.length; i < end; i++) {
    const sample = samples[i];
    if (sample < lowest || sample > highest || sample === nodata) break;
  }
  return i;
}

/** Float32 samples are converted in place. */
export function toHeightsM(file: TerrainFile, samples: ArrayLike<number>, heightScale: HeightScale): Float32Array {
  const values = samples instanceof Float32Array ? samples : new Float32Array(samples);
  // The file states its nodata value in decimal, which need not be a Float32.
  const nodata = Math.fround(heightScale.nodata);
  const { scale, offsetM } = heightScale;
  const [lowest, highest] = [LOWEST_M, HIGHEST_M].map((heightM) => (heightM - offsetM) / scale).sort((a, b) => a - b);
  for (let i = 0; (i = nextDoubtful(values, i, lowest, highest, nodata)) < values.length; i++) {
    const heightM = values[i] * scale + offsetM;
    if (values[i] !== nodata && heightM > HIGHEST_M && !isHighFiller(values[i])) {
      const message = `holds a height of ${Math.round(heightM)} m, above any land; check its vertical unit and nodata value`;
      throw new InputError({ file: file.shownAs, message });
    }
    values[i] = NaN;
  }
  if (scale !== 1 || offsetM !== 0) for (let i = 0; i < values.length; i++) values[i] = values[i] * scale + offsetM;
  return values;
}

/** Uncompressed rows, of which any part can be read alone. */
export function rowBlocks(
  file: TerrainFile,
  layout: Encoding & { columns: number; rows: number; rowPosition: (row: number) => number },
  heightScale: HeightScale,
): Pick<Raster, "blockColumns" | "blockRows" | "readBlock"> {
  const { columns, rows, rowPosition } = layout;
  const size = layout.type.BYTES_PER_ELEMENT;
  const blockColumns = Math.ceil(columns / Math.ceil(columns / 2048));
  const blockRows = 128;
  const readBlock = (across: number, down: number, spare?: Float32Array) => {
    const [left, top] = [across * blockColumns, down * blockRows];
    const [width, height] = [Math.min(blockColumns, columns - left), Math.min(blockRows, rows - top)];
    const length = blockColumns * height * size;
    const bytes =
      spare?.byteLength === length ? new Uint8Array(spare.buffer, spare.byteOffset, length) : new Uint8Array(length);
    withFile(file, (read) => {
      for (let row = 0; row < height; row++) {
        const start = row * blockColumns * size;
        read(bytes.subarray(start, start + width * size), rowPosition(top + row) + left * size);
        bytes.fill(0, start + width * size, start + blockColumns * size);
      }
    });
    return toHeightsM(file, toSamples(bytes, layout), heightScale);
  };
  return { blockColumns, blockRows, readBlock };
}
