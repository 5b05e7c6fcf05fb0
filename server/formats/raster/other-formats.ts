// Rasters that are not read. Each is refused by name, with the way to convert it.
import { InputError } from "../../study/errors.js";
import { bufferOf } from "../files.js";
import { readBytes, type SizedFile } from "./samples.js";

const TRANSLATE = "Convert it to a GeoTIFF, as with: gdal_translate IN OUT.tif";
const TRANSLATE_ONE = "Convert one variable to a GeoTIFF, as with: gdal_translate -sds IN OUT.tif";
const GRID_POINTS = "Make a GeoTIFF of its ground points with a lidar tool, such as PDAL";
const NAME_GRID = "Name the GeoTIFF itself. To put this inside it: gdalwarp -dstnodata -32768 IN.tif OUT.tif";

/** Each is told by its file endings, or by how it starts. */
const FORMATS: [name: string, endings: string, start?: RegExp, advice?: string][] = [
  ["an ESRI ASCII grid", "asc", /^\W*ncols\s+\d+\s+nrows\s/i],
  ["an ESRI BIL or float grid", "bil|bip|bsq|flt|hdr"],
  ["part of an ESRI ArcGrid", "adf", /^GRID1\.2/],
  ["an ERDAS Imagine file", "img", /^EHFA_HEADER_TAG/],
  ["a NetCDF or HDF file", "nc4?|hdf5?|he?5", /^(CDF[^ -~]|\x89HDF)/, TRANSLATE_ONE],
  ["a DTED file", "dt[012]", /^UHL1\d/],
  ["a USGS ASCII DEM", "dem"],
  ["a Surfer or GMT grid", "grd", /^DS(AA|BB|RB)\W/],
  ["a GDAL virtual raster (VRT)", "vrt", /<VRTDataset/],
  ["a JPEG 2000 file", "jp2|j2k", /^[^]{4}jP {2}\r\n/],
  ["a LAS point cloud", "la[sz]", /^LASF/, GRID_POINTS],
  ["a picture", "png|jpe?g", /^(\x89PNG|\xff\xd8\xff)/, "Get the grid that it was drawn from, as a GeoTIFF"],
  ["a GeoTIFF's sidecar", "msk|aux\\.xml|tfw|ovr", /^<PAMDataset/, NAME_GRID],
];
const RASTER_ENDINGS = `tiff?|hgt|${FORMATS.slice(0, -2)
  .map(([, endings]) => endings)
  .join("|")}`;
/** A zip lists its files' names at its end. */
const ZIP_LIST_BYTES = 2 ** 16;

export function refuseOtherRaster(file: SizedFile): void {
  const textAt = (position: number, length: number) => bufferOf(readBytes(file, position, length)).toString("latin1");
  const head = textAt(0, Math.min(file.size, 200));
  const endsIn = (endings: string) => new RegExp(`\\.(${endings})$`, "i").test(file.path);
  const [name, , , advice = TRANSLATE] =
    FORMATS.find(([, , start]) => start?.test(head)) ?? FORMATS.find(([, endings]) => endsIn(endings)) ?? [];
  if (name) throw new InputError({ file: file.shownAs, message: `is ${name}, which is not read. ${advice}` });

  const listBytes = Math.min(file.size, ZIP_LIST_BYTES);
  const tail = head.startsWith("PK") ? textAt(file.size - listBytes, listBytes) : "";
  // After its mark, an entry has its name's length at byte 24, and the name at byte 42.
  const entries = tail.split("PK\x01\x02").slice(1);
  const names = entries.map((entry) => entry.slice(42, 42 + entry.charCodeAt(24) + 256 * entry.charCodeAt(25)));
  const holds = (endings: string) => names.some((each) => new RegExp(`\\.(${endings})$`, "i").test(each));
  if ((holds(RASTER_ENDINGS) && !holds("shp|kml|geojson")) || endsIn(`(${RASTER_ENDINGS})\\.gz`)) {
    const message = `is a compressed archive of a raster; unpack it first. If that gives no GeoTIFF: gdal_translate IN OUT.tif`;
    throw new InputError({ file: file.shownAs, message });
  }
}
