import * as z from "zod";
import { text } from "../../study/fields.js";
import { jsonReply } from "../reply.js";
import { defineRoute } from "../route.js";

export const progressRoute = defineRoute({
  operationId: "getProgress",
  method: "get",
  path: "/api/progress/{job}",
  summary: "What the open request with this Sidelobe-Job header is doing. Empty if there is none",
  parameters: z.object({ job: text }),
  returns: z.object({ label: z.string(), done: z.number(), total: z.number() }).partial(),
  handle: ({ jobs, parameters }) => jsonReply(jobs.get(parameters.job) ?? {}),
});
