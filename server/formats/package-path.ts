import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// A package can resolve its own name, so this holds both as source and when built.
const packageRoot = dirname(createRequire(import.meta.url).resolve("sidelobe/package.json"));

/** A file that ships with the package. */
export const packagePath = (...parts: string[]): string => join(packageRoot, ...parts);
