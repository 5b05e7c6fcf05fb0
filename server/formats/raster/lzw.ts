// LZW, from TIFF 6.0 section 13. It is half the work of a horizon over USGS tiles, so a second thread shares it.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";

/**
 * Decodes up to `length` bytes. Every string in the table is already in the output, so an entry only points there.
 * The 256 single bytes are put before the output, so that they need no branch of their own.
 * A thread is started from this function's text, so it must use nothing from outside itself.
 */
export function decodeLzw(packed: Uint8Array, length: number): Uint8Array {
  const CLEAR = 256;
  const END = 257;
  const TABLE_SIZE = 4096;
  // Strings are copied in words, two at the least, and so run over into what is not yet written.
  const WORD_BYTES = 4;
  const end = CLEAR + length;
  const output = new Uint8Array(end + TABLE_SIZE + 2 * WORD_BYTES);
  const starts = new Int32Array(TABLE_SIZE + 1);
  const sizes = new Int32Array(TABLE_SIZE + 1);
  for (let byte = 0; byte < CLEAR; byte++) {
    output[byte] = starts[byte] = byte;
    sizes[byte] = 1;
  }
  const padded = new Uint8Array(packed.length + WORD_BYTES);
  padded.set(packed);
  const codes = new DataView(padded.buffer);
  const words = new DataView(output.buffer);
  const packedBytes = packed.length;
  let written = CLEAR;
  // The entry that the last code began. It lacks its last byte, which is the first of the next string.
  let newest = END;
  let codeBits = 9;
  let read = 0;
  let readBits = 0;
  while (written < end) {
    const code = (codes.getInt32(read) << readBits) >>> (32 - codeBits);
    read += (readBits + codeBits) >> 3;
    readBits = (readBits + codeBits) & 7;
    if (code === END || read + ((readBits + 7) >> 3) > packedBytes) break;
    if (code === CLEAR) {
      newest = END;
      codeBits = 9;
      continue;
    }
    if (code > newest) throw new Error("its LZW data has an unknown code");
    const start = starts[code];
    const size = sizes[code];
    words.setInt32(written, words.getInt32(start, true), true);
    words.setInt32(written + WORD_BYTES, words.getInt32(start + WORD_BYTES, true), true);
    for (let i = 2 * WORD_BYTES; i < size; i += WORD_BYTES)
      words.setInt32(written + i, words.getInt32(start + i, true), true);
    if (code === newest) output[written + size - 1] = output[written];
    if (newest < TABLE_SIZE) {
      starts[++newest] = written;
      sizes[newest] = size + 1;
      if (newest + 1 === 1 << codeBits && codeBits < 12) codeBits++;
    }
    written += size;
  }
  return output.subarray(CLEAR, Math.min(written, end));
}

const THREAD_SCRIPT = `
  const decode = ${decodeLzw.toString()};
  const { parentPort } = require("node:worker_threads");
  parentPort.on("message", ({ packed, length }) => {
    const bytes = decode(packed, length);
    parentPort.postMessage(bytes, [bytes.buffer]);
  });`;
/** Less than this is decoded sooner than a thread starts. */
const BYTES_BEFORE_THREAD = 4 * 2 ** 20;
const SMALLEST_SENT_BYTES = 2 ** 17;
const IDLE_MS = 2000;

/** Answers in the order asked. If it fails or stops, each answer that is still due is undefined. */
class Thread {
  isRunning = true;
  private readonly waiting: ((bytes?: Uint8Array) => void)[] = [];
  private readonly worker = new Worker(THREAD_SCRIPT, { eval: true, execArgv: [] });
  private readonly idle = setTimeout(() => this.waiting.length === 0 && this.stop(), IDLE_MS).unref();

  constructor() {
    this.worker.on("error", () => this.stop());
    this.worker.on("exit", () => this.stop());
    this.worker.on("message", (bytes: Uint8Array) => {
      this.waiting.shift()?.(bytes);
      this.idle.refresh();
      if (this.waiting.length === 0) this.worker.unref();
    });
  }

  private stop(): void {
    this.isRunning = false;
    void this.worker.terminate();
    for (const answer of this.waiting.splice(0)) answer();
  }

  decode(packed: Uint8Array, length: number): Promise<Uint8Array | undefined> {
    this.worker.ref();
    this.worker.postMessage({ packed, length });
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}

let thread: Thread | undefined;
let unsharedBytes = 0;

function threadFor(length: number): Thread | undefined {
  if (length < SMALLEST_SENT_BYTES) return undefined;
  if (thread?.isRunning) return thread;
  if ((unsharedBytes += length) < BYTES_BEFORE_THREAD || availableParallelism() < 2) return undefined;
  unsharedBytes = 0;
  try {
    return (thread = new Thread());
  } catch {
    // A process may be barred from starting threads.
    return undefined;
  }
}

/** What the thread cannot decode is decoded here, where a fault in the data is then thrown. */
export const unpackLzw = async (packed: Uint8Array, length: number): Promise<Uint8Array> =>
  (await threadFor(length)?.decode(packed, length)) ?? decodeLzw(packed, length);
