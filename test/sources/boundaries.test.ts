import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { Command } from "commander";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { addFetchCommand } from "../../server/cli/fetch.js";
import { box, feeder } from "../helpers.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";
import { shapefile } from "../formats/vector-fixtures.js";

const { folder, write } = scratchFolder();
const NAME = "cb_2020_us_county_500k.zip";
const ZIP = Buffer.from(shapefile("GEOID", { "08123": box(-105, 40, -104, 41).coordinates }));

let bodies: (Buffer | string)[] = [];
let asked: string[] = [];
const server = createServer((request, response) => {
  asked.push(request.url!);
  response.writeHead(bodies.length > 0 ? 200 : 404).end(bodies.shift());
});

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("SIDELOBE_BOUNDARIES_URL", `http://127.0.0.1:${(server.address() as AddressInfo).port}/shp`);
});
afterEach(() => {
  [bodies, asked] = [[], []];
  vi.restoreAllMocks();
});
afterAll(() => {
  vi.unstubAllEnvs();
  server.closeAllConnections();
  server.close();
});

async function run(cache: string, ...args: string[]) {
  const streams = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((streams[name] += String(text))));
  }
  const program = new Command().exitOverride();
  addFetchCommand(program);
  await program.parseAsync(["fetch", "boundaries", "--cache-dir", join(folder, cache), ...args], { from: "user" });
  return streams;
}

it("downloads once, prints the path, and saves only when asked", async () => {
  const study = { remark: "kept", stations: [feeder()] };
  const { path } = write(JSON.stringify(study), "study.json");
  bodies = [ZIP];
  expect(JSON.parse((await run("cache")).stdout)).toEqual({ boundaries: join(folder, "cache", NAME) });
  expect((await run("cache", path)).stderr).toContain("cached");
  expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(study);
  await run("cache", path, "--save");
  expect(JSON.parse(readFileSync(path, "utf8"))).toEqual({ ...study, boundaries: `cache/${NAME}` });
  expect(asked).toEqual([`/shp/${NAME}`]);
});

it("replaces a damaged file, and never keeps an error page", async () => {
  const { path } = write(ZIP.subarray(0, -30), NAME);
  bodies = ["<html>Try later</html>", ZIP];
  expect((await run(".")).stderr).toContain("trying again");
  expect(readFileSync(path)).toEqual(ZIP);
});

it("names a missing file, and a --save with no study", async () => {
  await expect(run("empty")).rejects.toThrow("is not on the server");
  await expect(run("empty", "--save")).rejects.toThrow("needs a study");
});
