import * as z from "zod";
import { parseDraft } from "../../store/draft.js";
import { openStore, type Saved } from "../../store/index.js";
import { jsonReply, type Reply } from "../reply.js";
import { defineRoute, noParameters } from "../route.js";

const id = z.string().describe('The file\'s name, less ".study.json"');
const byId = z.object({ id });
const draft = z.looseObject({ stations: z.array(z.unknown()) }).describe("A study, which need not be valid yet");
const entry = z.object({
  id,
  name: z.string(),
  modified: z.iso.datetime().optional(),
  stationCount: z.int().optional(),
  damage: z.string().optional().describe("Why the file cannot be opened"),
});
const key = z
  .string()
  .regex(/^[a-z\d]{1,32}$/, { error: "must be 1 to 32 lowercase letters or digits" })
  .describe("Random text that ends the id. A repeat with the same key and study makes no second file");

const MISSING = { 404: "There is no such study" };
const DAMAGED = { 422: "The study's file is damaged" };
const FULL = { 507: "The disk is full" };
const BODY = "The request's body";

const savedReply = ({ id, version }: Saved): Reply => ({ ...jsonReply({ id }), version });

export const studyRoutes = [
  defineRoute({
    operationId: "listStudies",
    method: "get",
    path: "/api/studies",
    summary: "List the saved studies, the newest first",
    parameters: noParameters,
    returns: z.array(entry),
    handle: async ({ dataDir }) => jsonReply(await (await openStore(dataDir)).list()),
  }),
  defineRoute({
    operationId: "createStudy",
    method: "post",
    path: "/api/studies",
    summary: "Save a new study",
    parameters: z.object({ key: key.optional() }),
    body: draft,
    returns: byId,
    returnsVersion: true,
    failures: FULL,
    async handle({ dataDir, parameters, body }) {
      const store = await openStore(dataDir);
      return savedReply(await store.create(parseDraft(body, BODY), parameters.key));
    },
  }),
  defineRoute({
    operationId: "getStudy",
    method: "get",
    path: "/api/studies/{id}",
    summary: "Get a saved study, with every key that its file has",
    parameters: byId,
    returns: draft,
    returnsVersion: true,
    failures: { ...MISSING, ...DAMAGED },
    async handle({ dataDir, parameters }) {
      const { draft, version, warnings } = await (await openStore(dataDir)).read(parameters.id);
      return { ...jsonReply(draft), version, warnings };
    },
  }),
  defineRoute({
    operationId: "saveStudy",
    method: "put",
    path: "/api/studies/{id}",
    summary: "Replace a saved study. To rename it, change its name. Repeating a save is no conflict",
    parameters: byId,
    body: draft,
    needsIfMatch: true,
    returns: byId,
    returnsVersion: true,
    failures: { ...MISSING, ...FULL },
    async handle({ dataDir, parameters, body, ifMatch }) {
      const store = await openStore(dataDir);
      return savedReply(await store.save(parameters.id, parseDraft(body, BODY), ifMatch));
    },
  }),
  defineRoute({
    operationId: "deleteStudy",
    method: "delete",
    path: "/api/studies/{id}",
    summary: "Move a study to the trash folder",
    parameters: byId,
    returns: z.object({ trashId: z.string().describe("For restoring it") }),
    failures: { ...MISSING, ...FULL },
    async handle({ dataDir, parameters }) {
      return jsonReply({ trashId: await (await openStore(dataDir)).delete(parameters.id) });
    },
  }),
  defineRoute({
    operationId: "restoreStudy",
    method: "post",
    path: "/api/studies/{id}/restore",
    summary: "Bring a study back from the trash, under a new id if its own is taken",
    parameters: z.object({ id, trashId: z.string({ error: "must be the trashId that the deletion returned" }) }),
    returns: byId,
    failures: { ...MISSING, ...FULL },
    async handle({ dataDir, parameters }) {
      return jsonReply({ id: await (await openStore(dataDir)).restore(parameters.id, parameters.trashId) });
    },
  }),
  defineRoute({
    operationId: "duplicateStudy",
    method: "post",
    path: "/api/studies/{id}/duplicate",
    summary: "Save a copy of a study",
    parameters: byId,
    returns: byId,
    returnsVersion: true,
    failures: { ...MISSING, ...DAMAGED, ...FULL },
    handle: async ({ dataDir, parameters }) => savedReply(await (await openStore(dataDir)).duplicate(parameters.id)),
  }),
];
