// A shapefile's .dbf, which is a dBASE III table. A read past the end throws a RangeError.
import { decodeAs } from "../code-pages.js";

const DESCRIPTOR_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
/** By the header's language driver. */
const CODE_PAGES: Record<number, string> = {
  0x01: "cp437",
  0x03: "windows-1252",
  0x57: "windows-1252",
  0xc8: "windows-1250",
  0xc9: "windows-1251",
};

export interface Field {
  name: string;
  type: string;
  start: number;
  end: number;
}

/** Record i is the `recordBytes` from `headerBytes + i * recordBytes`, whatever pads the header or the record. */
export const dbfSizes = (dbf: Buffer): { count: number; headerBytes: number; recordBytes: number } => ({
  count: dbf.readUInt32LE(4),
  headerBytes: dbf.readUInt16LE(8),
  recordBytes: dbf.readUInt16LE(10),
});

export const dbfCodePage = (dbf: Buffer): string | undefined => CODE_PAGES[dbf[29]];

function textOf(bytes: Buffer, start: number, end: number, encoding: string): string {
  const plain = bytes.toString("latin1", start, end);
  const text = /[\x80-\xff]/.test(plain) ? decodeAs(bytes.subarray(start, end), encoding) : plain;
  const padAt = text.indexOf("\0");
  return (padAt < 0 ? text : text.slice(0, padAt)).trim();
}

export function valueOf(record: Buffer, { type, start, end }: Field, encoding: string): unknown {
  if (type === "I") return record.readInt32LE(start);
  const text = textOf(record, start, end, encoding);
  if (type === "L") return /^[TYFN]/i.test(text) ? /^[TY]/i.test(text) : null;
  if (type === "D") return /^[12]\d{7}$/.test(text) ? text.replace(/(....)(..)/, "$1-$2-") : null;
  if (type !== "N" && type !== "F") return text;
  // Stars stand for no value. A number with a decimal comma stays text, for the column's reader to settle.
  return /^\**$/.test(text) ? null : Number.isFinite(Number(text)) ? Number(text) : text;
}

export const isDeleted = (record: Buffer): boolean => record[0] === DELETED;

export function dbfFields(dbf: Buffer, encoding: string): Field[] {
  const { headerBytes, recordBytes } = dbfSizes(dbf);
  const fields: Field[] = [];
  let end = 1;
  for (
    let at = DESCRIPTOR_BYTES;
    at + DESCRIPTOR_BYTES <= headerBytes && dbf[at] !== END_OF_FIELDS;
    at += DESCRIPTOR_BYTES
  ) {
    const stated = textOf(dbf, at, at + 11, encoding);
    // Two names that were cut to ten letters can be the same.
    const name = fields.some((field) => field.name === stated) ? `${stated} (${fields.length + 1})` : stated;
    fields.push({ name, type: String.fromCharCode(dbf[at + 11]), start: end, end: (end += dbf[at + 16]) });
  }
  if (end > recordBytes) throw new RangeError("its fields are wider than its records");
  return fields;
}

/** From the header, a reader of one record's bytes. It gives undefined for a record that is marked as deleted. */
export function recordReader(dbf: Buffer, encoding: string): (record: Buffer) => Record<string, unknown> | undefined {
  const fields = dbfFields(dbf, encoding);
  return (record) =>
    isDeleted(record)
      ? undefined
      : Object.fromEntries(fields.map((field) => [field.name, valueOf(record, field, encoding)]));
}
