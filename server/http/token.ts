import type { Request, RequestHandler } from "express";
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { HttpError } from "./errors.js";
import { isLoopback } from "./guards.js";

/** The token that a server on this host needs: the given one, else a new one unless only this machine can connect. */
export function tokenFor(host: string, given?: string): string | undefined {
  return given || (isLoopback(host) ? undefined : randomBytes(24).toString("base64url"));
}

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

// Digests have one length, so the time taken says nothing about the secret.
const matches = (given: unknown, secret: string): boolean =>
  typeof given === "string" && timingSafeEqual(digest(given), digest(secret));

function cookieOf(request: Request, name: string): string | undefined {
  const cookies = request.headers.cookie?.split(/;\s*/);
  return cookies?.find((cookie) => cookie.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** Scripts send a Bearer header. A browser opens /?token=… once, and gets a cookie in exchange. */
export function requireToken(token: string): RequestHandler {
  const cookieValue = digest(token).toString("hex");
  return (request, response, next) => {
    // A host's cookies are shared by all its ports.
    const cookieName = `sidelobe-${request.socket.localPort}`;
    if (request.method === "GET" && request.path === "/" && matches(request.query.token, token)) {
      const rest = new URLSearchParams(request.url.slice(request.url.indexOf("?")));
      rest.delete("token");
      response.cookie(cookieName, cookieValue, { httpOnly: true, sameSite: "strict" });
      return response.redirect(303, rest.size > 0 ? `/?${rest.toString()}` : "/");
    }
    const bearer = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? "")?.[1];
    if (matches(bearer, token) || matches(cookieOf(request, cookieName), cookieValue)) return next();
    response.set("WWW-Authenticate", "Bearer");
    throw new HttpError(
      401,
      "This server needs its token. Paste the address that it printed into the address bar, or send Authorization: Bearer TOKEN.",
    );
  };
}
