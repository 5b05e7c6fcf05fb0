import { readFileSync } from "node:fs";
import * as z from "zod";
import { packagePath } from "../formats/package-path.js";
import { jsonReply, WARNINGS_HEADER } from "./reply.js";
import { defineRoute, noParameters, type Route } from "./route.js";
import { schemas } from "./schemas.js";

const FAILURES = {
  400: "Bad input",
  401: "The server needs a token, and got none or a wrong one",
  403: "The Host or Origin header names another site",
};

const DOWNLOAD = {
  description: "The file",
  headers: {
    "Content-Disposition": { description: "The file's name", schema: { type: "string" } },
    [WARNINGS_HEADER]: { description: "A percent-encoded JSON list of warnings, if any", schema: { type: "string" } },
  },
  content: { "*/*": {} },
};

const ETAG = { ETag: { description: "A hash of the stored file", schema: { type: "string" } } };

const IF_MATCH = {
  name: "If-Match",
  in: "header",
  required: true,
  description: "The ETag that was last read",
  schema: { type: "string" },
};

const IF_MATCH_FAILURES = { 412: "The file has changed since that ETag", 428: "If-Match holds no ETag" };

const TASK_FAILURES = {
  413: "The body is too large, or the work passed the memory limit",
  503: "The queue is full, and the work was not started",
  504: "The work passed the time limit",
};

const RETRY_AFTER = { "Retry-After": { description: "Seconds to wait", schema: { type: "integer" } } };

const referenceTo = (name: string): string => `#/components/schemas/${name}`;

// An "input" schema allows further keys, as a study does, and as later reports may.
const inline = (schema: z.ZodType) => z.toJSONSchema(schema, { io: "input" });

function jsonContent(schema: z.ZodType) {
  const name = Object.entries(schemas).find(([, named]) => named === schema)?.[0];
  return { "application/json": { schema: name ? { $ref: referenceTo(name) } : inline(schema) } };
}

function namedSchemas() {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(schemas)) registry.add(schema, { id });
  const converted = z.toJSONSchema(registry, { io: "input", uri: referenceTo }).schemas;
  // Zod writes the reference as $id, where JSON Schema allows no fragment.
  return Object.fromEntries(Object.entries(converted).map(([name, { $id, $schema, ...schema }]) => [name, schema]));
}

function describeOperation(route: Route) {
  const { operationId, path, summary, parameters, body, returns, returnsVersion, needsIfMatch, failures } = route;
  const { properties = {}, required = [] } = inline(parameters);
  const allFailures = Object.entries({
    ...FAILURES,
    ...(body && { 413: "The body is too large" }),
    ...(needsIfMatch && IF_MATCH_FAILURES),
    ...((route.runsTask ?? body === schemas.Study) && TASK_FAILURES),
    ...failures,
  });
  return {
    operationId,
    summary,
    parameters: [
      ...Object.entries(properties).map(([name, schema]) => ({
        name,
        in: path.includes(`{${name}}`) ? "path" : "query",
        required: required.includes(name),
        schema,
      })),
      ...(needsIfMatch ? [IF_MATCH] : []),
    ],
    requestBody: body && { required: true, content: body === "file" ? { "*/*": {} } : jsonContent(body) },
    responses: {
      200:
        returns === "file"
          ? DOWNLOAD
          : { description: "Success", ...(returnsVersion && { headers: ETAG }), content: jsonContent(returns) },
      ...Object.fromEntries(
        allFailures.map(([status, description]) => [
          status,
          { description, ...(status === "503" && { headers: RETRY_AFTER }), content: jsonContent(schemas.Error) },
        ]),
      ),
    },
  };
}

function describeApi(routes: Route[]) {
  const manifest = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as Record<string, string>;
  const paths: Record<string, Record<string, unknown>> = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method] = describeOperation(route);
  return {
    openapi: "3.1.0",
    info: { title: "Sidelobe", version: manifest.version, description: manifest.description },
    // The empty entry makes the token optional, as it is on a loopback address.
    security: [{}, { token: [] }],
    paths,
    components: { schemas: namedSchemas(), securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}

/** The routes, and one more that describes them all. */
export function withOpenApi(routes: Route[]): Route[] {
  const all: Route[] = [
    ...routes,
    defineRoute({
      operationId: "getOpenApi",
      method: "get",
      path: "/api/openapi.json",
      summary: "This document",
      parameters: noParameters,
      returns: z.looseObject({ openapi: z.string() }),
      handle: () => jsonReply(describeApi(all)),
    }),
  ];
  return all;
}
