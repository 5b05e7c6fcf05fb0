// Zip and gzip. The directory is read here so that zlib can stop at a limit, whatever size an entry declares.
import zlib from "node:zlib";
import { InputError } from "../study/errors.js";
import { bufferOf } from "./files.js";
import { MAX_UNZIPPED_BYTES } from "./limits.js";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
export const STORED = 0;
const DEFLATED = 8;
/** The directory's end comes before a comment of up to 64 kB, and any padding. */
const TAIL_BYTES = 2 ** 20;
/** zlib.crc32 came with Node 20.15. */
export const HAS_CRC = "crc32" in zlib;

/** A zip in memory, or one on disk that is read in pieces. */
export interface ZipBytes {
  length: number;
  subarray(start: number, end: number): Buffer;
}

export interface Entry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  sizeBytes: number;
  packedBytes: number;
  offset: number;
}

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5) && bytes[3] === bytes[2] + 1;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

const tooLarge = (): InputError =>
  new InputError({
    message: `is over the limit of ${MAX_UNZIPPED_BYTES / 2 ** 20} MB when unzipped. Split it, or cut it to the part that you need`,
  });

export const damaged = (format: string): InputError =>
  new InputError({ message: `is a ${format} file that is damaged or cut short; download or save it again` });

export function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return zlib.gunzipSync(bytes, { maxOutputLength: MAX_UNZIPPED_BYTES, chunkSize: 2 ** 20 });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE" ? tooLarge() : damaged("gzip");
  }
}

function withZip64Sizes(entry: Entry, extra: Buffer): Entry {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const keys = (["sizeBytes", "packedBytes", "offset"] as const).filter((key) => entry[key] === IN_ZIP64_FIELD);
    for (const [i, key] of keys.entries()) entry[key] = Number(extra.readBigUInt64LE(at + 4 + 8 * i));
  }
  return entry;
}

/** The layout is that of PKWARE's APPNOTE.TXT. A read past the end throws. */
function* entriesOf(zip: ZipBytes): Generator<Entry> {
  const tail = zip.subarray(Math.max(0, zip.length - TAIL_BYTES), zip.length);
  const end = tail.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw damaged("zip");
  let count = tail.readUInt16LE(end + 10);
  let at = tail.readUInt32LE(end + 16);
  if (end >= 20 && tail.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const end64At = Number(tail.readBigUInt64LE(end - 12));
    const end64 = zip.subarray(end64At, end64At + 56);
    count = Number(end64.readBigUInt64LE(32));
    at = Number(end64.readBigUInt64LE(48));
  }
  for (let i = 0; i < count; i++) {
    const head = zip.subarray(at, at + 46);
    if (head.readUInt32LE(0) !== DIRECTORY_ENTRY) throw damaged("zip");
    const nameEnd = at + 46 + head.readUInt16LE(28);
    const extraEnd = nameEnd + head.readUInt16LE(30);
    const entry = {
      name: zip
        .subarray(at + 46, nameEnd)
        .toString()
        .replaceAll("\\", "/"),
      isEncrypted: (head.readUInt16LE(8) & 1) === 1,
      method: head.readUInt16LE(10),
      crc: head.readUInt32LE(16),
      packedBytes: head.readUInt32LE(20),
      sizeBytes: head.readUInt32LE(24),
      offset: head.readUInt32LE(42),
    };
    yield withZip64Sizes(entry, zip.subarray(nameEnd, extraEnd));
    at = extraEnd + head.readUInt16LE(32);
  }
}

/** Where an entry's packed bytes begin. Refuses one that cannot be unpacked. */
export function packedStart(zip: ZipBytes, { name, isEncrypted, method, offset }: Entry): number {
  if (isEncrypted) throw new InputError({ field: name, message: "has a password; zip it again without one" });
  if (method !== STORED && method !== DEFLATED) {
    throw new InputError({ field: name, message: "is not compressed with Deflate; unzip it, and zip it again" });
  }
  const head = zip.subarray(offset, offset + 30);
  return offset + 30 + head.readUInt16LE(26) + head.readUInt16LE(28);
}

function extract(zip: Buffer, entry: Entry): Uint8Array {
  const { method, crc, sizeBytes, packedBytes } = entry;
  const start = packedStart(zip, entry);
  const packed = zip.subarray(start, start + packedBytes);
  const body = method === STORED ? packed : zlib.inflateRawSync(packed, { maxOutputLength: sizeBytes + 1 });
  if (body.length !== sizeBytes || (HAS_CRC && zlib.crc32(body) !== crc)) throw damaged("zip");
  // A copy, so that `.buffer` holds this entry alone.
  return new Uint8Array(body);
}

const isClutter = (name: string): boolean => /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$)/.test(name);

export const filesOf = (zip: ZipBytes): Entry[] => [...entriesOf(zip)].filter(({ name }) => !isClutter(name));

/** The wanted files, by their paths in the zip. */
export function unzip(bytes: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array> {
  const zip = bufferOf(bytes);
  try {
    const entries = filesOf(zip).filter(({ name }) => wanted(name));
    // No entry is let past its declared size, so this bounds the real total.
    if (entries.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) > MAX_UNZIPPED_BYTES) throw tooLarge();
    return new Map(entries.map((entry) => [entry.name, extract(zip, entry)]));
  } catch (error) {
    throw error instanceof InputError ? error : damaged("zip");
  }
}

/** The files' paths, with nothing unpacked. */
export function zipNames(bytes: Uint8Array): string[] {
  const names: string[] = [];
  unzip(bytes, (name) => names.push(name) < 0);
  return names;
}
