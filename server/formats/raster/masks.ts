// The gaps that a GeoTIFF marks apart from its samples: by an alpha band, an inner mask, or GDAL's FILE.msk.
import { fromFile, type GeoTIFF } from "geotiff";
import { stat } from "node:fs/promises";
import { BlockCache, type Blocks, type CellRange, type Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import type { SizedFile } from "./samples.js";
import { damaged, numbersOf, tiffBlocks } from "./tiff-blocks.js";

/** A mask at full size. That of an overview is 5. */
const MASK_SUBFILE = 4;
const ALPHA_KINDS = [1, 2];

export async function hasAlpha(tiff: GeoTIFF): Promise<boolean> {
  const image = await tiff.getImage();
  return image.getSamplesPerPixel() === 2 && ALPHA_KINDS.includes((await numbersOf(image, "ExtraSamples"))[0]);
}

async function openMask(file: SizedFile, tiff: GeoTIFF, { columns, rows }: Raster, imageIndex = 0, band = 0) {
  const image = await tiff.getImage(imageIndex);
  if (image.getWidth() !== columns || image.getHeight() !== rows)
    throw new InputError({ file: file.shownAs, message: "has a mask of another size than the grid" });
  return tiffBlocks(file, tiff, (samples) => samples, { imageIndex, band });
}

async function masksOf(file: SizedFile, tiff: GeoTIFF, raster: Raster): Promise<Blocks[]> {
  const masks = (await hasAlpha(tiff)) ? [await openMask(file, tiff, raster, 0, 1)] : [];
  // The count is capped, because the list of images in a damaged file can loop.
  for (let i = 1; i < 32 && (await tiff.getImage(i - 1)).fileDirectory.nextIFDByteOffset; i++) {
    const [kind] = await numbersOf(await tiff.getImage(i), "NewSubfileType");
    if (kind === MASK_SUBFILE) masks.push(await openMask(file, tiff, raster, i));
  }
  for (const ending of [".msk", ".MSK"]) {
    const stats = await stat(file.path + ending).catch(() => undefined);
    if (!stats) continue;
    const beside = { path: file.path + ending, shownAs: file.shownAs + ending, size: stats.size };
    let other: GeoTIFF | undefined;
    try {
      other = await fromFile(beside.path);
      return [...masks, await openMask(beside, other, raster)];
    } catch (error) {
      throw damaged(beside, error);
    } finally {
      await other?.close();
    }
  }
  return masks;
}

function masked(raster: Raster, mask: Blocks): Raster {
  const { columns, rows, blockColumns, blockRows } = raster;
  // A mask's blocks need not line up with the grid's.
  const cache = new BlockCache();
  return {
    ...raster,
    async readBlock(across, down, spare) {
      const block = await raster.readBlock(across, down, spare);
      const [left, top] = [across * blockColumns, down * blockRows];
      const range: CellRange = [left, top, Math.min(columns, left + blockColumns), Math.min(rows, top + blockRows)];
      await cache.eachRun(mask, range, (run, column, row) => {
        const start = (row - top) * blockColumns + column - left;
        for (let i = 0; i < run.length; i++) if (!(run[i] > 0)) block[start + i] = NaN;
      });
      return block;
    },
    close: async () => void (await Promise.all([raster.close?.(), mask.close?.()])),
  };
}

export const withMasks = async (file: SizedFile, tiff: GeoTIFF, raster: Raster): Promise<Raster> =>
  (await masksOf(file, tiff, raster)).reduce(masked, raster);
