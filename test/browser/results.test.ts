// The results pane: the deciding figure, rows of like findings, remedies and the checklist.
import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { browserTests } from "./harness.js";
import { chooseExample, findingRow, openFile, verdict, violations } from "./page.js";

const browserTest = browserTests();

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const open = (page: Page, study: object) => openFile(page, "test.study.json", Buffer.from(JSON.stringify(study)));
const toDos = (page: Page) => page.getByRole("region", { name: "To do" }).locator(".finding");

/** Such as powerControlDb, antenna.pattern, emissions[0] or --all. */
const IDENTIFIER = /\b(?!dB)[a-z]{2,}[A-Z][a-z]\w*|\b(antenna|declarations|pointing)\.[a-z]|\[\d+\]|--[a-z]/;

const bare = (id: string, latDeg = 41.28) => ({ id, role: "proposed", latDeg, lonDeg: -104.74 });
const dish = (id: string) => ({
  ...bare(id),
  location: "Pad",
  antennaHeightM: 3,
  antenna: { diameterM: 1.5, gainDbi: 49.5, pattern: "fcc-25.209" },
  pointing: { minElevationDeg: 25 },
  emissions: [{ lowMhz: 29_100, highMhz: 29_250, eirpDensityDbwMhz: 20 }],
  powerControlDb: 0,
});

browserTest("each example has its figure and its first finding in view, in plain words", async ({ page }) => {
  expect(await page.locator(".lead").innerText()).toMatch(
    /−112\.49 dBW\/m²\/MHz on the boundary of EA 141.*1\.51 dB over/,
  );
  const files = readdirSync("data/examples").filter((name) => name.endsWith(".study.json"));
  for (const id of files.map((name) => name.replace(".study.json", ""))) {
    await chooseExample(page, id);
    expect(await page.locator(".lead li").count()).toBeGreaterThan(0);
    const prose = await page.locator(".lead span, .finding-title, .message, .field-links button").allTextContents();
    expect(prose.filter((text) => IDENTIFIER.test(text))).toEqual([]);
    if (id === "clear-site") continue;
    const [pane, first] = [await page.locator(".results").boundingBox(), await toDos(page).first().boundingBox()];
    expect(first!.y + first!.height, id).toBeLessThanOrEqual(pane!.y + pane!.height);
  }
});

browserTest("like findings are one row, whose links say which station they open", async ({ page }) => {
  await open(page, { rules: "2024", stations: ["A", "B", "C"].map(dish) });
  const row = findingRow(page, "ngso-feeder-link", "");
  expect(await row.locator(".finding-title").allInnerTexts()).toEqual([expect.stringMatching(/ · A and 2 more$/)]);
  expect(await row.locator(".field-links button").allInnerTexts()).toEqual([expect.stringMatching(/ \(A\)$/)]);
  await row.locator(".finding-head").click();
  await row.getByRole("button", { name: /\(C\)$/ }).click();
  expect(await page.locator(".editor-head h2").innerText()).toContain("C");
  expect(await page.locator("[data-needed=true]:focus-within label").innerText()).toContain("feeder link");
  expect(await violations(page, ".results-pane")).toEqual([]);
});

browserTest("stations with no antenna get one prompt, and the verdict stays unknown", async ({ page }) => {
  await open(page, { rules: "2010", stations: [bare("A"), bare("B", 42), bare("C", 43)] });
  expect(await verdict(page)).toContain("More input is needed");
  expect(await toDos(page).locator(".finding-title").allInnerTexts()).toEqual(["Antenna and emissions · A and 2 more"]);
  await toDos(page).locator(".finding-head").click();
  await button(page, /gain \(B\)$/).click();
  expect(await page.locator(".editor-head h2").innerText()).toContain("B");
  expect(await page.locator("[data-needed=true]:focus-within label").innerText()).toBe("Peak gain (dBi)");
  expect(await violations(page, ".results-pane")).toEqual([]);
});

browserTest("remedies stand beside a finding that they can cure, and no other", async ({ page }) => {
  const offeredAt = () =>
    page.locator(".finding:has(.remedies)").evaluateAll((rows) => rows.map((row) => row.getAttribute("data-check")));
  expect(await offeredAt()).toEqual(["cumulative-pfd"]);
  await chooseExample(page, "umfus-2024");
  expect(await offeredAt()).toEqual(["umfus-population"]);
  await chooseExample(page, "arecibo-notice");
  expect(await offeredAt()).toEqual([]);
});

browserTest("the checklist leads to a field, and the downloads say why the exhibit is a draft", async ({ page }) => {
  await button(page, "Download…").click();
  expect(await page.getByRole("region", { name: "Draft" }).count()).toBe(0);
  await button(page, "Close").click();

  await open(page, { rules: "2024", stations: [dish("A")] });
  await button(page, /^Checklist/).click();
  expect(await violations(page)).toEqual([]);
  await button(page, "the applicant's name").click();
  expect(await page.getByRole("dialog").count()).toBe(0);
  expect(await page.locator("[data-path]:focus-within label").innerText()).toBe("Applicant’s name");

  await button(page, "Download…").click();
  expect(await page.getByRole("region", { name: "Draft" }).innerText()).toMatch(/draft[^]*unknown under 25\.203\(j\)/);
  expect(await violations(page)).toEqual([]);
  for (const [name, magic] of [
    ["Exhibit .docx", "PK"],
    ["Checklist .pdf", "%P"],
  ]) {
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
    expect(readFileSync(await download.path(), "latin1").slice(0, 2)).toBe(magic);
  }
});

browserTest("a fault in the open study is named as its form names it", async ({ page, allowError }) => {
  allowError(/status of 400/);
  const problems = [{ field: "stations[0].emissions[0].lowMhz", value: 0, message: "is too low" }];
  await page.route("**/api/analyze", (route) => route.fulfill({ status: 400, json: { error: "Bad", problems } }));
  await chooseExample(page, "clear-site");
  expect(await page.getByRole("alert").innerText()).toContain("moxee, Emissions 1, From (MHz) is 0: is too low");
  await page
    .getByRole("alert")
    .getByRole("button", { name: /^moxee/ })
    .click();
  expect(await page.locator("[data-path]:focus-within label").innerText()).toBe("From (MHz)");
});
