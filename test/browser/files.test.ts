import { readFileSync } from "node:fs";
import { expect } from "vitest";
import type { Layers } from "../../server/study/layers.js";
import type { Study } from "../../server/study/schema.js";
import { browserTests } from "./harness.js";
import { chooseFile, drag, lookAt, openFile, pixelOf, rendered, settled, verdict } from "./page.js";

const test = browserTests();

const example = (id: string): Study =>
  JSON.parse(readFileSync(new URL(`../../data/examples/${id}.study.json`, import.meta.url), "utf8"));

test("a study saved as UTF-16 opens, with a warning for its unknown key", async ({ page }) => {
  const study = { ...example("arecibo-notice"), name: "Humacao, año 2", licences: [] };
  await openFile(page, "humacao.study.json", Buffer.from(`\ufeff${JSON.stringify(study)}`, "utf16le"));
  expect(await page.locator(".study-name").innerText()).toBe("Humacao, año 2");
  expect(await verdict(page)).toContain("Notice is required");
  expect(await page.locator(".warnings").innerText()).toContain("licences");
  expect(await rendered(page, "station", "id")).toEqual(["humacao"]);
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
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download GeoJSON" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("cumulative-exceedance.geojson");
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
  const sidebar = await page.locator(".sidebar").innerText();
  for (const word of ["study", "station", "license", "licensee"]) expect(sidebar).toContain(markup(word));
  expect(await page.locator(".markup").count()).toBe(0);
});
