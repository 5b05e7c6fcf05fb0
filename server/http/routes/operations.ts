// The routes that take a study as their body.
import * as z from "zod";
import { EXPORT_FORMATS } from "../../app/operations.js";
import { latitudeDeg, longitudeDeg, numberIn, oneOf, text } from "../../study/fields.js";
import { plotSchema, probeSchema } from "../../study/plots.js";
import { solutionSchema } from "../../study/remedies.js";
import { EDITIONS } from "../../study/schema.js";
import { defineRoute, type Call } from "../route.js";
import { schemas } from "../schemas.js";

export const file = text.optional().describe("The study's file name, for messages only");
export const rules = oneOf(EDITIONS).optional().describe("The edition, in place of the study's own");

/** A number in the query. */
export const numeric = (schema: z.ZodNumber) => z.preprocess((given) => (given === "" ? NaN : Number(given)), schema);

/** Any file that the study names must lie in the data folder. */
export function studyOf({ body, dataDir, parameters: { file, rules } }: Call<{ file?: string; rules?: string }>) {
  return { bytes: body, options: { file, rules, baseDir: dataDir, confineToBaseDir: true } };
}

export const operationRoutes = [
  defineRoute({
    operationId: "checkStudy",
    method: "post",
    path: "/api/check",
    summary: "Check a study. The answer is 200 whatever the verdict: read the report's status",
    parameters: z.object({ rules, file }),
    body: schemas.Study,
    returns: schemas.Report,
    handle: (call) => call.run({ kind: "check", ...studyOf(call) }),
  }),
  defineRoute({
    operationId: "analyzeStudy",
    method: "post",
    path: "/api/analyze",
    summary: "Check a study and draw its map layers",
    parameters: z.object({ rules, file }),
    body: schemas.Study,
    returns: schemas.Analysis,
    handle: (call) => call.run({ kind: "analyze", ...studyOf(call) }),
  }),
  defineRoute({
    operationId: "exportStudy",
    method: "post",
    path: "/api/export",
    summary: "Export a study's results as a file",
    parameters: z.object({
      format: oneOf(EXPORT_FORMATS),
      license: text.optional().describe("Cuts it down to one license"),
      rules,
      file,
    }),
    body: schemas.Study,
    returns: "file",
    handle: (call) =>
      call.run({ kind: "export", format: call.parameters.format, license: call.parameters.license, ...studyOf(call) }),
  }),
  defineRoute({
    operationId: "solveStudy",
    method: "post",
    path: "/api/solve",
    summary: "List the smallest changes to a proposed station that pass",
    parameters: z.object({ station: text.optional().describe("Not needed if there is only one"), rules, file }),
    body: schemas.Study,
    returns: solutionSchema,
    handle: (call) => call.run({ kind: "solve", station: call.parameters.station, ...studyOf(call) }),
  }),
  defineRoute({
    operationId: "plotStudy",
    method: "post",
    path: "/api/plots",
    summary: "The plots of one finding or one station, as data",
    parameters: z.object({
      finding: numeric(numberIn(0, 1e9, "an index in the report's findings")).optional(),
      station: text.optional(),
      rules,
    }),
    body: schemas.Study,
    returns: z.array(plotSchema),
    handle: (call) => call.run({ kind: "plots", ...call.parameters, ...studyOf(call) }),
  }),
  defineRoute({
    operationId: "probeStudy",
    method: "post",
    path: "/api/probe",
    summary: "The feeder links' PFD at one place",
    parameters: z.object({ latDeg: numeric(latitudeDeg), lonDeg: numeric(longitudeDeg), rules }),
    body: schemas.Study,
    returns: probeSchema,
    handle: (call) => call.run({ kind: "probe", place: call.parameters, ...studyOf(call) }),
  }),
  defineRoute({
    operationId: "parseStudy",
    method: "post",
    path: "/api/parse",
    summary: "Decode and validate a study file, and return it as given, with its warnings",
    parameters: z.object({ file }),
    body: schemas.Study,
    returns: schemas.ParsedStudy,
    handle: (call) => call.run({ kind: "parse", ...studyOf(call) }),
  }),
];
