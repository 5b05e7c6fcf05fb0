// Gets public data for a study, and names the files in it. Paths are returned as the study holds them.
import { basename, join, relative, resolve, sep } from "node:path";
import { defaultCacheDir, readUserFile, writeUserFile } from "../formats/files.js";
import { startReading } from "../formats/reading.js";
import { CENSUS_BASE_URL, COUNTIES_FILE } from "../sources/census-counties.js";
import { download, DownloadError, type DownloadOptions } from "../sources/download.js";
import { tileFile, tilesAround, tileUrl, USGS_BASE_URL } from "../sources/usgs-tiles.js";
import { whileLocked } from "../store/lock.js";
import { InputError, type Problem } from "../study/errors.js";
import { parseStudy } from "../study/parse.js";
import type { Study } from "../study/types.js";
import { readRegions } from "./load/boundaries/regions.js";
import { readStudyFile } from "./load/study-file.js";
import { openTerrain } from "./load/terrain.js";

export interface FetchOptions {
  /** In place of the publisher's. */
  baseUrl?: URL;
  cacheDir?: string;
  /** Whether to write the files' paths into the study. */
  save?: boolean;
  connection?: Pick<DownloadOptions, "signal" | "redirect" | "firstWaitMs">;
  /** Called as each file's download starts. */
  progressOf: (label: string) => Pick<DownloadOptions, "onProgress" | "onRetry"> & { onDone(result: string): void };
  warn: (warnings: string[]) => void;
}

export const pathFrom = (baseDir: string, path: string): string => relative(baseDir, path).replaceAll(sep, "/");

/** Sets some keys and keeps the rest. The study is read again, since it may have been edited during a download. */
export async function updateStudy(
  path: string,
  changesTo: (study: Study) => Partial<Study> | undefined,
): Promise<void> {
  await whileLocked(path, async () => {
    const { input } = await readStudyFile(path);
    const changes = changesTo(parseStudy(input, path).study);
    if (!changes) return;
    const changed = { ...(input as object), ...changes };
    // A list of files may have grown past its limit.
    parseStudy(changed, path);
    await writeUserFile(path, `${JSON.stringify(changed, null, 2)}\n`);
  });
}

interface Wanted {
  url: URL;
  target: string;
}

/** Adds to a refusal how to do without the download. `key` is where a study names such files. */
function withAdvice(problems: Problem[], files: Wanted[], key: keyof Study): InputError {
  const advice = `To get the data by hand, save each address below as shown, and run this command again. Or save it anywhere, and name it in the study's "${key}".`;
  const steps = files.map(({ url, target }) => ({ message: `Save ${url.href} as ${target}` }));
  return new InputError([...problems, { message: advice }, ...steps]);
}

/** Downloads the first file. The rest are yet to come, so a refusal lists them too. */
async function downloadNext(files: Wanted[], key: keyof Study, options: DownloadOptions) {
  try {
    return await download(files[0].url, files[0].target, options);
  } catch (error) {
    throw error instanceof DownloadError ? withAdvice(error.problems, files, key) : error;
  }
}

/** For data that is one file for the whole country. */
export async function downloadOne(file: Wanted, key: keyof Study, options: FetchOptions, how: DownloadOptions) {
  const progress = options.progressOf(basename(file.target));
  const result = await downloadNext([file], key, { ...how, ...options.connection, ...progress });
  if (result === "missing")
    throw withAdvice([{ file: file.url.href, message: "is not on the server. Check the address" }], [file], key);
  progress.onDone(result);
  return result;
}

export const stationPlaces = ({ stations }: Study) =>
  stations.flatMap(({ latDeg, lonDeg }) => (latDeg === undefined || lonDeg === undefined ? [] : [{ latDeg, lonDeg }]));

/** Opening a GeoTIFF checks that every tile in its index lies inside the file. */
const verifyTile = async (path: string) => (await openTerrain([{ path, shownAs: path }])).close();

export async function downloadTerrain(
  study: Study,
  file: { file?: string; baseDir: string },
  radiusKm: number,
  options: FetchOptions,
): Promise<string[]> {
  const { baseUrl = new URL(USGS_BASE_URL), cacheDir = join(defaultCacheDir(), "terrain"), progressOf, warn } = options;
  const names = tilesAround(stationPlaces(study), radiusKm * 1000);
  if (names.length === 0)
    throw new InputError({ file: file.file, message: "has no station with a position to fetch terrain around" });

  const tiles = names.map((name) => ({ url: tileUrl(baseUrl, name), target: resolve(cacheDir, tileFile(name)) }));
  const terrain: string[] = [];
  const missing: string[] = [];
  for (const [index, name] of names.entries()) {
    const progress = progressOf(`Tile ${index + 1} of ${names.length}, ${name}`);
    const result = await downloadNext(tiles.slice(index), "terrain", {
      verify: verifyTile,
      ...options.connection,
      ...progress,
    });
    progress.onDone(result);
    if (result === "missing") missing.push(name);
    else terrain.push(pathFrom(file.baseDir, tiles[index].target));
  }
  if (terrain.length === 0) {
    const message =
      "has none of the tiles around the stations. Check the address; 3DEP covers little outside North America";
    throw withAdvice([{ file: baseUrl.href, message }], tiles, "terrain");
  }
  if (missing.length > 0)
    warn([`There is no tile for ${missing.join(", ")}, as over the ocean or abroad. Each is a gap, not sea level.`]);
  return terrain;
}

export async function fetchTerrain(path: string, radiusKm: number, options: FetchOptions): Promise<string[]> {
  const { input, options: file } = await readStudyFile(path);
  const { study, warnings } = parseStudy(input, path);
  options.warn([...file.warnings, ...warnings]);
  const terrain = await downloadTerrain(study, file, radiusKm, options);
  if (options.save) {
    await updateStudy(path, ({ terrain: listed = [] }) => {
      const known = new Set(listed.map((name) => resolve(file.baseDir, name)));
      const added = terrain.filter((name) => !known.has(resolve(file.baseDir, name)));
      return added.length > 0 ? { terrain: [...listed, ...added] } : undefined;
    });
  }
  return terrain;
}

const verifyCounties = async (path: string) => void (await readRegions(await readUserFile(path), startReading()));

/** With no study, the path is absolute. */
export async function fetchBoundaries(path: string | undefined, options: FetchOptions): Promise<string> {
  const { baseUrl = CENSUS_BASE_URL, cacheDir = join(defaultCacheDir(), "boundaries") } = options;
  const study = path === undefined ? undefined : await readStudyFile(path);
  if (study) parseStudy(study.input, path);

  const [url, target] = [new URL(COUNTIES_FILE, baseUrl), resolve(cacheDir, COUNTIES_FILE)];
  await downloadOne({ url, target }, "boundaries", options, { verify: verifyCounties });
  if (!study) return target;
  const boundaries = pathFrom(study.options.baseDir, target);
  if (options.save)
    await updateStudy(study.options.file, (saved) => (saved.boundaries === boundaries ? undefined : { boundaries }));
  return boundaries;
}
