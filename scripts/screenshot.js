// Makes docs/screenshot.png from the built page: npm run build && node scripts/screenshot.js
import { fileURLToPath } from "node:url";
import { launchBrowser, NO_BROWSER, settled, startServer, VIEWPORT } from "./drive-page.js";
import { findBrowser } from "./find-browser.js";

const path = fileURLToPath(new URL("../docs/screenshot.png", import.meta.url));
const executablePath = findBrowser();
if (!executablePath) {
  console.error(NO_BROWSER);
  process.exit(1);
}

const server = await startServer();
let browser;
try {
  browser = await launchBrowser(executablePath);
  const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor: 1.5, reducedMotion: "reduce" });
  await page.goto(server.url);
  await settled(page);
  await page.locator(".finding-head").first().click();
  await page.getByRole("button", { name: "Fit study" }).click();
  await page.mouse.move(0, 0);
  await settled(page);
  await page.screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await browser?.close();
  await server.stop();
}
