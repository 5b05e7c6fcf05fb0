// Gets a checkout ready: installs and builds, each only when needed. It uses nothing but Node.
//   --rebuild   build even if dist/ is current
//   --browser   also find a browser for the tests, or try to download one
import { spawnSync } from "node:child_process";
import { findBrowser } from "./find-browser.js";
import { buildIsStale, installIsStale, root } from "./staleness.js";

const BROWSER_DOWNLOAD_LIMIT_MS = 180_000;

// Progress goes to standard error, which leaves standard output to the command that follows.
const options = { cwd: root, stdio: ["ignore", 2, 2] };

function fail(message) {
  console.error(message);
  process.exit(1);
}

function install() {
  console.error("Installing packages…");
  // No package needs its install script, and this package's own would build a second time.
  // The shell is there for Windows, where npm is a .cmd file.
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  if (spawnSync(command, { ...options, shell: true }).status !== 0)
    fail("npm could not install the packages: see above.");
}

function build() {
  console.error("Building…");
  if (spawnSync(process.execPath, ["scripts/build.js"], options).status !== 0) process.exit(1);
}

function getBrowser() {
  if (findBrowser()) return;
  console.error("Found no Chrome or Chromium. Trying to download Chromium for the browser tests…");
  spawnSync(process.execPath, ["node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium"], {
    cwd: root,
    stdio: "ignore",
    timeout: BROWSER_DOWNLOAD_LIMIT_MS,
  });
  if (findBrowser()) return;
  const advice = "Install Chrome or Chromium, or set CHROME_PATH.";
  if (process.env.CI) fail(`The download failed, and CI needs a browser. ${advice}`);
  console.error(`The download failed, so the browser tests will be skipped. ${advice}`);
}

if (Number.parseInt(process.versions.node) < 20) fail(`Sidelobe needs Node 20 or later. This is ${process.version}.`);
if (installIsStale()) install();
if (process.argv.includes("--rebuild") || buildIsStale()) build();
if (process.argv.includes("--browser")) getBrowser();
