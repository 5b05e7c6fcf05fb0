import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { browserTests } from "./harness.js";
import { violations } from "./page.js";

const test = browserTests();
const SAVES = /\/api\/studies/;
const PATIENCE = { timeout: 60_000 };

const nameField = (page: Page) => page.locator(".study-bar").getByLabel("Study name");
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const saved = (page: Page) => page.locator(".save-state", { hasText: /^Saved$/ }).waitFor();
const shows = (page: Page, name: string) => expect.poll(() => nameField(page).inputValue(), PATIENCE).toBe(name);
const trouble = (page: Page) => page.locator(".save-trouble").innerText();
const idOf = (page: Page) => new URL(page.url()).searchParams.get("study");
const nameIn = (dataDir: string, id: string | null) =>
  JSON.parse(readFileSync(join(dataDir, `${id}.study.json`), "utf8")).name;
const namesLike = (dataDir: string, start: string) =>
  readdirSync(dataDir)
    .flatMap((file) => (file.startsWith(start) ? nameIn(dataDir, file.replace(".study.json", "")) : []))
    .sort();

async function rename(page: Page, name: string) {
  await nameField(page).fill(name);
  await nameField(page).press("Enter");
}

async function saveAs(page: Page, name: string) {
  await rename(page, name);
  await saved(page);
  return idOf(page);
}

test("an example is saved at its first edit, and reload, back and forward find each study", async ({
  page,
  dataDir,
}) => {
  expect([idOf(page), readdirSync(dataDir)]).toEqual([null, []]);
  const first = await saveAs(page, "Kaʻena");
  await press(page, "New study");
  await shows(page, "Untitled study");
  expect(idOf(page)).toBeNull();
  const second = await saveAs(page, "Second");
  await page.reload();
  await shows(page, "Second");
  await page.goBack();
  await shows(page, "Kaʻena");
  expect(idOf(page)).toBe(first);
  await page.goForward();
  await shows(page, "Second");
  expect([nameIn(dataDir, first), nameIn(dataDir, second)]).toEqual(["Kaʻena", "Second"]);
});

test("edits that are pending when another study opens go to their own file", async ({ page, dataDir }) => {
  const { promise: held, release } = gate();
  await page.route(SAVES, (route) => held.then(() => route.continue()));
  await Promise.all([page.waitForRequest(SAVES), rename(page, "Pending 1")]);
  await nameField(page).fill("Pending 2");
  await press(page, "New study");
  await shows(page, "Untitled study");
  release();
  await expect.poll(() => namesLike(dataDir, "pending"), PATIENCE).toEqual(["Pending 2"]);
  expect(idOf(page)).toBeNull();
  await page.goBack();
  await shows(page, "Pending 2");
});

function gate() {
  let release = () => {};
  const promise = new Promise<void>((resolve) => (release = resolve));
  return { promise, release };
}

test("two tabs cannot overwrite each other", async ({ page, dataDir, allowError }) => {
  allowError(/status of 412/);
  await press(page, "New study");
  await shows(page, "Untitled study");
  const id = await saveAs(page, "Shared");
  const other = await page.context().newPage();
  await other.goto(page.url());
  await shows(other, "Shared");
  await saveAs(other, "Theirs");

  await rename(page, "Dropped");
  expect(await trouble(page)).toContain("changed in another tab");
  expect(await violations(page, ".toolbar")).toEqual([]);
  await press(page, "Load theirs");
  await shows(page, "Theirs");

  await saveAs(other, "Theirs again");
  await rename(page, "Mine");
  await press(page, "Keep mine as a copy");
  await saved(page);
  expect([nameIn(dataDir, id), nameIn(dataDir, idOf(page))]).toEqual(["Theirs again", "Mine (copy)"]);
});

test("a full disk shows an error, warns before leaving and keeps the edits", async ({ page, dataDir, allowError }) => {
  allowError(/status of 507/);
  await page.route(SAVES, (route) => route.fulfill({ status: 507, json: { error: "The server's disk is full." } }));
  await rename(page, "Kept");
  expect(await trouble(page)).toContain("disk is full");
  expect(await page.locator(".save-state").innerText()).toBe("Not saved");
  const dialogs: string[] = [];
  page.on("dialog", (dialog) => void (dialogs.push(dialog.type()), dialog.accept()));
  await page.reload();
  await shows(page, "Kept");
  expect(dialogs).toEqual(["beforeunload"]);
  expect(await trouble(page)).toContain("disk is full");

  await page.unroute(SAVES);
  await saved(page);
  expect(nameIn(dataDir, idOf(page))).toBe("Kept");
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("unsaved")))).toEqual([]);
});

test("a save whose answer is lost does not conflict with the edits after it", async ({ page, dataDir, allowError }) => {
  allowError(/ERR_FAILED/);
  const id = await saveAs(page, "Lost 1");
  await page.route(SAVES, (route) =>
    route
      .fetch()
      .then(() => route.abort())
      .catch(() => undefined),
  );
  await rename(page, "Lost 2");
  expect(await trouble(page)).toContain("did not answer");
  expect(nameIn(dataDir, id)).toBe("Lost 2");
  await rename(page, "Lost 3");
  await page.unroute(SAVES);
  await saved(page);
  expect(namesLike(dataDir, "lost")).toEqual(["Lost 3"]);
});

test("the list duplicates, renames, and deletes with undo", async ({ page, dataDir }) => {
  writeFileSync(join(dataDir, "broken.study.json"), "{");
  const id = await saveAs(page, "Listed");
  await press(page, "Studies…");
  await press(page, "Duplicate Listed");
  await press(page, "Rename Listed (copy)");
  await page.getByLabel("New name").fill("Twin");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Twin", exact: true }).waitFor();
  expect(await page.locator(".study-list li", { hasText: "broken" }).innerText()).toContain("Damaged");

  await press(page, "Delete Listed");
  await shows(page, "Untitled study");
  expect([idOf(page), namesLike(dataDir, "listed")]).toEqual([null, ["Twin"]]);
  expect(await violations(page, "dialog")).toEqual([]);
  await press(page, "Undo delete");
  await shows(page, "Listed");
  expect([idOf(page), namesLike(dataDir, "listed")]).toEqual([id, ["Listed", "Twin"]]);
  await press(page, "Twin");
  await shows(page, "Twin");
});

test("an address that names no study says so, and the first example opens", async ({ page, allowError }) => {
  allowError(/status of 404/);
  const example = await nameField(page).inputValue();
  await page.goto(`${page.url()}?study=gone`);
  await shows(page, example);
  expect(await page.getByRole("alert").innerText()).toContain('no saved study "gone"');
});
