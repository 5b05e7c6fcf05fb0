// The predictors, from TIFF 6.0 section 14 and Adobe's TIFF Technical Note 3.
import { endianness } from "node:os";

function addAlongRows(values: Uint16Array | Uint32Array, columns: number): void {
  for (let start = 0; start < values.length; start += columns) {
    for (let i = start + 1; i < start + columns; i++) values[i] += values[i - 1];
  }
}

/** Each sample is stored as its difference from the one before it. The bytes are in this machine's order. */
export function undoIntegerPredictor(bytes: Uint8Array, columns: number, size: number): void {
  const { buffer, byteOffset, length } = bytes;
  if (size === 2) return addAlongRows(new Uint16Array(buffer, byteOffset, length / 2), columns);
  if (size === 4) return addAlongRows(new Uint32Array(buffer, byteOffset, length / 4), columns);
  const values = new BigUint64Array(buffer, byteOffset, length / 8);
  for (let i = 0; i < values.length; i++) if (i % columns > 0) values[i] += values[i - 1];
}

/** Adds two words byte by byte, with no carry from one byte to the next. */
const addBytes = (a: number, b: number): number => ((a & 0x7f7f7f7f) + (b & 0x7f7f7f7f)) ^ ((a ^ b) & 0x80808080);

/** One row of Float32 samples. Its four planes of bytes are summed side by side, each as if it began at zero. */
function undoFloat32Row(bytes: Uint8Array, start: number, row: Int32Array): void {
  const columns = row.length;
  let sums = 0;
  for (let i = 0; i < columns; i++) {
    const at = start + i;
    const steps =
      (bytes[at] << 24) | (bytes[at + columns] << 16) | (bytes[at + 2 * columns] << 8) | bytes[at + 3 * columns];
    row[i] = sums = addBytes(sums, steps);
  }
  // In truth, each plane goes on from the sum of those before it.
  const carried = addBytes(addBytes(sums >>> 8, sums >>> 16), sums >>> 24);
  for (let i = 0; i < columns; i++) row[i] = addBytes(row[i], carried);
}

/** A row holds every sample's highest byte, then the next, and so on, as differences. The result is little-endian. */
export function undoFloatPredictor(bytes: Uint8Array, columns: number, size: number): void {
  const row = new Uint8Array(columns * size);
  const words = size === 4 && endianness() === "LE" ? new Int32Array(row.buffer) : undefined;
  for (let start = 0; start < bytes.length; start += row.length) {
    if (words) undoFloat32Row(bytes, start, words);
    else {
      for (let plane = size - 1, from = start, sum = 0; plane >= 0; plane--) {
        for (let to = plane; to < row.length; to += size) row[to] = sum = (sum + bytes[from++]) & 255;
      }
    }
    bytes.set(row, start);
  }
}
