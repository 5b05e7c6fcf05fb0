import { casePath, row, seconds, timeCommand } from "./tools.js";

function solve() {
  const path = casePath("gateway-counted");
  // The check comes first, as it does for a user, and fills the cache.
  timeCommand(["check", path], { runs: 1 });
  const { ms } = timeCommand(["solve", path], { runs: 3 });
  row("solve gateway-counted, after a check", seconds(ms), "3 s", ms <= 3000);
}

export const benchmarks = { solve };
