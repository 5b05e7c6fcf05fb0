import type { Page, Route } from "playwright-core";
import { expect } from "vitest";
import type { Study } from "../../server/study/schema.js";
import { browserTests } from "./harness.js";
import { andCheck, drag, lookAt, openFile, rendered, settled, violations, type LonLat } from "./page.js";

const browserTest = browserTests();

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const column = (page: Page, place: number) =>
  page.locator(`.station-table tbody tr > :nth-child(${place})`).allInnerTexts();
const ids = (page: Page) => column(page, 2);
const statuses = async (page: Page) => (await column(page, 3)).map((text) => text.trim());
const open = (page: Page, study: object) => openFile(page, "test.study.json", Buffer.from(JSON.stringify(study)));

async function sent(page: Page, act: () => Promise<unknown>): Promise<Study> {
  const [request] = await Promise.all([page.waitForRequest("**/api/analyze"), act()]);
  await settled(page);
  return request.postDataJSON();
}

async function enter(page: Page, label: string, text: string): Promise<void> {
  await field(page, label).fill(text);
  await andCheck(page, () => field(page, label).press("Enter"));
}

const isInView = (page: Page, place: LonLat) =>
  page.evaluate((lonLat) => window.sidelobeMap!.getBounds().contains(lonLat), place);
const view = (page: Page) => page.evaluate(() => window.sidelobeMap!.getBounds().toArray());

const dish = (id: string, lonDeg: number, more = {}) => ({
  id,
  role: "proposed",
  latDeg: 44,
  lonDeg,
  antennaHeightM: 10,
  antenna: { diameterM: 9, gainDbi: 65, pattern: "fcc-25.209" },
  pointing: { satelliteLonDeg: -101 },
  emissions: [{ lowMhz: 25_050, highMhz: 25_250, eirpDensityDbwMhz: 40 }],
  powerControlDb: 3,
  declarations: { fadeCompensation: "power-control" },
  ...more,
});
const earlier = Array.from({ length: 497 }, (_, i) => ({
  id: `Old ${i + 1}`,
  role: "authorized",
  latDeg: 30 + (i % 20) / 2,
  lonDeg: -110 + Math.floor(i / 20),
  emissions: [{ lowMhz: 14_000, highMhz: 14_500, eirpDensityDbwMhz: 40 }],
}));
/** 25.205 bars an elevation of 1°. */
const LOW = dish("Low", -105, { pointing: { azimuthDeg: 180, elevationDeg: 1 } });
const BARE = { id: "Bare", role: "proposed", latDeg: 44, lonDeg: -103 };
const MANY = { rules: "2010", licenses: [], stations: [...earlier, dish("Clear", -107), BARE, LOW] };

browserTest(
  "500 stations are sorted, filtered and opened, and their markers show the same status",
  async ({ page }) => {
    await open(page, MANY);
    expect((await rendered(page, "station-markers", "status")).sort()).toEqual(
      expect.arrayContaining(["fail", "pass", "unknown"]),
    );
    await page.locator(".legend summary").click();
    expect(await page.locator(".legend").innerText()).toMatch(
      /shape and color[^]*Station: fail\s+Station: unknown\s+Station: pass\s+Authorized station: not judged/,
    );
    const outlines = await page
      .locator(".legend svg path:first-child")
      .evaluateAll((all) => all.map((path) => path.getAttribute("d")));
    expect(new Set(outlines).size).toBe(4);

    await button(page, "Open as a table…").click();
    expect((await ids(page)).slice(0, 4)).toEqual(["Low", "Bare", "Clear", "Old 1"]);
    expect((await statuses(page)).slice(0, 4)).toEqual(["Fail", "Unknown", "Pass", "Not judged"]);
    await button(page, "ID").click();
    await button(page, "ID").click();
    expect((await ids(page)).slice(0, 2)).toEqual(["Old 497", "Old 496"]);
    await button(page, "Peak gain (dBi)").click();
    expect((await ids(page)).slice(0, 2)).toEqual(["Clear", "Low"]);

    await field(page, "Filter by status").selectOption("pass");
    expect(await ids(page)).toEqual(["Clear"]);
    await button(page, "Show all").click();
    await field(page, "Filter by any text").fill("old 497");
    expect(await ids(page)).toEqual(["Old 497"]);
    await button(page, "Show all").click();
    await field(page, "Filter by role").selectOption("proposed");
    expect(await violations(page, "dialog")).toEqual([]);

    await field(page, "Select Clear").focus();
    for (const key of ["ArrowDown", "Space", "Tab", "Enter"]) await page.keyboard.press(key);
    expect(await page.locator(".editor-head h2:focus").innerText()).toContain("Low");
    await button(page, "Back").click();
    await button(page, "Open as a table…").click();
    expect(await ids(page)).toHaveLength(3);
    expect(await field(page, "Select Low").isChecked()).toBe(true);
  },
);

