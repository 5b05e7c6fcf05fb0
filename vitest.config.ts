import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    // These catch a hang. No test is about speed, and some start a browser on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
