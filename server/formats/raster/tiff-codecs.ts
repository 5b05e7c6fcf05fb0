// LZW and the predictors, from TIFF 6.0 sections 13 and 14 and Adobe's TIFF Technical Note 3.
const CLEAR = 256;
const END = 257;
const FIRST_CODE = 258;
const TABLE_SIZE = 4096;

/** Decodes up to `length` bytes. Every string in the table is already in the output, so an entry only points there. */
export function decodeLzw(packed: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  const starts = new Int32Array(TABLE_SIZE);
  const sizes = new Int32Array(TABLE_SIZE);
  let written = 0;
  let nextCode = FIRST_CODE;
  let codeBits = 9;
  let lastSize = 0;
  let pending = 0;
  let pendingBits = 0;
  let read = 0;
  while (written < length) {
    while (pendingBits < codeBits && read < packed.length) {
      pending = (pending << 8) | packed[read++];
      pendingBits += 8;
    }
    if (pendingBits < codeBits) break;
    pendingBits -= codeBits;
    const code = (pending >>> pendingBits) & ((1 << codeBits) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      nextCode = FIRST_CODE;
      codeBits = 9;
      lastSize = 0;
      continue;
    }
    if (lastSize > 0 && nextCode < TABLE_SIZE) {
      // The last string, and the first byte of this one.
      starts[nextCode] = written - lastSize;
      sizes[nextCode++] = lastSize + 1;
      if (nextCode + 1 === 1 << codeBits && codeBits < 12) codeBits++;
    }
    if (code < CLEAR) {
      output[written++] = code;
      lastSize = 1;
    } else {
      if (code >= nextCode) throw new Error("its LZW data has an unknown code");
      lastSize = sizes[code];
      const end = Math.min(written + lastSize, length);
      for (let from = starts[code]; written < end;) output[written++] = output[from++];
    }
  }
  return output.subarray(0, written);
}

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

/** A row holds every sample's highest byte, then the next, and so on, as differences. The result is little-endian. */
export function undoFloatPredictor(bytes: Uint8Array, columns: number, size: number): void {
  const row = new Uint8Array(columns * size);
  for (let start = 0; start < bytes.length; start += row.length) {
    let from = start;
    let sum = 0;
    for (let plane = size - 1; plane >= 0; plane--) {
      for (let to = plane; to < row.length; to += size) row[to] = sum = (sum + bytes[from++]) & 255;
    }
    bytes.set(row, start);
  }
}
