import { ESLint } from "eslint";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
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
  ["server/formats/a.ts", 'export * from "../app/operations.js";', "one way"],
  ["server/export/a.ts", 'export const a = (rules: string) => rules === "2024";', "name an edition"],
  ["server/analysis/a.ts", 'export const a = ["boundary-pfd"];', "or a check"],
  ["client/a.tsx", 'export const a = ({ check }: { check: string }) => check === "edition";', "or a check"],
  ["server/rules/a.ts", 'import "node:fs";', "pure"],
  ["server/radio/a.ts", "Date.now();", "pure"],
  ["client/a.tsx", 'export { EDITIONS } from "../server/study/schema.js";', "only types"],
  ["test/a.ts", "export let a: any;", "any"],
])("the linter refuses %s with %s", async (file, code, reason) => {
  expect(await complaints(file, code)).toContain(reason);
});

test.each([
  ["server/rules/a.ts", 'import "../geo/b.js"; export const a = ["2024", "boundary-pfd"];'],
  ["client/a.tsx", 'import type { Report } from "../server/study/report.js"; export type A = Report;'],
])("the linter allows %s with %s", async (file, code) => {
  expect(await complaints(file, code)).toBe("");
});

test("no files import each other in a circle, counting types and dynamic imports", () => {
  const root = join(import.meta.dirname, "..");
  const stem = (path) => path.replace(/\.(js|tsx?)$/, "");
  const imports = new Map();
  for (const folder of ["server", "client"]) {
    for (const name of readdirSync(join(root, folder), { recursive: true }).filter((each) => /\.tsx?$/.test(each))) {
      const path = join(folder, name);
      const { importedFiles } = ts.preProcessFile(readFileSync(join(root, path), "utf8"));
      imports.set(
        stem(path),
        importedFiles.flatMap(({ fileName }) => (fileName.startsWith(".") ? stem(join(dirname(path), fileName)) : [])),
      );
    }
  }
  const [done, circles] = [new Set(), []];
  function visit(file, trail) {
    if (trail.includes(file)) return circles.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    if (done.has(file)) return;
    for (const next of imports.get(file) ?? []) visit(next, [...trail, file]);
    done.add(file);
  }
  for (const file of imports.keys()) visit(file, []);
  expect(imports.get(join("server", "index"))).toContain(join("server", "app", "operations"));
  expect(circles).toEqual([]);
});
