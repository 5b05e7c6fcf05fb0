// Builds dist/: the command and the library, their types, and the page.
// With --server or --client it builds only that part, without types, and leaves the rest of dist/ alone.
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BUILD_STAMP, root, sourceHash } from "./staleness.js";

const dist = join(root, "dist");

// Bundled CommonJS calls require() for Node's own modules, and an ES module has none.
const REQUIRE_SHIM =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** What every check loads. */
const CORE = "server/app/operations.ts";

/**
 * esbuild makes a chunk for each set of dynamic imports that share a module. That cuts the core into some fifty files,
 * and each takes Node a millisecond to load. If every dynamic import needs the whole core, it stays in one piece.
 */
function coreInOneChunk({ inputs }) {
  const importsOf = (path, kind) => inputs[path]?.imports.filter((each) => each.kind === kind).map((each) => each.path);
  const core = new Set([CORE]);
  for (const path of core) importsOf(path, "import-statement")?.forEach((each) => core.add(each));
  const loadedLater = new Set(
    Object.keys(inputs)
      .flatMap((path) => importsOf(path, "dynamic-import"))
      .filter((path) => !core.has(path))
      .map((path) => join(root, path)),
  );
  const addCore = ({ path }) =>
    loadedLater.has(path)
      ? { contents: `${readFileSync(path, "utf8")}\nimport ${JSON.stringify(join(root, CORE))};`, loader: "ts" }
      : undefined;
  return { name: "core-in-one-chunk", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, addCore) };
}

async function buildServer() {
  const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const options = {
    absWorkingDir: root,
    entryPoints: {
      cli: "server/cli/main.ts",
      index: "server/index.ts",
      worker: "server/http/worker.ts",
      "progress-line": "server/cli/progress-line.ts",
    },
    outdir: dist,
    chunkNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    // Less text to parse at each start. Names stay, for stack traces and profiles.
    minifyWhitespace: true,
    minifySyntax: true,
    format: "esm",
    platform: "node",
    target: "node20",
    // A package in devDependencies is bundled, which drops its unused parts and spares Node from resolving its files.
    // So is zod, which is installed only because the library's type declarations import it.
    external: Object.keys(dependencies).filter((name) => name !== "zod"),
    // geotiff imports web-worker for a pool that we never start. On loading, it throws in a caller's worker thread.
    alias: { "web-worker": "node:worker_threads" },
    banner: { js: REQUIRE_SHIM },
    logLevel: "warning",
  };
  const { metafile } = await build({ ...options, write: false, metafile: true });
  await build({ ...options, plugins: [coreInOneChunk(metafile)] });
  const command = join(dist, "cli.js");
  const code = readFileSync(command, "utf8");
  if (!code.startsWith("#!")) writeFileSync(command, `#!/usr/bin/env node\n${code}`);
  chmodSync(command, 0o755);
}

function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  // Checking the types is the job of `npm run typecheck`.
  const flags =
    "-p tsconfig.json --noEmit false --noCheck --declaration --emitDeclarationOnly --rootDir . --outDir dist/types";
  const { status } = spawnSync(process.execPath, [tsc, ...flags.split(" ")], { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error("tsc could not write the type declarations.");
}

async function buildPage() {
  const { buildClient } = await import("./build-client.js");
  await buildClient();
}

async function buildAll() {
  const hash = sourceHash();
  rmSync(dist, { recursive: true, force: true });
  await Promise.all([buildServer(), buildPage()]);
  buildTypes();
  writeFileSync(BUILD_STAMP, hash);
}

try {
  const { values } = parseArgs({ options: { server: { type: "boolean" }, client: { type: "boolean" } } });
  if (values.server) await buildServer();
  if (values.client) await buildPage();
  if (!values.server && !values.client) await buildAll();
} catch (error) {
  console.error(`The build failed: ${error.message}`);
  process.exitCode = 1;
}
