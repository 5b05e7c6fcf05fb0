import type { Page } from "playwright-core";
import { expect } from "vitest";
import type { Study } from "../../server/study/schema.js";
import { browserTests } from "./harness.js";
import { violations } from "./page.js";

const browserTest = browserTests();

const pane = (page: Page) => page.locator(".study-pane");
const field = (page: Page, label: string) => pane(page).getByLabel(label, { exact: true });
const button = (page: Page, name: string | RegExp) => pane(page).getByRole("button", { name, exact: true });

/** The study that an action sends to be checked. */
async function sent(page: Page, act: () => Promise<unknown>): Promise<Study> {
  const [request] = await Promise.all([page.waitForRequest("**/api/analyze"), act()]);
  return request.postDataJSON();
}

async function type(page: Page, label: string, text: string): Promise<void> {
  await field(page, label).fill(text);
  await field(page, label).blur();
}
const enter = (page: Page, label: string, text: string) => sent(page, () => type(page, label, text));

async function errorOf(page: Page, label: string): Promise<string> {
  const control = field(page, label).and(page.locator("[aria-invalid=true]"));
  const ids = (await control.getAttribute("aria-describedby"))!.split(" ");
  return page.evaluate((all) => all.map((id) => document.getElementById(id)!.textContent).join(" "), ids);
}

async function openStudy(page: Page, study: object): Promise<void> {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "test.study.json"));
    return transfer;
  }, JSON.stringify(study));
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await sent(page, () => page.getByRole("dialog").getByRole("button", { name: "Open study" }).click());
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

