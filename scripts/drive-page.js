// Runs the built server and a browser, for the browser tests and the screenshot.
/* global window, document */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const COMMAND = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

export const VIEWPORT = { width: 1280, height: 720 };
export const NO_BROWSER = "No Chrome or Chromium was found. Install one, or set CHROME_PATH.";

/** Serves on a free loopback port, with an empty data folder that `stop` removes. */
export async function startServer() {
  const dataDir = await mkdtemp(join(tmpdir(), "sidelobe-"));
  const child = spawn(process.execPath, [COMMAND, "serve", "--port", "0", "--data-dir", dataDir], {
    env: { ...process.env, SIDELOBE_TOKEN: undefined },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  async function stop() {
    child.kill();
    await exited;
    await rm(dataDir, { recursive: true, force: true });
  }
  for await (const line of createInterface({ input: child.stdout })) {
    const url = /http:\/\/\S+/.exec(line)?.[0];
    if (url) return { url, dataDir, stop };
  }
  await stop();
  throw new Error("The server stopped before it printed its address. Run `npm run build` first.");
}

/** @param {string} executablePath */
export const launchBrowser = (executablePath) =>
  // Software WebGL draws the same map with or without a graphics card.
  chromium.launch({ executablePath, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] });

/**
 * Runs in the page. When new data comes while a tile is loading, MapLibre asks for the tile again,
 * but calls it loaded at the first answer. So the map can be idle while it still shows the old data.
 */
function countTileLoads() {
  if (window.tileLoads !== undefined) return;
  window.tileLoads = 0;
  const source = Object.getPrototypeOf(window.sidelobeMap.getSource("results"));
  const { loadTile } = source;
  source.loadTile = function (tile) {
    window.tileLoads++;
    return loadTile.call(this, tile).finally(() => {
      window.tileLoads--;
      window.sidelobeMap.triggerRepaint();
    });
  };
}

/**
 * Waits until the check has ended and the map has drawn its result.
 * @param {import("playwright-core").Page} page
 */
export async function settled(page) {
  await page.waitForFunction(() => window.sidelobeMap);
  await page.evaluate(countTileLoads);
  await page.waitForFunction(() => document.querySelector(".verdict:not([data-status=checking])"));
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        const onIdle = () => (window.tileLoads > 0 ? window.sidelobeMap.once("idle", onIdle) : resolve());
        window.sidelobeMap.once("idle", onIdle);
        window.sidelobeMap.triggerRepaint();
      }),
  );
}
