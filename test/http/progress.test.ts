import { mkdtempSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCase } from "../helpers.js";
import { useServer } from "./client.js";

const { url, send } = useServer({ pool: { warmUps: 0 }, dataDir: mkdtempSync(join(tmpdir(), "sidelobe-jobs-")) });
const progressOf = (job: string) =>
  expect.poll(async () => JSON.parse((await send(`/api/progress/${job}`)).text), { timeout: 60_000 });
const begin = (path: string, headers: Record<string, string>) =>
  request(url() + path, { method: "POST", headers }).on("error", () => undefined);

test("a worker's step can be read until its request is closed", async () => {
  const siting = begin("/api/siting?size=500", { "Sidelobe-Job": "map" });
  siting.end(JSON.stringify(readCase("bench-regional")));
  await progressOf("map").toMatchObject({ label: "Mapping the sites", total: 250_000 });
  await progressOf("other").toEqual({});
  siting.destroy();
  await progressOf("map").toEqual({});
});

test("an upload counts its bytes", async () => {
  const upload = begin("/api/files?name=hills.tif", { "Sidelobe-Job": "up", "Content-Length": "1000" });
  upload.write(Buffer.alloc(300));
  await progressOf("up").toEqual({ label: "Uploading", done: 300, total: 1000 });
  upload.destroy();
  await progressOf("up").toEqual({});
});
