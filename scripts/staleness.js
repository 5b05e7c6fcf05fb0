// Whether node_modules/ and dist/ match the checkout. It runs before anything is installed, so it uses only Node.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const BUILD_STAMP = join(root, "dist", ".source-hash");

const SOURCE_FOLDERS = ["server", "client", "data", "scripts"];
const SOURCE_FILES = ["package.json", "package-lock.json", "tsconfig.json"];

const readJson = (...parts) => JSON.parse(readFileSync(join(root, ...parts), "utf8"));

/** Compares versions, not file times, so that `npm install NAME` and a change of branch cause no needless install. */
export function installIsStale() {
  // npm writes this file last, so an interrupted install has none.
  if (!existsSync(join(root, "node_modules", ".package-lock.json"))) return true;
  return Object.entries(readJson("package-lock.json").packages).some(([folder, locked]) => {
    if (folder === "") return false;
    if (!existsSync(join(root, folder, "package.json"))) return !locked.optional && !locked.devOptional;
    return readJson(folder, "package.json").version !== locked.version;
  });
}

/** A hash of everything that the build reads. */
export function sourceHash() {
  const inFolders = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const file of [...SOURCE_FILES, ...inFolders.sort()]) {
    const path = join(root, file);
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(`${file}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

export const buildIsStale = () => !existsSync(BUILD_STAMP) || readFileSync(BUILD_STAMP, "utf8") !== sourceHash();
