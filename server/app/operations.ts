// What the library, the command and the server all offer.
import { buildReport } from "../analysis/check.js";
import type { Prepared } from "../analysis/prepare.js";
import { EXPORT_FORMATS, FORMATS } from "../export/formats.js";
import { fileStem } from "../formats/file-names.js";
import { InputError } from "../study/errors.js";
import { reportProgress, reportStage } from "../study/progress.js";
import type { Analysis, Imported, ImportKind, ImportOptions, Report, Solution } from "../study/types.js";
import { withStudy, type StudyOptions } from "./load/index.js";
import { watched, type WatchOptions } from "./progress.js";

export { EXPORT_FORMATS, type StudyOptions };

export interface ExportOptions extends StudyOptions {
  format: string;
  /** Cuts the export down to one license. */
  license?: string;
}

export interface ExportedFile {
  fileName: string;
  contentType: string;
  body: Uint8Array;
  warnings: string[];
}

/** Checks a study against the rules. Throws an InputError on bad input. */
export function checkStudy(input: unknown, options: StudyOptions = {}): Promise<Report> {
  return withStudy(input, options, buildReport);
}

async function analyze(prepared: Prepared): Promise<Analysis> {
  // Loaded here, so that a plain check does not pay for it.
  const { buildLayers } = await import("../analysis/layers.js");
  const report = buildReport(prepared);
  return { report, layers: await buildLayers(prepared.context, report) };
}

/** The report and the map layers together. */
export function analyzeStudy(input: unknown, options: StudyOptions = {}): Promise<Analysis> {
  return withStudy(input, options, analyze);
}

export async function exportStudy(input: unknown, options: ExportOptions): Promise<ExportedFile> {
  const format = EXPORT_FORMATS.find((each) => each === options.format);
  if (!format) {
    throw new InputError({
      field: "format",
      value: options.format,
      message: `must be one of ${EXPORT_FORMATS.join(", ")}`,
    });
  }
  const [{ withFiling }, write] = await Promise.all([import("./filing.js"), FORMATS[format].load()]);
  return withFiling(input, options, async (filing) => {
    const { report, layers, license } = filing;
    const warnings = [...report.warnings, ...layers.warnings];
    const { ending = `.${format}` } = FORMATS[format];
    reportStage(`Writing the ${ending.replace(/^-/, "")} file`);
    const body = await write(filing, warnings);
    const stem = fileStem(report.name) + (license === undefined ? "" : `-${fileStem(license, "license")}`);
    return {
      fileName: stem + ending,
      contentType: FORMATS[format].contentType,
      body,
      warnings: [...new Set(warnings)],
    };
  });
}

/** Reads a user's file as part of a study. Throws an InputError on bad input. */
export async function importFile<Kind extends ImportKind>(
  kind: Kind,
  bytes: Uint8Array,
  { signal, onStep, ...options }: ImportOptions & WatchOptions = {},
): Promise<Imported<Kind>> {
  const { readImport } = await import("../import/index.js");
  return watched({ signal, onStep }, () => {
    reportProgress("Reading the file");
    return readImport(kind, bytes, options);
  });
}

export interface StationOptions extends StudyOptions {
  /** A proposed station's id. Not needed if the study has only one. */
  station?: string;
}

/** The smallest changes to a station that pass, each confirmed by the full check. */
export async function solveStudy(input: unknown, options: StationOptions = {}): Promise<Solution> {
  const { solve } = await import("../analysis/remedies/index.js");
  return withStudy(input, options, (prepared) => solve(prepared, options.station));
}
