// The shapefiles in a zip on disk, read a batch of records at a time.
import { isUtf8 } from "node:buffer";
import { InputError } from "../../study/errors.js";
import { HOW_TO_CUT, MAX_BLOCKS, MAX_STREAMED_BYTES, MAX_VERTICES } from "../limits.js";
import type { Reading } from "../reading.js";
import { decodeText } from "../text.js";
import { headOf, recordsOf, zipMembers, type ZipMember } from "../zip-stream.js";
import { dbfCodePage, dbfFields, dbfSizes, type Field } from "./dbf.js";
import { WHOLE_FILE } from "./index.js";
import type { Layer } from "./layer.js";
import { refuseOver } from "./positions.js";
import { damagedPart, encodingOf, fallbackEncoding, MAX_VERTEX_BYTES, refuseUnequal } from "./shapefile.js";
import { bytesAt, HEADER_BYTES, LENGTH_AT, RECORD_HEADER_BYTES } from "./shp.js";

/** The most that a .dbf's header can have, and far more than a .prj or a .cpg needs. */
const HEAD_BYTES = 2 ** 16;

type Visit = (records: Buffer[]) => void | Promise<void>;

export interface StreamedLayer extends Pick<Layer, "name" | "crs" | "lacks"> {
  /** With the deleted records. */
  count: number;
  /** The encoding may take a pass over the .dbf to settle. */
  describe(reading: Reading): Promise<{ fields: Field[]; encoding: string }>;
  eachRow: (visit: Visit) => Promise<void>;
  /** Each record's content, not decoded. */
  eachShape: (visit: Visit) => Promise<void>;
}

async function unlessDamaged<T>({ name }: ZipMember, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof RangeError ? damagedPart(name, error) : error;
  }
}

/** Where each record begins in the .shp. */
async function startsOf(shx: ZipMember): Promise<number[]> {
  const bytes = await headOf(shx, HEADER_BYTES + MAX_BLOCKS * RECORD_HEADER_BYTES);
  const endBytes = bytesAt(bytes, LENGTH_AT);
  if (endBytes > shx.sizeBytes) throw new RangeError("cut short");
  const count = Math.ceil((endBytes - HEADER_BYTES) / RECORD_HEADER_BYTES);
  refuseOver(MAX_BLOCKS, count, "features");
  return Array.from({ length: count }, (_, i) => bytesAt(bytes, HEADER_BYTES + i * RECORD_HEADER_BYTES));
}

async function eachShape(shp: ZipMember, starts: number[] | undefined, visit: Visit): Promise<void> {
  const endBytes = bytesAt(await headOf(shp, HEADER_BYTES), LENGTH_AT);
  const inTurn = (at: number): number | undefined => (at < endBytes ? at : undefined);
  const batches = recordsOf(shp, {
    startOf: (i, lastEnd) => (starts ? starts[i] : inTurn(lastEnd || HEADER_BYTES)),
    headBytes: RECORD_HEADER_BYTES,
    sizeOf(bytes, at) {
      const sizeBytes = RECORD_HEADER_BYTES + bytesAt(bytes, at + 4);
      if (sizeBytes > shp.sizeBytes) throw new RangeError("cut short");
      refuseOver(MAX_VERTICES, sizeBytes / MAX_VERTEX_BYTES, "vertices in one shape");
      return sizeBytes;
    },
  });
  for await (const batch of batches) await visit(batch.map((record) => record.subarray(RECORD_HEADER_BYTES)));
}

async function openLayer(stem: string, members: ZipMember[]): Promise<StreamedLayer | undefined> {
  const [shp, shx, dbf, prj, cpg] = ["shp", "shx", "dbf", "prj", "cpg"].map((end) =>
    members.findLast(({ name }) => name.toLowerCase() === `${stem}.${end}`.toLowerCase()),
  );
  if (!shp || !dbf) return undefined;
  const header = await headOf(dbf, HEAD_BYTES);
  const { count, headerBytes, recordBytes } = await unlessDamaged(dbf, () => {
    const sizes = dbfSizes(header);
    if (sizes.headerBytes + sizes.count * sizes.recordBytes > dbf.sizeBytes) throw new RangeError("cut short");
    if (sizes.recordBytes === 0) throw new RangeError("its records are empty");
    return sizes;
  });
  refuseOver(MAX_BLOCKS, count, "features");
  const starts = shx?.sizeBytes ? await unlessDamaged(shp, () => startsOf(shx)) : undefined;
  if (starts) refuseUnequal(stem, count, starts.length);
  // An edit can move a record to the end of the file, and a stream cannot go back.
  if (starts?.some((start, i) => start < starts[i - 1])) return undefined;
  const textOf = async (member?: ZipMember) => (member ? decodeText(await headOf(member, HEAD_BYTES)).trim() : "");
  const crs = await textOf(prj);

  const eachRow = (visit: Visit) =>
    unlessDamaged(dbf, async () => {
      const startOf = (i: number) => (i < count ? headerBytes + i * recordBytes : undefined);
      for await (const batch of recordsOf(dbf, { startOf, headBytes: 0, sizeOf: () => recordBytes }))
        await visit(batch);
    });
  async function guessEncoding(): Promise<string | undefined> {
    let isUnicode = true;
    await eachRow((records) => void (isUnicode &&= records.every((record) => isUtf8(record))));
    return isUnicode ? "utf-8" : dbfCodePage(header);
  }
  return {
    name: stem,
    ...(crs ? { crs } : { lacks: `${stem}.prj` }),
    count,
    async describe(reading) {
      const encoding = encodingOf(await textOf(cpg)) ?? (await guessEncoding()) ?? fallbackEncoding(reading);
      return { encoding, fields: await unlessDamaged(dbf, () => dbfFields(header, encoding)) };
    },
    eachRow,
    async eachShape(visit) {
      let shapes = 0;
      // Shapes past the last row are only counted, for the message.
      const visitIfListed: Visit = (records) => ((shapes += records.length) <= count ? visit(records) : undefined);
      await unlessDamaged(shp, () => eachShape(shp, starts, visitIfListed));
      refuseUnequal(stem, count, shapes);
    },
  };
}

/** Reads only the headers, and refuses what they show to be too large. Undefined for a file that must be read whole. */
export async function openShapefiles(path: string): Promise<StreamedLayer[] | undefined> {
  const members = zipMembers(path);
  const shps = members.filter(({ name }) => /\.shp$/i.test(name));
  if (shps.length === 0 || members.some(({ name }) => WHOLE_FILE.test(name))) return undefined;
  for (const end of [".shp", ".dbf"]) {
    const parts = members.filter(({ name }) => name.toLowerCase().endsWith(end));
    const message = `is over the limit of ${MAX_STREAMED_BYTES / 2 ** 30} GB for its ${end}, when unzipped. ${HOW_TO_CUT}`;
    if (parts.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) > MAX_STREAMED_BYTES)
      throw new InputError({ message });
  }
  const layers: StreamedLayer[] = [];
  let count = 0;
  for (const { name } of shps) {
    const layer = await openLayer(name.slice(0, -4), members);
    if (!layer) return undefined;
    refuseOver(MAX_BLOCKS, (count += layer.count), "features");
    layers.push(layer);
  }
  return layers;
}
