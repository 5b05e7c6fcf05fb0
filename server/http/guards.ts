// Site locations are confidential, and any page open in the user's browser can aim a request at this machine.
import type { RequestHandler } from "express";
import helmet from "helmet";
import { isIPv4 } from "node:net";
import { HttpError } from "./errors.js";

/** Whether a host name or an address can only mean this machine. */
export function isLoopback(host: string): boolean {
  return ["localhost", "::1", "[::1]"].includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith("127."));
}

/** Stops DNS rebinding. Any port is fine, since a tunnel may change it. */
export const requireLoopbackHost: RequestHandler = (request, _response, next) => {
  const host = request.headers.host ?? "";
  if (isLoopback(host.replace(/:\d+$/, ""))) return next();
  throw new HttpError(
    403,
    `The Host header is "${host}". Without a token, only localhost, 127.0.0.1 and [::1] are allowed.`,
  );
};

/** Browsers send Origin with every request that another site could misuse. Scripts send none. */
export const requireSameOrigin: RequestHandler = (request, _response, next) => {
  const { origin, host = "" } = request.headers;
  const ownOrigins = [`http://${host}`, `https://${host}`].map((own) => own.toLowerCase());
  if (origin === undefined || ownOrigins.includes(origin.toLowerCase())) return next();
  throw new HttpError(403, `The Origin header is "${origin}". Only this server's own page may call it from a browser.`);
};

export const securityHeaders: RequestHandler = helmet({
  contentSecurityPolicy: {
    // The defaults allow outside fonts and styles, and upgrade requests to an HTTPS that this server lacks.
    useDefaults: false,
    directives: {
      defaultSrc: ["'self'"],
      // The map's online basemap, which is off until the user turns it on.
      connectSrc: ["'self'", "https://tile.openstreetmap.org"],
      styleSrc: ["'self'", "'unsafe-inline'"],
      imgSrc: ["'self'", "data:", "blob:"],
      workerSrc: ["'self'", "blob:"],
      objectSrc: ["'none'"],
      baseUri: ["'none'"],
      formAction: ["'self'"],
      frameAncestors: ["'none'"],
    },
  },
  // Under the default, no-referrer, a browser may send "Origin: null" from the server's own page.
  referrerPolicy: { policy: "same-origin" },
  strictTransportSecurity: false,
  xFrameOptions: { action: "deny" },
});
