// The user's elevation files, opened as one surface.
import { LRUCache } from "lru-cache";
import { createHash } from "node:crypto";
import { fileError, statWithVersion, type LocatedFile } from "../../formats/files.js";
import { openHgt } from "../../formats/raster/hgt.js";
import { refuseOtherRaster } from "../../formats/raster/other-formats.js";
import { isTiff, signatureOf, type SizedFile } from "../../formats/raster/samples.js";
import type { Place } from "../../geo/geodesy.js";
import { groundElevationM, profileM, survey, type StationHeights } from "../../geo/terrain/index.js";
import { Mosaic } from "../../geo/terrain/mosaic.js";
import type { Raster } from "../../geo/terrain/raster.js";
import { fanOf } from "../../geo/terrain/rays.js";
import { RADIALS, RELIEF_STEPS, type Relief } from "../../geo/terrain/relief.js";
import type { Ground } from "../../rules/readers.js";
import { InputError } from "../../study/errors.js";
import { reportProgress } from "../../study/progress.js";
import type { Survey } from "../../study/types.js";
import { cachedSurvey } from "./survey-cache.js";

export interface Terrain extends Ground {
  survey(place: Place, heights: StationHeights): Promise<Survey>;
  /** Undefined off the data, and in a gap. */
  groundElevationM(place: Place): Promise<number | undefined>;
  /** Heights every `stepM`, from 0 to no farther than `distanceM`, with NaN in gaps. */
  profile(from: Place, azimuthDeg: number, distanceM: number, stepM: number): Promise<Float64Array>;
  close(): Promise<void>;
}

/** The server checks a study again on every edit, and most edits move no station. A survey is about 9 kB. */
const surveys = new LRUCache<string, Survey>({ max: 2000 });
/** A relief is 1.4 MB. */
const reliefs = new LRUCache<string, Relief>({ max: 24 });

const CONVERT = "Convert any other grid, such as an ArcGrid folder or a GeoPackage, with: gdal_translate IN OUT.tif";

async function remembered<T extends object>(known: LRUCache<string, T>, key: string, compute: () => Promise<T>) {
  const result = known.get(key) ?? (await compute());
  known.set(key, result);
  return result;
}

async function openRaster(file: SizedFile): Promise<Raster> {
  if (/\.hgt$/i.test(file.path)) return openHgt(file);
  if (isTiff(file) && !/\.(msk|ovr)$/i.test(file.path))
    return (await import("../../formats/raster/elevation.js")).openElevationTiff(file);
  refuseOtherRaster(file);
  const isArchive = /^(504b|1f8b)/.test(signatureOf(file));
  const message = isArchive
    ? "is a compressed archive; unpack it first"
    : `is not a GeoTIFF or an SRTM .hgt file. ${CONVERT}`;
  throw new InputError({ file: file.shownAs, message });
}

export async function openTerrain(files: readonly LocatedFile[]): Promise<Terrain> {
  const rasters: Raster[] = [];
  const versions: string[] = [];
  for (const file of files) {
    try {
      const { stats, version } = await statWithVersion(file.path);
      if (!stats.isFile())
        throw new InputError({ message: `is not a file; name each GeoTIFF or .hgt file. ${CONVERT}` });
      rasters.push(await openRaster({ ...file, size: stats.size }));
      versions.push(version);
    } catch (error) {
      await new Mosaic(rasters).close();
      throw fileError(error, file.shownAs, "read").inFile(file.shownAs);
    }
  }
  const mosaic = new Mosaic(rasters);
  const filesKey = createHash("sha256").update(versions.join()).digest("hex");
  // One survey at a time: a station that is asked for twice is then worked out once.
  let queue: Promise<unknown> = Promise.resolve();
  return {
    version: filesKey,
    heightsM: (rays) => mosaic.heightsM(rays),
    survey(place, heights) {
      const key = [filesKey, place.latDeg, place.lonDeg, heights.groundElevationM, heights.antennaHeightM].join();
      const result = queue.then(async () =>
        structuredClone(await remembered(surveys, key, () => cachedSurvey(key, () => survey(mosaic, place, heights)))),
      );
      queue = result.catch(() => undefined);
      return result;
    },
    groundElevationM: (place) => groundElevationM(mosaic, place),
    profile: (from, azimuthDeg, distanceM, stepM) => profileM(mosaic, from, azimuthDeg, distanceM, stepM),
    async relief(around, radiusM) {
      reportProgress("Reading the terrain under the contour");
      const key = [filesKey, around.latDeg, around.lonDeg, radiusM].join();
      const stepM = radiusM / RELIEF_STEPS;
      const azimuthsDeg = Array.from({ length: RADIALS }, (_, i) => (360 * i) / RADIALS);
      const read = async () => ({
        stepM,
        heightsM: await mosaic.heightsM(fanOf(around, azimuthsDeg, stepM, RELIEF_STEPS + 1)),
      });
      return remembered(reliefs, key, read);
    },
    close: () => queue.then(() => mosaic.close()),
  };
}
