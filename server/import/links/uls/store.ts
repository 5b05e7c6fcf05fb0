// Holds the wanted fields of every record as packed text, chained by license. The files are in no common order, so all
// must be held before any license is whole, and as objects a million paths would take several gigabytes.
import type { ZipMember } from "../../../formats/zip-stream.js";
import { InputError } from "../../../study/errors.js";
import { LAYOUTS, RECORD_TYPES, type RecordType, type Row } from "./layout.js";
import { BAR, notRecords, scan, type RawRecord } from "./scan.js";

const PAGE_BYTES = 2 ** 22;
const MAX_PAGES = 512;
/** Each record begins with the address of its license's previous one of that type, and its own length. */
const HEAD_BYTES = 6;
const [SPACE, ZERO] = [0x20, 0x30];

const NAMES = Object.fromEntries(RECORD_TYPES.map((type) => [type, Object.keys(LAYOUTS[type].fields)]));
/** Filling a copy is quicker than adding each key. */
const BLANKS = Object.fromEntries(
  RECORD_TYPES.map((type) => [type, Object.fromEntries(NAMES[type].map((name) => [name, ""]))]),
);

function systemIdOf({ bytes, bounds, width }: RawRecord): number {
  let id = 0;
  for (let at = bounds[1] + 1; width > 1 && at < bounds[2]; at++) {
    const digit = bytes[at] - ZERO;
    if (bytes[at] !== SPACE) id = digit >= 0 && digit <= 9 ? id * 10 + digit : NaN;
  }
  return width > 2 && bounds[2] > bounds[1] + 1 ? id : NaN;
}

export class RecordStore {
  /** Each license's place in the store, by the FCC's system identifier. */
  readonly licenses = new Map<number, number>();
  /** Records with more fields or fewer than the rest of their file. */
  oddCount = 0;
  private readonly pages = [Buffer.allocUnsafeSlow(PAGE_BYTES)];
  /** Address 0 stands for no record. */
  private usedBytes = 1;
  /** The address of each license's last record of each type. */
  private lasts = new Uint32Array(1024);

  async read(member: ZipMember, type: RecordType): Promise<void> {
    const wanted = Object.values(LAYOUTS[type].fields);
    const column = RECORD_TYPES.indexOf(type);
    this.oddCount += await scan(member, type, (record) => {
      const systemId = systemIdOf(record);
      if (Number.isNaN(systemId)) throw notRecords(member, record.bytes, record.bounds[0] + 1);
      const slot = this.licenseOf(systemId) * RECORD_TYPES.length + column;
      this.lasts[slot] = this.add(record, wanted, this.lasts[slot]);
    });
  }

  /** In the file's order. */
  rows<Type extends RecordType>(license: number, type: Type): Row<Type>[] {
    const names = NAMES[type];
    const rows: Row<Type>[] = [];
    let address = this.lasts[license * RECORD_TYPES.length + RECORD_TYPES.indexOf(type)];
    while (address > 0) {
      const [page, at] = [this.pages[Math.floor(address / PAGE_BYTES)], address % PAGE_BYTES];
      const text = page.toString("latin1", at + HEAD_BYTES, at + HEAD_BYTES + page.readUInt16LE(at + 4));
      const row = { ...BLANKS[type] };
      for (let i = 0, start = 0; i < names.length; i++) {
        const end = text.indexOf("|", start);
        if (end > start) row[names[i]] = text.slice(start, end).trim();
        if (end >= 0) start = end + 1;
      }
      rows.push(row as Row<Type>);
      address = page.readUInt32LE(at);
    }
    return rows.reverse();
  }

  private licenseOf(systemId: number): number {
    const known = this.licenses.get(systemId);
    if (known !== undefined) return known;
    const license = this.licenses.size;
    this.licenses.set(systemId, license);
    if ((license + 1) * RECORD_TYPES.length > this.lasts.length) {
      const longer = new Uint32Array(2 * this.lasts.length);
      longer.set(this.lasts);
      this.lasts = longer;
    }
    return license;
  }

  private add({ bytes, bounds, width }: RawRecord, wanted: number[], previous: number): number {
    if (this.usedBytes + HEAD_BYTES + bounds[width] - bounds[0] > PAGE_BYTES) {
      if (this.pages.push(Buffer.allocUnsafeSlow(PAGE_BYTES)) > MAX_PAGES)
        throw new InputError({ message: "has more records than can be held, and several times the FCC's whole file" });
      this.usedBytes = 0;
    }
    const [page, start] = [this.pages[this.pages.length - 1], this.usedBytes];
    let end = start + HEAD_BYTES;
    for (const field of wanted) {
      if (field >= width) break;
      // A line break becomes a space.
      for (let at = bounds[field] + 1; at < bounds[field + 1]; at++) page[end++] = Math.max(bytes[at], SPACE);
      page[end++] = BAR;
    }
    page.writeUInt32LE(previous, start);
    page.writeUInt16LE(end - start - HEAD_BYTES, start + 4);
    this.usedBytes = end;
    return (this.pages.length - 1) * PAGE_BYTES + start;
  }
}
