// From a study as given to one that is ready to check, with the files that it names.
import { prepare, type Prepared, type Resources } from "../../analysis/prepare.js";
import { bundledAreas, puertoRicoIslands } from "../../formats/bundled-areas.js";
import { isPlaced } from "../../radio/site.js";
import { DEFAULT_EDITION, RULEBOOKS } from "../../rules/editions.js";
import { InputError } from "../../study/errors.js";
import { parseStudy } from "../../study/parse.js";
import { reportProgress } from "../../study/progress.js";
import { EDITIONS, type Edition, type Station, type Study } from "../../study/schema.js";
import type { Survey } from "../../study/types.js";
import { watched, type WatchOptions } from "../progress.js";
import { readersOf, type StudyFiles } from "./readers.js";
import { locateStudyFile, type LocatedFile } from "./study-paths.js";

export interface StudyOptions extends WatchOptions {
  /** The study's file name, for messages. */
  file?: string;
  /** The folder that the study's relative paths start from. The default is the working folder. */
  baseDir?: string;
  /** Refuses any path in the study that leads outside `baseDir`. */
  confineToBaseDir?: boolean;
  /** The edition, in place of the study's. */
  rules?: string;
  /** A county or Economic Area file, from the working folder, in place of the study's. It is never confined. */
  boundaries?: string;
  /** Warnings from reading the study's file, to carry into the report. */
  warnings?: string[];
}

function editionOf(rules: string): Edition {
  const edition = EDITIONS.find((each) => each === rules);
  if (!edition) throw new InputError({ field: "rules", value: rules, message: `must be ${EDITIONS.join(" or ")}` });
  return edition;
}

async function locateFiles(study: Study, options: StudyOptions): Promise<StudyFiles> {
  const locate = (key: "boundaries" | "population" | "places" | "links") =>
    Promise.all([...new Set([study[key] ?? []].flat())].map((name) => locateStudyFile(name, key, options)));
  const { boundaries } = options;
  return {
    terrain: await Promise.all((study.terrain ?? []).map((name, i) => locateStudyFile(name, `terrain[${i}]`, options))),
    boundaries: boundaries === undefined ? (await locate("boundaries"))[0] : { path: boundaries, shownAs: boundaries },
    locate,
    markedPlaces: study.markedPlaces,
  };
}

async function surveyStations({ stations }: Study, files: LocatedFile[]): Promise<Map<Station, Survey>> {
  const surveys = new Map<Station, Survey>();
  if (files.length === 0) return surveys;
  // A vehicle among hills must not pass on the flat default. At sea, that default is right.
  for (const station of stations.filter(({ track, kind }) => track && kind === "vmes")) {
    surveys.set(station, { groundElevationM: undefined, horizon: undefined, reachKm: [] });
  }
  const { openTerrain } = await import("./terrain.js");
  const terrain = await openTerrain(files);
  try {
    const placed = stations.filter(isPlaced);
    for (const [i, station] of placed.entries()) {
      reportProgress("Reading the terrain", i, placed.length);
      const { groundElevationM, antennaHeightM = 0, horizon } = station;
      const survey = horizon
        ? { groundElevationM: await terrain.groundElevationM(station), horizon: undefined, reachKm: [] }
        : await terrain.survey(station, { groundElevationM, antennaHeightM });
      surveys.set(station, survey);
    }
  } finally {
    await terrain.close();
  }
  return surveys;
}

type Boundaries = Pick<Resources, "areas" | "countyGroups"> & { warnings: string[] };

async function boundariesOf(study: Study, file: LocatedFile | undefined): Promise<Boundaries> {
  if (!file && !study.licenses?.some(({ counties }) => counties)) {
    return { areas: bundledAreas(), countyGroups: new Map(), warnings: [] };
  }
  reportProgress("Reading the boundaries");
  const { loadBoundaries } = await import("./boundaries/index.js");
  return loadBoundaries(file, study.licenses ?? []);
}

type Work<T> = (prepared: Prepared) => T | Promise<T>;

/** Runs some work on a prepared study. Any input error names the study's file. */
export const withStudy = <T>(input: unknown, options: StudyOptions, work: Work<T>): Promise<T> =>
  watched(options, () => prepareAndRun(input, options, work));

async function prepareAndRun<T>(input: unknown, options: StudyOptions, work: Work<T>): Promise<T> {
  reportProgress("Reading the study");
  const override = options.rules === undefined ? undefined : editionOf(options.rules);
  const parsed = parseStudy(input, options.file);
  const given = override ? { ...parsed.study, rules: override } : parsed.study;
  try {
    const hasOutlines = given.licenses?.some(({ geometry }) => geometry);
    const study = hasOutlines ? (await import("./outlines.js")).withMendedOutlines(given, parsed.warnings) : given;
    const files = await locateFiles(study, options);
    const { warnings: boundaryWarnings, ...boundaries } = await boundariesOf(study, files.boundaries);
    const overlap = hasOutlines ? await import("../../geo/polygons/overlap.js") : undefined;
    const place = async (each: Study) => {
      const surveys = await surveyStations(each, files.terrain);
      const placed = prepare(each, each.rules ?? DEFAULT_EDITION, {
        ...boundaries,
        reachInto: overlap?.reachInto,
        puertoRico: puertoRicoIslands(),
        surveys,
      });
      const readers = readersOf(files, placed);
      for (const rule of RULEBOOKS[placed.context.edition].rules) {
        if (rule.load) placed.context.loaded.set(rule, await rule.load(placed.context, readers));
      }
      return placed;
    };
    const { warnings, ...placed } = await place(study);
    return await work({
      ...placed,
      warnings: [...(options.warnings ?? []), ...parsed.warnings, ...boundaryWarnings, ...warnings],
      revise: async (changed) => {
        // An abort from a timer or an event comes only when the event loop turns.
        if (options.signal) await new Promise(setImmediate);
        const stations = study.stations.map((each) => changed.find(({ id }) => id === each.id) ?? each);
        return (await place({ ...study, stations })).context;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error.inFile(options.file) : error;
  }
}
