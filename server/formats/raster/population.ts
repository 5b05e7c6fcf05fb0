// A GeoTIFF of people per cell.
import { readFile } from "node:fs/promises";
import { fromFile, type GeoTIFF, type GeoTIFFImage } from "geotiff";
import { crsFromKeys, type GeoKeys } from "../../geo/crs.js";
import type { Crs, Grid, Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import type { SizedFile } from "./samples.js";
import { damaged, numbersOf, tiffBlocks } from "./tiff-blocks.js";
import { gridOf } from "./geotiff.js";

/** The block reader refuses what is higher than land, so counts pass through it shrunk. A power of two loses nothing. */
const SHRINK = 2 ** -20;
/** Marks for a gap that files use without declaring them. */
const FILLERS = [65_535, 2 ** 31, 2 ** 32];
const PALETTE = 3;
const MASK_SUBFILE = 4;

function refuse(message: string): never {
  throw new InputError({ message });
}

function crsOf(image: GeoTIFFImage, { origin, perColumn, perRow }: Grid): Crs {
  const keys = (image.getGeoKeys() ?? {}) as GeoKeys;
  if (!Object.keys(keys).some((name) => /^(Geog|Proj)/.test(name)))
    refuse("names no coordinate system. Set one, as with: gdal_edit.py -a_srs EPSG:CODE FILE");
  const [x, y] = [0, 1].map((i) => origin[i] + (image.getWidth() * perColumn[i] + image.getHeight() * perRow[i]) / 2);
  try {
    return crsFromKeys(keys, [x, y]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Interpolation suits heights. It would lose people.
    throw new InputError(
      error.problems.map((each) => ({ ...each, message: each.message.replace("-r bilinear", "-r sum") })),
    );
  }
}

async function rasterOf(file: SizedFile, tiff: GeoTIFF): Promise<Raster> {
  const image = await tiff.getImage();
  const { fileDirectory } = image;
  if (image.getSamplesPerPixel() !== 1 || fileDirectory.getValue("PhotometricInterpretation") === PALETTE)
    refuse("has several bands or a color palette; a population file has one band, of people per cell");
  const sidecar = await readFile(`${file.path}.aux.xml`, "latin1").catch(() => "");
  const items = Object.entries({ ...(await image.getGDALMetadata()), ...(await image.getGDALMetadata(0)) });
  const item = (name: string) =>
    new RegExp(`<${name}\\b[^>]*>([^<]*)<`).exec(sidecar)?.[1] ??
    (items.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1] as string | undefined);
  const unit = item("UnitType") ?? item("Units") ?? "";
  if (/km|mi\b|mile|\bha\b|hectare|density|^(m|met(er|re)s?|ft|feet|foot)$/i.test(unit.trim()))
    refuse(`is in "${unit}"; it must be in people per cell. Get the population count, not the density`);
  const [scale, offset] = [Number(item("Scale") ?? 1), Number(item("Offset") ?? 0)];
  if (!(scale > 0 && Number.isFinite(scale + offset)))
    refuse(`has a scale of ${scale} and an offset of ${offset}, which give no counts`);
  const nodata = Number.parseFloat(item("NoDataValue") ?? String(await fileDirectory.loadValue("GDAL_NODATA")));
  if (!fileDirectory.hasTag("GDAL_NODATA") && fileDirectory.nextIFDByteOffset) {
    const [kind] = await numbersOf(await tiff.getImage(1), "NewSubfileType");
    if (kind & MASK_SUBFILE)
      refuse("marks its gaps with a mask. Give it a nodata value, as with: gdalwarp -dstnodata -1 IN OUT");
  }
  const grid = await gridOf(image, (image.getGeoKeys() ?? {}) as GeoKeys);
  const blocks = await tiffBlocks(file, image, { nodata, scale: SHRINK, offsetM: 0 });
  const peopleOf = (shrunk: number): number => {
    const people = (shrunk / SHRINK) * scale + offset;
    return people >= 0 && !FILLERS.includes(shrunk / SHRINK) ? people : NaN;
  };
  return {
    ...blocks,
    crs: crsOf(image, grid),
    grid,
    columns: image.getWidth(),
    rows: image.getHeight(),
    readBlock: async (across, down) => (await blocks.readBlock(across, down)).map(peopleOf),
  };
}

export async function openPopulationTiff(file: SizedFile): Promise<Raster> {
  const tiff = await fromFile(file.path).catch((error: unknown) => Promise.reject(damaged(file, error)));
  try {
    return await rasterOf(file, tiff);
  } catch (error) {
    throw damaged(file, error);
  } finally {
    await tiff.close();
  }
}