async function importFile(page: Page, kind: string, text: string): Promise<Study> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, `Import a ${kind}…`).click()]);
  await chooser.setFiles({ name: "data.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  return sent(page, () => button(page, `Use this ${kind}`).click());
}

const expectAccessible = async (page: Page) => expect(await violations(page, ".study-pane")).toEqual([]);

browserTest("an empty study gets a station, a license and a satellite", async ({ page, allowError }) => {
  allowError(/status of 4(00|22)/);
  await openStudy(page, { stations: [] });
  await expectAccessible(page);
  await field(page, "Latitude (°)").fill("41 16 48 N");
  await field(page, "Longitude (°)").fill("104.74 W");
  const placed = await sent(page, () => button(page, "Add at these coordinates").click());
  expect(placed.stations).toEqual([{ id: "Station", role: "proposed", latDeg: 41.28, lonDeg: -104.74 }]);
  await pane(page).locator("[data-needed=true]", { hasText: "Peak gain" }).waitFor();

  await button(page, "Apply").click();
  await pane(page).getByText("Typical figures: antenna, satellite, emission").waitFor();
  await page.locator('.finding[data-check*="pfd"]:not([data-status=unknown])').first().waitFor({ state: "attached" });
  expect((await enter(page, "Antenna height (m)", "30 ft")).stations[0].antennaHeightM).toBeCloseTo(9.144, 6);
  expect((await enter(page, "From (MHz)", "25.1 GHz")).stations[0].emissions![0].lowMhz).toBe(25_100);
  expect((await enter(page, "Or total EIRP (dBW)", "75")).stations[0].emissions).toEqual([
    { lowMhz: 25_100, highMhz: 25_250, eirpDbw: 75 },
  ]);
  await sent(page, () => field(page, "Points at").selectOption("An arc of satellites"));
  const withArc = await enter(page, "Arc, west end to east end (°)", "139 W to 72 W");
  expect(withArc.stations[0].pointing).toEqual({ arcLonDeg: [-139, -72] });
  await expectAccessible(page);

  await button(page, "Back").click();
  expect((await sent(page, () => field(page, "There are no licenses").check())).licenses).toEqual([]);
  await field(page, "Add a licensed area").fill("denver");
  await sent(page, () => button(page, "Add license").click());
  expect((await enter(page, "Licensee", "Peak Radio")).licenses).toEqual([
    { id: "EA141", ea: 141, licensee: "Peak Radio" },
  ]);
  const partitioned = await enter(page, "Or counties", "8069, 08123");
  expect(partitioned.licenses).toEqual([{ id: "EA141", licensee: "Peak Radio", counties: ["08069", "08123"] }]);
  expect(await sent(page, () => button(page, "Delete").click())).not.toHaveProperty("licenses");

  await sent(page, () => button(page, "Add satellite").click());
  await enter(page, "Longitude (°)", "102.8 W");
  expect((await sent(page, () => button(page, "Duplicate").click())).satellites).toEqual([
    { id: "Satellite", lonDeg: -102.8 },
    { id: "Satellite 2", lonDeg: -102.8 },
  ]);
  await type(page, "ID", "Satellite");
  expect(await errorOf(page, "ID")).toContain("Is taken");
});

const IMPORTED = {
  vendor: 1,
  stations: [
    { id: "a", role: "proposed", latDeg: 40, lonDeg: -100, antennaHeightM: 10 },
    {
      id: "b",
      role: "proposed",
      antenna: { maker: "x" },
      missing: ["latDeg", "lonDeg", "antenna.gainDbi", "pointing"],
    },
  ],
};

browserTest("errors stand beside their fields, and refused text is not in the study", async ({ page, allowError }) => {
  allowError(/status of 4(00|22)/);
  await openStudy(page, IMPORTED);
  await button(page, /^a /).click();
  await type(page, "Antenna height (m)", "tall");
  expect(await errorOf(page, "Antenna height (m)")).toMatch(/Not used.*The study still has 10\./);
  await type(page, "Diameter (m)", "900");
  expect(await errorOf(page, "Diameter (m)")).toContain("from 0.01 to 500");
  await expectAccessible(page);
  const undone = await sent(page, () => page.getByRole("button", { name: "Undo" }).click());
  expect(undone.stations[0]).toEqual(IMPORTED.stations[0]);

  await pane(page).getByText("Horizon", { exact: true }).first().click();
  const table = "Azimuth (° true), elevation (°)";
  expect((await enter(page, table, "90\t1,5\n10, 2")).stations[0].horizon).toEqual({
    azimuthDeg: [90, 10],
    elevationDeg: [1.5, 2],
  });
  await button(page, "Back").click();
  await page.getByText("The result leaves out what you typed for Antenna height (m) of a").waitFor();
  await button(page, /^a .*Error/).click();
  await pane(page).getByText("Entry 2 must be over the entry before it").waitFor();
  await field(page, "Antenna height (m)").press("Escape");
  expect(await field(page, "Antenna height (m)").inputValue()).toBe("10");
});

browserTest("a slow reading follows its station, and unknown keys and `missing` stay true", async ({ page }) => {
  await openStudy(page, IMPORTED);
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/api/value?*", (route) => held.then(() => route.continue()));
  await button(page, /^b /).click();
  await type(page, "Peak gain (dBi)", "43 dBi");
  await enter(page, "ID", "ship");
  await button(page, "Back").click();
  await button(page, /^a /).click();
  await sent(page, () => button(page, "Duplicate").click());
  await button(page, "Back").click();
  await button(page, /^a /).first().click();
  await sent(page, () => button(page, "Delete").click());
  const study = await sent(page, async () => release());
  expect(study).toMatchObject({ vendor: 1 });
  expect(study.stations).toEqual([
    { id: "ship", role: "proposed", antenna: { maker: "x", gainDbi: 43 }, missing: ["latDeg", "lonDeg", "pointing"] },
    { ...IMPORTED.stations[0], id: "a 2" },
  ]);

  await button(page, /^ship /).click();
  await sent(page, () => field(page, "Kind").selectOption("Vessel (ESV)"));
  const sailing = await importFile(page, "track", "Latitude,Longitude\n13 N,144 E\n14 N,145 E\n");
  expect(sailing.stations[0].track).toEqual([
    { latDeg: 13, lonDeg: 144 },
    { latDeg: 14, lonDeg: 145 },
  ]);
  const cleared = await sent(page, () => button(page, "Clear the track").click());
  expect(cleared.stations[0].missing).toEqual(["pointing", "latDeg", "lonDeg"]);

  await button(page, "Back").click();
  await button(page, /^a 2 /).click();
  const patterned = await importFile(page, "pattern", "Angle (deg),Gain (dBi)\n0,43\n2,21\n10,4\n48,-10\n180,-10\n");
  expect(patterned.stations.map(({ antenna }) => typeof antenna?.pattern)).toEqual(["undefined", "object"]);
  expect(await field(page, "Off-axis angle (°), gain (dBi)").inputValue()).toMatch(/^0, 43\n2, 21\n/);
});