browserTest("several stations change in one step of undo, and hidden ones never do", async ({ page, allowError }) => {
  allowError(/status of 4(00|22)/);
  await open(page, MANY);
  await button(page, "Open as a table…").click();
  const inTable = (name: string) => page.getByRole("dialog").getByRole("button", { name, exact: true });
  await field(page, "Select all that match").check();
  await field(page, "Filter by role").selectOption("authorized");
  await field(page, "Field to set").selectOption("Antenna height (m)");
  await field(page, "New value").fill("tall");
  await inTable("Set").click();
  await page.getByText("Nothing changed. Antenna height (m)").waitFor();
  await field(page, "New value").fill("100 ft");
  const raised = await sent(page, () => inTable("Set").click());
  expect(raised.stations.map(({ antennaHeightM }) => antennaHeightM)).toEqual([
    ...earlier.map(() => expect.closeTo(30.48, 6)),
    10,
    undefined,
    10,
  ]);
  expect((await sent(page, () => inTable("Undo").click())).stations).toEqual(MANY.stations);

  const left = await sent(page, () => inTable("Delete 497 stations").click());
  expect(left.stations.map(({ id }) => id)).toEqual(["Clear", "Bare", "Low"]);
  await inTable("Show all").click();
  await field(page, "Field to set").selectOption("Satellite longitude (°)");
  await field(page, "New value").fill("-99");
  const held = new Promise<Route>((resolve) => void page.route("**/api/analyze", resolve, { times: 1 }));
  await inTable("Set").click();
  const route = await held;
  expect(route.request().postDataJSON().stations[2].pointing).toEqual({ satelliteLonDeg: -99 });
  expect(await statuses(page)).toEqual(["Not checked", "Not checked", "Not checked"]);
  await expect.poll(() => rendered(page, "station-markers", "status"), { timeout: 30_000 }).toEqual(["unchecked"]);
  await route.continue();
  await settled(page);
  expect(await statuses(page)).toEqual(["Unknown", "Pass", "Pass"]);

  await field(page, "Field to set").selectOption("Diameter (m)");
  await field(page, "New value").fill("900");
  await sent(page, () => inTable("Set").click());
  expect(await statuses(page)).toEqual(["Not checked", "Not checked", "Not checked"]);
  await inTable("Clear, Diameter (m)").click();
  expect(await field(page, "Diameter (m)").and(page.locator(":focus")).inputValue()).toBe("900");
  const banner = page.locator(".headline .alert");
  expect(await banner.innerText()).toContain("Bare, Diameter (m) is 900");
  expect(await banner.innerText()).not.toMatch(/stations\[|diameterM/);
  await banner.getByRole("button", { name: "Low, Diameter (m)" }).click();
  expect(await page.locator(".editor-head h2").innerText()).toContain("Low");
  expect(await violations(page)).toEqual([]);
});

browserTest("a sum over the threshold marks the proposed station, and copies are numbered", async ({ page }) => {
  expect(await page.locator(".purpose").innerText()).toContain("earth stations");
  // In the first example, the new station passes alone.
  expect(await page.locator(".station-status").allInnerTexts()).toEqual(["Coordinate", "Not judged"]);

  await open(page, { stations: ["Station", "dish-1", "Gate 19"].map((id) => ({ ...BARE, id })) });
  for (const index of [0, 1, 2]) {
    await page.locator(`[data-item="stations-${index}"]`).click();
    await sent(page, () => button(page, "Duplicate").click());
    await sent(page, () => button(page, "Duplicate").click());
    await button(page, "Back").click();
  }
  await button(page, "Open as a table…").click();
  expect((await ids(page)).slice(3)).toEqual(["Station 2", "Station 3", "dish-2", "dish-3", "Gate 19 2", "Gate 19 3"]);
});

browserTest("the map follows a result off screen, unless the user has left it or moved it", async ({ page }) => {
  await open(page, { rules: "2010", licenses: [], stations: [dish("Ridge", -107)] });
  await page.locator('[data-item="stations-0"]').click();
  await enter(page, "Longitude (°)", "-97");
  expect(await isInView(page, [-97, 44])).toBe(true);
  await andCheck(page, () => button(page, "Undo").click());
  expect(await isInView(page, [-107, 44])).toBe(true);

  // 20 dB more power makes the contour ten times as wide.
  const zoom = () => page.evaluate(() => window.sidelobeMap!.getZoom());
  const fitted = await zoom();
  await enter(page, "EIRP density (dBW/MHz)", "60");
  expect(await zoom()).toBeLessThan(fitted - 2);

  const beforeDrag = await view(page);
  const nearEdge: LonLat = [-107 + 0.9 * (beforeDrag[1][0] + 107), 44];
  await andCheck(page, () => drag(page, [-107, 44], nearEdge));
  expect(await view(page)).toEqual(beforeDrag);

  await lookAt(page, [-80, 35], 7);
  const away = await view(page);
  await enter(page, "Longitude (°)", "-100");
  expect(await view(page)).toEqual(away);
});
