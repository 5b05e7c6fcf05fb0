// LERC keeps its gaps in a mask of its own, which the TIFF library drops, leaving zeros.
import { getDecoder } from "geotiff";
import { createRequire } from "node:module";
import { asFloat32 } from "./samples.js";

/** The package has no type declarations. */
interface Lerc {
  decode(
    bytes: ArrayBufferLike,
    options: { returnPixelInterleavedDims: boolean },
  ): { width: number; height: number; pixels: ArrayLike<number>[]; mask?: Uint8Array | null };
}

/** The TIFF compression that each of LERC's wrappings stands for: none, Deflate and Zstandard. */
const WRAPPINGS = [1, 8, 50000];
let lerc: Lerc | undefined;

export async function decodeLerc(packed: Uint8Array, wrapping = 0, band = 0): Promise<Float32Array> {
  lerc ??= createRequire(import.meta.url)("lerc") as Lerc;
  const unused = { tileWidth: 0, tileHeight: 0, predictor: 1, bitsPerSample: 8, planarConfiguration: 1 };
  const bytes = await (await getDecoder(WRAPPINGS[wrapping], unused)).decodeBlock(packed.buffer);
  const { width, height, pixels, mask } = lerc.decode(bytes, { returnPixelInterleavedDims: true });
  const [stored, bands] = [asFloat32(pixels[0]), pixels[0].length / (width * height)];
  const first = Math.min(band, bands - 1);
  return new Float32Array(width * height).map((_, i) => (mask?.[i] === 0 ? NaN : stored[i * bands + first]));
}
