import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";

// Type information needs a file on disk, and these rules need none.
const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });

async function complaints(filePath: string, code: string): Promise<string> {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message).join("\n");
}

test.each([
  ["server/geo/a.ts", 'import "../radio/b.js";', "one way"],
  ["server/rules/deep/a.ts", 'await import("../../analysis/b.js");', "one way"],
  ["server/formats/a.ts", 'export * from "../operations.js";', "one way"],
  ["server/rules/a.ts", 'import "node:fs";', "pure"],
  ["server/radio/a.ts", "Date.now();", "pure"],
  ["client/a.tsx", 'export { EDITIONS } from "../server/study/schema.js";', "only types"],
  ["test/a.ts", "export let a: any;", "any"],
])("the linter refuses %s with %s", async (file, code, reason) => {
  expect(await complaints(file, code)).toContain(reason);
});

test.each([
  ["server/rules/a.ts", 'import "../geo/b.js";'],
  ["client/a.tsx", 'import type { Report } from "../server/study/report.js"; export type A = Report;'],
])("the linter allows %s with %s", async (file, code) => {
  expect(await complaints(file, code)).toBe("");
});
