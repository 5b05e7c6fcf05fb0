// Downloads the FCC's microwave licenses, and keeps the links within reach as a list that each check reads quickly.
import { createHash } from "node:crypto";
import { stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { defaultCacheDir, fileError, writeWhole } from "../formats/files.js";
import { namingFile } from "../formats/reading.js";
import { linksAsJson } from "../import/links/print.js";
import { openUlsArchive, verifyUlsArchive } from "../import/links/uls/archive.js";
import { readUlsLinks } from "../import/links/uls/index.js";
import { MICROWAVE_FILE, RENEWED_DAYS, ULS_BASE_URL } from "../sources/fcc-uls.js";
import { InputError } from "../study/errors.js";
import { LINK_REACH_KM } from "../study/links.js";
import { parseStudy } from "../study/parse.js";
import { dateInWords } from "../study/text.js";
import type { Study } from "../study/types.js";
import { downloadOne, pathFrom, stationPlaces, updateStudy, type FetchOptions } from "./fetch.js";
import { readStudyFile } from "./load/study-file.js";

/** Past the reach, so that a station can move a little with no new download. */
const ROOM_KM = 10;
const DAY_MS = 86_400_000;

export interface FetchedLinks {
  /** As the study names it. */
  links: string;
  notes: string[];
}

const dayOf = (timeMs: number): string => new Date(timeMs).toISOString().slice(0, 10);

/** When the cached copy was saved, if the FCC can have no newer one or it was saved within a day, as by hand. */
async function currentCopyMs(path: string): Promise<number | undefined> {
  try {
    const [{ mtimeMs }, { fileDate }] = [await stat(path), await openUlsArchive(path)];
    const madeMs = Math.min(mtimeMs, Date.parse(fileDate ?? ""));
    return Date.now() - mtimeMs < DAY_MS || Date.now() - madeMs < RENEWED_DAYS * DAY_MS ? mtimeMs : undefined;
  } catch {
    return undefined;
  }
}

export async function downloadLinks(
  study: Study,
  file: { file?: string; baseDir: string },
  options: FetchOptions,
): Promise<FetchedLinks> {
  const { baseUrl = ULS_BASE_URL, cacheDir = join(defaultCacheDir(), "links") } = options;
  const around = stationPlaces(study);
  if (around.length === 0)
    throw new InputError({ file: file.file, message: "has no station with a position to fetch links around" });

  const zip = resolve(cacheDir, MICROWAVE_FILE);
  const savedMs = await currentCopyMs(zip);
  const wanted = { url: new URL(MICROWAVE_FILE, baseUrl), target: zip };
  const result = await downloadOne(wanted, "links", options, {
    verify: verifyUlsArchive,
    renew: savedMs === undefined,
  });
  const { links, keptAround, fileDate, notes, warnings } = await namingFile(zip, () =>
    readUlsLinks(zip, { around, radiusKm: LINK_REACH_KM + ROOM_KM, signal: options.connection?.signal }),
  );
  const counts = [...notes];
  const savedOn = dayOf((await stat(zip)).mtimeMs);
  if (result === "cached") notes.unshift(`Used the copy that was downloaded on ${dateInWords(savedOn)}.`);
  else if (!fileDate) notes.unshift(`The FCC's file has no date in it. It was downloaded on ${dateInWords(savedOn)}.`);
  options.warn(warnings);

  // The name follows the content, so that no other study's list is ever written over.
  const hash = createHash("sha256");
  let target = resolve(cacheDir, "fcc-links.json");
  function* pieces() {
    for (const piece of linksAsJson({ links, keptAround, fileDate: fileDate ?? savedOn, notes: counts, warnings })) {
      hash.update(piece);
      yield piece;
    }
  }
  const finish = () => {
    target = resolve(cacheDir, `fcc-links-${fileDate ?? savedOn}-${hash.digest("hex").slice(0, 8)}.json`);
    return Promise.resolve(target);
  };
  await writeWhole(target, pieces(), { finish }).catch((error: unknown) => {
    throw fileError(error, target, "written");
  });
  return { links: pathFrom(file.baseDir, target), notes };
}

export async function fetchLinks(path: string, options: FetchOptions): Promise<FetchedLinks> {
  const { input, options: file } = await readStudyFile(path);
  const { study, warnings } = parseStudy(input, path);
  options.warn([...file.warnings, ...warnings]);
  const { links, notes } = await downloadLinks(study, file, options);
  if (options.save) {
    await updateStudy(path, (saved) => {
      if (saved.links === links) return undefined;
      if (saved.links) notes.push(`The study no longer uses the links in ${saved.links}.`);
      return { links };
    });
  }
  return { links, notes };
}
