import { need } from "../study/needs.js";
import type { Finding } from "../study/report.js";
import type { Declarations } from "../study/schema.js";
import type { Heading } from "./findings.js";

/** A rule that applies, and rests on a declaration that the study does not make. */
export function undeclared(heading: Heading, key: keyof Declarations, duty: string): Finding {
  const path = `declarations.${key}`;
  return { ...heading, status: "unknown", message: `${duty} Declare it in ${path}.`, needs: [need(path)] };
}
