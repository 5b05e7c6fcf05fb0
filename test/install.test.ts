// The built package, laid out as npm installs it: only the files that it ships, beside only its dependencies.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const project = mkdtempSync(join(tmpdir(), "sidelobe-package-"));
const installed = join(project, "node_modules", "sidelobe");
const command = join(installed, manifest.bin.sidelobe);
const example = join(installed, "data", "examples", "arecibo-notice.study.json");

const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });

beforeAll(() => {
  for (const file of ["package.json", ...manifest.files]) cpSync(file, join(installed, file), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("node_modules", name), link, "junction");
  }
});
afterAll(() => rmSync(project, { recursive: true, force: true }));

test("the installed command checks a study", () => {
  expect(readFileSync(command, "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  const { status, stdout, stderr } = node(command, "check", example, "--json");
  expect(status, stderr).toBe(1);
  expect(JSON.parse(stdout).findings).toContainEqual(expect.objectContaining({ check: "arecibo", status: "notify" }));
});

test("the installed server prints its address, serves the page and draws layers", async () => {
  const env = { ...process.env, SIDELOBE_TOKEN: "" };
  const server = spawn(process.execPath, [command, "serve", "--port", "0"], { cwd: project, env });
  onTestFinished(async () => {
    if (server.kill()) await once(server, "exit");
  });
  const [printed] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
  const url = String(printed).match(/http:\/\/127\.0\.0\.1:\d+/)?.[0];
  expect(url, String(printed)).toBeDefined();

  const page = await (await fetch(url!)).text();
  const script = await fetch(new URL(page.match(/<script[^>]* src="([^"]+)"/)![1], url));
  expect(script.headers.get("content-type")).toContain("javascript");
  await script.arrayBuffer();

  const analysis = await fetch(`${url}/api/analyze`, { method: "POST", body: readFileSync(example) });
  expect(await analysis.json()).toMatchObject({ layers: { type: "FeatureCollection" } });
});

test("the installed library runs, and has types", () => {
  const program = `import { checkStudy } from "sidelobe";
    const report = await checkStudy(${readFileSync(example, "utf8")});
    // @ts-expect-error A status is not a number.
    const status: number = report.status;
    console.log(report.findings.find((finding) => finding.check === "arecibo")?.status);`;
  writeFileSync(join(project, "use.mts"), program);
  const compiled = node(resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "use.mts");
  expect(compiled.status, compiled.stdout).toBe(0);
  expect(node("use.mjs").stdout).toBe("notify\n");
});
