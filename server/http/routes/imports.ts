// The routes that take the user's own files and typed values.
import { readFile } from "node:fs/promises";
import * as z from "zod";
import { parseJsonBytes } from "../../formats/json.js";
import { packagePath } from "../../formats/package-path.js";
import { InputError } from "../../study/errors.js";
import { oneOf, text } from "../../study/fields.js";
import { IMPORT_KINDS } from "../../study/imports.js";
import { mergeRequest } from "../merge.js";
import { jsonReply } from "../reply.js";
import { defineRoute, noParameters, type Call } from "../route.js";
import { schemas } from "../schemas.js";
import { file, studyOf } from "./operations.js";

const pairs = z.string({ error: "must be text" }).optional();
const importParameters = z.object({
  kind: oneOf(IMPORT_KINDS),
  file: text.optional().describe("The file's name, for messages only"),
  map: pairs.describe('A JSON object from column to field, such as {"Height": "antennaHeightM:ft"}'),
  defaults: pairs.describe('A JSON object of values for the rows that lack them, such as {"role": "authorized"}'),
  encoding: text.optional(),
  sheet: text.optional(),
  controls: oneOf(["command", "page"]).optional().describe("Whose controls the messages name"),
});

function readPairs(field: string, json: string | undefined): Record<string, string> | undefined {
  if (json === undefined) return undefined;
  const schema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String));
  const { data } = schema.safeParse(parseJsonBytes(Buffer.from(json), field));
  if (!data) throw new InputError({ field, value: json, message: "must be a JSON object of text or numbers" });
  return data;
}

function importOf({ body, parameters }: Call<z.infer<typeof importParameters>>) {
  const { kind, map, defaults, ...options } = parameters;
  return {
    holds: kind,
    bytes: body,
    options: { ...options, map: readPairs("map", map), defaults: readPairs("defaults", defaults) },
  };
}

export const importRoutes = [
  defineRoute({
    operationId: "importFile",
    method: "post",
    path: "/api/import/{kind}",
    summary: "Read a file of stations, licenses, an antenna pattern, a track or microwave links as part of a study",
    parameters: importParameters,
    body: "file",
    returns: schemas.Imported,
    runsTask: true,
    handle: (call) => call.run({ kind: "import", ...importOf(call) }),
  }),
  defineRoute({
    operationId: "previewImport",
    method: "post",
    path: "/api/import/{kind}/preview",
    summary: "The same, but a fault in the file answers 200, with the columns as guessed and the fields to choose from",
    parameters: importParameters,
    body: "file",
    returns: schemas.ImportPreview,
    runsTask: true,
    handle: (call) => call.run({ kind: "preview", ...importOf(call) }),
  }),
  defineRoute({
    operationId: "mergeImport",
    method: "post",
    path: "/api/merge",
    summary: "Put an import's data into a study, and return the study. Nothing is stored",
    parameters: noParameters,
    body: mergeRequest,
    returns: z.object({ study: z.looseObject({}), notes: z.array(z.string()) }),
    runsTask: true,
    handle: (call) => call.run({ kind: "merge", bytes: call.body }),
  }),
  defineRoute({
    operationId: "summarizeLinkFile",
    method: "post",
    path: "/api/link-file",
    summary: "Read the study's file of microwave links, and say how many paths were read and skipped",
    parameters: z.object({ file }),
    body: schemas.Study,
    returns: z.object({ linkCount: z.int(), notes: z.array(z.string()), warnings: z.array(z.string()) }),
    runsTask: true,
    handle: (call) => call.run({ kind: "link-file", ...studyOf(call) }),
  }),
  defineRoute({
    operationId: "parseValue",
    method: "get",
    path: "/api/value",
    summary: "Read one typed value, such as 104°44′24″ W or 30 ft, as an import reads a cell",
    parameters: z.object({ field: text.describe("A study's key, such as lonDeg"), text }),
    returns: z.object({ value: z.number() }),
    handle: async ({ parameters }) => {
      const { parseTypedValue } = await import("../../import/stations/typed-value.js");
      return jsonReply({ value: parseTypedValue(parameters.field, parameters.text) });
    },
  }),
  defineRoute({
    operationId: "getStationTemplate",
    method: "get",
    path: "/api/template",
    summary: "A spreadsheet to list stations in",
    parameters: noParameters,
    returns: "file",
    handle: async () => ({
      contentType: "text/csv",
      fileName: "stations.csv",
      body: await readFile(packagePath("data", "station-template.csv")),
    }),
  }),
];
