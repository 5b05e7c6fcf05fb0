import { join, relative, resolve, sep } from "node:path";
import { defaultCacheDir, download, parseBaseUrl, type DownloadOptions } from "../formats/download.js";
import { writeUserFile } from "../formats/files.js";
import { readStudyFile } from "../formats/study-file.js";
import { openTerrain } from "../formats/terrain/index.js";
import { tileFile, tilesAround, tileUrl, USGS_BASE_URL } from "../formats/terrain/usgs-tiles.js";
import { InputError } from "../study/errors.js";
import { parseStudy } from "../study/parse.js";
import { plain, printJson, printWarnings } from "./output.js";

export interface FetchTerrainFlags {
  radiusKm: number;
  baseUrl?: string;
  cacheDir?: string;
  save?: boolean;
}

const EXIT_INTERRUPTED = 130;
const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);

/** One line that is rewritten on a terminal, and only the lasting lines in a log. */
function progressLine(
  label: string,
): { say: (text: string) => void } & Pick<DownloadOptions, "onProgress" | "onRetry"> {
  const restart = process.stderr.isTTY ? "\r\x1b[K" : "";
  const say = (text: string) => void process.stderr.write(`${restart}${label}: ${plain(text)}\n`);
  return {
    say,
    onRetry: (cause, waitMs) => say(`${cause}; trying again in ${waitMs / 1000} s`),
    onProgress(receivedBytes, totalBytes) {
      const total = totalBytes ? ` of ${megabytes(totalBytes)}` : "";
      if (restart) process.stderr.write(`${restart}${label}: ${megabytes(receivedBytes)}${total} MB`);
    },
  };
}

/** Opening a GeoTIFF checks that every tile in its index lies inside the file. */
async function verify(path: string): Promise<void> {
  await (await openTerrain([{ path, shownAs: path }])).close();
}

async function addToStudy(path: string, files: string[]): Promise<void> {
  // Read again, because the study may have been edited during a long download.
  const { input, options } = await readStudyFile(path);
  parseStudy(input, path);
  const study = input as { terrain?: string[] };
  const listed = study.terrain ?? [];
  const known = new Set(listed.map((file) => resolve(options.baseDir, file)));
  const added = files.filter((file) => !known.has(resolve(options.baseDir, file)));
  if (added.length === 0) return;
  await writeUserFile(path, `${JSON.stringify({ ...study, terrain: [...listed, ...added] }, null, 2)}\n`);
}

export async function fetchTerrain(path: string, flags: FetchTerrainFlags): Promise<void> {
  const base =
    flags.baseUrl === undefined
      ? parseBaseUrl(process.env.SIDELOBE_TERRAIN_URL || USGS_BASE_URL, "SIDELOBE_TERRAIN_URL")
      : parseBaseUrl(flags.baseUrl, "--base-url");
  const { input, options } = await readStudyFile(path);
  const { study, warnings } = parseStudy(input, path);
  printWarnings([...options.warnings, ...warnings]);
  const places = study.stations.flatMap(({ latDeg, lonDeg }) =>
    latDeg === undefined || lonDeg === undefined ? [] : [{ latDeg, lonDeg }],
  );
  const names = tilesAround(places, flags.radiusKm * 1000);
  if (names.length === 0)
    throw new InputError({ file: path, message: "has no station with a position to fetch terrain around" });

  // Exiting, unlike being killed, removes the partial download.
  process.once("SIGINT", () => process.exit(EXIT_INTERRUPTED));
  const folder = resolve(flags.cacheDir ?? join(defaultCacheDir(), "terrain"));
  const terrain: string[] = [];
  const missing: string[] = [];
  for (const [index, name] of names.entries()) {
    const target = join(folder, tileFile(name));
    const { say, ...progress } = progressLine(`Tile ${index + 1} of ${names.length}, ${name}`);
    const result = await download(tileUrl(base, name), target, { verify, ...progress });
    say(result);
    if (result === "missing") missing.push(name);
    else terrain.push(relative(options.baseDir, target).replaceAll(sep, "/"));
  }
  if (terrain.length === 0) {
    const message =
      "has none of the tiles around the stations. Check the address; 3DEP covers little outside North America";
    throw new InputError({ file: base.href, message });
  }
  if (missing.length > 0) {
    printWarnings([
      `There is no tile for ${missing.join(", ")}, as over the ocean or abroad. Each is a gap, not sea level.`,
    ]);
  }
  if (flags.save) await addToStudy(path, terrain);
  printJson({ terrain });
}
