import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, expect, test, vi } from "vitest";
import { download } from "../../server/sources/download.js";
import { proxyFor } from "../../server/sources/proxy.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";

const { folder } = scratchFolder();

async function hostOf(server: Server) {
  afterAll(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const tunnels: string[] = [];
const origin = await hostOf(createServer((_request, response) => response.end("direct")));
const proxy = await hostOf(
  createServer(({ url, headers }, response) => {
    if (url.endsWith("/moved")) response.writeHead(302, { location: `http://${origin}/` }).end();
    else response.end(`proxied ${url} ${headers["proxy-authorization"] ?? ""}`.trim());
  }).on("connect", ({ url }, socket) => {
    tunnels.push(url);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  }),
);

const setAll = (variables: Record<string, string | undefined>) =>
  Object.entries(variables).forEach(([name, value]) => vi.stubEnv(name, value));
beforeEach(() => {
  for (const name of ["http_proxy", "https_proxy", "no_proxy"]) setAll({ [name]: "", [name.toUpperCase()]: "" });
});
afterEach(() => vi.unstubAllEnvs());

let count = 0;
async function get(url: string) {
  const path = join(folder, String(count++));
  await download(new URL(url), path, { attempts: 1 });
  return readFileSync(path, "utf8");
}

test.each([
  [{ HTTP_PROXY: `http://${proxy}` }, `proxied http://${origin}/a`],
  [{ http_proxy: proxy }, `proxied http://${origin}/a`],
  [{ http_proxy: `http://me:p%40ss@${proxy}` }, `proxied http://${origin}/a Basic ${btoa("me:p@ss")}`],
  [{ HTTPS_PROXY: proxy }, "direct"],
  [{ HTTP_PROXY: proxy, NO_PROXY: "example.com, 127.0.0.1" }, "direct"],
  [{ HTTP_PROXY: proxy, no_proxy: "*" }, "direct"],
])("a download heeds the environment, case %#", async (variables, body) => {
  setAll(variables);
  expect(await get(`http://${origin}/a`)).toBe(body);
});

test("a redirect to an exempt host leaves the proxy", async () => {
  setAll({ HTTP_PROXY: proxy, NO_PROXY: origin });
  expect(await get(`http://${proxy}/moved`)).toBe("direct");
});

test("HTTPS asks for a tunnel, and a refusal names the proxy without its password", async () => {
  setAll({ HTTPS_PROXY: `http://me:secret@${proxy}` });
  const { message } = await get(`https://${origin}/a`).catch((error) => error);
  expect(tunnels).toEqual([origin]);
  expect(message).toMatch(new RegExp(`through the proxy ${proxy}: .*403`));
  expect(message).not.toContain("secret");
});

test.each([
  ["example.com", true],
  [".EXAMPLE.com", true],
  ["*.example.com", true],
  ["www.example.com:443", true],
  ["www.example.com:80", false],
  ["ample.com", false],
])("NO_PROXY of %s exempts www.example.com: %s", (list, isExempt) => {
  setAll({ HTTPS_PROXY: proxy, NO_PROXY: list });
  expect(proxyFor(new URL("https://www.example.com/"))?.host).toBe(isExempt ? undefined : proxy);
});

test("a proxy of another kind is refused, not passed by", async () => {
  setAll({ HTTP_PROXY: `socks5://${proxy}` });
  await expect(get(`http://${origin}/a`)).rejects.toThrow("HTTP_PROXY: must be");
});
