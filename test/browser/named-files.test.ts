import { readdirSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { exportStudy } from "../../server/index.js";
import { feeder } from "../helpers.js";
import { browserTests } from "./harness.js";
import { andCheck, openFile, violations } from "./page.js";

const test = browserTests();
const baseDir = join(import.meta.dirname, "..", "formats", "terrain-files");
const stations = [feeder({ latDeg: 40, lonDeg: -105 })];
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

async function drop(page: Page, files: Record<string, Uint8Array>): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new DataTransfer();
      for (const [name, text] of entries)
        transfer.items.add(new File([Uint8Array.from(atob(text), (each) => each.charCodeAt(0))], name));
      return transfer;
    },
    Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]),
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** The samples are twice the slope of 1000 + 10 × column + row, and only the sidecar says so. */
async function expectSidecarRead(page: Page, act: () => Promise<unknown>): Promise<void> {
  const [response] = await Promise.all([page.waitForResponse("**/api/analyze"), andCheck(page, act)]);
  expect((await response.json()).report.stations[0].groundElevationM).toBeCloseTo(1049.5, 0);
  expect(await page.getByRole("dialog").count()).toBe(0);
}

test("a study asks for its files, and has no verdict until it has them", async ({ page, allowError }) => {
  allowError(/status of 400/);
  const terrain = ["../dem/sidecar.tif", "C:\\dem\\east.tif"];
  const study = { terrain, population: "example:invented-population.geojson", stations };
  await openFile(page, "site.study.json", Buffer.from(JSON.stringify(study)));
  const dialog = page.getByRole("dialog", { name: "This study needs 2 files" });
  expect(await dialog.innerText()).toMatch(/Terrain: sidecar\.tif[^]*Terrain: east\.tif/);

  await button(page, "Not now").click();
  expect(await page.locator(".verdict").getAttribute("data-status")).not.toBe("pass");
  expect(await page.getByRole("alert").innerText()).toMatch(/lacks 2 files[^]*sidecar\.tif \(terrain\)/);
  expect(await violations(page, ".headline")).toEqual([]);

  const names = ["sidecar.tif.aux.xml", "sidecar.tif", "lerc.tif"];
  await drop(page, Object.fromEntries(names.map((name) => [name, readFileSync(join(baseDir, name))])));
  await dialog.getByText("lerc.tif could not be matched").waitFor();
  expect(await violations(page, "dialog")).toEqual([]);
  const east = dialog.locator("li", { hasText: "east.tif" }).locator("input");
  await east.setInputFiles(join(baseDir, "make.py"));
  await button(page, "Add 2 files").click();
  await dialog.getByText("The study was not changed").waitFor();

  await east.setInputFiles(join(baseDir, "lerc.tif"));
  await expectSidecarRead(page, () => button(page, "Add 2 files").click());
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a dropped zip brings back the study and its files", async ({ page }) => {
  const study = { name: "Packed", terrain: ["sidecar.tif"], stations };
  await drop(page, { "county licenses.zip": (await exportStudy(study, { baseDir, format: "zip" })).body });
  await expectSidecarRead(page, () => button(page, "Open study").click());
  expect(await page.locator(".study-name").inputValue()).toBe("Packed");
});

test("clearing out asks first, and spares a file that undo can bring back", async ({ page, dataDir }) => {
  const upload = async (name: string): Promise<string> => {
    const data = readFileSync(join(baseDir, name));
    return (await (await page.request.post(new URL(`/api/files?name=${name}`, page.url()).href, { data })).json()).path;
  };
  const [used, stray] = [await upload("alpha.tif"), await upload("rotated.tif")].map((path) => path.split("/")[1]);
  for (const folder of [used, stray]) utimesSync(join(dataDir, "files", folder), 0, 0);
  const study = { name: "Undone", terrain: [`files/${used}/alpha.tif`], stations };
  await openFile(page, "a.json", Buffer.from(JSON.stringify(study)));
  await page.getByText("Terrain and boundaries").click();
  await andCheck(page, () => button(page, "Remove alpha.tif").click());
  await page.locator(".save-state", { hasText: /^Saved$/ }).waitFor();

  await button(page, "Studies…").click();
  await page.getByText(/You can clear out 1 unused upload \(/).waitFor();
  await button(page, "Clear out…").click();
  expect(await violations(page, "dialog")).toEqual([]);
  expect(readdirSync(join(dataDir, "files"))).toContain(stray);
  await button(page, "Remove for good").click();
  await page.getByText("Cleared out 1 unused upload").waitFor();
  expect([used, stray].filter((folder) => readdirSync(join(dataDir, "files")).includes(folder))).toEqual([used]);
});
