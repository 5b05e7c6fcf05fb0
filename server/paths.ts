import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This file sits one folder below the package's root both as source (server/) and when built (dist/).
const packageRoot = join(dirname(fileURLToPath(import.meta.url)), "..");

/** A file that ships with the package. */
export const packagePath = (...parts: string[]): string => join(packageRoot, ...parts);
