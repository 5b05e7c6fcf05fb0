import { strFromU8, unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { browserTests } from "./harness.js";
import {
  andCheck,
  chooseExample,
  clickAt,
  findingRow,
  lookAt,
  rendered,
  settled,
  verdict,
  violations,
} from "./page.js";

const browserTest = browserTests();
const button = (page, name) => page.getByRole("button", { name, exact: true });

browserTest("an empty study becomes a downloaded package, and is found again after a reload", async ({ page }) => {
  await andCheck(page, () => button(page, "New study").click());
  await lookAt(page, [-104.74, 41], 7.5);
  await button(page, "Place on map").click();
  await andCheck(page, () => clickAt(page, [-104.74, 41.15]));
  expect(await verdict(page)).toContain("More input is needed");
  await andCheck(page, () => button(page, "Apply").click());

  await lookAt(page, [-104.74, 41], 7.5);
  await clickAt(page, [-104.4, 40.7]);
  await page.locator(".maplibregl-popup").getByLabel("Licensee").fill("Hawaiʻi & Añasco Radio");
  await andCheck(page, () => button(page, "Mark as licensed").click());
  expect(await verdict(page)).toContain("Coordination is required");

  await andCheck(page, () => button(page, "Undo").click());
  expect(await findingRow(page, "boundary-pfd", "EA141").innerText()).toContain("If licensed");
  await andCheck(page, () => page.keyboard.press("Control+Shift+Z"));

  await button(page, "Download…").click();
  expect(await violations(page)).toEqual([]);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Whole package .zip").click()]);
  expect(download.suggestedFilename()).toBe("untitled-study.zip");
  const entries = unzipSync(readFileSync(await download.path()));
  expect(strFromU8(unzipSync(entries["letters.docx"])["word/document.xml"])).toContain("Hawaiʻi &amp; Añasco Radio");
  expect(strFromU8(entries["exhibit.pdf"].subarray(0, 5))).toBe("%PDF-");

  await page.locator(".save-state", { hasText: /^Saved$/ }).waitFor();
  await page.reload();
  await settled(page);
  expect(page.url()).toContain("?study=");
  expect(await findingRow(page, "boundary-pfd", "EA141").innerText()).toContain("Hawaiʻi & Añasco Radio");
});

browserTest(
  "a finding opens from the keyboard with its plots, and the page passes axe at both sizes",
  async ({ page }) => {
    await findingRow(page, "cumulative-pfd", "EA141").locator(".finding-head").press("Enter");
    await page.locator('[data-plot="shares"] svg rect').first().waitFor();
    expect(await page.locator('[data-plot="boundary"] .drawing path[d*="L"]').count()).toBeGreaterThanOrEqual(3);
    expect(await violations(page)).toEqual([]);

    await page.setViewportSize({ width: 390, height: 780 });
    for (const pane of ["Study", "Map", "Results"]) {
      await button(page, pane).click();
      expect(await violations(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  },
);

browserTest("one click applies a remedy, and the study passes", async ({ page }) => {
  await page.getByText("What would pass?").click();
  await button(page, "Apply: Suppress sidelobes").waitFor();
  expect(await violations(page, ".results-pane")).toEqual([]);
  await andCheck(page, () => button(page, "Apply: Suppress sidelobes").click());
  expect(await verdict(page)).toContain("Every check that was run passes");
  await page.locator('[data-item="stations-0"]').click();
  expect(await page.getByLabel("Sidelobe suppression").inputValue()).toMatch(/^3.86 dB from 42.\d° to 46.\d°$/);
});

browserTest("the switch checks the same study against the 2024 rules, and draws its contour", async ({ page }) => {
  await andCheck(page, () => page.getByRole("combobox", { name: "Rules" }).selectOption("2024, with 25.136"));
  expect(await page.locator(".basis").innerText()).toContain("2024 edition");
  expect(await rendered(page, "contour-applicant", "levelDbwM2Mhz")).toEqual([-107.6]);
  expect(await findingRow(page, "umfus-population", "county 56021").innerText()).toContain("TIGER");
  await chooseExample(page, "umfus-2024");
  expect(await verdict(page)).toContain("A limit is not met");
  expect(await violations(page)).toEqual([]);
});
