import type { Page } from "playwright-core";
import { expect } from "vitest";
import type { Study } from "../../server/study/schema.js";
import { browserTests } from "./harness.js";
import { andCheck, findingRow, openFile, rendered, settled, verdict, violations } from "./page.js";

const browserTest = browserTests();

const field = (page: Page, label: string) => page.locator(".study-pane").getByLabel(label, { exact: true });
const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const open = (page: Page, study: object) => openFile(page, "test.study.json", Buffer.from(JSON.stringify(study)));

/** The study that an action sends to be checked. */
async function sent(page: Page, act: () => Promise<unknown>): Promise<Study> {
  const [request] = await Promise.all([page.waitForRequest("**/api/analyze"), act()]);
  await settled(page);
  return request.postDataJSON();
}

async function enter(page: Page, label: string, text: string): Promise<Study> {
  await field(page, label).last().fill(text);
  return sent(page, () => field(page, label).last().blur());
}

const at = (eirpDensityDbwMhz: number) => ({ emissions: [{ lowMhz: 25_050, highMhz: 25_250, eirpDensityDbwMhz }] });

const dish = (id: string, more = {}) => ({
  id,
  role: "proposed",
  latDeg: 41.28,
  lonDeg: -104.74,
  antennaHeightM: 10,
  antenna: { diameterM: 9.2, gainDbi: 65, pattern: "fcc-25.209" },
  pointing: { satelliteLonDeg: -102.8 },
  ...at(53),
  powerControlDb: 0,
  ...more,
});

browserTest("the forms take counts, bands and declarations", async ({ page }) => {
  await open(page, { rules: "2010", stations: [dish("Ridge")], licenses: [{ id: "WQ1", ea: 141 }] });
  await sent(page, () => field(page, "Every authorized station that matters is listed").selectOption("Yes"));
  await button(page, /^WQ1/).click();
  await enter(page, "Call sign", "WQAA100");
  await enter(page, "Licensed bands (MHz)", "24250-24290; 25.05 to 25.09 GHz");
  await button(page, "Back").click();
  await sent(page, () => field(page, "Rules").selectOption("2024, with 25.136"));
  await page.locator('[data-item="stations-0"]').click();
  await page.locator(".editor details").evaluateAll((folds) => folds.forEach((fold) => fold.setAttribute("open", "")));
  await enter(page, "Number of antennas", "8");
  await enter(page, "Number of carriers", "3");
  expect((await enter(page, "Receive bands (MHz)", "None")).stations[0].receive).toEqual([]);
  await enter(page, "Receive bands (MHz)", "17300–17700");
  await sent(page, () => page.getByLabel("Frequency coordination with").selectOption("Yes"));
  await sent(page, () => page.getByLabel("Sends on the same frequencies").selectOption("No"));
  await sent(page, () => button(page, "Add band").click());
  expect(await enter(page, "Filed on", "2018-01-02")).toMatchObject({
    stationsAreComplete: true,
    licenses: [
      {
        callSign: "WQAA100",
        bands: [
          { lowMhz: 24_250, highMhz: 24_290 },
          { lowMhz: 25_050, highMhz: 25_090 },
        ],
      },
    ],
    stations: [
      {
        antenna: { count: 8 },
        emissions: [{ carrierCount: 3 }],
        receive: [{ lowMhz: 17_300, highMhz: 17_700 }],
        declarations: {
          frequencyCoordinated: true,
          sharesFrequencies: false,
          byBand: [{ lowMhz: 25_050, highMhz: 25_250, filedOn: "2018-01-02" }],
        },
      },
    ],
  });
  expect(await violations(page)).toEqual([]);
});

browserTest("an edition can be made explicit, and a new study keeps the last one", async ({ page }) => {
  await open(page, { stations: [dish("Ridge")] });
  expect(await field(page, "Rules").locator(":checked").innerText()).toBe("Not stated, so 2010");
  expect(await page.locator(".edition-switch").innerText()).toContain("25.203(l) was replaced by 25.136 in 2018");
  expect((await sent(page, () => field(page, "Rules").selectOption("2010, with 25.203(l)"))).rules).toBe("2010");
  await sent(page, () => field(page, "Rules").selectOption("2024, with 25.136"));
  await page.waitForURL(/study=/);
  await page.goto(new URL(page.url()).origin);
  await settled(page);
  expect(await sent(page, () => button(page, "New study").click())).toMatchObject({ rules: "2024", stations: [] });
});

browserTest("a pass says what it assumes and what it leaves unchecked", async ({ page }) => {
  const ridge = dish("Ridge", { declarations: { fadeCompensation: "other" } });
  await open(page, { rules: "2010", stations: [ridge], licenses: [] });
  expect(await verdict(page)).toContain("passes");
  expect(await page.locator(".scope").innerText()).toMatch(/Rests on \d+ assumptions[^]*Leaves \d+ duties unchecked/);
  expect(await violations(page, ".verdict")).toEqual([]);
  await button(page, /duties$/).click();
  expect(await page.getByRole("region", { name: "duties" }).innerText()).toMatch(/25\.\d+/);
  expect(await page.getByRole("region", { name: "assumptions" }).innerText()).toMatch(/No other station/);
});

browserTest("a missing input links to its own station's field", async ({ page }) => {
  // The sum passes as given, and would not with 20 dB of power control.
  const earlier = dish("Earlier", { role: "authorized", latDeg: 41.1, powerControlDb: undefined, ...at(45) });
  await open(page, { rules: "2010", stations: [dish("Ridge", at(20)), earlier], licenses: [{ id: "WQ1", ea: 141 }] });
  await button(page, /power control.* \(Earlier\)$/).click();
  expect(await page.locator(".editor-head h2").innerText()).toContain("Earlier");
  expect(await page.locator("[data-needed=true]:focus-within label").innerText()).toBe("Power control (dB)");

  const antenna = { diameterM: 1, gainDbi: 65, pattern: "fcc-25.209" };
  await open(page, { stations: [dish("Ridge", { antenna })], licenses: [], placesAreComplete: true });
  for (const [check, label] of [
    ["antenna-gain", "Peak gain (dBi)"],
    ["edition", "Rules"],
  ]) {
    await findingRow(page, check, "").locator(".field-links button").first().click();
    expect(await page.locator("[data-needed=true]:focus-within label").innerText()).toBe(label);
  }
});

browserTest("a pad's findings are shown once", async ({ page }) => {
  await open(page, { rules: "2024", stations: ["A", "B", "C"].map((id) => dish(id, { location: "Pad" })) });
  expect(await findingRow(page, "umfus-places", "").locator(".finding-title").allTextContents()).toEqual([
    "Roads and places · A and 2 more",
  ]);
  await findingRow(page, "umfus-places", "").locator(".finding-head").click();
  expect(await page.locator(".detail").innerText()).toContain("A, B, C");
});

browserTest("a license that bars the station is drawn as a failure", async ({ page }) => {
  const quiet = dish("Ridge", at(20));
  await open(page, { rules: "2010", stations: [quiet], licenses: [{ id: "WQ1", ea: 143 }] });
  expect(await rendered(page, "license-area", "status")).toEqual(["fail"]);
  expect(await page.locator(".map-pane").textContent()).toContain("License: fail");
  await findingRow(page, "licensed-area", "Ridge").getByText("What would pass?").click();
  await andCheck(page, () => button(page, "Apply: Change the band").click());
  expect(await verdict(page)).not.toContain("A limit is not met");
});
