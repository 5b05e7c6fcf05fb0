// Every failure leaves the server as JSON, and none with a stack trace.
import type { ErrorRequestHandler } from "express";
import * as z from "zod";
import { systemCode } from "../formats/files.js";
import { StoreError } from "../store/errors.js";
import { InputError } from "../study/errors.js";

const MAX_PROBLEMS = 200;

const STORE_STATUS = { missing: 404, changed: 412, damaged: 422, disk: 500 };

const problemSchema = z.object({
  file: z.string().optional(),
  field: z.string().optional().describe("Such as stations[0].latDeg"),
  row: z.number().optional().describe("Of a table's cell"),
  value: z.unknown().optional(),
  message: z.string().describe("The cause, and what is allowed"),
});

export const errorSchema = z.object({
  error: z.string().describe("The message that the command would print"),
  problems: z.array(problemSchema).max(MAX_PROBLEMS).optional(),
});

/** A refusal whose message is fit to show. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const RETRY_AFTER_S = 1;

/** The work was not started, so the same request may be sent again. */
export class BusyError extends HttpError {
  constructor() {
    super(503, "The server is busy with other work, and did not start this. Try again in a moment.");
  }
}

/** What Express and its body reader throw for a malformed request. */
const requestFaultSchema = z.object({
  status: z.int().min(400).max(499),
  message: z.string(),
  limit: z.number().optional(),
});

function answerTo(error: unknown): [status: number, body: z.infer<typeof errorSchema>] {
  if (["ENOSPC", "EDQUOT"].includes(systemCode(error) ?? ""))
    return [507, { error: "The server's disk is full, so nothing was written. Free some space on it." }];
  if (error instanceof StoreError) return [STORE_STATUS[error.kind], { error: error.message }];
  if (error instanceof InputError)
    return [400, { error: error.message, problems: error.problems.slice(0, MAX_PROBLEMS) }];
  if (error instanceof HttpError) return [error.status, { error: error.message }];
  const fault = requestFaultSchema.safeParse(error).data;
  if (fault?.limit) {
    const advice = "Use the sidelobe command for a larger file.";
    return [413, { error: `The request is over the server's limit of ${fault.limit / 1e6} MB. ${advice}` }];
  }
  if (fault) return [fault.status, { error: `The request could not be read: ${fault.message}` }];
  console.error(error);
  return [500, { error: "Sidelobe failed on this request, and reached no result. The server's log has the details." }];
}

export const sendError: ErrorRequestHandler = (error, _request, response, next) => {
  // A request that stalled has had its answer.
  if (response.writableEnded) return;
  if (response.headersSent) return next(error);
  const [status, body] = answerTo(error);
  if (error instanceof BusyError) response.set("Retry-After", String(RETRY_AFTER_S));
  response.status(status).type("json").json(body);
};
