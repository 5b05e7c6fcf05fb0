import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import type { Layers } from "../../server/study/layers.js";
import type { Study } from "../../server/study/schema.js";
import { browserTests } from "./harness.js";
import { drag, lookAt, pixelOf, rendered, settled, verdict } from "./page.js";

const test = browserTests();

const example = (id: string): Study =>
  JSON.parse(readFileSync(new URL(`../../data/examples/${id}.study.json`, import.meta.url), "utf8"));

async function chooseFile(page: Page, name: string, buffer: Buffer): Promise<void> {
  await page.getByRole("button", { name: "Studies…" }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open study file" }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: "application/json", buffer });
}

async function openFile(page: Page, name: string, buffer: Buffer): Promise<void> {
  await Promise.all([page.waitForResponse("**/api/analyze"), chooseFile(page, name, buffer)]);
  await settled(page);
}

async function downloadFrom(page: Page, dialog: string, button: RegExp) {
  await page.getByRole("button", { name: dialog }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("dialog").getByRole("button", { name: button }).click(),
  ]);
  return download;
}

test("a UTF-16 study opens and is saved at once, and keeps its unknown key", async ({ page, dataDir }) => {
  const study = { ...example("arecibo-notice"), name: "Humacao, año 2", licences: [] };
  await openFile(page, "humacao.study.json", Buffer.from(`\ufeff${JSON.stringify(study)}`, "utf16le"));
  expect(await page.locator(".study-name").inputValue()).toBe("Humacao, año 2");
  expect(await verdict(page)).toContain("Coordination is required");
  expect(await page.locator(".warnings").innerText()).toContain("licences");
  expect(await rendered(page, "station", "id")).toEqual(["humacao"]);

  await page.waitForURL(/study=/);
  const file = `${new URL(page.url()).searchParams.get("study")}.study.json`;
  expect(JSON.parse(readFileSync(join(dataDir, file), "utf8"))).toEqual(study);
  const download = await downloadFrom(page, "Studies…", /^Download/);
  expect(download.suggestedFilename()).toBe("humacao-año-2.study.json");
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toEqual(study);
});

test("a bad file names its field and value, and the open study stays", async ({ page, allowError }) => {
  allowError(/status of 400/);
  const study = example("clear-site");
  Object.assign(study.stations[0], { latDeg: -120.398, lonDeg: 46.565 });
  await chooseFile(page, "swapped.json", Buffer.from(JSON.stringify(study)));
  expect(await page.getByRole("alert").innerText()).toMatch(/swapped\.json[^]*latDeg is -120\.398/);
  expect(await verdict(page)).toContain("Coordination is required");
  expect(await rendered(page, "station", "id")).toContain("new");
});

test("the download is the GeoJSON of the study as it was last dragged", async ({ page }) => {
  await lookAt(page, [-104.74, 41.28], 8);
  await drag(page, [-104.74, 41.28], [-105, 41.5]);
  await settled(page);
  const download = await downloadFrom(page, "Download…", /^GeoJSON/);
  expect(download.suggestedFilename()).toMatch(/^example-north-of-cheyenne-wy-.*\.geojson$/);
  const { features }: Layers = JSON.parse(readFileSync(await download.path(), "utf8"));
  const station = features.find(({ properties }) => properties.kind === "station" && properties.id === "new");
  expect(station?.geometry).toEqual({ type: "Point", coordinates: [expect.closeTo(-105, 2), expect.closeTo(41.5, 2)] });
  expect(features.map(({ properties }) => properties.kind)).toContain("contour");
});

test("markup in users' text stays text, in the panels and on the map", async ({ page }) => {
  const markup = (word: string) => `<i class="markup">${word}</i>`;
  const study = example("cumulative-exceedance");
  study.name = markup("study");
  study.stations[0].id = markup("station");
  study.licenses = [{ id: markup("license"), licensee: markup("licensee"), ea: 141 }];
  await openFile(page, "markup.json", Buffer.from(JSON.stringify(study)));
  await page.locator(".finding-head").first().click();
  await lookAt(page, [-104, 40], 9);
  await page.mouse.click(...(await pixelOf(page, [-104, 40])));

  expect(await page.locator(".maplibregl-popup").innerText()).toContain(markup("license"));
  const results = await page.locator(".results-pane").innerText();
  for (const word of ["station", "license", "licensee"]) expect(results).toContain(markup(word));
  await page.getByRole("button", { name: "Studies…" }).click();
  await page.getByRole("button", { name: markup("study"), exact: true }).waitFor();
  expect(await page.locator(".markup").count()).toBe(0);
});
