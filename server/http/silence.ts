// A request may take any time to arrive, so long as it keeps arriving.
import type { RequestHandler } from "express";

export const SILENCE_LIMIT_MS = 60_000;

export const limitSilence =
  (limitMs: number): RequestHandler =>
  (request, response, next) => {
    response.setTimeout(limitMs, () => {
      // A client that has sent everything is waiting for our work, which has a limit of its own.
      if (request.complete) return;
      if (response.headersSent) return void request.destroy();
      // This ends the reading, which removes the part of an upload that came.
      response.once("close", () => request.destroy());
      const error = `Nothing arrived for ${limitMs / 1000} s, so the request was dropped, and nothing was saved.`;
      response.status(408).set("Connection", "close").json({ error });
    });
    next();
  };
