import type { Page, Route } from "playwright-core";
import { expect } from "vitest";
import type { Study } from "../../server/study/schema.js";
import { browserTests } from "./harness.js";
import { andCheck, clickAt, drag, type LonLat, lookAt, pixelOf, rendered, settled, violations } from "./page.js";

const test = browserTests();

const PROPOSED: LonLat = [-104.74, 41.28];
const WEST_OF_CHEYENNE: LonLat = [-105.3, 41.6];
const ONE_PIXEL_PNG =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";

const button = (page: Page, name: string | RegExp) => page.locator(".map-pane").getByRole("button", { name });
const searchBox = (page: Page) => page.getByRole("combobox", { name: "Search the map" });

/** The study as an action leaves it. */
async function studyAfter(page: Page, act: () => Promise<unknown>): Promise<Study> {
  const [request] = await Promise.all([page.waitForRequest("**/api/analyze"), andCheck(page, act)]);
  return request.postDataJSON() as Study;
}

async function search(page: Page, text: string): Promise<string[]> {
  await searchBox(page).fill(text);
  const options = page.locator(".map-pane").getByRole("option");
  await options.first().waitFor();
  return options.allTextContents();
}

test("the search finds towns, counties and areas however they are typed", async ({ page }) => {
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));
  for (const [text, first] of [
    ["Cheyenne, WY", "Cheyenne, WY Town"],
    ["cheyenne oklahoma", "Cheyenne, OK Town"],
    ["mayaguez", "Mayagüez, PR Town"],
    ["Kāneʻohe", "Kaneohe, HI Town"],
    ["Saint Louis, MO", "St. Louis, MO Town"],
    ["ft collins", "Fort Collins, CO Town"],
    ["Washington DC", "Washington, DC Town"],
    ["dona ana county", "Doña Ana County, NM County"],
    ["orleans parish", "Orleans Parish, LA County"],
    ["BEA001", "EA 1: Bangor, ME Economic Area"],
  ]) {
    expect((await search(page, text))[0]).toBe(first);
  }
  expect(asked.filter((url) => /cheyenne|api\/position/i.test(url))).toEqual([]);
  expect(await violations(page, ".map-pane")).toEqual([]);

  await search(page, "Cheyenne, WY");
  await searchBox(page).press("Enter");
  const { stations } = await studyAfter(page, () => button(page, "Add station at Cheyenne, WY").click());
  // The city is at 41°08′ N, 104°49′ W.
  expect(stations[2]).toMatchObject({ latDeg: expect.closeTo(41.14, 1), lonDeg: expect.closeTo(-104.82, 1) });
  expect(await rendered(page, "editing", "id")).toEqual(["Cheyenne"]);
});

test("typed coordinates are read, and a longitude with no sign is offered both ways", async ({ page }) => {
  expect(await search(page, `41°16'48"N 104°44'24"W`)).toEqual(["41.28000° N, 104.74000° W Coordinates"]);
  expect((await search(page, "13.5, 144.8"))[0]).toContain("144.80000° E");
  await searchBox(page).fill("95.1, -104.2");
  await page.getByText("a latitude is at most 90°").waitFor();
  expect((await search(page, "40.5 105.25")).join()).toMatch(/105.25000° W.*105.25000° E/);
  await searchBox(page).press("ArrowDown");
  await searchBox(page).press("Enter");
  await button(page, "Add station at 40.50000° N, 105.25000° E").waitFor();
});

test("a click places a station, unless Escape came first", async ({ page }) => {
  await lookAt(page, PROPOSED, 7);
  const cursor = () => page.locator(".map canvas").evaluate((canvas) => getComputedStyle(canvas).cursor);
  await button(page, "Add station").click();
  expect(await cursor()).toBe("crosshair");
  await page.keyboard.press("Escape");
  expect(await cursor()).toBe("grab");
  await button(page, "Add station").click();
  const { stations } = await studyAfter(page, () => clickAt(page, WEST_OF_CHEYENNE));
  expect(stations.slice(2)).toMatchObject([{ lonDeg: expect.closeTo(-105.3, 1), latDeg: expect.closeTo(41.6, 1) }]);
  expect(await rendered(page, "editing", "id")).toEqual(["Station"]);
});

