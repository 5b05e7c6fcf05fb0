// The library. Everything here is kept working in later releases.
export { readStudyFile, type StudyFile } from "./app/load/study-file.js";
export { analyzeStudy, checkStudy, exportStudy, importFile, solveStudy } from "./app/operations.js";
export type { ExportedFile, ExportOptions, StationOptions, StudyOptions } from "./app/operations.js";
export type { WatchOptions } from "./app/progress.js";
export { siteStudy, type SitingOptions } from "./app/siting.js";
export { pathLoss, type PathLoss, type RadioPath } from "./radio/propagation/path-loss.js";
export type { Link } from "./study/links.js";
export { InputError, type Problem } from "./study/errors.js";
export type { Imported, ImportKind, ImportOptions, MergeOptions } from "./study/imports.js";
export { mergeImport, type Merged } from "./study/merge.js";
export type { Analysis, LayerFeature, Layers } from "./study/layers.js";
export { parseStudy, type ParsedStudy } from "./study/parse.js";
export type { Progress } from "./study/progress.js";
export type { Remedy, Solution } from "./study/remedies.js";
export type { Contribution, Finding, Report, StationReport } from "./study/report.js";
export type { Emission, License, Station, Study } from "./study/schema.js";
export type { SitingCell, SitingMap } from "./study/siting.js";
export type { Status } from "./study/status.js";
