// Finds a Chrome or Chromium for the browser tests and the screenshots.
import { accessSync, constants, statSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

const COMMANDS = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "chrome", "chrome.exe"];
const MAC_APPS = ["Google Chrome", "Chromium"];
const WINDOWS_PROGRAMS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const inEach = (folders, names) => names.flatMap((name) => folders.filter(Boolean).map((folder) => join(folder, name)));

function installedPlaces() {
  const { CHROME_PATH, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [
    CHROME_PATH,
    ...inEach(PATH.split(delimiter), COMMANDS),
    ...inEach(
      ["/Applications", join(homedir(), "Applications")],
      MAC_APPS.map((app) => `${app}.app/Contents/MacOS/${app}`),
    ),
    ...inEach([PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA], WINDOWS_PROGRAMS),
  ];
}

function playwrightPlace() {
  try {
    return createRequire(import.meta.url)("playwright-core").chromium.executablePath();
  } catch {
    // Playwright is not installed, or has no build for this system.
    return undefined;
  }
}

/** @returns {string | undefined} The browser's path. CHROME_PATH is tried first. */
export function findBrowser() {
  return installedPlaces().find(isProgram) ?? [playwrightPlace()].find(isProgram);
}
