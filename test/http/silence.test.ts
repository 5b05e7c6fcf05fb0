import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../formats/terrain-fixtures.js";
import { useServer } from "./client.js";

vi.mock("node:http", async (load) => {
  const real = await load<{ createServer: typeof createServer }>();
  return { ...real, createServer: vi.fn(real.createServer) };
});

const LIMIT_MS = 1000;
const { folder } = scratchFolder();
const run = () => sleep(1.5 * LIMIT_MS, { contentType: "application/json", body: "{}" });
const server = useServer({ dataDir: folder, silenceLimitMs: LIMIT_MS, run });

function begin(path: string) {
  const sending = request(server.url() + path, { method: "POST" }).on("error", () => {});
  sending.write("{");
  return { sending, status: once(sending, "response").then(([response]) => response.resume().statusCode) };
}

test("a request's whole time has no limit, though its headers' has", () => {
  expect(vi.mocked(createServer).mock.results[0].value).toMatchObject({ requestTimeout: 0, headersTimeout: 60_000 });
});

test("a body that stalls is dropped, and leaves no file", async () => {
  const statuses = ["/api/files?name=a", "/api/check"].map((path) => begin(path).status);
  expect(await Promise.all(statuses)).toEqual([408, 408]);
  await expect.poll(() => readdirSync(join(folder, "files")), { timeout: 30_000 }).toEqual([]);
});

test("a steady upload outlasts the limit", async () => {
  const { sending, status } = begin("/api/files?name=b");
  for (let i = 0; i < 30; i++) sending.write(await sleep(LIMIT_MS / 20, "more"));
  sending.end();
  expect(await status).toBe(200);
});

test("waiting for the server's work is not silence", async () => {
  expect((await server.send("/api/check", { body: "{}" })).status).toBe(200);
});