test("an area is marked as licensed and cleared from its popup, where a name stays text", async ({ page }) => {
  const licensee = "<img src=x> & <b>Sons</b>";
  await lookAt(page, PROPOSED, 7);
  await clickAt(page, WEST_OF_CHEYENNE);
  const popup = page.getByRole("dialog", { name: "EA 143: Casper" });
  await popup.getByLabel("Licensee").fill(licensee);
  const marked = await studyAfter(page, () => button(page, "Mark as licensed").click());
  expect(marked.licenses).toContainEqual({ id: "EA143", ea: 143, licensee });
  expect(await popup.innerText()).toContain(licensee);
  expect(await popup.locator("img, b").count()).toBe(0);
  expect(await violations(page, ".map-pane")).toEqual([]);
  const cleared = await studyAfter(page, () => button(page, "Remove license EA143").click());
  expect(cleared.licenses?.map(({ ea }) => ea)).toEqual([141, 142]);
  const { stations } = await studyAfter(page, () => button(page, "Add station here").click());
  expect(stations[2].lonDeg).toBeCloseTo(-105.3, 1);
});

test("the PFD under the pointer is asked for one place at a time, and goes with an edit", async ({ page }) => {
  const reading = page.locator(".map-reading");
  await lookAt(page, PROPOSED, 7);
  await page.mouse.move(...(await pixelOf(page, WEST_OF_CHEYENNE)));
  expect(await reading.innerText()).toMatch(/limit −114[^]*Applicant\s+−1\d\d\.\d\d\s+All stations\s+−1\d\d\.\d\d/);

  const held: Route[] = [];
  await page.route("**/api/probe?*", (route) => void held.push(route));
  await page.mouse.move(...(await pixelOf(page, [-104, 41.6])), { steps: 8 });
  await settled(page);
  expect(held).toHaveLength(1);
  const json = { applicantDbwM2Mhz: -120, cumulativeDbwM2Mhz: -118.5, limitDbwM2Mhz: -114, isPartial: true };
  await held[0].fulfill({ json });
  await reading.getByText("Partial").waitFor();
  expect(await reading.innerText()).toContain("≥ −118.50");

  await expect.poll(() => held.length, { timeout: 30_000 }).toBe(2);
  await andCheck(page, () => drag(page, PROPOSED, WEST_OF_CHEYENNE));
  await held[1].fulfill({ json });
  await settled(page);
  expect(await reading.count()).toBe(0);
});

test("an empty study frames the country, and detail comes with the zoom", async ({ page }) => {
  await andCheck(page, () => page.getByRole("button", { name: /^New/ }).click());
  // Bangor, Miami and Seattle.
  expect(await rendered(page, "land", "ea")).toEqual(expect.arrayContaining([1, 31, 170]));
  expect(await rendered(page, "country-labels", "name")).toEqual(expect.arrayContaining(["Canada", "Mexico"]));
  expect(await rendered(page, "town-labels", "name")).toEqual([]);
  await lookAt(page, [-104.75, 41.2], 8.5);
  expect(await rendered(page, "town-labels", "name")).toContain("Cheyenne");
  expect(await rendered(page, "county-labels", "name")).toContain("Laramie County");
  await page.locator(".layer-switch summary").click();
  await page.getByRole("checkbox", { name: "Counties" }).uncheck();
  await settled(page);
  expect(await rendered(page, "county-labels", "name")).toEqual([]);
  expect(await violations(page, ".map-pane")).toEqual([]);
});

test("the online map is asked for nothing until it is switched on, and is off after a reload", async ({ page }) => {
  let tiles = 0;
  await page.route("https://tile.openstreetmap.org/**", (route) => {
    tiles++;
    const headers = { "Access-Control-Allow-Origin": "*" };
    return route.fulfill({ contentType: "image/png", headers, body: Buffer.from(ONE_PIXEL_PNG, "base64") });
  });
  await page.locator(".layer-switch summary").click();
  expect(await page.locator(".layer-switch").innerText()).toContain("Reveals the area that you view");
  expect(tiles).toBe(0);
  await page.getByLabel("Online street map").check();
  await settled(page);
  expect(tiles).toBeGreaterThan(0);
  expect(await page.locator(".maplibregl-ctrl-attrib").innerText()).toContain("© OpenStreetMap contributors");

  tiles = 0;
  const policy = (await page.reload())!.headers()["content-security-policy"];
  await settled(page);
  expect(tiles).toBe(0);
  expect(await page.getByLabel("Online street map").isChecked()).toBe(false);
  expect(policy.match(/https?:[^ ;]*/g)).toEqual(["https://tile.openstreetmap.org"]);
});
