// GeoTIFF elevation files: where their samples lie, and what they mean.
import { readFile } from "node:fs/promises";
import { fromFile, type GeoTIFF, type GeoTIFFImage } from "geotiff";
import { crsFromKeys, USER_DEFINED, verticalCrsUnitM, type GeoKeys } from "../../geo/crs.js";
import { cellArea, type Crs, type Grid, type Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import type { HeightScale, SizedFile } from "./samples.js";
import { damaged, numbersOf, tiffBlocks } from "./tiff-blocks.js";

const PIXEL_IS_POINT = 2;
const PALETTE = 3;
const MASK_SUBFILE = 4;
const FOOT_M = 0.3048;
const SURVEY_FOOT_M = 1200 / 3937;
const UNIT_CODES_M: Record<number, number> = { 9001: 1, 9002: FOOT_M, 9003: SURVEY_FOOT_M };
const UNIT_NAMES_M: [RegExp, number][] = [
  [/^(m|meters?|metres?)$/, 1],
  [/^(ft|(international|intl)?f(oo|ee)t)$/, FOOT_M],
  [/^(us(survey)?(ft|f(oo|ee)t)|(ft|f(oo|ee)t)us|surveyf(oo|ee)t)$/, SURVEY_FOOT_M],
];
const SET_UNIT = "State it, as with: gdal_edit.py -units ft FILE (or -units m)";

function unknownUnit(value: string): never {
  throw new InputError({ field: "the vertical unit", value, message: "must be meters, feet or US survey feet" });
}

/** Every statement that the file makes of its vertical unit, in meters. */
function statedUnitsM(keys: GeoKeys, unitName: string | undefined): number[] {
  const stated: number[] = [];
  if (unitName) {
    const letters = unitName.toLowerCase().replace(/[^a-z]/g, "");
    stated.push(UNIT_NAMES_M.find(([pattern]) => pattern.test(letters))?.[1] ?? unknownUnit(unitName));
  }
  const { VerticalUnitsGeoKey: unitCode, VerticalCSTypeGeoKey: crsCode } = keys;
  if (unitCode) stated.push(UNIT_CODES_M[unitCode] ?? unknownUnit(`EPSG:${unitCode}`));
  // Lidar products often pair NAVD88's metric code with a unit of feet, so the code counts only when it is alone.
  if (stated.length === 0 && crsCode && crsCode !== USER_DEFINED) {
    // GeoTIFF 1.0 names ellipsoids and datums here, and 4979 is WGS84 with heights. They state no unit.
    const isDatum = (crsCode >= 5001 && crsCode <= 5106) || crsCode === 4979;
    if (!isDatum) stated.push(verticalCrsUnitM(crsCode) ?? unknownUnit(`that of EPSG:${crsCode}`));
  }
  return stated;
}

/** GDAL and ArcGIS keep what they cannot write into a file beside it. */
async function sidecarItems(file: SizedFile): Promise<[string, string][]> {
  const text = await readFile(`${file.path}.aux.xml`, "latin1").catch(() => "");
  return [...text.matchAll(/<(NoDataValue|UnitType|Scale|Offset)\b[^>]*>([^<]*)</g)].map(([, name, value]) => [
    name,
    value,
  ]);
}

async function heightScaleOf(file: SizedFile, image: GeoTIFFImage, keys: GeoKeys, crs: Crs): Promise<HeightScale> {
  const inside = Object.entries({ ...(await image.getGDALMetadata()), ...(await image.getGDALMetadata(0)) });
  const items = [...(await sidecarItems(file)), ...inside];
  const item = (name: RegExp) => (items.find(([key]) => name.test(key))?.[1] as string | undefined)?.trim();
  const stated = statedUnitsM(keys, item(/^unittype$/i) ?? item(/^units?$/i));
  const [unitM = 1] = stated;
  if (stated.some((each) => Math.abs(each - unitM) > 1e-3)) {
    throw new InputError({ message: "states its vertical unit both as meters and as feet; correct one of them" });
  }
  if (stated.length === 0 && !crs.fullTurn && crs.unitM !== 1) {
    throw new InputError({ message: `has no vertical unit, and its coordinates are not in meters. ${SET_UNIT}` });
  }
  const [scale, offset] = [Number(item(/^scale$/i) ?? 1), Number(item(/^offset$/i) ?? 0)];
  if (!Number.isFinite(scale + offset) || scale === 0) {
    throw new InputError({ message: `has a scale of ${scale} and an offset of ${offset}, which give no heights` });
  }
  if (image.getBitsPerSample() <= 8 && stated.length === 0 && scale === 1) {
    throw new InputError({ message: "is an 8-bit picture, such as a hillshade, and not a grid of heights" });
  }
  const nodata = item(/^NoDataValue$/) ?? String((await image.fileDirectory.loadValue("GDAL_NODATA")) ?? "");
  return { nodata: Number.parseFloat(nodata), scale: scale * unitM, offsetM: offset * unitM };
}

export async function gridOf(image: GeoTIFFImage, keys: GeoKeys): Promise<Grid> {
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

async function hasMask(tiff: GeoTIFF): Promise<boolean> {
  // The count is capped, because the list of images in a damaged file can loop.
  for (let i = 1; i < 32 && (await tiff.getImage(i - 1)).fileDirectory.nextIFDByteOffset; i++) {
    const [kind] = await numbersOf(await tiff.getImage(i), "NewSubfileType");
    if (kind & MASK_SUBFILE) return true;
  }
  return false;
}

async function rasterOf(file: SizedFile, tiff: GeoTIFF): Promise<Raster> {
  const image = await tiff.getImage();
  const bands = image.getSamplesPerPixel();
  if (bands !== 1 || image.fileDirectory.getValue("PhotometricInterpretation") === PALETTE) {
    const kind = bands === 1 ? "a color palette" : `${bands} bands`;
    throw new InputError({ message: `has ${kind}, as a picture does; an elevation file has one band of heights` });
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
  const crs = crsFromKeys(keys, [middle(0), middle(1)]);
  const heightScale = await heightScaleOf(file, image, keys, crs);
  if (!image.fileDirectory.hasTag("GDAL_NODATA") && (await hasMask(tiff))) {
    const message = "marks its gaps with a mask. Give it a nodata value, as with: gdalwarp -dstnodata -32768 IN OUT";
    throw new InputError({ message });
  }
  return { crs, grid, columns, rows, ...(await tiffBlocks(file, image, heightScale)) };
}

export async function openGeoTiff(file: SizedFile): Promise<Raster> {
  let tiff: GeoTIFF | undefined;
  try {
    tiff = await fromFile(file.path);
    return await rasterOf(file, tiff);
  } catch (error) {
    throw damaged(file, error);
  } finally {
    await tiff?.close();
  }
}
