import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { BroadcastChannel } from "node:worker_threads";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Pool, SMALL_TASK_BYTES, type PoolOptions } from "../../server/http/pool.js";
import { startServer } from "../../server/http/server.js";
import { runTask, type Task } from "../../server/http/tasks.js";
import { packagePath } from "../../server/formats/package-path.js";
import { send, useServer } from "./client.js";

const NEVER_MS = 1e6;
const FIXTURE: PoolOptions = {
  workerFile: packagePath("test", "http", "pool-worker.js"),
  shortWorkers: 2,
  longWorkers: 1,
  warmUps: 0,
  timeLimitS: NEVER_MS / 1000,
};

/** The test's side of pool-worker.js. */
function useGates() {
  const name = randomUUID();
  const channel = new BroadcastChannel(name);
  const threads = new Map<string, number>();
  channel.onmessage = (event) => {
    const { started, threadId } = (event as { data: { started: string; threadId: number } }).data;
    threads.set(started, threadId);
  };
  onTestFinished(() => channel.close());
  const started = (word: string) => vi.waitUntil(() => threads.get(word), { timeout: NEVER_MS, interval: 5 });
  return {
    threads,
    started,
    body: (word: string) => `${word} ${name}`,
    open: (word: string) => started(word).then(() => channel.postMessage({ open: word })),
  };
}

function usePool(options: PoolOptions = {}) {
  const pool = new Pool({ ...FIXTURE, ...options });
  onTestFinished(() => pool.close());
  const gates = useGates();
  /** Resolves to the thread that ran it. */
  const runner = (kind: "check" | "solve", size: number) => (word: string, signal?: AbortSignal) => {
    const bytes = Buffer.from(gates.body(word).padEnd(size));
    const thread = pool.run({ kind, bytes, options: {} }, signal).then(({ body }) => Number(body));
    // Closing the pool fails the tasks that a test leaves at their gates.
    thread.catch(() => {});
    return thread;
  };
  const lanes = { small: runner("check", 0), large: runner("check", SMALL_TASK_BYTES + 1), long: runner("solve", 0) };
  return { pool, ...gates, ...lanes };
}

describe("sharing the workers", () => {
  test.each(["long", "large"] as const)("a small task runs while the %s lane and its queue are full", async (lane) => {
    const pool = usePool({ maxQueued: 1 });
    const [first, second] = [pool[lane]("first"), pool[lane]("now")];
    await expect(pool[lane]("now")).rejects.toMatchObject({ status: 503 });
    expect(await pool.small("now")).not.toBe(await pool.started("first"));
    await pool.open("first");
    await Promise.all([first, second]);
  });

  test("the most recently used worker is preferred", async () => {
    const { small, open } = usePool();
    const first = small("first");
    const second = await small("now");
    await open("first");
    expect(await first).not.toBe(second);
    expect([await small("now"), await small("now")]).toEqual([second, second]);
  });
});

describe("canceling", () => {
  test("a waiting task never starts, and gives up its place", async () => {
    const { long, open, threads } = usePool({ maxQueued: 1 });
    const controller = new AbortController();
    void long("first");
    const canceled = long("canceled", controller.signal);
    controller.abort();
    const next = long("now");
    await expect(canceled).rejects.toBe(controller.signal.reason);
    await open("first");
    await next;
    expect([...threads.keys()]).toEqual(["first"]);
  });

  test.each([
    ["keeps its worker if it ends within the grace", NEVER_MS, true],
    ["loses its worker once the grace is over", 0, false],
  ])("a running task %s", async (_, graceMs, kept) => {
    const { long, started, open } = usePool({ graceMs });
    const controller = new AbortController();
    const canceled = long("canceled", controller.signal);
    const thread = await started("canceled");
    controller.abort();
    await expect(canceled).rejects.toBe(controller.signal.reason);
    if (kept) await open("canceled");
    expect((await long("now")) === thread).toBe(kept);
  });

  test("closing fails the running and the waiting, and takes no more", async () => {
    const { pool, long, started } = usePool();
    const tasks = [long("running"), long("now")];
    await started("running");
    await pool.close();
    for (const task of [...tasks, long("now")]) await expect(task).rejects.toThrow();
  });
});

