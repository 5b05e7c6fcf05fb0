// A file of our own that is read in pieces, none of which is trusted unchecked. It holds pages of data, a digest of
// each, a summary as JSON, and last a footer: the sizes of the data and the summary, and a digest of all but the data.
import { LRUCache } from "lru-cache";
import { createHash } from "node:crypto";
import { endianness } from "node:os";
import { bufferOf } from "./files.js";

const PAGE_BYTES = 2 ** 16;
const IS_LITTLE_ENDIAN = endianness() === "LE";
const KEPT_PAGES = 256;
const DIGEST_BYTES = 20;
const FOOTER_BYTES = 16 + DIGEST_BYTES;

/** Against damage, not forgery, so the quickest will do. */
const digestOf = (bytes: Uint8Array): Buffer => createHash("sha1").update(bytes).digest();

/** Each write gives the place of its first byte. */
export class PageWriter {
  private readonly page = Buffer.alloc(PAGE_BYTES);
  private readonly view = new DataView(this.page.buffer);
  private used = 0;
  private readonly digests: Buffer[] = [];

  /** `save` must be done with the bytes when it returns. */
  constructor(private readonly save: (bytes: Buffer) => void) {}

  get sizeBytes(): number {
    return this.digests.length * PAGE_BYTES + this.used;
  }

  private turnPage(): void {
    const filled = this.page.subarray(0, this.used);
    this.digests.push(digestOf(filled));
    this.save(filled);
    this.used = 0;
  }

  write(bytes: Uint8Array): number {
    const at = this.sizeBytes;
    for (let done = 0; done < bytes.length;) {
      if (this.used === PAGE_BYTES) this.turnPage();
      const copied = bufferOf(bytes).copy(this.page, this.used, done);
      [this.used, done] = [this.used + copied, done + copied];
    }
    return at;
  }

  writeDigits(digits: string): number {
    if (this.used + digits.length > PAGE_BYTES) return this.write(Buffer.from(digits));
    for (let i = 0; i < digits.length; i++) this.page[this.used++] = digits.charCodeAt(i);
    return this.sizeBytes - digits.length;
  }

  /** As the bytes of a Float64Array. */
  writeNumbers(numbers: ArrayLike<number>): number {
    if (this.used + 8 * numbers.length > PAGE_BYTES)
      return this.write(new Uint8Array(Float64Array.from(numbers).buffer));
    for (let i = 0; i < numbers.length; i++, this.used += 8)
      this.view.setFloat64(this.used, numbers[i], IS_LITTLE_ENDIAN);
    return this.sizeBytes - 8 * numbers.length;
  }

  finish(summary: unknown): void {
    const [sizes, json] = [Buffer.alloc(16), Buffer.from(JSON.stringify(summary))];
    sizes.writeDoubleLE(json.length, sizes.writeDoubleLE(this.sizeBytes));
    if (this.used > 0) this.turnPage();
    const tail = Buffer.concat([...this.digests, json, sizes]);
    this.save(Buffer.concat([tail, digestOf(tail)]));
  }
}

export interface StoredBytes {
  sizeBytes: number;
  read(at: number, sizeBytes: number): Buffer;
  /** What to throw when a check fails. */
  damaged(): Error;
}

export class PageReader {
  readonly summary: unknown;
  private readonly dataBytes: number;
  private readonly digests: Buffer;
  private readonly kept = new LRUCache<number, Buffer>({ max: KEPT_PAGES, memoMethod: (i) => this.checkedPage(i) });

  constructor(private readonly stored: StoredBytes) {
    if (stored.sizeBytes < FOOTER_BYTES) throw stored.damaged();
    const footer = stored.read(stored.sizeBytes - FOOTER_BYTES, FOOTER_BYTES);
    const [dataBytes, jsonBytes] = [footer.readDoubleLE(0), footer.readDoubleLE(8)];
    const digestsBytes = Math.ceil(dataBytes / PAGE_BYTES) * DIGEST_BYTES;
    if (dataBytes + digestsBytes + jsonBytes + FOOTER_BYTES !== stored.sizeBytes) throw stored.damaged();
    const tail = stored.read(dataBytes, stored.sizeBytes - dataBytes - DIGEST_BYTES);
    if (!digestOf(tail).equals(footer.subarray(16))) throw stored.damaged();
    this.dataBytes = dataBytes;
    this.digests = tail.subarray(0, digestsBytes);
    this.summary = JSON.parse(tail.toString("utf8", digestsBytes, digestsBytes + jsonBytes));
  }

  private checkedPage(i: number): Buffer {
    const page = this.stored.read(i * PAGE_BYTES, Math.min(PAGE_BYTES, this.dataBytes - i * PAGE_BYTES));
    if (!digestOf(page).equals(this.digests.subarray(i * DIGEST_BYTES, (i + 1) * DIGEST_BYTES)))
      throw this.stored.damaged();
    return page;
  }

  checkAll(): void {
    for (let i = 0; i * PAGE_BYTES < this.dataBytes; i++) this.checkedPage(i);
  }

  /** A copy, whose `.buffer` holds these bytes alone. */
  read(at: number, sizeBytes: number): Uint8Array {
    const bytes = new Uint8Array(sizeBytes);
    for (let done = 0; done < sizeBytes;)
      done += this.kept.memo(Math.floor((at + done) / PAGE_BYTES)).copy(bytes, done, (at + done) % PAGE_BYTES);
    return bytes;
  }
}
