import { describe, expect, test } from "vitest";
import { tokenFor } from "../../server/http/token.js";
import { useServer } from "./client.js";

describe("without a token", () => {
  const { send, url } = useServer({ maxBodyBytes: 1e6 });
  const statusWith = async (headers: Record<string, string>) => (await send("/api/examples", { headers })).status;

  test.each(["localhost:9000", "LOCALHOST", "127.0.0.1:1", "[::1]:80"])("Host %s is served", async (host) => {
    expect(await statusWith({ host })).toBe(200);
  });

  test.each(["other.example", "127.0.0.1.other.example", "localhost.other.example:80", "other.example@localhost"])(
    "Host %s is refused",
    async (host) => expect(await statusWith({ host })).toBe(403),
  );

  test.each(["http://other.example", "null", "http://127.0.0.1:1"])("Origin %s is refused", async (origin) => {
    expect(await statusWith({ origin })).toBe(403);
  });

  test("the page's own Origin is served", async () => {
    expect(await statusWith({ origin: url() })).toBe(200);
  });

  test("a body over the limit gets 413, with the limit", async () => {
    const answer = await send("/api/check", { body: " ".repeat(1e6 + 1) });
    expect(answer.status).toBe(413);
    expect(JSON.parse(answer.text).error).toContain("limit of 1 MB");
  });

  test.each(["/../../package.json", "/%2e%2e/%2e%2e/package.json", "/api/examples/..%2Fexamples%2Fclear-site"])(
    "%s reaches no file",
    async (path) => expect((await send(path)).status).toBe(404),
  );

  test("the content security policy allows only the optional street map from outside, and no inline script", async () => {
    const policy = String((await send("/api/examples")).headers["content-security-policy"]);
    expect(policy).toContain("default-src 'self';");
    expect(policy.match(/https?:[^;\s]*/g)).toEqual(["https://tile.openstreetmap.org"]);
    expect(policy).not.toMatch(/\*|script-src|upgrade-insecure-requests/);
  });
});

describe("with a token", () => {
  const { send } = useServer({ token: "open sesame" });
  const bearer = { authorization: "Bearer open sesame" };

  test.each(["/", "/api/examples", "/?token=wrong", "/?token=", "/api/examples?token=open%20sesame"])(
    "%s gets 401 and no cookie",
    async (path) => {
      const answer = await send(path);
      expect(answer.status).toBe(401);
      expect(answer.headers["set-cookie"]).toBeUndefined();
    },
  );

  test("only the whole token works as a Bearer header, under any host name", async () => {
    expect((await send("/api/examples", { headers: { ...bearer, host: "lab.example" } })).status).toBe(200);
    expect((await send("/api/examples", { headers: { authorization: "Bearer open" } })).status).toBe(401);
  });

  test("a foreign Origin is refused even with the token", async () => {
    expect((await send("/api/examples", { headers: { ...bearer, origin: "http://other.example" } })).status).toBe(403);
  });

  test("a browser trades the token for a strict cookie, and the token leaves the address", async () => {
    const answer = await send("/?study=a&token=open%20sesame");
    expect([answer.status, answer.headers.location]).toEqual([303, "/?study=a"]);
    const [cookie, ...attributes] = answer.headers["set-cookie"]![0].split("; ");
    expect(attributes).toEqual(expect.arrayContaining(["HttpOnly", "SameSite=Strict"]));
    expect((await send("/api/examples", { headers: { cookie: `a=b; ${cookie}` } })).status).toBe(200);
    expect((await send("/api/examples", { headers: { cookie: `${cookie}0` } })).status).toBe(401);
  });
});

test.each(["0.0.0.0", "::", "192.0.2.1", "lab.example", "127.example"])("a server on %s gets a token", (host) => {
  expect(tokenFor(host, "")).toMatch(/^[\w-]{32}$/);
  expect(tokenFor(host)).not.toBe(tokenFor(host));
  expect(tokenFor(host, "chosen")).toBe("chosen");
});

test.each(["127.0.0.1", "localhost", "::1"])("a server on %s needs no token", (host) => {
  expect(tokenFor(host)).toBeUndefined();
});
