import express, { type Express } from "express";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { packagePath } from "../formats/package-path.js";
import { HttpError, sendError } from "./errors.js";
import { requireLoopbackHost, requireSameOrigin, securityHeaders } from "./guards.js";
import { withOpenApi } from "./openapi.js";
import { createRouter } from "./router.js";
import { editionsRoute } from "./routes/editions.js";
import { exampleRoutes } from "./routes/examples.js";
import { fetchRoutes } from "./routes/fetch.js";
import { fileRoutes } from "./routes/files.js";
import { importRoutes } from "./routes/imports.js";
import { operationRoutes } from "./routes/operations.js";
import { placeRoutes } from "./routes/places.js";
import { progressRoute } from "./routes/progress.js";
import { sitingRoutes } from "./routes/siting.js";
import { studyRoutes } from "./routes/studies.js";
import { limitSilence, SILENCE_LIMIT_MS } from "./silence.js";
import { runTask, type RunTask } from "./tasks.js";
import { requireToken } from "./token.js";

const MAX_BODY_BYTES = 50e6;

export interface AppOptions {
  /** The only folder in which a request may name files. Default: SIDELOBE_DATA_DIR, else ~/.sidelobe. */
  dataDir?: string;
  /** With a token, every request needs it. Without one, only requests addressed to this machine are served. */
  token?: string;
  maxBodyBytes?: number;
  /** How long a request's body may stall. */
  silenceLimitMs?: number;
  /** Runs the heavy work. Default: in this thread. */
  run?: RunTask;
}

export function createApp(options: AppOptions = {}): Express {
  const { dataDir, token, maxBodyBytes = MAX_BODY_BYTES, silenceLimitMs = SILENCE_LIMIT_MS, run = runTask } = options;
  const services = {
    run,
    jobs: new Map(),
    dataDir: resolve(dataDir || process.env.SIDELOBE_DATA_DIR || join(homedir(), ".sidelobe")),
  };
  const app = express();
  // In any other mode, Express's last-resort error page shows the stack.
  app.set("env", "production");
  app.set("etag", false);

  app.use(securityHeaders, limitSilence(silenceLimitMs), requireSameOrigin);
  // A shared server goes by names that it cannot know. A rebound name gains nothing there: it has no token.
  app.use(token ? requireToken(token) : requireLoopbackHost);
  app.use(
    createRouter(
      withOpenApi([
        ...operationRoutes,
        ...sitingRoutes,
        ...importRoutes,
        ...fileRoutes,
        ...fetchRoutes,
        ...placeRoutes,
        progressRoute,
        editionsRoute,
        ...exampleRoutes,
        ...studyRoutes,
      ]),
      services,
      maxBodyBytes,
    ),
  );
  app.use(express.static(packagePath("dist", "client")));
  app.use((request) => {
    throw new HttpError(404, `There is nothing at ${request.path}. /api/openapi.json lists the routes.`);
  });
  app.use(sendError);
  return app;
}
