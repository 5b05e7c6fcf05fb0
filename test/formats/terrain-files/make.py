# Writes the GeoTIFFs of rasters.test.ts with GDAL. Run it in this folder.
import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()
SIDE = 37
rows, columns = np.mgrid[:SIDE, :SIDE]
RAMP = 1000.0 + 10 * columns + rows
# A small gap, and one that fills a whole tile.
GAP = ((abs(columns - 9) < 2) & (abs(rows - 3) < 2)) | ((columns // 16 == 1) & (rows // 16 == 1))
TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"


def write(name, bands, options="COMPRESS=DEFLATE", crs="EPSG:4269", place=(-105.05, 0.01, 0, 40.05, 0, -0.01)):
    file = gdal.GetDriverByName("GTiff").Create(f"{name}.tif", SIDE, SIDE, len(bands), gdal.GDT_Float32, options.split())
    system = osr.SpatialReference()
    system.SetFromUserInput(crs)
    file.SetSpatialRef(system)
    file.SetGeoTransform(place)
    for i, band in enumerate(bands):
        file.GetRasterBand(i + 1).WriteArray(band)
    return file


for name, is_inner in [("inner-mask", "YES"), ("outer-mask", "NO")]:
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", is_inner)
    file = write(name, [RAMP * ~GAP], f"COMPRESS=DEFLATE {TILES if is_inner == 'NO' else ''}")
    file.CreateMaskBand(gdal.GMF_PER_DATASET)
    file.GetRasterBand(1).GetMaskBand().WriteArray(255 * ~GAP)
for name, options in [("", "DEFLATE PREDICTOR=3"), ("-planar", f"LZW INTERLEAVE=BAND {TILES}"), ("-lerc", "LERC")]:
    write(f"alpha{name}", [RAMP * ~GAP, 255 * ~GAP], f"ALPHA=YES COMPRESS={options}")
for name, options in [("", f"LERC {TILES}"), ("-deflate", "LERC_DEFLATE BLOCKYSIZE=8"), ("-zstd", f"LERC_ZSTD {TILES}")]:
    write(f"lerc{name}", [np.where(GAP, np.nan, RAMP)], f"COMPRESS={options}")

file = write("z-scale", [(RAMP - 900) * 4], crs="EPSG:4269+5703")
file.GetRasterBand(1).SetScale(0.25)
file.GetRasterBand(1).SetOffset(900)
write("rotated", [RAMP], crs="EPSG:26913", place=(500_000 - 70, 8, 6, 4_427_757.219 + 10, 6, -8))

# A file that is open only for reading keeps its changes in a sidecar.
write("sidecar", [RAMP * 2])
file = gdal.Open("sidecar.tif")
file.GetRasterBand(1).SetScale(0.5)
file.SetSpatialRef(file.GetSpatialRef().Clone())
file.SetGeoTransform(file.GetGeoTransform())

file = write("mollweide", [0 * RAMP + 3], crs="ESRI:54009", place=(-8_791_250, 100, 0, 4_933_450, 0, -100))
del file
