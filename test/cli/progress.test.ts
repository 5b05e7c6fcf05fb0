import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { casePath, sidelobe } from "../helpers.js";

const COMMAND = join(import.meta.dirname, "..", "..", "dist", "cli.js");
const AS_TERMINAL = "data:text/javascript,process.stderr.isTTY=true";

test.skipIf(process.platform === "win32")(
  "a terminal gets one line, rewritten, and Ctrl-C leaves no file",
  async () => {
    const folder = mkdtempSync(join(tmpdir(), "sidelobe-progress-"));
    const args = ["siting", casePath("bench-regional"), "--size", "500", "-o", join(folder, "map.json")];
    const child = spawn(process.execPath, ["--import", AS_TERMINAL, COMMAND, ...args]);
    let shown = "";
    child.stderr.on("data", (chunk) => {
      shown += chunk;
      if (!child.killed && shown.split("Mapping").length > 2) child.kill("SIGINT");
    });
    expect((await once(child, "close"))[0]).toBe(130);
    expect(shown).toMatch(/\rMapping the sites: \d+% \(\d+ s; Ctrl-C cancels\)/);
    expect(shown.split("\n").slice(1)).toEqual(["Canceled. Nothing was written.", ""]);
    expect(readdirSync(folder)).toEqual([]);
  },
);

test("a log gets no progress", () => {
  expect(sidelobe("solve", casePath("pfd-cumulative"))).toMatchObject({ status: 0, stderr: "" });
});
