// Reads a TIFF's strips or tiles. The common encodings are decoded here, several times faster than the library does it.
import { fromFile, globals, type GeoTIFF, type GeoTIFFImage } from "geotiff";
import { promisify } from "node:util";
import { inflate } from "node:zlib";
import type { Blocks } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import { asFloat32, cutShort, readBytes, rowBlocks, toSamples } from "./samples.js";
import type { Convert, Encoding, SampleType, SizedFile } from "./samples.js";
import { decodeLerc } from "./lerc.js";
import { unpackLzw } from "./lzw.js";
import { undoFloatPredictor, undoIntegerPredictor } from "./tiff-codecs.js";

const [UNCOMPRESSED, LZW, DEFLATE, OLD_DEFLATE, LERC] = [1, 5, 8, 32946, 34887];
const [INTEGER_PREDICTOR, FLOAT_PREDICTOR] = [2, 3];
/** By the TIFF's sample format and bits. */
const SAMPLE_TYPES: Record<string, SampleType | undefined> = {
  "1 16": Uint16Array,
  "1 32": Uint32Array,
  "2 16": Int16Array,
  "2 32": Int32Array,
  "3 32": Float32Array,
  "3 64": Float64Array,
};
const MAX_CHUNK_CELLS = 2 ** 26;
/** Larger chunks are unpacked one at a time, to bound the memory. */
const MAX_EARLY_CELLS = 2 ** 21;
/** Thin strips are read in groups. */
const MIN_BLOCK_ROWS = 64;

type TagName = Parameters<GeoTIFFImage["fileDirectory"]["loadValue"]>[0];

export function damaged(file: SizedFile, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = error instanceof Error ? error.message : String(error);
  return new InputError({
    file: file.shownAs,
    message: `is damaged, or is a kind of TIFF that cannot be read: ${cause}`,
  });
}

export async function numbersOf(image: GeoTIFFImage, tag: TagName): Promise<number[]> {
  const value = (await image.fileDirectory.loadValue(tag)) as number | ArrayLike<number | bigint> | undefined;
  return typeof value === "number" ? [value] : Array.from(value ?? [], Number);
}

/** Where each strip or tile starts, or how long it is. */
async function indexOf(file: SizedFile, image: GeoTIFFImage, tag: TagName): Promise<number[]> {
  const stored = image.fileDirectory.deferredArrays.get(Number(globals.resolveTag(tag)));
  if (!stored || image.littleEndian) return numbersOf(image, tag);
  // The library reads a long list as little-endian, whatever the file's byte order.
  const { arrayOffset, itemSize, length } = stored;
  const bytes = Buffer.from(readBytes(file, arrayOffset, itemSize * length));
  return Array.from({ length }, (_, i) =>
    itemSize === 8 ? Number(bytes.readBigUInt64BE(8 * i)) : bytes.readUIntBE(itemSize * i, itemSize),
  );
}

/** The work is done on other threads, while this one goes on. */
async function unpack(packed: Uint8Array, length: number, compression: number, size: number): Promise<Uint8Array> {
  if (compression === UNCOMPRESSED) return packed;
  if (compression === LZW) return unpackLzw(packed, length);
  const options = { chunkSize: Math.max(length + 8, 2 ** 14), maxOutputLength: MAX_CHUNK_CELLS * size };
  return promisify(inflate)(packed, options);
}

function decode(unpacked: Uint8Array, columns: number, rows: number, how: Encoding & { predictor: number }) {
  const size = how.type.BYTES_PER_ELEMENT;
  const length = columns * rows * size;
  if (unpacked.length < length) throw new Error("a strip or tile has too few samples");
  const bytes = unpacked.subarray(0, length);
  if (how.predictor === FLOAT_PREDICTOR) {
    undoFloatPredictor(bytes, columns, size);
    return toSamples(bytes, { type: how.type, isLittleEndian: true });
  }
  const samples = toSamples(bytes, how);
  if (how.predictor === INTEGER_PREDICTOR) undoIntegerPredictor(bytes, columns, size);
  return samples;
}

