import { setTimeout as sleep } from "node:timers/promises";
import { median, post, readCase, row, RUNS, withServer } from "./tools.js";

async function benchServer({ url }) {
  for (const [name, targetMs] of [
    ["pfd-cumulative", 100],
    ["bench-regional", 500],
  ]) {
    const study = readCase(name);
    const timesMs = [];
    // Each request has the station somewhere new, as after a drag. The first ten warm the server.
    for (let i = 0; i < 10 + 2 * RUNS; i++) {
      study.stations.find(({ role }) => role === "proposed").lonDeg += 0.002;
      timesMs.push(await post(`${url}/api/analyze`, study));
    }
    const ms = median(timesMs.slice(10));
    row(`Findings and contours, ${name}`, `${ms.toFixed(0)} ms`, `${targetMs} ms`, ms <= targetMs);
  }

  const controller = new AbortController();
  const siting = post(`${url}/api/siting?size=500`, readCase("bench-regional"), controller.signal);
  const ended = siting.then(
    () => "ended",
    (error) => (controller.signal.aborted ? "canceled" : String(error)),
  );
  const timesMs = [];
  for (let i = 0; i < RUNS; i++)
    timesMs.push(await sleep(300).then(() => post(`${url}/api/check`, readCase("pfd-cumulative"))));
  controller.abort();
  if ((await ended) !== "canceled") throw new Error(`The siting map did not outlast the checks: ${await ended}`);
  const ms = Math.max(...timesMs);
  row("The slowest small check during a siting map", `${ms.toFixed(0)} ms`, "1 s", ms <= 1000);
}

export const benchmarks = { warm: () => withServer(benchServer) };
