// GeoTIFF files of one band: where the samples lie, and what the file says of them.
import { fromFile, type GeoTIFF, type GeoTIFFImage } from "geotiff";
import { readFile } from "node:fs/promises";
import { crsFromKeys, type GeoKeys } from "../../geo/crs.js";
import { cellArea, type Crs, type Grid, type Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import type { Convert, SizedFile } from "./samples.js";
import { damaged, numbersOf, tiffBlocks } from "./tiff-blocks.js";

const PIXEL_IS_POINT = 2;
const PALETTE = 3;
const MASK_SUBFILE = 4;

/** What a file says of its one band. A sample stands for sample × scale + offset, in `unit`. */
export interface Band {
  unit: string | undefined;
  scale: number;
  offset: number;
  /** NaN if the file declares none. */
  nodata: number;
  bits: number;
  keys: GeoKeys;
  crs: Crs;
}

/** What a file's samples are taken for. */
interface Quantity {
  name: string;
  /** The resampling and the nodata value that suit it, for advice on rewriting a file with gdalwarp. */
  gdalwarp: { resampling: string; nodata: number };
  /** Throws if the band cannot hold this quantity. */
  converterOf: (band: Band) => Convert;
}

async function bandOf(file: SizedFile, image: GeoTIFFImage, keys: GeoKeys, crs: Crs): Promise<Band> {
  // GDAL and ArcGIS keep what they cannot write into a file beside it.
  const sidecar = await readFile(`${file.path}.aux.xml`, "latin1").catch(() => "");
  const items = [
    ...[...sidecar.matchAll(/<(NoDataValue|UnitType|Units|Scale|Offset)\b[^>]*>([^<]*)</g)].map((tag) => tag.slice(1)),
    ...Object.entries({ ...(await image.getGDALMetadata()), ...(await image.getGDALMetadata(0)) }),
  ];
  const item = (name: RegExp) => (items.find(([key]) => name.test(key))?.[1] as string | undefined)?.trim();
  const nodata = item(/^nodatavalue$/i) ?? String(await image.fileDirectory.loadValue("GDAL_NODATA"));
  return {
    unit: item(/^unittype$/i) ?? item(/^units?$/i),
    scale: Number(item(/^scale$/i) ?? 1),
    offset: Number(item(/^offset$/i) ?? 0),
    // It is stated in decimal, and compared with Float32 samples.
    nodata: Math.fround(Number.parseFloat(nodata)),
    bits: image.getBitsPerSample(),
    keys,
    crs,
  };
}

async function gridOf(image: GeoTIFFImage, keys: GeoKeys): Promise<Grid> {
  const matrix = await numbersOf(image, "ModelTransformation");
  const [column, row, , x, y] = await numbersOf(image, "ModelTiepoint");
  const [width, height] = await numbersOf(image, "ModelPixelScale");
  const { origin, perColumn, perRow }: Grid =
    matrix.length === 16
      ? { origin: [matrix[3], matrix[7]], perColumn: [matrix[0], matrix[4]], perRow: [matrix[1], matrix[5]] }
      : { origin: [x - column * width, y + row * height], perColumn: [width, 0], perRow: [0, -height] };
  // With PixelIsArea, the origin is a cell's corner, and its sample is half a cell in.
  const inset = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const first = (axis: number) => origin[axis] + inset * (perColumn[axis] + perRow[axis]);
  const grid: Grid = { origin: [first(0), first(1)], perColumn, perRow };
  if (!Number.isFinite(first(0) + first(1)) || !cellArea(grid)) {
    throw new InputError({ message: "does not say where it lies: it has no origin and pixel size" });
  }
  return grid;
}

function crsOf(keys: GeoKeys, center: [number, number], resampling: string): Crs {
  try {
    return crsFromKeys(keys, center);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const advice = `Convert the file to NAD83 or WGS84, as with: gdalwarp -t_srs EPSG:4269 -r ${resampling} IN OUT`;
    throw new InputError(error.problems.map((problem) => ({ ...problem, message: `${problem.message}. ${advice}` })));
  }
}

async function hasMask(tiff: GeoTIFF): Promise<boolean> {
  // The count is capped, because the list of images in a damaged file can loop.
  for (let i = 1; i < 32 && (await tiff.getImage(i - 1)).fileDirectory.nextIFDByteOffset; i++) {
    const [kind] = await numbersOf(await tiff.getImage(i), "NewSubfileType");
    if (kind & MASK_SUBFILE) return true;
  }
  return false;
}

async function rasterOf(file: SizedFile, tiff: GeoTIFF, { name, gdalwarp, converterOf }: Quantity): Promise<Raster> {
  const image = await tiff.getImage();
  const bands = image.getSamplesPerPixel();
  if (bands !== 1 || image.fileDirectory.getValue("PhotometricInterpretation") === PALETTE) {
    const kind = bands === 1 ? "a color palette" : `${bands} bands`;
    throw new InputError({ message: `has ${kind}, as a picture does; it must have one band of ${name}` });
  }
  const keys = (image.getGeoKeys() ?? {}) as GeoKeys;
  if (!Object.keys(keys).some((name) => /^(Geog|Proj)/.test(name))) {
    throw new InputError({
      message: "names no coordinate system. Set one, as with: gdal_edit.py -a_srs EPSG:CODE FILE",
    });
  }
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const grid = await gridOf(image, keys);
  const middle = (axis: number) => grid.origin[axis] + (columns * grid.perColumn[axis] + rows * grid.perRow[axis]) / 2;
  const crs = crsOf(keys, [middle(0), middle(1)], gdalwarp.resampling);
  const convert = converterOf(await bandOf(file, image, keys, crs));
  if (!image.fileDirectory.hasTag("GDAL_NODATA") && (await hasMask(tiff))) {
    const message = `marks its gaps with a mask. Give it a nodata value, as with: gdalwarp -dstnodata ${gdalwarp.nodata} IN OUT`;
    throw new InputError({ message });
  }
  return { crs, grid, columns, rows, ...(await tiffBlocks(file, image, convert)) };
}

export async function openGeoTiff(file: SizedFile, quantity: Quantity): Promise<Raster> {
  let tiff: GeoTIFF | undefined;
  try {
    tiff = await fromFile(file.path);
    return await rasterOf(file, tiff, quantity);
  } catch (error) {
    throw damaged(file, error);
  } finally {
    await tiff?.close();
  }
}
