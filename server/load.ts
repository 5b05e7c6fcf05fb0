// From a study as given to one that is ready to check, with the files that it names.
import { prepare, type Prepared } from "./analysis/context.js";
import { bundledAreas, puertoRicoIslands } from "./formats/bundled-areas.js";
import { DEFAULT_EDITION } from "./rules/editions.js";
import { InputError } from "./study/errors.js";
import { parseStudy } from "./study/parse.js";
import { EDITIONS, type Edition } from "./study/schema.js";

export interface StudyOptions {
  /** The study's file name, for messages. */
  file?: string;
  /** The folder that the study's relative paths start from. The default is the working folder. */
  baseDir?: string;
  /** Refuses any path in the study that leads outside `baseDir`. */
  confineToBaseDir?: boolean;
  /** The edition, in place of the study's. */
  rules?: string;
  /** Warnings from reading the study's file, to carry into the report. */
  warnings?: string[];
}

function editionOf(rules: string): Edition {
  const edition = EDITIONS.find((each) => each === rules);
  if (!edition) throw new InputError({ field: "rules", value: rules, message: `must be ${EDITIONS.join(" or ")}` });
  return edition;
}

/** Runs some work on a prepared study. Any input error names the study's file. */
export async function withStudy<T>(
  input: unknown,
  options: StudyOptions,
  work: (prepared: Prepared) => T | Promise<T>,
): Promise<T> {
  const override = options.rules === undefined ? undefined : editionOf(options.rules);
  const parsed = parseStudy(input, options.file);
  const study = override ? { ...parsed.study, rules: override } : parsed.study;
  try {
    const resources = { areas: bundledAreas(), puertoRico: puertoRicoIslands() };
    const { context, warnings } = prepare(study, study.rules ?? DEFAULT_EDITION, resources);
    return await work({ context, warnings: [...(options.warnings ?? []), ...parsed.warnings, ...warnings] });
  } catch (error) {
    throw error instanceof InputError ? error.inFile(options.file) : error;
  }
}
