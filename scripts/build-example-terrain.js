// Writes data/examples/invented-terrain.tif: a rolling plain with a ridge and some hills, none of which exist.
import { writeFileSync } from "node:fs";
import { writeArrayBuffer } from "geotiff";

const [COLUMNS, ROWS, CELL_DEG] = [240, 180, 0.005];
/** The middle of the grid, where the example's teleport stands. */
const [LAT_DEG, LON_DEG] = [38.6, -99.6];
const [KM_PER_LAT_DEG, KM_PER_LON_DEG] = [111, 87];

/** East and north of the middle in km, the height in m, and the half-widths east and north in km. */
const HILLS = [
  [-14, 4, 150, 2.5, 22],
  [9, 14, 110, 9, 2.5],
  [20, -12, 130, 4, 5],
  [-2, -22, 90, 12, 3],
  [33, 24, 170, 5, 5],
];

function heightM(eastKm, northKm) {
  const rollingM = 14 * Math.sin(eastKm / 1.7 + Math.sin(northKm / 2.9)) * Math.cos(northKm / 2.3 - eastKm / 7);
  const hillsM = HILLS.map(
    ([x, y, m, dx, dy]) => m * Math.exp(-(((eastKm - x) / dx) ** 2 + ((northKm - y) / dy) ** 2)),
  );
  return Math.round(hillsM.reduce((sum, each) => sum + each, 650 - 0.8 * eastKm + rollingM));
}

const heightsM = Uint16Array.from({ length: COLUMNS * ROWS }, (_, i) =>
  heightM(
    ((i % COLUMNS) + 0.5 - COLUMNS / 2) * CELL_DEG * KM_PER_LON_DEG,
    (ROWS / 2 - Math.floor(i / COLUMNS) - 0.5) * CELL_DEG * KM_PER_LAT_DEG,
  ),
);
const tiff = writeArrayBuffer(heightsM, {
  width: COLUMNS,
  height: ROWS,
  ModelPixelScale: [CELL_DEG, CELL_DEG, 0],
  ModelTiepoint: [0, 0, 0, LON_DEG - (COLUMNS / 2) * CELL_DEG, LAT_DEG + (ROWS / 2) * CELL_DEG, 0],
  GTModelTypeGeoKey: 2,
  GeographicTypeGeoKey: 4326,
});
writeFileSync(new URL("../data/examples/invented-terrain.tif", import.meta.url), Buffer.from(tiff));
