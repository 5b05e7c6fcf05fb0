import { once } from "node:events";
import { readFileSync, utimesSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { Command } from "commander";
import { addFetchCommand } from "../../server/cli/fetch.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";
import { feeder } from "../helpers.js";
import { useServer } from "../http/client.js";
import { license, ulsZip } from "../import/uls-fixtures.js";

const { folder, write } = scratchFolder();
const server = useServer({ dataDir: join(folder, "data") });
const FAR = license(9, { txLO: { 19: 30 }, rxLO: { 19: 31 } });
const OLD = ulsZip([...license(1), ...FAR], { date: "Sun Nov  2 08:09:00 EST 2025" });
const NEW = ulsZip([...license(2), ...FAR], { date: "Sun Nov  9 08:09:00 EST 2025" });

/** Stands for a connection that drops partway through the file. */
const CUT = "cut";
let bodies: (Buffer | string)[] = [];
let asked: string[] = [];
const fcc = createServer((request, response) => {
  asked.push(request.url!);
  const body = bodies.shift();
  if (body !== CUT) return void response.writeHead(body ? 200 : 404).end(body);
  response.writeHead(200, { "content-length": NEW.length }).write(NEW.subarray(0, 300), () => response.destroy());
});

beforeAll(async () => {
  await once(fcc.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("SIDELOBE_LINKS_URL", `http://127.0.0.1:${(fcc.address() as AddressInfo).port}/uls`);
});
afterEach(() => {
  [bodies, asked] = [[], []];
  vi.restoreAllMocks();
});
afterAll(() => {
  vi.unstubAllEnvs();
  fcc.closeAllConnections();
  fcc.close();
});

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

function newStudy(name: string, stations = [feeder()]) {
  const { path } = write(JSON.stringify({ stations }), `${name}.json`);
  async function fetch(...args: string[]) {
    const streams = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const)
      vi.spyOn(process[stream], "write").mockImplementation((text) => Boolean((streams[stream] += String(text))));
    const program = new Command().exitOverride();
    addFetchCommand(program);
    await program.parseAsync(["fetch", "links", path, "--cache-dir", join(folder, name), ...args], { from: "user" });
    return streams;
  }
  const callSigns = () => readJson(join(folder, readJson(path).links)).links.map(({ callSign }) => callSign);
  return { path, fetch, callSigns, zip: join(folder, name, "l_micro.zip") };
}

it("keeps the links within reach, says the file's date, and saves only when asked", async () => {
  const { path, fetch, callSigns } = newStudy("first");
  bodies = [OLD];
  const { stdout, stderr } = await fetch();
  expect(stderr).toMatch(/Read 2 paths from the FCC's file of November 2, 2025[^]*1 path out of reach/);
  expect(readJson(join(folder, JSON.parse(stdout).links)).keptAround.places).toEqual([
    { latDeg: 41.28, lonDeg: -104.74 },
  ]);
  expect(readJson(path).links).toBeUndefined();
  expect((await fetch("--save")).stderr).toContain("Used the copy that was downloaded on");
  expect(callSigns()).toEqual(["WZZ1"]);
  expect(asked).toEqual(["/uls/l_micro.zip"]);
});

it("renews an old copy, and does not fall back on it when the download fails", async () => {
  const { fetch, callSigns, zip } = newStudy("renewed");
  bodies = [OLD];
  await fetch("--save");
  const twoDaysAgo = new Date(Date.now() - 2 * 86_400_000);
  utimesSync(zip, twoDaysAgo, twoDaysAgo);
  await expect(fetch("--save")).rejects.toThrow("is not on the server");
  expect([callSigns(), readFileSync(zip)]).toEqual([["WZZ1"], OLD]);
  bodies = [NEW];
  expect((await fetch("--save")).stderr).toContain("no longer uses the links in renewed/fcc-links-2025-11-02");
  expect(callSigns()).toEqual(["WZZ2"]);
});

const DAMAGED = Buffer.from(NEW);
DAMAGED[DAMAGED.indexOf("PA.dat") + 12] ^= 0xff;

it.each([
  ["damaged", DAMAGED],
  ["short", NEW.subarray(0, -40)],
  ["dropped", CUT],
])("never keeps a %s download", async (name, body) => {
  const { fetch, zip } = newStudy(name);
  bodies = [body, NEW];
  expect((await fetch()).stderr).toContain("trying again");
  expect(readFileSync(zip)).toEqual(NEW);
});

it("contacts nobody for a study with no station", async () => {
  await expect(newStudy("empty", []).fetch()).rejects.toThrow("no station with a position");
  expect(asked).toEqual([]);
});

it("is fetched by the server, which first says whom it would contact", async () => {
  expect(JSON.parse((await server.send("/api/fetch/links")).text).hosts).toEqual([
    expect.stringContaining("127.0.0.1"),
  ]);
  expect(asked).toEqual([]);
  bodies = [NEW];
  const answer = await server.send("/api/fetch/links", { body: JSON.stringify({ stations: [feeder()] }) });
  const { files, warnings } = JSON.parse(answer.text);
  expect(readJson(join(folder, "data", files[0])).links).toMatchObject([{ callSign: "WZZ2" }]);
  expect(warnings[0]).toContain("November 9, 2025");
});
