// Zip and gzip. The directory is read here so that zlib can stop at a limit, whatever size an entry declares.
import zlib from "node:zlib";
import { InputError } from "../study/errors.js";
import { bufferOf } from "./files.js";
import { MAX_UNZIPPED_BYTES } from "./limits.js";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

interface Entry {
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
  new InputError({ message: `is over the limit of ${MAX_UNZIPPED_BYTES / 2 ** 20} MB when unzipped` });

const damaged = (format: string): InputError =>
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
function* entriesOf(zip: Buffer): Generator<Entry> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw damaged("zip");
  let count = zip.readUInt16LE(end + 10);
  let at = zip.readUInt32LE(end + 16);
  if (end >= 20 && zip.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const end64 = Number(zip.readBigUInt64LE(end - 12));
    count = Number(zip.readBigUInt64LE(end64 + 32));
    at = Number(zip.readBigUInt64LE(end64 + 48));
  }
  for (let i = 0; i < count; i++) {
    if (zip.readUInt32LE(at) !== DIRECTORY_ENTRY) throw damaged("zip");
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const entry = {
      name: zip.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/"),
      isEncrypted: (zip.readUInt16LE(at + 8) & 1) === 1,
      method: zip.readUInt16LE(at + 10),
      crc: zip.readUInt32LE(at + 16),
      packedBytes: zip.readUInt32LE(at + 20),
      sizeBytes: zip.readUInt32LE(at + 24),
      offset: zip.readUInt32LE(at + 42),
    };
    yield withZip64Sizes(entry, zip.subarray(nameEnd, extraEnd));
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
}

function extract(zip: Buffer, { name, isEncrypted, method, crc, sizeBytes, packedBytes, offset }: Entry): Uint8Array {
  if (isEncrypted) throw new InputError({ field: name, message: "has a password; zip it again without one" });
  if (method !== STORED && method !== DEFLATED) {
    throw new InputError({ field: name, message: "is not compressed with Deflate; unzip it, and zip it again" });
  }
  const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
  const packed = zip.subarray(start, start + packedBytes);
  const body = method === STORED ? packed : zlib.inflateRawSync(packed, { maxOutputLength: sizeBytes + 1 });
  // zlib.crc32 came with Node 20.15.
  if (body.length !== sizeBytes || ("crc32" in zlib && zlib.crc32(body) !== crc)) throw damaged("zip");
  // A copy, so that `.buffer` holds this entry alone.
  return new Uint8Array(body);
}

const isClutter = (name: string): boolean => /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$)/.test(name);

/** The wanted files, by their paths in the zip. */
export function unzip(bytes: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array> {
  const zip = bufferOf(bytes);
  try {
    const entries = [...entriesOf(zip)].filter(({ name }) => !isClutter(name) && wanted(name));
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
