import express, { type Request, type Response, type Router } from "express";
import type { ProgressListener } from "../study/progress.js";
import { HttpError } from "./errors.js";
import { sendReply } from "./reply.js";
import { readParameters, type Route, type Services } from "./route.js";
import type { RunTask } from "./tasks.js";

const expressPath = (path: string): string => path.replace(/\{(\w+)\}/g, ":$1");

function readIfMatch(header = ""): string[] {
  // A proxy that compresses marks a tag as weak, and a shell drops its quotes.
  const versions = header.split(",").map((tag) => tag.trim().replace(/^(W\/)?"|"$/g, ""));
  if (versions.some((version) => version !== "" && version !== "*")) return versions;
  throw new HttpError(428, "The If-Match header must hold the ETag that you last read, so that no change is lost.");
}

/** It follows the response, since a request closes as soon as its body has been read. */
function closingSignal(response: Response): AbortSignal {
  const controller = new AbortController();
  if (response.closed) controller.abort();
  else response.once("close", () => controller.abort());
  return controller.signal;
}

/** Keeps a request's progress while it is open, if it has named itself. */
function followJob(request: Request, { jobs }: Services, closed: AbortSignal): ProgressListener | undefined {
  const job = request.get("Sidelobe-Job");
  if (!job) return undefined;
  closed.addEventListener("abort", () => jobs.delete(job));
  return (progress) => void (closed.aborted || jobs.set(job, progress));
}

async function* upload(request: Request, onStep: ProgressListener): AsyncIterable<Uint8Array> {
  const total = Number(request.get("Content-Length")) || undefined;
  let done = 0;
  for await (const chunk of request as AsyncIterable<Uint8Array>) {
    onStep({ label: "Uploading", done: (done += chunk.length), total });
    yield chunk;
  }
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
        const signal = closingSignal(response);
        const onStep = followJob(request, services, signal);
        const stream = onStep ? upload(request, onStep) : request;
        const run: RunTask = (task, own) => services.run(task, own ? AbortSignal.any([signal, own]) : signal, onStep);
        try {
          const reply = await route.handle({ ...services, run, signal, parameters, body, stream, ifMatch });
          sendReply(response.set("Cache-Control", "no-store"), reply);
        } catch (error) {
          // Canceled work is no fault, and nobody is left to tell.
          if (!signal.aborted || error !== signal.reason) throw error;
        }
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
