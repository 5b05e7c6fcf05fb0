import express, { type Router } from "express";
import { HttpError } from "./errors.js";
import { sendReply } from "./reply.js";
import { readParameters, type Route, type Services } from "./route.js";

const expressPath = (path: string): string => path.replace(/\{(\w+)\}/g, ":$1");

function readIfMatch(header = ""): string[] {
  // A proxy that compresses marks a tag as weak, and a shell drops its quotes.
  const versions = header.split(",").map((tag) => tag.trim().replace(/^(W\/)?"|"$/g, ""));
  if (versions.some((version) => version !== "" && version !== "*")) return versions;
  throw new HttpError(428, "The If-Match header must hold the ETag that you last read, so that no change is lost.");
}

export function createRouter(routes: Route[], services: Services, maxBodyBytes: number): Router {
  const router = express.Router();
  // Bytes, whatever the content type: curl's default type is wrong, and a saved file may be UTF-16.
  const readBody = express.raw({ type: () => true, limit: maxBodyBytes });

  for (const route of routes) {
    router[route.method](
      expressPath(route.path),
      ...(route.streamsBody ? [] : [readBody]),
      async (request, response) => {
        const parameters = readParameters(route, { ...request.query, ...request.params });
        const body = request.body instanceof Uint8Array ? request.body : new Uint8Array();
        const ifMatch = route.needsIfMatch ? readIfMatch(request.get("If-Match")) : [];
        const reply = await route.handle({ ...services, parameters, body, stream: request, ifMatch });
        sendReply(response.set("Cache-Control", "no-store"), reply);
      },
    );
  }

  for (const path of new Set(routes.map((route) => route.path))) {
    const allowed = routes.flatMap((route) => (route.path === path ? route.method.toUpperCase() : [])).join(", ");
    router.all(expressPath(path), (request, response) => {
      response.set("Allow", allowed);
      throw new HttpError(405, `${path} takes ${allowed}, not ${request.method}.`);
    });
  }
  return router;
}
