// A gateway under 25.136, from an empty study to its package, with a local stand-in for the public services.
import { strFromU8, unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { afterAll, expect } from "vitest";
import { startArcgisStandIn } from "../sources/arcgis-stand-in.js";
import { browserTests } from "./harness.js";
import { andCheck, rendered, verdict } from "./page.js";

const standIn = await startArcgisStandIn({ latDeg: 41.28, lonDeg: -104.74 });
Object.assign(process.env, standIn.env);
afterAll(() => standIn.close());

const browserTest = browserTests();
const button = (page, name) => page.getByRole("button", { name, exact: true });
const field = (page, label) => page.locator(".study-pane").getByLabel(label);

/** The findings of the check that an action starts, by check. */
async function checked(page, act) {
  const [response] = await Promise.all([page.waitForResponse("**/api/analyze"), andCheck(page, act)]);
  const { report } = await response.json();
  return Object.fromEntries(report.findings.toReversed().map((finding) => [finding.check, finding]));
}

async function fetchData(page, label) {
  await button(page, label).click();
  return checked(page, () => button(page, "Download").click());
}

browserTest("a gateway gets its data, fails the count, takes a remedy or a site, and is packaged", async ({ page }) => {
  await andCheck(page, () => button(page, "New study").click());
  await andCheck(page, () => field(page, /^Rules$/).selectOption("2024, with 25.136"));
  await field(page, /^Latitude/).fill("41.28");
  await field(page, /^Longitude/).fill("-104.74");
  await andCheck(page, () => button(page, "Add at these coordinates").click());
  await page.locator(".presets select").selectOption({ label: "28 GHz non-geostationary gateway, 8 × 1.5 m" });
  await andCheck(page, () => button(page, "Apply").click());
  await field(page, /^EIRP density/).fill("-4");
  await andCheck(page, () => field(page, /^EIRP density/).blur());
  await page.locator(".editor-head button").first().click();
  expect(standIn.requests).toEqual([]);

  // -4 - 50.6 + 9.03 + 3 = -42.57 dBW/MHz reaches 503 m: 19.9 blocks of 200 m, with 100 people each.
  const counted = await fetchData(page, "Fetch population…");
  expect(counted["umfus-population"]).toMatchObject({ status: "fail", limit: 450 });
  expect(counted["umfus-population"].value / 1990).toBeCloseTo(1, 1);
  await fetchData(page, "Fetch places…");
  const declared = await checked(page, () => field(page, /^No event venue/).selectOption({ label: "Yes" }));
  expect(declared["umfus-places"].status).toBe("pass");
  expect(await verdict(page)).toContain("A limit is not met");

  await page.getByText("What would pass?").click();
  const shielded = await checked(page, () => button(page, "Apply: Add shielding").click());
  expect(shielded["umfus-population"].status).toBe("pass");
  await andCheck(page, () => button(page, "Undo").click());

  await page.getByText("Where could it go?").click();
  await button(page, "Map its county").click();
  await page.getByText("Best sites", { exact: true }).click();
  await expect.poll(() => rendered(page, "siting-cell", "status"), { timeout: 30_000 }).toContain("pass");
  const moved = await checked(page, () => button(page, "Move to site 1").click());
  const tests = ["umfus-count", "umfus-population", "umfus-places", "umfus-coordination"];
  expect(tests.map((check) => moved[check].status)).toEqual(["pass", "pass", "pass", "coordinate"]);

  await button(page, "Download…").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Whole package .zip").click()]);
  const entries = unzipSync(readFileSync(await download.path()));
  expect(Object.keys(entries)).toEqual(expect.arrayContaining(["exhibit.pdf", "contour.zip"]));
  expect(strFromU8(unzipSync(entries["letters.docx"])["word/document.xml"])).toContain("101.103(d)");
});
