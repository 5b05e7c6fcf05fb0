import { parse } from "csv-parse/sync";
import { readFileSync } from "node:fs";
import { packagePath } from "../package-path.js";

/** The rows of a table that ships in data/, by its headers. */
export const bundledTable = (name: string): Record<string, string>[] =>
  parse(readFileSync(packagePath("data", name)), { columns: true });
