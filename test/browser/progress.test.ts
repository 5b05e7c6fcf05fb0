import type { Page } from "playwright-core";
import { expect } from "vitest";
import { browserTests } from "./harness.js";
import { andCheck, verdict, violations } from "./page.js";

const browserTest = browserTests();
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

/** Holds a route's requests for ever, and answers for their job with a step. */
async function hold(page: Page, route: string): Promise<void> {
  await page.route(`**/api/${route}`, async (held) => {
    const json = { label: "Reading the terrain", done: 1, total: 4 };
    await page.route(`**/api/progress/${held.request().headers()["sidelobe-job"]}`, (asked) => asked.fulfill({ json }));
  });
}

async function cancel(page: Page): Promise<void> {
  await page.getByText("Reading the terrain: 25%").waitFor();
  expect(await violations(page, ".working")).toEqual([]);
  await Promise.all([page.waitForEvent("requestfailed"), page.locator(".working").getByText("Cancel").click()]);
  await page.locator(".working").waitFor({ state: "detached" });
}

browserTest("a canceled check leaves no verdict, until it is run again", async ({ page }) => {
  await hold(page, "analyze");
  await page.locator(".study-pane").getByLabel("Rules", { exact: true }).selectOption("2024, with 25.136");
  await cancel(page);
  expect(await verdict(page)).toBe("Not checked");
  expect(await page.locator(".results").getAttribute("data-stale")).toBe("true");
  await page.unroute("**/api/analyze");
  await andCheck(page, () => button(page, "Check again").click());
  expect(await verdict(page)).not.toBe("Not checked");
});

browserTest("a search, an export, an import and an upload show their step, and can be canceled", async ({ page }) => {
  for (const route of ["solve?*", "export?*", "import/*/preview?*", "files?*"]) await hold(page, route);
  await page.getByText("What would pass?").click();
  await cancel(page);

  await button(page, "Download…").click();
  await page.getByRole("button", { name: "Whole package" }).click();
  await cancel(page);
  await button(page, "Close").click();

  for (const name of ["stations.csv", "hills.tif"]) {
    await button(page, "Import…").click();
    await page.locator(".drop-zone input").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from("id") });
    if (name === "hills.tif") await button(page, "Add to study").click();
    await cancel(page);
    await button(page, "Close").click();
  }
  expect(await button(page, "Undo").isDisabled()).toBe(true);
});
