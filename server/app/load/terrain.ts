// The user's elevation files, opened as one surface.
import { createHash } from "node:crypto";
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import type { Place } from "../../geo/geodesy.js";
import { RADIALS, RELIEF_STEPS, type Relief } from "../../geo/terrain/relief.js";
import { Mosaic } from "../../geo/terrain/mosaic.js";
import type { Raster } from "../../geo/terrain/raster.js";
import { Rays } from "../../geo/terrain/rays.js";
import { groundElevationM, profileM, survey, type StationHeights } from "../../geo/terrain/index.js";
import { InputError } from "../../study/errors.js";
import type { Survey } from "../../study/survey.js";
import { fileError } from "../../formats/files.js";
import { openHgt } from "../../formats/raster/hgt.js";
import { readBytes, type SizedFile, type TerrainFile } from "../../formats/raster/samples.js";

export type { TerrainFile };

export interface Terrain {
  survey(place: Place, heights: StationHeights): Promise<Survey>;
  /** Undefined off the data, and in a gap. */
  groundElevationM(place: Place): Promise<number | undefined>;
  /** Heights every `stepM`, from 0 to no farther than `distanceM`, with NaN in gaps. */
  profile(from: Place, azimuthDeg: number, distanceM: number, stepM: number): Promise<Float64Array>;
  relief(around: Place, radiusM: number): Promise<Relief>;
  close(): Promise<void>;
}

/** The server checks a study again on every edit, and most edits move no station. A survey is about 9 kB. */
const surveys = new Map<string, Survey>();
const MAX_SURVEYS = 2000;
const TIFF_SIGNATURES = ["49492a00", "4d4d002a", "49492b00", "4d4d002b"];

/** A relief is 1.4 MB. */
const reliefs = new Map<string, Relief>();
const MAX_RELIEFS = 24;

async function remembered<T>(
  known: Map<string, T>,
  maxSize: number,
  key: string,
  compute: () => Promise<T>,
): Promise<T> {
  const result = known.get(key) ?? (await compute());
  known.delete(key);
  known.set(key, result);
  if (known.size > maxSize) known.delete(known.keys().next().value!);
  return result;
}

async function openRaster(file: SizedFile): Promise<Raster> {
  if (/\.hgt$/i.test(file.path)) return openHgt(file);
  const signature = file.size < 8 ? "" : Buffer.from(readBytes(file, 0, 4)).toString("hex");
  if (TIFF_SIGNATURES.includes(signature)) return (await import("../../formats/raster/geotiff.js")).openGeoTiff(file);
  const isArchive = /^(504b|1f8b)/.test(signature);
  const message = isArchive ? "is a compressed archive; unpack it first" : "is not a GeoTIFF or an SRTM .hgt file";
  throw new InputError({ file: file.shownAs, message });
}

export async function openTerrain(files: readonly TerrainFile[]): Promise<Terrain> {
  const rasters: Raster[] = [];
  const versions: unknown[] = [];
  for (const file of files) {
    try {
      const stats = await stat(file.path);
      if (!stats.isFile()) throw new InputError({ message: "is not a file; name each GeoTIFF or .hgt file" });
      rasters.push(await openRaster({ ...file, size: stats.size }));
      const sidecar = await stat(`${file.path}.aux.xml`).catch(() => undefined);
      versions.push([resolve(file.path), stats.size, stats.mtimeMs, stats.ctimeMs, sidecar?.ctimeMs]);
    } catch (error) {
      await new Mosaic(rasters).close();
      throw fileError(error, file.shownAs, "read").inFile(file.shownAs);
    }
  }
  const mosaic = new Mosaic(rasters);
  const filesKey = createHash("sha256").update(JSON.stringify(versions)).digest("hex");
  // One survey at a time: a station that is asked for twice is then worked out once.
  let queue: Promise<unknown> = Promise.resolve();
  return {
    survey(place, heights) {
      const key = [filesKey, place.latDeg, place.lonDeg, heights.groundElevationM, heights.antennaHeightM].join();
      const result = queue.then(async () =>
        structuredClone(await remembered(surveys, MAX_SURVEYS, key, () => survey(mosaic, place, heights))),
      );
      queue = result.catch(() => undefined);
      return result;
    },
    groundElevationM: (place) => groundElevationM(mosaic, place),
    profile: (from, azimuthDeg, distanceM, stepM) => profileM(mosaic, from, azimuthDeg, distanceM, stepM),
    async relief(around, radiusM) {
      const key = [filesKey, around.latDeg, around.lonDeg, radiusM].join();
      const stepM = radiusM / RELIEF_STEPS;
      const azimuthsDeg = Array.from({ length: RADIALS }, (_, i) => (360 * i) / RADIALS);
      const read = async () => ({
        stepM,
        heightsM: await mosaic.heightsM(new Rays(around, azimuthsDeg, stepM, RELIEF_STEPS + 1)),
      });
      return remembered(reliefs, MAX_RELIEFS, key, read);
    },
    close: () => queue.then(() => mosaic.close()),
  };
}
