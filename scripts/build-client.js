// Bundles the page and writes its offline basemap, into dist/client.
import { copyFile, mkdir, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { basemapFiles } from "./basemap.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const outdir = join(root, "dist", "client");
const require = createRequire(import.meta.url);

export async function buildClient() {
  await rm(outdir, { recursive: true, force: true });
  await mkdir(join(outdir, "basemap"), { recursive: true });
  await Promise.all([
    build({
      absWorkingDir: root,
      entryPoints: [
        { in: "client/main.tsx", out: "app" },
        { in: "client/styles/app.css", out: "app" },
      ],
      outdir,
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      logLevel: "warning",
    }),
    copyFile(require.resolve("maplibre-gl/dist/maplibre-gl-worker.mjs"), join(outdir, "maplibre-worker.js")),
    ...["index.html", "icon.svg"].map((name) => copyFile(join(root, "client", name), join(outdir, name))),
    ...Object.entries(basemapFiles()).map(([name, json]) => writeFile(join(outdir, "basemap", `${name}.json`), json)),
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildClient();
