// GeoTIFF files of one band: where the samples lie, and what the file says of them.
import { fromFile, type GeoTIFF, type GeoTIFFImage } from "geotiff";
import { readFile } from "node:fs/promises";
import { agreesWith, crsFromKeys, type GeoKeys } from "../../geo/crs.js";
import { cellArea, type Crs, type Grid, type Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import { hasAlpha, withMasks } from "./masks.js";
import type { Convert, SizedFile } from "./samples.js";
import { damaged, numbersOf, tiffBlocks } from "./tiff-blocks.js";

const PIXEL_IS_POINT = 2;
const PALETTE = 3;
const EMBED = "To write what a sidecar or a world file says into the file itself: gdal_translate IN OUT";

/** What a file says of its one band. A sample stands for sample × scale + offset, in `unit`. */
export interface Band {
  unit: string | undefined;
  /** Its titles and descriptions, joined. */
  description: string;
  scale: number;
  offset: number;
  /** NaN if the file declares none. */
  nodata: number;
  bits: number;
  keys: GeoKeys;
  crs: Crs;
}

interface Opened {
  raster: Raster;
  band: Band;
}

/** What a file's samples are taken for. */
interface Quantity {
  name: string;
  /** The resampling that suits it, for advice on rewriting a file with gdalwarp. */
  resampling: string;
  /** Throws if the band cannot hold this quantity. */
  converterOf: (band: Band) => Convert;
}

async function bandOf(image: GeoTIFFImage, sidecar: string, keys: GeoKeys, crs: Crs): Promise<Band> {
  const tags = /<(?:MDI key="([^"]*)"|(NoDataValue|UnitType|Units|Scale|Offset|Description)\b)[^>]*>([^<]*)</g;
  const items = [
    ...[...sidecar.matchAll(tags)].map(([, key, tag, text]) => [key ?? tag, text]),
    ...Object.entries({ ...(await image.getGDALMetadata()), ...(await image.getGDALMetadata(0)) }),
    ["description", await image.fileDirectory.loadValue("ImageDescription")],
  ].filter((pair): pair is string[] => typeof pair[1] === "string");
  const all = (name: RegExp) => items.filter(([key]) => name.test(key)).map(([, text]) => text.trim());
  const item = (name: RegExp) => all(name).at(0);
  const nodata = item(/^nodatavalue$/i) ?? String(await image.fileDirectory.loadValue("GDAL_NODATA"));
  // As in GDAL, the third axis of the pixel scale and tie point counts only with a vertical coordinate system.
  const [, , scaleZ] = keys.VerticalCSTypeGeoKey ? await numbersOf(image, "ModelPixelScale") : [];
  const [, , tieSample = 0, , , tieZ = 0] = await numbersOf(image, "ModelTiepoint");
  const [scale, offset] = [item(/^scale$/i), item(/^offset$/i)];
  const isOnAxis = scaleZ && scale === undefined && offset === undefined;
  return {
    unit: item(/^unittype$/i) ?? item(/^units?$/i),
    description: all(/description$|^(long_name|title)$/i).join("; "),
    scale: isOnAxis ? scaleZ : Number(scale ?? 1),
    offset: isOnAxis ? tieZ - tieSample * scaleZ : Number(offset ?? 0),
    // It is stated in decimal, and compared with Float32 samples.
    nodata: Math.fround(Number.parseFloat(nodata)),
    bits: image.getBitsPerSample(),
    keys,
    crs,
  };
}

const textOf = (sidecar: string, tag: string): string | undefined =>
  new RegExp(`<${tag}\\b[^>]*>([^<]+)<`).exec(sidecar)?.[1].replaceAll("&quot;", '"');

