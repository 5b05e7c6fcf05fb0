import type { Page } from "playwright-core";
import { expect } from "vitest";
import { geographic, tiffBytes } from "../formats/terrain-fixtures.js";
import { browserTests } from "./harness.js";
import { andCheck, clickAt, lookAt, rendered, settled, verdict, violations } from "./page.js";

const test = browserTests();
const button = (page: Page, name: string) => page.locator(".map-pane").getByRole("button", { name, exact: true });
const status = (page: Page, text: RegExp) => page.locator(".siting [role=status]", { hasText: text }).waitFor();

test("the siting map fills in, downloads, and moves the station to a cell that passes", async ({ page }) => {
  const before = await verdict(page);
  await page.getByText("Where could it go?").click();
  await button(page, "Map its EA").click();
  await status(page, /passes at [\d,]+ of 10,000/);
  await settled(page);
  expect((await rendered(page, "siting-cell", "status")).sort()).toEqual(["barred", "coordinate", "pass"]);
  expect(await rendered(page, "siting-hatch", "status")).toEqual(["barred"]);
  expect(await page.getByLabel("Siting legend").innerText()).toMatch(/Passes by.*Coordinate.*Barred/s);
  expect(await violations(page, ".map-pane")).toEqual([]);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download GeoTIFF").click()]);
  expect(download.suggestedFilename()).toMatch(/-siting-.*\.tif$/);

  await clickAt(page, [-109, 43.5]);
  expect(await page.getByLabel("Siting cell").innerText()).toMatch(/Passes by.*PFD margin: \+\d/s);
  await andCheck(page, () => button(page, "Move the station here").click());
  expect([before, await verdict(page)]).toEqual([expect.stringMatching(/coordinat/i), expect.stringMatching(/pass/i)]);
  await status(page, /was cleared/);
  expect(await rendered(page, "siting-cell", "status")).toEqual([]);
});

test("canceling keeps only the cells that were worked out", async ({ page }) => {
  // Every slice but the first is held back.
  await page.route(/siting\/cells.*from=[1-9]/, () => {});
  await lookAt(page, [-78, 37.5], 6);
  await page.getByText("Where could it go?").click();
  await button(page, "Map this view").click();
  await status(page, /169 of 10,000/);
  await expect.poll(() => rendered(page, "siting-cell", "isPreview"), { timeout: 30_000 }).toContain(true);
  await button(page, "Cancel").click();
  await status(page, /Stopped at 169/);
  await expect.poll(() => rendered(page, "siting-cell", "isPreview"), { timeout: 30_000 }).toEqual([false]);
  expect(await rendered(page, "siting-zone", "isInZone")).toEqual([true]);
  expect(await rendered(page, "siting-hatch", "status")).toEqual(["unknown"]);
});

test("the server's workers read a GeoTIFF, and the map then shows no pass", async ({ page }) => {
  const level = { columns: 150, rows: 150, corner: [-105.5, 42], cell: 0.01, keys: geographic(), height: () => 1800 };
  await page.getByRole("button", { name: "Import…" }).click();
  const file = { name: "level.tif", mimeType: "image/tiff", buffer: tiffBytes(level) };
  await page.getByLabel("Drop files anywhere").setInputFiles(file);
  await andCheck(page, () => page.getByRole("button", { name: "Add to study" }).click());
  await page.getByText("Where could it go?").click();
  await button(page, "Map its EA").click();
  await status(page, /of 10,000 cell/);
  await settled(page);
  expect((await rendered(page, "siting-cell", "status")).sort()).toEqual(["barred", "coordinate", "unknown"]);
});
