import { strFromU8, unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { link, teleport } from "../rules/microwave/fixtures.js";
import { browserTests } from "./harness.js";
import { andCheck, chooseExample, clickAt, openFile, rendered, settled, violations } from "./page.js";

const test = browserTests();
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const open = (page: Page, study: object) => openFile(page, "a.study.json", Buffer.from(JSON.stringify(study)));
const column = (page: Page, n: number) =>
  page.locator(`[aria-label=Links] tbody tr > :nth-child(${n})`).allInnerTexts();

async function addLinks(page: Page, name: string, buffer: Buffer): Promise<void> {
  await page.locator("[data-path=links] input").setInputFiles({ name, mimeType: "", buffer });
  await andCheck(page, () => button(page, "Add to study").click());
}

test("from a file of links, through the table and a profile, to a notice", async ({ page }) => {
  const study = JSON.parse(readFileSync("data/examples/microwave-links.study.json", "utf8"));
  await open(page, { ...study, links: undefined });
  await addLinks(page, "paths.csv", readFileSync("data/examples/invented-links.csv"));
  expect(await page.locator(".link-summary").innerText()).toContain("4 over, 22 clear, on default objectives");

  await button(page, "Table of links").click();
  const table = page.getByRole("dialog", { name: "Microwave links" });
  await table.getByRole("img", { name: "Frequencies that teleport receives" }).waitFor();
  expect(await table.innerText()).toMatch(/Rain scatter.*Against default objectives.*4000–4120 MHz and 4140–4200 MHz/s);
  await button(page, "Frequency, MHz").click();
  expect((await column(page, 6))[0]).toBe("4000–4020");
  await table.getByLabel("Filter by status").selectOption("coordinate");
  await table.getByLabel("Filter by any text").fill("example-c");
  expect(await column(page, 1)).toEqual(["C2"]);

  await button(page, "C2").click();
  const selected = page.getByRole("region", { name: "Selected link" });
  await selected.getByRole("img", { name: "Path from teleport to the receiver of link C2" }).waitFor();
  expect(await selected.innerText()).toMatch(/−145 \(default\).*Earth's bulge.*Fresnel zone.*Path loss for 0\.0025%/s);
  expect(await violations(page, "dialog")).toEqual([]);
  await selected.getByRole("button", { name: /^Enlarge/ }).click();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog", { name: /^Path from/ }).waitFor({ state: "detached" });
  await table.getByRole("button", { name: "Show on the map" }).click();
  await settled(page);
  expect(await rendered(page, "selected-link", "subject")).toEqual(["C2"]);
  expect(await violations(page, ".results")).toEqual([]);

  await button(page, "Download…").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Letters .docx").click()]);
  const text = strFromU8(unzipSync(readFileSync(await download.path()))["word/document.xml"]);
  expect(text).toMatch(/Example Carrier C/);
  expect(text).toMatch(/30 days/);
});

test("the example's links are drawn by status, and a click selects one", async ({ page }) => {
  await chooseExample(page, "microwave-links");
  expect((await rendered(page, "link-coordinate", "subject")).sort()).toEqual(["B1", "B4", "C2", "E5"]);
  expect(await rendered(page, "link-pass", "subject")).toContain("A3");
  await clickAt(page, [-99.53103, 38.55495]);
  await page.getByRole("img", { name: "Path from teleport to the receiver of link C2" }).waitFor();
  await button(page, "Download…").click();
  expect(await page.getByRole("region", { name: "Draft" }).innerText()).toMatch(/invented-terrain.*invented-links/s);
});

test("without terrain, an unknown link has no margin, and sorts before the passes", async ({ page }) => {
  await open(page, { stations: [teleport()] });
  const links = [link({ id: "away" }), link({ id: "facing", txLatDeg: 40.9 })];
  await addLinks(page, "paths.json", Buffer.from(JSON.stringify({ links })));
  await button(page, "Table of links").click();
  await button(page, "Margin, dB").click();
  expect(await column(page, 3)).toEqual(["unknown", expect.stringMatching(/^≥ \+[\d.]+\*$/)]);
  await button(page, "facing").click();
  await page.getByText("There is no profile, because the study has no terrain").waitFor();
  await page.locator("dialog .plot-key").getByText("Unknown").waitFor();
  expect(await violations(page, "dialog")).toEqual([]);
});
