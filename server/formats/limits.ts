// Limits on users' files, well above real use.
export const MAX_FILE_BYTES = 500 * 2 ** 20;
/** For stations, licenses, patterns and tracks. */
export const MAX_IMPORT_BYTES = 100 * 2 ** 20;
export const MAX_UNZIPPED_BYTES = 500 * 2 ** 20;
export const MAX_ROWS = 500_000;
export const MAX_VERTICES = 10_000_000;
/** For terrain, which is read a window at a time. */
export const MAX_UPLOAD_BYTES = 4 * 2 ** 30;
/** For census blocks in a zipped shapefile, which is streamed. Texas has 668,757, and California's .shp is 578 MB. */
export const MAX_BLOCKS = 1_000_000;
/** For the .shp files together, and again for the .dbf files. */
export const MAX_STREAMED_BYTES = 2 * 2 ** 30;

export const HOW_TO_CUT =
  "Cut it to the area that you need, as with: ogr2ogr -spat WEST SOUTH EAST NORTH -spat_srs EPSG:4269 OUT.shp.zip IN";