describe("failures", () => {
  test("the time limit stops an endless loop", async () => {
    const message = expect.stringMatching(/time limit of 0.05 s.*SIDELOBE_TIME_LIMIT_S/) as string;
    await expect(usePool({ timeLimitS: 0.05 }).long("spin")).rejects.toMatchObject({ status: 504, message });
  });

  test.each([
    ["exit", /exited/],
    ["hoard", /memory limit of 32 MB/],
  ])("a worker lost to %s fails only its own task", async (word, message) => {
    const { small, long, open } = usePool({ memoryLimitMb: 32 });
    const [beside, lost, behind] = [small("beside"), long(word), long("now")];
    await expect(lost).rejects.toThrow(message);
    await open("beside");
    expect(await behind).not.toBe(await beside);
  });

  test("a worker that cannot load fails its task", async () => {
    await expect(usePool({ workerFile: packagePath("absent.js") }).small("now")).rejects.toThrow("absent.js");
  });
});

test("a full queue answers 503 with Retry-After, and a client that leaves frees its worker", async () => {
  const server = await startServer({ port: 0, pool: { ...FIXTURE, maxQueued: 0, graceMs: 0 } });
  onTestFinished(() => server.close());
  const log = vi.spyOn(console, "error");
  onTestFinished(() => log.mockRestore());
  const { body, started } = useGates();
  const controller = new AbortController();
  const leaving = fetch(`${server.url}/api/solve`, { method: "POST", body: body("held"), signal: controller.signal });
  await started("held");
  const solve = () => send(server.url, "/api/solve", { body: "now" });
  expect(await solve()).toMatchObject({ status: 503, headers: { "retry-after": "1" } });
  controller.abort();
  await expect(leaving).rejects.toThrow();
  await vi.waitUntil(async () => (await solve()).status === 200, { timeout: NEVER_MS });
  expect(log).not.toHaveBeenCalled();
});

describe("the built worker", () => {
  const pooled = useServer({ pool: { shortWorkers: 2, longWorkers: 1, warmUps: 1 } });
  const inThread = useServer();
  const study = readFileSync(packagePath("data", "examples", "clear-site.study.json"), "utf8");
  const { stations } = JSON.parse(study) as { stations: object[] };
  const misplaced = JSON.stringify({ ...JSON.parse(study), stations: [{ ...stations[0], latDeg: 91 }] });

  test.each([
    ["/api/parse", 200, study],
    ["/api/import/stations/preview", 200, readFileSync(packagePath("data", "station-template.csv"), "utf8")],
    ["/api/merge", 200, `{"study": ${study}, "data": {"licenses": []}}`],
    ["/api/merge", 400, "{}"],
    ["/api/check", 400, misplaced],
  ])("answers %s with %i, as this thread does", async (path, status, body) => {
    const { text } = await inThread.send(path, { body });
    expect(await pooled.send(path, { body })).toMatchObject({ status, text });
  });

  test("an input error keeps its problems", async () => {
    const { text } = await pooled.send("/api/check", { body: misplaced });
    expect(JSON.parse(text)).toMatchObject({ problems: [{ field: "stations[0].latDeg", value: 91 }] });
  });

  test("a download keeps its name", async () => {
    const task: Task = { kind: "export", format: "csv", bytes: Buffer.from(study), options: {} };
    const { status, headers } = await pooled.send("/api/export?format=csv", { body: study });
    expect(status).toBe(200);
    expect(headers["content-disposition"]).toContain((await runTask(task)).fileName);
  });

  test("the API's document gives 503 for the routes that run tasks", async () => {
    type Document = { paths: Record<string, { post: { responses: Record<number, object> } }> };
    const { paths } = JSON.parse((await pooled.send("/api/openapi.json")).text) as Document;
    for (const path of ["/api/check", "/api/merge", "/api/import/{kind}"]) {
      expect(paths[path]?.post.responses[503]).toHaveProperty("headers.Retry-After");
    }
    expect(paths["/api/position"]?.post.responses[503]).toBeUndefined();
  });
});
