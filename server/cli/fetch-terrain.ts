import { join, resolve } from "node:path";
import { defaultCacheDir, download } from "../sources/download.js";
import { readStudyFile } from "../app/load/study-file.js";
import { openTerrain } from "../app/load/terrain.js";
import { tileFile, tilesAround, tileUrl, USGS_BASE_URL } from "../sources/usgs-tiles.js";
import { InputError } from "../study/errors.js";
import { parseStudy } from "../study/parse.js";
import { baseUrlOf, exitOnInterrupt, pathFrom, progressLine, updateStudy, type FetchFlags } from "./fetching.js";
import { printJson, printWarnings } from "./output.js";

export interface FetchTerrainFlags extends FetchFlags {
  radiusKm: number;
}

/** Opening a GeoTIFF checks that every tile in its index lies inside the file. */
async function verify(path: string): Promise<void> {
  await (await openTerrain([{ path, shownAs: path }])).close();
}

function addToStudy(path: string, files: string[]): Promise<void> {
  return updateStudy(path, ({ terrain: listed = [] }, baseDir) => {
    const known = new Set(listed.map((file) => resolve(baseDir, file)));
    const added = files.filter((file) => !known.has(resolve(baseDir, file)));
    return added.length > 0 ? { terrain: [...listed, ...added] } : undefined;
  });
}

export async function fetchTerrain(path: string, flags: FetchTerrainFlags): Promise<void> {
  const base = baseUrlOf(flags, "SIDELOBE_TERRAIN_URL", USGS_BASE_URL);
  const { input, options } = await readStudyFile(path);
  const { study, warnings } = parseStudy(input, path);
  printWarnings([...options.warnings, ...warnings]);
  const places = study.stations.flatMap(({ latDeg, lonDeg }) =>
    latDeg === undefined || lonDeg === undefined ? [] : [{ latDeg, lonDeg }],
  );
  const names = tilesAround(places, flags.radiusKm * 1000);
  if (names.length === 0)
    throw new InputError({ file: path, message: "has no station with a position to fetch terrain around" });

  exitOnInterrupt();
  const folder = resolve(flags.cacheDir ?? join(defaultCacheDir(), "terrain"));
  const terrain: string[] = [];
  const missing: string[] = [];
  for (const [index, name] of names.entries()) {
    const target = join(folder, tileFile(name));
    const { say, ...progress } = progressLine(`Tile ${index + 1} of ${names.length}, ${name}`);
    const result = await download(tileUrl(base, name), target, { verify, ...progress });
    say(result);
    if (result === "missing") missing.push(name);
    else terrain.push(pathFrom(options.baseDir, target));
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
