import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { addFetchCommand } from "../../server/cli/fetch.js";
import { download, parseBaseUrl } from "../../server/sources/download.js";
import { tilesAround } from "../../server/sources/usgs-tiles.js";
import { whileLocked } from "../../server/store/lock.js";
import { scratchFolder, tiffBytes } from "../formats/terrain-fixtures.js";

const { folder, write } = scratchFolder();
const TILE = tiffBytes({ columns: 10, rows: 10, corner: [-106, 41], cell: 0.1, height: () => 1500 });

type Answer = (response: ServerResponse) => unknown;
const sends =
  (body: Uint8Array | string): Answer =>
  (response) =>
    response.end(body);
const refuses =
  (status: number): Answer =>
  (response) =>
    response.writeHead(status).end();
const breaksOff: Answer = (response) =>
  response.writeHead(200, { "content-length": 99 }).write("half", () => response.destroy());
const stalls: Answer = (response) => response.write("half");

let answers: Answer[] = [];
let asked: string[] = [];
let base = "";
const server = createServer((request, response) => {
  asked.push(request.url!);
  (answers.shift() ?? refuses(404))(response);
});

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  base = `http://127.0.0.1:${(server.address() as AddressInfo).port}/tiles`;
});
afterEach(() => {
  [answers, asked] = [[], []];
  vi.restoreAllMocks();
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

describe("tiles", () => {
  it.each([
    [40.5, -105.5, 10, "n41w106"],
    [40.05, -105.08, 8, "n40w106 n41w105 n41w106"],
    [13.5, 144.8, 5, "n14e144"],
    [-14.3, -170.7, 5, "s14w171"],
    [51.5, 179.99, 5, "n52e179 n52w180"],
  ])("around %d, %d within %d km are %s", (latDeg, lonDeg, radiusKm, names) => {
    expect(tilesAround([{ latDeg, lonDeg }], radiusKm * 1000).join(" ")).toBe(names);
  });
});

describe("a download", () => {
  const get = (name: string, more = {}) =>
    download(new URL(base), join(folder, name, "file"), { firstWaitMs: 1, ...more });

  it("is tried again after a busy server, a broken connection and a silence", async () => {
    answers = [refuses(503), breaksOff, stalls, sends("whole")];
    expect(await get("retried", { timeoutMs: 500, attempts: 4 })).toBe("downloaded");
    expect(readFileSync(join(folder, "retried", "file"), "utf8")).toBe("whole");
  });

  it("leaves nothing behind when it gives up", async () => {
    answers = [breaksOff, breaksOff];
    await expect(get("failed", { attempts: 2 })).rejects.toThrow("cannot be downloaded (2 attempts)");
    expect(existsSync(join(folder, "failed")) ? readdirSync(join(folder, "failed")) : []).toEqual([]);
  });

  it("does not take a refusal for a missing file", async () => {
    answers = [refuses(403)];
    await expect(get("refused")).rejects.toThrow("answered 403");
    expect(asked).toHaveLength(1);
  });

  const busyUntil =
    (retryAfter: string): Answer =>
    (response) =>
      response.writeHead(503, { date: "Sun, 06 Nov 1994 08:49:37 GMT", "retry-after": retryAfter }).end();

  it.each(["1", "Sun, 06 Nov 1994 08:49:38 GMT", "Sun Nov  6 08:49:38 1994"])("waits as told by %s", async (text) => {
    const onRetry = vi.fn();
    answers = [busyUntil(text), sends("whole")];
    await get(`waited ${text.length}`, { onRetry });
    expect(onRetry.mock.calls).toEqual([["the server answered 503", 1000]]);
  });

  it("does not come back early from a long wait", async () => {
    answers = [busyUntil("Sun, 06 Nov 1994 09:49:37 GMT")];
    await expect(get("long")).rejects.toThrow("a wait of 60 minutes");
  });

  it("needs a web address", () => {
    expect(() => parseBaseUrl("tiles", "--base-url")).toThrow('--base-url is "tiles"');
  });
});

describe("fetch terrain", () => {
  const station = {
    id: "site",
    role: "proposed",
    latDeg: 40.5,
    lonDeg: -105.01,
    antennaHeightM: 10,
    antenna: { diameterM: 9, gainDbi: 53, pattern: "itu-s465" },
    pointing: { satelliteLonDeg: -100 },
    emissions: [{ lowMhz: 6000, highMhz: 6036, eirpDensityDbwMhz: 50 }],
  };
  const study = { formatVersion: 1, name: "Tiles", remark: "kept", terrain: ["own.tif"], stations: [station] };

  async function run(path: string, cache: string, ...flags: string[]) {
    const streams = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((streams[name] += String(text))));
    }
    const program = new Command().exitOverride();
    addFetchCommand(program);
    const where = ["--base-url", base, "--cache-dir", join(folder, cache), "--radius-km", "5"];
    await program.parseAsync(["fetch", "terrain", path, ...where, ...flags], { from: "user" });
    return streams;
  }

  it("prints the tiles, reports a missing one as a gap, and saves only when asked", async () => {
    const { path } = write(JSON.stringify(study), "study.json");
    answers = [refuses(404), sends(TILE)];
    const { stdout, stderr } = await run(path, "cache");
    expect(asked).toEqual(["/tiles/n41w105/USGS_1_n41w105.tif", "/tiles/n41w106/USGS_1_n41w106.tif"]);
    expect(JSON.parse(stdout)).toEqual({ terrain: ["cache/USGS_1_n41w106.tif"] });
    expect(stderr).toMatch(/no tile for n41w105.*gap/);
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(study);

    await run(path, "cache", "--save");
    expect((await run(path, "cache", "--save")).stderr).toContain("n41w106: cached");
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual({
      ...study,
      terrain: ["own.tif", "cache/USGS_1_n41w106.tif"],
    });
  });

  it("replaces a damaged tile in the cache, and never keeps one that the server cut short", async () => {
    const { path } = write(JSON.stringify(study), "again.json");
    const cached = write("damaged", "USGS_1_n41w105.tif");
    answers = [sends(TILE.subarray(0, -8)), sends(TILE)];
    expect((await run(path, ".")).stderr).toContain("cut short");
    expect(readFileSync(cached.path)).toEqual(TILE);
  });

  it("says how to get each tile by hand", async () => {
    answers = [refuses(403)];
    const { message } = await run(write(JSON.stringify(study), "refused.json").path, "hand").catch((error) => error);
    expect(message).toContain(`the study's "terrain"`);
    for (const name of ["n41w105", "n41w106"]) {
      const file = `USGS_1_${name}.tif`;
      expect(message).toContain(`Save ${base}/${name}/${file} as ${join(folder, "hand", file)}`);
    }
  });

  it("saves after another program's change, and keeps it", async () => {
    const { path } = write(JSON.stringify(study), "shared.json");
    answers = [sends(TILE)];
    const [fetching] = await whileLocked(path, async () => {
      const fetching = run(path, "shared", "--save");
      await expect.poll(() => asked, { timeout: 30_000 }).toHaveLength(2);
      await sleep(200);
      write(JSON.stringify({ ...study, name: "Changed" }), "shared.json");
      return [fetching];
    });
    await fetching;
    const terrain = ["own.tif", "shared/USGS_1_n41w105.tif"];
    expect(JSON.parse(readFileSync(path, "utf8"))).toMatchObject({ name: "Changed", terrain });
  });

  it("fails when the address has no tile at all", async () => {
    await expect(run(write(JSON.stringify(study), "none.json").path, "empty")).rejects.toThrow("has none of the tiles");
  });
});
