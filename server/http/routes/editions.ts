import { findView } from "../../analysis/views.js";
import { DEFAULT_EDITION, RULEBOOKS } from "../../rules/editions.js";
import { editionInfoSchema, type EditionInfo } from "../../study/editions.js";
import { EDITIONS, type Edition } from "../../study/schema.js";
import { jsonReply } from "../reply.js";
import { defineRoute, noParameters } from "../route.js";
import { schemas } from "../schemas.js";

async function describe(id: Edition): Promise<EditionInfo> {
  const { rules, ...rulebook } = RULEBOOKS[id];
  const tools: EditionInfo["tools"] = [];
  for (const tool of editionInfoSchema.shape.tools.element.options) if (await findView(id, tool)) tools.push(tool);
  // Parsing drops what is only for the server's own use.
  return editionInfoSchema.parse({
    ...rulebook,
    id,
    isDefault: id === DEFAULT_EDITION,
    checks: Object.fromEntries(rules.flatMap(({ checks }) => Object.entries(checks))),
    zoneNames: Object.fromEntries(rules.flatMap(({ zoneNames = {} }) => Object.entries(zoneNames))),
    parts: [...new Set(rules.flatMap(({ parts = [] }) => parts))],
    tools,
  });
}

export const editionsRoute = defineRoute({
  operationId: "listEditions",
  method: "get",
  path: "/api/editions",
  summary: "List the editions of the rules, with their checks, parts and tools",
  parameters: noParameters,
  returns: schemas.Editions,
  handle: async () => jsonReply(await Promise.all(EDITIONS.map(describe))),
});
