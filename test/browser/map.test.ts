import type { Route } from "playwright-core";
import { expect } from "vitest";
import type { EditionInfo } from "../../server/study/editions.js";
import type { Analysis, LayerFeature } from "../../server/study/layers.js";
import { browserTests } from "./harness.js";
import {
  chooseExample,
  drag,
  findingRow,
  lineOpacity,
  type LonLat,
  lookAt,
  pixelOf,
  rendered,
  settled,
  verdict,
} from "./page.js";

const test = browserTests();

const PROPOSED: LonLat = [-104.74, 41.28];
// About 100 km from Colorado instead of 31, which takes some 10 dB off the applicant's PFD there.
const FAR_NORTH: LonLat = [-105.3, 41.9];
const INSIDE_DENVER_EA: LonLat = [-104.74, 40.7];

test("the page opens on an example, and draws its layers over the basemap", async ({ page }) => {
  expect(await verdict(page)).toContain("Coordination is required");
  expect(await page.locator(".finding").first().innerText()).toMatch(/Cumulative PFD · EA141[^]*Coordinate/);
  expect(await page.locator(".basis").innerText()).toMatch(/Rules: .*2010[^]*Boundaries: \S/);
  expect(await rendered(page, "station", "id")).toEqual(expect.arrayContaining(["new", "earlier"]));
  expect(await rendered(page, "license-area", "id")).toContain("EA141");
  expect(await rendered(page, "contour-applicant", "levelDbwM2Mhz")).toContain(-114);
  expect(await rendered(page, "contour-cumulative", "levelDbwM2Mhz")).toContain(-114);
  expect(await rendered(page, "exceedance", "subject")).toEqual(["EA141"]);
  expect(await rendered(page, "worst-point", "subject")).toContain("EA141");
  expect(await rendered(page, "land", "ea")).toEqual(expect.arrayContaining([141, 143]));
  expect(await rendered(page, "states", "name")).not.toHaveLength(0);
  await page.locator(".legend summary").click();
  expect(await page.locator(".legend").innerText()).toContain("−114 limit");

  await lookAt(page, PROPOSED, 5);
  expect(await rendered(page, "economic-area-labels", "ea")).toContain(143);
});

test("where a passing and an exceeding worst point coincide, the exceeding one is on top", async ({ page }) => {
  await lookAt(page, [-104.72, 40.8], 9.5);
  expect(await rendered(page, "worst-point", "status")).toEqual(["coordinate", "pass"]);
  await lookAt(page, [-104.72, 41], 7);
  expect(await rendered(page, "worst-point-labels", "status")).toContain("coordinate");
});

test("the TDRSS and Arecibo zones show for a study that is in neither", async ({ page }) => {
  await page.getByRole("button", { name: "Show all zones" }).click();
  await settled(page);
  expect(await rendered(page, "zone", "zone")).toEqual(expect.arrayContaining(["tdrss", "arecibo"]));
  expect(await rendered(page, "countries", "name")).toEqual(expect.arrayContaining(["Canada", "Mexico"]));
});

test("land that crosses 180° is not drawn around the globe", async ({ page }) => {
  // The open Norwegian Sea, at the latitude where Russia crosses.
  await lookAt(page, [-3, 67], 6);
  expect(await rendered(page, "countries", "name")).toEqual([]);
  await lookAt(page, [-178, 67], 6);
  expect(await rendered(page, "countries", "name")).toEqual(["Russia"]);
});

test("selecting a finding flies to it and shows each station's terms", async ({ page }) => {
  await lookAt(page, [-80, 35], 7);
  expect(await rendered(page, "worst-point", "subject")).toEqual([]);
  const row = findingRow(page, "cumulative-pfd", "EA141");
  await row.locator(".finding-head").click();
  await settled(page);
  expect(await rendered(page, "worst-point", "subject")).toContain("EA141");
  expect(await row.locator("[data-term=eirpDbw] td").allInnerTexts()).toEqual(["53.00", "53.00"]);
  expect(await row.locator("[data-term=powerControlDb] td").allInnerTexts()).toEqual(["6.00", "6.00"]);
});

test("dragging a station changes a finding, and Undo restores it", async ({ page }) => {
  const row = findingRow(page, "licensed-area", "new");
  expect(await row.getAttribute("data-status")).toBe("pass");
  await lookAt(page, PROPOSED, 7);
  await drag(page, PROPOSED, INSIDE_DENVER_EA);
  await settled(page);
  expect(await row.getAttribute("data-status")).toBe("fail");
  expect(await verdict(page)).toContain("A limit is not met");

  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await settled(page);
  expect(await row.getAttribute("data-status")).toBe("pass");
});

test("a click on a station opens its form and marks it, and does not move it", async ({ page }) => {
  await lookAt(page, PROPOSED, 10);
  expect(await rendered(page, "editing", "id")).toEqual([]);
  const [x, y] = await pixelOf(page, PROPOSED);
  await page.mouse.click(x + 2, y + 2);
  await settled(page);
  expect(await rendered(page, "editing", "id")).toEqual(["new"]);
  expect(await page.getByRole("button", { name: "Undo", exact: true }).isDisabled()).toBe(true);
});

