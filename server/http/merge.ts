import * as z from "zod";
import { parseJsonBytes } from "../formats/json.js";
import { InputError } from "../study/errors.js";
import { flag, oneOf, text } from "../study/fields.js";
import { mergeImport } from "../study/merge.js";
import type { ImportedData, ImportKind } from "../study/types.js";

const items = z.array(z.looseObject({ id: z.string() }));

export const mergeRequest = z.object({
  study: z.looseObject({}),
  data: z
    .union([
      z.object({ stations: items }),
      z.object({ licenses: items }),
      z.object({ track: z.array(z.unknown()) }),
      z.object({ pattern: z.looseObject({}), gainDbi: z.number().optional() }),
    ])
    .describe("An import's data"),
  station: text.optional(),
  controls: oneOf(["command", "page"]).optional().describe("Whose controls the messages name"),
  replace: flag.optional(),
  kind: oneOf(["esv", "vmes"]).optional(),
});

/** Answers the body of a request to /api/merge. */
export function mergeBody(bytes: Uint8Array) {
  const request = mergeRequest.safeParse(parseJsonBytes(bytes)).data;
  if (!request) throw new InputError({ message: "The body must have a study, and data as an import gives it." });
  return mergeImport(request.study, request.data as ImportedData[ImportKind], request);
}