/** One band of one of a file's images. */
export async function tiffBlocks(
  file: SizedFile,
  tiff: GeoTIFF,
  convert: Convert,
  { imageIndex = 0, band = 0 } = {},
): Promise<Blocks> {
  const image = await tiff.getImage(imageIndex);
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  // A chunk is a strip or a tile.
  const [chunkColumns, chunkRows] = [image.getTileWidth(), image.getTileHeight()];
  const chunksAcross = Math.ceil(columns / chunkColumns);
  const positions = await indexOf(file, image, image.isTiled ? "TileOffsets" : "StripOffsets");
  const lengths = await indexOf(file, image, image.isTiled ? "TileByteCounts" : "StripByteCounts");
  const chunks = chunksAcross * Math.ceil(rows / chunkRows);
  // Bands are interleaved, or else each has chunks of its own.
  const firstChunk = image.planarConfiguration === 1 ? 0 : band * chunks;
  if (!(chunks > 0 && Math.min(positions.length, lengths.length) >= firstChunk + chunks))
    throw new Error("its index is incomplete");
  if (positions.some((position, i) => position + lengths[i] > file.size)) throw cutShort(file);

  const [compression = UNCOMPRESSED] = await numbersOf(image, "Compression");
  const [predictor = 1] = compression === UNCOMPRESSED ? [] : await numbersOf(image, "Predictor");
  const type = SAMPLE_TYPES[`${image.getSampleFormat()} ${image.getBitsPerSample()}`];
  const isCommon =
    type !== undefined &&
    image.getSamplesPerPixel() === 1 &&
    [UNCOMPRESSED, LZW, DEFLATE, OLD_DEFLATE].includes(compression);
  const isLittleEndian = image.littleEndian;

  if (isCommon && compression === UNCOMPRESSED && !image.isTiled && !lengths.includes(0)) {
    const rowBytes = columns * type.BYTES_PER_ELEMENT;
    const rowPosition = (row: number) => positions[Math.floor(row / chunkRows)] + (row % chunkRows) * rowBytes;
    return rowBlocks(file, { columns, rows, type, isLittleEndian, rowPosition }, convert);
  }
  if (chunkColumns * chunkRows > MAX_CHUNK_CELLS) {
    const message = "is compressed in pieces too large to read. Tile it, as with: gdal_translate -co TILED=YES IN OUT";
    throw new InputError({ message });
  }

  if (!isCommon && !isLittleEndian) {
    const message =
      "is big-endian, in a rare encoding. Rewrite it, as with: gdal_translate -ot Float32 -co ENDIANNESS=LITTLE IN OUT";
    throw new InputError({ message });
  }

  const [, lercWrapping] = await numbersOf(image, "LercParameters");
  let reopened: Promise<GeoTIFF> | undefined;
  const readWithLibrary = async (left: number, top: number, height: number) => {
    const source = await (await (reopened ??= fromFile(file.path))).getImage(imageIndex);
    return source.readRasters({
      window: [left, top, left + chunkColumns, top + height],
      samples: [band],
      interleave: true,
    });
  };
  const indexAt = (across: number, down: number) => firstChunk + down * chunksAcross + across;
  const heightAt = (down: number) => Math.min(chunkRows, rows - down * chunkRows);
  const unpackChunk = async (across: number, down: number) => {
    const [index, size] = [indexAt(across, down), type!.BYTES_PER_ELEMENT];
    const packed = readBytes(file, positions[index], lengths[index]);
    return unpack(packed, chunkColumns * heightAt(down) * size, compression, size);
  };
  const started = new Map<number, Promise<Uint8Array>>();
  const readChunk = async (across: number, down: number): Promise<Float32Array> => {
    const [index, height] = [indexAt(across, down), heightAt(down)];
    const early = started.get(index);
    started.delete(index);
    // A sparse file leaves out what has no data. The library would fill it with zeros.
    if (lengths[index] === 0) return new Float32Array(chunkColumns * height).fill(NaN);
    const packed = () => readBytes(file, positions[index], lengths[index]);
    if (compression === LERC) return convert(await decodeLerc(packed(), lercWrapping, band));
    const samples = isCommon
      ? decode(await (early ?? unpackChunk(across, down)), chunkColumns, height, { type, isLittleEndian, predictor })
      : await readWithLibrary(across * chunkColumns, down * chunkRows, height);
    return convert(asFloat32(samples));
  };

  const group = Math.ceil(MIN_BLOCK_ROWS / chunkRows);
  const expectBlock = (across: number, blockDown: number) => {
    if (!isCommon || compression === UNCOMPRESSED || chunkColumns * chunkRows > MAX_EARLY_CELLS) return;
    for (let down = blockDown * group; down < (blockDown + 1) * group && heightAt(down) > 0; down++) {
      const index = indexAt(across, down);
      if (started.has(index) || lengths[index] === 0) continue;
      started.set(index, unpackChunk(across, down));
      // A fault is reported when the chunk is read.
      started.get(index)!.catch(() => undefined);
    }
  };
  const readGroup = async (across: number, down: number) => {
    const block = new Float32Array(chunkColumns * chunkRows * group);
    expectBlock(across, down);
    for (let i = 0; i < group && (down * group + i) * chunkRows < rows; i++) {
      block.set(await readChunk(across, down * group + i), i * chunkRows * chunkColumns);
    }
    return block;
  };
  return {
    blockColumns: chunkColumns,
    blockRows: chunkRows * group,
    expectBlock,
    readBlock: (across, down) =>
      (group === 1 ? readChunk : readGroup)(across, down).catch((error: unknown) => {
        throw damaged(file, error);
      }),
    close: async () => {
      await (await reopened?.catch(() => undefined))?.close();
      reopened = undefined;
    },
  };
}