test("an edit withdraws the verdict, and the next edit cancels its request", async ({ page }) => {
  await lookAt(page, PROPOSED, 7);
  const held = new Promise<Route>((resolve) => void page.route("**/api/analyze", resolve, { times: 1 }));
  await drag(page, PROPOSED, FAR_NORTH);
  const first = (await held).request();
  expect(await verdict(page)).toBe("Checking…");
  expect(await page.locator(".verdict").innerText()).toContain("out of date");
  expect(await page.locator(".map-notes").innerText()).toBe("Results are out of date");
  await expect.poll(() => lineOpacity(page, "contour-applicant"), { timeout: 30_000 }).toBeLessThan(0.5);

  await page.waitForFunction(() => window.sidelobeMap!.loaded());
  const canceled = page.waitForEvent("requestfailed", (request) => request.url().endsWith("/api/analyze"));
  await drag(page, FAR_NORTH, INSIDE_DENVER_EA);
  expect(await canceled).toBe(first);
  await settled(page);
  expect(await verdict(page)).toContain("A limit is not met");
  expect(await lineOpacity(page, "contour-applicant")).toBeGreaterThan(0.5);
});

test("a lost server leaves no pass standing, and the edit is checked once it is back", async ({ page, allowError }) => {
  allowError(/ERR_CONNECTION_REFUSED/);
  await chooseExample(page, "clear-site");
  expect(await verdict(page)).toContain("passes");
  const moxee: LonLat = [-120.398, 46.565];
  const seattle: LonLat = [-122.1, 47.5];
  await lookAt(page, moxee, 6);
  await page.route("**/api/analyze", (route) => route.abort("connectionrefused"), { times: 1 });
  await drag(page, moxee, seattle);
  await settled(page);
  expect(await verdict(page)).toBe("Not checked");
  expect(await page.getByRole("alert").innerText()).toContain("The server did not answer");

  await page.getByRole("button", { name: "Check again" }).click();
  await settled(page);
  expect(await findingRow(page, "licensed-area", "moxee").getAttribute("data-status")).toBe("fail");
});

test("choosing an example replaces the findings and moves the map", async ({ page }) => {
  await chooseExample(page, "arecibo-notice");
  expect(await findingRow(page, "arecibo", "humacao").getAttribute("data-status")).toBe("notify");
  expect(await findingRow(page, "cumulative-pfd", "EA141").count()).toBe(0);
  expect(await rendered(page, "station", "id")).toEqual(["humacao"]);
  expect(await rendered(page, "zone", "zone")).toContain("arecibo");
  expect(await rendered(page, "zone-outline", "zone")).toContain("arecibo");
});

test("a rule that the page has never heard of has its finding titled, and its layers drawn", async ({ page }) => {
  const ring = [PROPOSED, FAR_NORTH, INSIDE_DENVER_EA, PROPOSED];
  const drawn = (title: string, geometry: LayerFeature["geometry"], style = {}): LayerFeature => ({
    type: "Feature",
    geometry,
    properties: { kind: "rule:owls", title, ...style },
  });
  await page.route("**/api/editions", async (route) => {
    const json = (await (await route.fetch()).json()) as EditionInfo[];
    for (const { checks } of json) checks.owls = { title: "Nesting owls" };
    await route.fulfill({ json });
  });
  await page.route("**/api/analyze", async (route) => {
    const json = (await (await route.fetch()).json()) as Analysis;
    json.report.findings.push({ rule: "99.1", check: "owls", station: "new", status: "notify", message: "Hoot." });
    json.layers.features.push(
      drawn("Nest", { type: "Point", coordinates: FAR_NORTH }),
      drawn("Flight", { type: "LineString", coordinates: ring.slice(0, 3) }, { stroke: "#ff0000" }),
      drawn("Range", { type: "MultiPolygon", coordinates: [[ring]] }),
    );
    await route.fulfill({ json });
  });
  await page.reload();
  await settled(page);
  await lookAt(page, PROPOSED, 6);
  expect(await findingRow(page, "owls", "new").locator(".finding-title").innerText()).toBe("Nesting owls · new");
  expect(await rendered(page, "rule-point", "title")).toEqual(["Nest"]);
  expect((await rendered(page, "rule-line", "title")).sort()).toEqual(["Flight", "Range"]);
  expect(await rendered(page, "rule-area", "title")).toEqual(["Range"]);
  await page.locator(".legend summary").click();
  expect(await page.locator(".legend").innerText()).toMatch(/TDRSS zone[^]*Nest\s+Flight\s+Range/);
  expect(await page.locator(".legend li", { hasText: "Flight" }).innerHTML()).toContain("rgb(255, 0, 0)");
});
