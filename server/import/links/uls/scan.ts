// Splits a ULS file into records as it is unpacked. It works on bytes, since the national file has over a gigabyte.
import type { ZipMember } from "../../../formats/zip-stream.js";
import { InputError } from "../../../study/errors.js";
import { LAYOUTS, type Layout, type RecordType } from "./layout.js";

export const BAR = 0x7c;
const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];
const MAX_FIELDS = 128;
const MAX_RECORD_BYTES = 2 ** 16;
const BYTE_ORDER_MARK = Buffer.from("\ufeff");

/** Field i lies between bounds[i] and bounds[i + 1], and takes in neither. It is reused for the next record. */
export interface RawRecord {
  bytes: Buffer;
  bounds: Int32Array;
  width: number;
}

export function notRecords(member: ZipMember, bytes: Buffer, start: number): InputError {
  const value = bytes.toString("latin1", start, start + 60);
  const message = "is not as the FCC writes its records; download the file again";
  return new InputError({ field: `a line of ${member.name}`, value, message });
}

/** A line that does not begin with the file's type goes on with a field that has a line break in it. */
function split(bytes: Buffer, type: RecordType, isLast: boolean, take: (record: RawRecord) => void): number {
  const [first, second, { length }] = [type.charCodeAt(0), type.charCodeAt(1), bytes];
  const record = { bytes, bounds: new Int32Array(MAX_FIELDS + 1), width: 0 };
  const { bounds } = record;
  let start = 0;
  while (start < length && bytes[start] <= SPACE) start++;
  let width = 1;
  for (let at = start; at <= length && start < length; at++) {
    const byte = at < length ? bytes[at] : LF;
    if (byte === BAR && width < MAX_FIELDS) bounds[width++] = at;
    if (byte !== LF && byte !== CR) continue;
    let next = at;
    while (next < length && bytes[next] <= SPACE) next++;
    if (next + 3 > length && !isLast) break;
    if (next >= length || (bytes[next] === first && bytes[next + 1] === second && bytes[next + 2] === BAR)) {
      bounds[0] = start - 1;
      bounds[width] = at;
      record.width = width;
      take(record);
      start = next;
      width = 1;
    }
    at = next - 1;
  }
  return start;
}

function commonestWidth(bytes: Buffer, type: RecordType, isLast: boolean): number {
  const counts = new Array<number>(MAX_FIELDS + 1).fill(0);
  split(bytes, type, isLast, ({ width }) => counts[width]++);
  return counts.indexOf(Math.max(...counts));
}

/** Puts a record that has extra fields back in line, and drops those that cannot be placed. */
function realigned({ bytes, bounds, width }: RawRecord, extra: number, { typed, lastTypedAt }: Layout): RawRecord {
  let fields = bytes.toString("latin1", bounds[0] + 1, bounds[width]).split("|");
  if (typed) {
    const joined = (count: number) =>
      fields.toSpliced(typed.at, count + 1, fields.slice(typed.at, typed.at + count + 1).join("/"));
    const tries = Array.from({ length: extra + 1 }, (_, count) => joined(count));
    fields = tries.find((each) => typed.linesUp(each)) ?? fields.slice(0, typed.at + 1);
  }
  if (fields.length > width - extra) fields = fields.slice(0, lastTypedAt);
  let end = -1;
  const ends = fields.map((field) => (end += field.length + 1));
  return { bytes: Buffer.from(fields.join("|"), "latin1"), bounds: Int32Array.of(-1, ...ends), width: fields.length };
}

/** Hands over each record, and returns how many had more fields or fewer than the rest. */
export async function scan(member: ZipMember, type: RecordType, take: (record: RawRecord) => void): Promise<number> {
  let held: Buffer = Buffer.alloc(0);
  let [usualWidth, oddCount] = [0, 0];
  function read(isLast: boolean): void {
    if (usualWidth === 0) {
      if (held.subarray(0, 3).equals(BYTE_ORDER_MARK)) held = held.subarray(3);
      const head = held.toString("latin1", 0, 1000).trimStart();
      if (head && !head.startsWith(`${type}|`)) throw notRecords(member, held, 0);
      usualWidth = commonestWidth(held, type, isLast);
    }
    const restAt = split(held, type, isLast, (record) => {
      const { bytes, bounds, width } = record;
      if (bounds[width] - bounds[0] > MAX_RECORD_BYTES) throw notRecords(member, bytes, bounds[0] + 1);
      if (width !== usualWidth) oddCount++;
      take(width > usualWidth ? realigned(record, width - usualWidth, LAYOUTS[type]) : record);
    });
    held = held.subarray(restAt);
    if (held.length > MAX_RECORD_BYTES) throw notRecords(member, held, 0);
  }
  for await (const chunk of member.chunks()) {
    held = Buffer.concat([held, chunk]);
    if (held.length > MAX_RECORD_BYTES) read(false);
  }
  read(true);
  return oddCount;
}
