import { join, resolve } from "node:path";
import { readRegions } from "../app/load/boundaries/regions.js";
import { defaultCacheDir, download } from "../sources/download.js";
import { readUserFile } from "../formats/files.js";
import { startReading } from "../formats/reading.js";
import { readStudyFile } from "../app/load/study-file.js";
import { InputError } from "../study/errors.js";
import { parseStudy } from "../study/parse.js";
import { baseUrlOf, exitOnInterrupt, pathFrom, progressLine, updateStudy, type FetchFlags } from "./fetching.js";
import { printJson } from "./output.js";

const CENSUS_BASE_URL = "https://www2.census.gov/geo/tiger/GENZ2020/shp/";
const FILE = "cb_2020_us_county_500k.zip";

async function verify(path: string): Promise<void> {
  await readRegions(await readUserFile(path), startReading());
}

export async function fetchBoundaries(path: string | undefined, flags: FetchFlags): Promise<void> {
  const url = new URL(FILE, baseUrlOf(flags, "SIDELOBE_BOUNDARIES_URL", CENSUS_BASE_URL));
  if (flags.save && path === undefined) {
    throw new InputError({ field: "--save", message: "needs a study: sidelobe fetch boundaries STUDY --save" });
  }
  const study = path === undefined ? undefined : await readStudyFile(path);
  if (study) parseStudy(study.input, path);

  exitOnInterrupt();
  const target = resolve(flags.cacheDir ?? join(defaultCacheDir(), "boundaries"), FILE);
  const { say, ...progress } = progressLine(FILE);
  const result = await download(url, target, { verify, ...progress });
  if (result === "missing")
    throw new InputError({ file: url.href, message: "is not on the server. Check the address" });
  say(result);
  const boundaries = study ? pathFrom(study.options.baseDir, target) : target;
  if (study && flags.save) {
    await updateStudy(study.options.file, (saved) => (saved.boundaries === boundaries ? undefined : { boundaries }));
  }
  printJson({ boundaries });
}
