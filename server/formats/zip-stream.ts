// A zip whose members are unpacked a piece at a time, so that they can be larger than memory.
import { closeSync, createReadStream, fstatSync, openSync, readSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import zlib from "node:zlib";
import { InputError } from "../study/errors.js";
import { bufferOf } from "./files.js";
import { damaged, filesOf, HAS_CRC, isZip, packedStart, STORED, type Entry, type ZipBytes } from "./zip.js";

const CHUNK_BYTES = 2 ** 18;

/** A path, or the zip itself. */
export type ZipSource = string | Uint8Array;

export interface ZipMember {
  name: string;
  /** As the zip declares it. No more is ever unpacked. */
  sizeBytes: number;
  /** The checksum is tested after the last chunk. */
  chunks(): AsyncGenerator<Buffer>;
}

function withFile<T>(path: string, read: (zip: ZipBytes) => T): T {
  const file = openSync(path, "r");
  const subarray = (start: number, end: number): Buffer => {
    const bytes = Buffer.alloc(end - start);
    return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start));
  };
  try {
    return read({ length: fstatSync(file).size, subarray });
  } finally {
    closeSync(file);
  }
}

function withZip<T>(source: ZipSource, read: (zip: ZipBytes) => T): T {
  try {
    return typeof source === "string" ? withFile(source, read) : read(bufferOf(source));
  } catch (error) {
    throw error instanceof RangeError ? damaged("zip") : error;
  }
}

function streamOf(source: ZipSource, start: number, sizeBytes: number): Readable {
  if (typeof source === "string")
    return createReadStream(source, { start, end: start + sizeBytes - 1, highWaterMark: CHUNK_BYTES });
  const bytes = bufferOf(source).subarray(start, start + sizeBytes);
  const length = Math.ceil(bytes.length / CHUNK_BYTES);
  return Readable.from(Array.from({ length }, (_, i) => bytes.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES)));
}

async function* chunksOf(source: ZipSource, entry: Entry): AsyncGenerator<Buffer> {
  const start = withZip(source, (zip) => packedStart(zip, entry));
  if (entry.sizeBytes === 0) return;
  let [sizeBytes, crc] = [0, 0];
  try {
    const packed = streamOf(source, start, entry.packedBytes);
    // A fault in either stream ends the loop below, so the callback has nothing to do.
    const body =
      entry.method === STORED ? packed : pipeline(packed, zlib.createInflateRaw({ chunkSize: CHUNK_BYTES }), () => {});
    for await (const chunk of body as AsyncIterable<Buffer>) {
      if ((sizeBytes += chunk.length) > entry.sizeBytes) break;
      if (HAS_CRC) crc = zlib.crc32(chunk, crc);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof InputError || (error as NodeJS.ErrnoException).syscall ? error : damaged("zip");
  }
  if (sizeBytes !== entry.sizeBytes || (HAS_CRC && crc !== entry.crc)) throw damaged("zip");
}

/** From the directory alone. Empty for a file that is not a zip. */
export const zipMembers = (source: ZipSource): ZipMember[] =>
  withZip(source, (zip) => (isZip(zip.subarray(0, 4)) ? filesOf(zip) : [])).map((entry) => ({
    name: entry.name,
    sizeBytes: entry.sizeBytes,
    chunks: () => chunksOf(source, entry),
  }));

/** At least so many of a member's first bytes, or all that it has. */
export async function headOf(member: ZipMember, leastBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let sizeBytes = 0;
  for await (const chunk of member.chunks()) {
    chunks.push(chunk);
    if ((sizeBytes += chunk.length) > leastBytes) break;
  }
  return Buffer.concat(chunks);
}

export interface RecordLayout {
  /** Where record i begins, which is never before the last one did. Undefined after the last. */
  startOf(i: number, lastEnd: number): number | undefined;
  /** How much of a record `sizeOf` needs. */
  headBytes: number;
  sizeOf(bytes: Buffer, at: number): number;
}

/** A member's records, in batches. Throws a RangeError if it ends too soon. */
export async function* recordsOf(member: ZipMember, layout: RecordLayout): AsyncGenerator<Buffer[]> {
  let held: Buffer[] = [];
  let [count, heldEnd, neededEnd] = [0, 0, 0];
  let start = layout.startOf(0, 0);
  for await (const chunk of member.chunks()) {
    heldEnd += chunk.length;
    if (start === undefined || heldEnd <= start) continue;
    held.push(chunk);
    if (heldEnd < neededEnd) continue;
    const bytes = Buffer.concat(held);
    const heldStart = heldEnd - bytes.length;
    const batch: Buffer[] = [];
    while (start !== undefined && start + layout.headBytes <= heldEnd) {
      neededEnd = start + layout.sizeOf(bytes, start - heldStart);
      if (neededEnd > heldEnd) break;
      batch.push(bytes.subarray(start - heldStart, neededEnd - heldStart));
      start = layout.startOf(++count, neededEnd);
    }
    held = start === undefined ? [] : [bytes.subarray(start - heldStart)];
    yield batch;
  }
  if (start !== undefined) throw new RangeError("cut short");
}
