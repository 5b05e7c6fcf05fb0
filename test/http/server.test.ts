import { expect, onTestFinished, test, vi } from "vitest";
import { startServer, type ServerOptions } from "../../server/http/server.js";
import { send } from "./client.js";

async function start(options: ServerOptions) {
  const server = await startServer(options);
  onTestFinished(() => server.close());
  return server.url;
}

test("two servers with no port chosen both start, on 127.0.0.1", async () => {
  const [first, second] = [await start({}), await start({})];
  expect(second).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(second).not.toBe(first);
  expect((await send(second, "/api/examples")).status).toBe(200);
});

test("a chosen port that is busy is an input error", async () => {
  const port = Number(new URL(await start({ port: 0 })).port);
  await expect(startServer({ port })).rejects.toThrow(`port is ${port}: another program is using it`);
});

test.each([-1, 65536, 1.5, NaN])("port %s is an input error", async (port) => {
  await expect(startServer({ port })).rejects.toThrow("from 0 to 65535");
});

test("a data folder that is a file is an input error", async () => {
  await expect(startServer({ port: 0, dataDir: "package.json" })).rejects.toThrow("must be a folder");
});

test("an internal fault is logged, and the client learns nothing of it", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const fault = new Error("secret detail");
  const answer = await send(await start({ port: 0, run: () => Promise.reject(fault) }), "/api/check", { body: "{}" });
  expect(answer.status).toBe(500);
  expect(answer.text).not.toMatch(/secret|\.ts/);
  expect(log).toHaveBeenCalledWith(fault);
});

test("a download's name and warnings cannot break its headers", async () => {
  const warnings = Array.from({ length: 500 }, () => "−114\r\nX-Added: 1");
  const reply = { contentType: "text/csv", body: "a", fileName: '../a"\r\nKaʻena.csv', warnings };
  const url = await start({ port: 0, run: async () => reply });
  const { headers } = await send(url, "/api/export?format=geojson", { body: "{}" });
  expect(headers["content-disposition"]).toContain("filename*=UTF-8''.._a___Ka%CA%BBena.csv");
  const shown = JSON.parse(decodeURIComponent(String(headers["sidelobe-warnings"])));
  expect(shown[0]).toBe(warnings[0]);
  expect(shown.at(-1)).toBe(`${500 - (shown.length - 1)} more not shown`);
});
