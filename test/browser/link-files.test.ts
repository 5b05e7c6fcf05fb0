import type { Page } from "playwright-core";
import { expect } from "vitest";
import { feeder } from "../helpers.js";
import { tableOf } from "../import/link-fixtures.js";
import { license, ulsZip } from "../import/uls-fixtures.js";
import { browserTests } from "./harness.js";
import { andCheck, openFile, violations } from "./page.js";

const test = browserTests();
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const open = (page: Page, study: object) => openFile(page, "a.study.json", Buffer.from(JSON.stringify(study)));

async function studyAfter(page: Page, act: () => Promise<unknown>) {
  const [request] = await Promise.all([page.waitForRequest("**/api/analyze"), andCheck(page, act)]);
  return request.postDataJSON();
}

test("a table of links is corrected and added, and the FCC's zip replaces it", async ({ page }) => {
  await open(page, { stations: [feeder()] });
  const table = Buffer.from(tableOf({ eirpDbw: undefined, EIRP: 70 }));
  await button(page, "Import…").click();
  await page
    .getByLabel("Drop files anywhere")
    .setInputFiles({ name: "paths.csv", mimeType: "text/csv", buffer: table });
  expect(await page.getByRole("alert").innerText()).toMatch(/row 2, EIRP.*has no unit/);
  await page.getByLabel("Unit of EIRP").selectOption("dBm");
  await page.getByText("1 link, read as CSV").waitFor();
  expect(await violations(page, "dialog")).toEqual([]);
  const { links } = await studyAfter(page, () => button(page, "Add to study").click());
  expect(links).toMatch(/^files\/\w+\/paths\.links\.json$/);
  await page.locator(".link-counts").getByText("Read 1 path, and skipped none.").waitFor();

  const buffer = ulsZip([...license(1), ...license(2, { HD: { 5: "C" } })]);
  await page.locator("[data-path=links] input").setInputFiles({ name: "l_micro.zip", mimeType: "", buffer });
  await andCheck(page, () => button(page, "Add to study").click());
  await page.locator(".link-counts").getByText("Skipped 1 path whose license is not active.").waitFor();

  await page.getByText("Objectives into the station (defaults)").click();
  await andCheck(page, () => button(page, "Set your own").click());
  const level = page.getByRole("group", { name: "Objective 1" }).getByLabel("Level");
  await level.fill("−160 dBW/MHz");
  expect((await studyAfter(page, () => level.press("Enter"))).objectives).toEqual({
    fromLink: [
      { percent: 20, dbwMhz: -160 },
      { percent: 0.01, dbwMhz: -146 },
    ],
  });
  await page.getByText("Climate (defaults)").click();
  await page.getByLabel("ΔN").fill("45");
  expect((await studyAfter(page, () => page.getByLabel("ΔN").press("Enter"))).climate).toEqual({ deltaN: 45 });
  expect(await violations(page, ".editor")).toEqual([]);
});

test("a study asks for its file of links, and a station can only receive", async ({ page, allowError }) => {
  allowError(/status of 400/);
  await open(page, { stations: [feeder({ emissions: undefined })], links: "paths.csv" });
  const dialog = page.getByRole("dialog", { name: "This study needs 1 file" });
  expect(await dialog.innerText()).toContain("Microwave links: paths.csv");
  const file = { name: "paths.csv", mimeType: "text/csv", buffer: Buffer.from(tableOf({})) };
  await dialog.locator("input[type=file]").first().setInputFiles(file);
  await andCheck(page, () => button(page, "Add 1 file").click());

  await page.locator("[data-path=stations] li button").first().click();
  const { stations } = await studyAfter(page, () => page.getByLabel("It only receives").check());
  expect(stations[0].emissions).toEqual([]);
  expect(await violations(page, ".editor")).toEqual([]);
});
