// From a file's bytes to samples, whatever they stand for.
import { closeSync, openSync, readSync } from "node:fs";
import { endianness } from "node:os";
import type { Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import { bufferOf, fileError, type LocatedFile } from "../files.js";

export interface SizedFile extends LocatedFile {
  size: number;
}

type Samples = Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;
export type SampleType = {
  new (buffer: ArrayBufferLike, at: number, count: number): Samples;
  BYTES_PER_ELEMENT: number;
};

export interface Encoding {
  type: SampleType;
  isLittleEndian: boolean;
}

/** Turns a block's samples, in place, into what they stand for, with NaN in gaps. */
export type Convert = (samples: Float32Array) => Float32Array;

export const asFloat32 = (samples: ArrayLike<number>): Float32Array =>
  samples instanceof Float32Array ? samples : new Float32Array(samples);

export const cutShort = (file: LocatedFile): InputError =>
  new InputError({ file: file.shownAs, message: "is cut short; copy or download it again" });

/** Files are open only while they are read, so a study may name more of them than a process may hold open. */
function withFile(file: LocatedFile, work: (read: (into: Uint8Array, position: number) => void) => void): void {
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

export function readBytes(file: LocatedFile, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  withFile(file, (read) => read(bytes, position));
  return bytes;
}

/** A file's first four bytes, in hexadecimal. */
export const signatureOf = (file: SizedFile): string =>
  file.size < 8 ? "" : bufferOf(readBytes(file, 0, 4)).toString("hex");

export const isTiff = (file: SizedFile): boolean => /^(49492[ab]00|4d4d002[ab])$/.test(signatureOf(file));

/** Reorders the bytes in place. */
export function toSamples(bytes: Uint8Array, { type, isLittleEndian }: Encoding): Samples {
  const size = type.BYTES_PER_ELEMENT;
  if (isLittleEndian !== (endianness() === "LE")) {
    bufferOf(bytes)[size === 2 ? "swap16" : size === 4 ? "swap32" : "swap64"]();
  }
  return new type(bytes.buffer, bytes.byteOffset, bytes.length / size);
}

/** Uncompressed rows, of which any part can be read alone. */
export function rowBlocks(
  file: LocatedFile,
  layout: Encoding & { columns: number; rows: number; rowPosition: (row: number) => number },
  convert: Convert,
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
    return convert(asFloat32(toSamples(bytes, layout)));
  };
  return { blockColumns, blockRows, readBlock };
}
