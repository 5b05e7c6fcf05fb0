// The files that studies name: keeping them, asking after them, and clearing them out.
import { stat } from "node:fs/promises";
import * as z from "zod";
import { locateStudyFile } from "../../app/load/study-paths.js";
import { parseJsonBytes } from "../../formats/json.js";
import { clearOut, findUnused } from "../../store/clear-out.js";
import { storeSidecar, storeUpload } from "../../store/uploads.js";
import { InputError } from "../../study/errors.js";
import { text } from "../../study/fields.js";
import { jsonReply } from "../reply.js";
import { defineRoute, noParameters } from "../route.js";
import { schemas } from "../schemas.js";

const texts = z.array(z.string());
const keep = texts.default([]).describe("Files that must stay, though no saved study may name them");
const uploads = texts.describe("Folders under files/");
const trash = texts.describe("The trashId of each deleted study");
const unused = z.object({
  uploads,
  trash,
  sizeBytes: z.int(),
  freshCount: z.int().describe("Uploads that no study names, and that stay since they are under a day old"),
  damaged: texts.describe("Studies that cannot be read. While there is one, every upload stays"),
});

// A misspelled `keep` must not be taken for an empty one.
const missingRequest = z.strictObject({ files: texts.describe("As a study names them") });
const unusedRequest = z.strictObject({ keep });
const clearRequest = z.strictObject({ keep, uploads, trash });

function readBody<Schema extends z.ZodObject>(schema: Schema, body: Uint8Array): z.output<Schema> {
  const { data } = schema.safeParse(parseJsonBytes(body, "The request's body"));
  if (data) return data;
  const keys = Object.keys(schema.shape).join(", ");
  throw new InputError({ message: `The body must be a JSON object with these lists of text, and no more: ${keys}.` });
}

/** A file outside the data folder counts as missing, whether or not it exists. */
const hasFile = (dataDir: string, name: string): Promise<boolean> =>
  locateStudyFile(name, "file", { baseDir: dataDir, confineToBaseDir: true })
    .then(async ({ path }) => (await stat(path)).isFile())
    .catch(() => false);

export const fileRoutes = [
  defineRoute({
    operationId: "uploadFile",
    method: "post",
    path: "/api/files",
    summary: "Keep a file in the data folder, and return the path by which a study names it",
    parameters: z.object({
      name: text,
      beside: text.optional().describe("The upload whose .aux.xml or .msk this is. The answer is its new path"),
    }),
    body: "file",
    streamsBody: true,
    returns: z.object({ path: z.string() }),
    handle: async ({ dataDir, parameters: { name, beside }, stream }) =>
      jsonReply({
        path: await (beside ? storeSidecar(dataDir, beside, name, stream) : storeUpload(dataDir, name, stream)),
      }),
  }),
  defineRoute({
    operationId: "findMissingFiles",
    method: "post",
    path: "/api/files/missing",
    summary: "Which of a study's files the server does not have",
    parameters: noParameters,
    body: missingRequest,
    returns: z.object({ missing: texts }),
    async handle({ dataDir, body }) {
      const missing: string[] = [];
      for (const name of readBody(missingRequest, body).files) if (!(await hasFile(dataDir, name))) missing.push(name);
      return jsonReply({ missing });
    },
  }),
  defineRoute({
    operationId: "unpackStudy",
    method: "post",
    path: "/api/unpack",
    summary: "Keep the files of an exported zip as uploads, and return its study, which names them. No study is saved",
    parameters: z.object({ file: text.optional().describe("The zip's name, for messages only") }),
    body: "file",
    streamsBody: true,
    returns: schemas.ParsedStudy,
    async handle({ dataDir, parameters: { file = "The zip" }, stream }) {
      const { openArchive } = await import("../../store/archive.js");
      return jsonReply(await openArchive(dataDir, file, stream));
    },
  }),
  defineRoute({
    operationId: "findUnused",
    method: "post",
    path: "/api/unused",
    summary: "List the trash, and the uploads that no study outside it names. Nothing is removed",
    parameters: noParameters,
    body: unusedRequest,
    returns: unused,
    handle: async ({ dataDir, body }) => jsonReply(await findUnused(dataDir, readBody(unusedRequest, body).keep)),
  }),
  defineRoute({
    operationId: "clearUnused",
    method: "post",
    path: "/api/unused/clear",
    summary: "Remove for good the listed trash, and those of the listed uploads that are still unused",
    parameters: noParameters,
    body: clearRequest,
    returns: unused.describe("What was removed"),
    async handle({ dataDir, body }) {
      const { keep, ...agreed } = readBody(clearRequest, body);
      return jsonReply(await clearOut(dataDir, keep, agreed));
    },
  }),
];
