import { expect, test } from "vitest";
import { checkStudy, exportStudy, importFile, siteStudy, solveStudy, type Progress } from "../../server/index.js";
import { readCase } from "../helpers.js";

const study = readCase("pfd-cumulative");

test("calls that overlap each hear of their own steps", async () => {
  const [solving, exporting] = [new Set<string>(), new Set<string>()];
  await Promise.all([
    solveStudy(study, { onStep: ({ label }) => solving.add(label) }),
    exportStudy(study, { format: "csv", onStep: ({ label }) => exporting.add(label) }),
  ]);
  expect([...solving]).toContain("Searching for a power cut");
  expect([...solving].join()).not.toContain("Writing");
  expect([...exporting]).toEqual(expect.arrayContaining(["Checking the rules", "Writing the .csv file"]));
  expect([...exporting].join()).not.toContain("Searching");
});

test("an abort ends a search at its next step, with the signal's reason", async () => {
  const controller = new AbortController();
  const searches: string[] = [];
  const onStep = ({ label }: Progress) => {
    if (!label.startsWith("Searching")) return;
    searches.push(label);
    setImmediate(() => controller.abort("enough"));
  };
  await expect(solveStudy(study, { signal: controller.signal, onStep })).rejects.toBe("enough");
  expect(searches).toEqual(["Searching for a power cut"]);
});

test("work that was canceled gives no result", async () => {
  const signal = AbortSignal.abort("enough");
  await expect(checkStudy(study, { signal })).rejects.toBe("enough");
  await expect(importFile("stations", Buffer.from("id\na"), { signal })).rejects.toBe("enough");
});

test("a siting map counts its cells for both callbacks", async () => {
  const [counts, steps]: [number[][], Progress[]] = [[], []];
  await siteStudy(study, { size: "4", onProgress: (...each) => counts.push(each), onStep: (each) => steps.push(each) });
  expect(counts.at(-1)).toEqual([16, 16]);
  expect(steps).toContainEqual({ label: "Mapping the sites", done: 0, total: 16 });
});
