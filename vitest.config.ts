import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    globalSetup: "test/cache-folder.ts",
    // The tests' own servers are reached directly, whatever proxy the machine has.
    env: { no_proxy: "*" },
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // These catch a hang. No test is about speed, and some start a browser on a busy machine.
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
