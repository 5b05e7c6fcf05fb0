// What a user does on the page, and what they then see.
import axe from "axe-core";
import type { Page } from "playwright-core";
import { settled } from "../../scripts/drive-page.js";

export { settled };
export type LonLat = [lonDeg: number, latDeg: number];

export const verdict = (page: Page) => page.locator(".verdict h2").innerText();

/** A finding's row, even one that is folded away. */
export const findingRow = (page: Page, check: string, about: string) =>
  page.locator(`.finding[data-check="${check}"]`, { has: page.locator(".finding-title", { hasText: about }) });

/** One property of each feature that a layer has drawn in the view, without repeats. */
export const rendered = (page: Page, layer: string, property: string): Promise<unknown[]> =>
  page.evaluate(
    ([id, key]) => [
      ...new Set(window.sidelobeMap!.queryRenderedFeatures({ layers: [id] }).map((each) => each.properties[key])),
    ],
    [layer, property],
  );

/** That of the most opaque line that a layer has drawn. */
export const lineOpacity = (page: Page, layer: string): Promise<number> =>
  page.evaluate((id) => {
    const features = window.sidelobeMap!.queryRenderedFeatures({ layers: [id] });
    const opacities = features.map((each) => Number((each.layer.paint as Record<string, unknown>)["line-opacity"]));
    return opacities.length > 0 ? Math.max(...opacities) : NaN;
  }, layer);

export const pixelOf = (page: Page, place: LonLat): Promise<[x: number, y: number]> =>
  page.evaluate((lonLat) => {
    const { x, y } = window.sidelobeMap!.project(lonLat);
    const { left, top } = window.sidelobeMap!.getCanvas().getBoundingClientRect();
    return [left + x, top + y];
  }, place);

export async function lookAt(page: Page, center: LonLat, zoom: number): Promise<void> {
  await page.evaluate((view) => void window.sidelobeMap!.jumpTo(view), { center, zoom });
  await settled(page);
}

export const clickAt = async (page: Page, place: LonLat) => page.mouse.click(...(await pixelOf(page, place)));

/** Returns without waiting for the check that the drag starts. */
export async function drag(page: Page, from: LonLat, to: LonLat): Promise<void> {
  await page.mouse.move(...(await pixelOf(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, to)), { steps: 3 });
  await page.mouse.up();
}

export async function andCheck(page: Page, act: () => Promise<unknown>): Promise<void> {
  await Promise.all([page.waitForResponse("**/api/analyze"), act()]);
  await settled(page);
}

export const chooseExample = (page: Page, id: string) =>
  andCheck(page, () => page.getByLabel("Examples").selectOption(id));

export async function chooseFile(page: Page, name: string, buffer: Buffer): Promise<void> {
  await page.getByRole("button", { name: "Studies…" }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open study file…" }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: "application/json", buffer });
}

export const openFile = (page: Page, name: string, buffer: Buffer) =>
  andCheck(page, () => chooseFile(page, name, buffer));

/** What axe finds wrong in a part of the page. */
export async function violations(page: Page, selector = "html"): Promise<string[]> {
  await page.evaluate(axe.source);
  const results = await page.evaluate<axe.AxeResults>(`axe.run(${JSON.stringify(selector)})`);
  return results.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
