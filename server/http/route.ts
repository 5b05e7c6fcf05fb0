// A route holds its handler and its description, so the router and the OpenAPI document cannot disagree.
import * as z from "zod";
import { InputError } from "../study/errors.js";
import type { Progress } from "../study/progress.js";
import type { Reply } from "./reply.js";
import type { RunTask } from "./tasks.js";

/** What the server lends to every handler. */
export interface Services {
  dataDir: string;
  run: RunTask;
  /** What each open request with a Sidelobe-Job header is doing, by that header. */
  jobs: Map<string, Progress>;
}

export interface Call<Params> extends Services {
  /** Aborted when the client disconnects, or the answer has been sent. `run` heeds it, as well as any signal given. */
  signal: AbortSignal;
  parameters: Params;
  /** Empty for a route that streams its body. */
  body: Uint8Array;
  stream: AsyncIterable<Uint8Array>;
  /** The versions that If-Match names, for a route that needs it. */
  ifMatch: string[];
}

export interface Route<Params extends z.ZodObject = z.ZodObject> {
  operationId: string;
  method: "get" | "post" | "put" | "patch" | "delete";
  /** As OpenAPI writes it: /api/examples/{id}. */
  path: string;
  summary: string;
  /** Those that the path names come from the path, and the rest from the query. */
  parameters: Params;
  /** For the document only: the handler gets the bytes, and validates them as it would a file. */
  body?: z.ZodType | "file";
  /** The body may be too large for memory, so the handler reads and limits it. */
  streamsBody?: boolean;
  /** The answer's schema, or "file" for a download. */
  returns: z.ZodType | "file";
  /** The answer has an ETag. */
  returnsVersion?: boolean;
  /** A request with no If-Match is refused. */
  needsIfMatch?: boolean;
  /** The handler calls `run`, and so can meet the pool's limits. A study as the body implies it. */
  runsTask?: boolean;
  /** The route's own failures, by status. */
  failures?: Record<number, string>;
  handle(call: Call<z.infer<Params>>): Reply | Promise<Reply>;
}

/** Gives the handler the types of its parameters. */
export const defineRoute = <Params extends z.ZodObject>(route: Route<Params>): Route => route;

/** A misspelled parameter is refused: ignoring it could check the wrong edition, or export too much. */
export function readParameters(route: Route, given: Record<string, unknown>): Record<string, unknown> {
  const known = Object.keys(route.parameters.shape);
  const message = `is not a parameter of ${route.path}, which takes ${known.join(", ") || "none"}`;
  const unknown = Object.keys(given).filter((field) => !known.includes(field));
  if (unknown.length > 0) throw new InputError(unknown.map((field) => ({ field, message })));

  const result = route.parameters.safeParse(given);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map((issue) => {
      const field = String(issue.path[0]);
      return {
        field,
        value: given[field],
        message: Array.isArray(given[field]) ? "may be given only once" : issue.message,
      };
    }),
  );
}

export const noParameters = z.object({});