/** GDAL takes a sidecar's position over the file's own. Only the file's is read here, so the two must agree. */
function checkSidecar(sidecar: string, { origin, perColumn, perRow }: Grid, keys: GeoKeys, crs: Crs): void {
  const cell = Math.hypot(...perColumn);
  const own = [0, 1].flatMap((i) => [origin[i] - (perColumn[i] + perRow[i]) / 2, perColumn[i], perRow[i]]);
  const stated = textOf(sidecar, "GeoTransform")?.split(",").map(Number) ?? own;
  const isMoved = own.some((value, i) => !(Math.abs(value - stated[i]) <= cell * (i % 3 === 0 ? 1e-2 : 1e-6)));
  const wkt = textOf(sidecar, "SRS");
  const addsHeights = /VERT_?C/.test(wkt ?? "") && !keys.VerticalCSTypeGeoKey;
  if (isMoved || addsHeights || (wkt && !agreesWith(crs, wkt, origin, Math.max(cell, 5 / crs.unitM)))) {
    throw new InputError({ message: `has another position or coordinate system in its .aux.xml file. ${EMBED}` });
  }
}

async function gridOf(image: GeoTIFFImage, keys: GeoKeys): Promise<Grid> {
  const matrix = await numbersOf(image, "ModelTransformation");
  const [column, row, , x, y] = await numbersOf(image, "ModelTiepoint");
  const [width, height] = await numbersOf(image, "ModelPixelScale");
  if (height < 0 && matrix.length !== 16) {
    const message =
      "has a negative pixel height, which is south-up by the standard and north-up to GDAL. If it looks right in QGIS, rewrite it with: gdal_translate IN OUT";
    throw new InputError({ message });
  }
  const { origin, perColumn, perRow }: Grid =
    matrix.length === 16
      ? { origin: [matrix[3], matrix[7]], perColumn: [matrix[0], matrix[4]], perRow: [matrix[1], matrix[5]] }
      : { origin: [x - column * width, y + row * height], perColumn: [width, 0], perRow: [0, -height] };
  // With PixelIsArea, the origin is a cell's corner, and its sample is half a cell in.
  const inset = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const first = (axis: number) => origin[axis] + inset * (perColumn[axis] + perRow[axis]);
  const grid: Grid = { origin: [first(0), first(1)], perColumn, perRow };
  if (!Number.isFinite(first(0) + first(1)) || !cellArea(grid)) {
    throw new InputError({ message: `does not say where it lies: it has no origin and pixel size. ${EMBED}` });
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

async function rasterOf(file: SizedFile, tiff: GeoTIFF, { name, resampling, converterOf }: Quantity): Promise<Opened> {
  const image = await tiff.getImage();
  const bands = (await hasAlpha(tiff)) ? 1 : image.getSamplesPerPixel();
  if (bands !== 1 || image.fileDirectory.getValue("PhotometricInterpretation") === PALETTE) {
    const kind = bands === 1 ? "a color palette" : `${bands} bands`;
    throw new InputError({ message: `has ${kind}, as a picture does; it must have one band of ${name}` });
  }
  const keys = (image.getGeoKeys() ?? {}) as GeoKeys;
  // GDAL and ArcGIS keep what they cannot write into a file beside it.
  const sidecar = await readFile(`${file.path}.aux.xml`, "utf8").catch(() => "");
  if (/ellipsoidal height/i.test(textOf(sidecar, "SRS") ?? "")) {
    const fix = `gdalwarp -t_srs EPSG:4979 -r ${resampling} IN OUT`;
    throw new InputError({ message: `has ellipsoid heights, by its .aux.xml file. Write that into it with: ${fix}` });
  }
  if (!Object.keys(keys).some((name) => /^(Geog|Proj)/.test(name))) {
    throw new InputError({
      message: `names no coordinate system. Set one, as with: gdal_edit.py -a_srs EPSG:CODE FILE. ${EMBED}`,
    });
  }
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const grid = await gridOf(image, keys);
  const middle = (axis: number) => grid.origin[axis] + (columns * grid.perColumn[axis] + rows * grid.perRow[axis]) / 2;
  const crs = crsOf(keys, [middle(0), middle(1)], resampling);
  checkSidecar(sidecar, grid, keys, crs);
  const band = await bandOf(image, sidecar, keys, crs);
  const raster = { crs, grid, columns, rows, ...(await tiffBlocks(file, tiff, converterOf(band))) };
  return { raster: await withMasks(file, tiff, raster), band };
}

export async function openGeoTiff(file: SizedFile, quantity: Quantity): Promise<Opened> {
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
