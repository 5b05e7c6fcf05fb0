import { expect } from "vitest";
import { browserTests } from "./harness.js";
import { rendered, settled } from "./page.js";

const browserTest = browserTests();
const CSV = "Site;Latitude;Longitude;Mast\n<i>Añasco</i>;41°16′ N;104°40′ W;30\n";

browserTest("a dropped spreadsheet is previewed, corrected and added", async ({ page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "sites.csv"));
    return transfer;
  }, CSV);
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByText("1 station, read as").waitFor();
  await page.getByLabel("Field for Mast").selectOption("antennaHeightM");
  await page.getByLabel("Unit of Mast").selectOption("ft");
  await page.getByText("Fill in what the file lacks").click();
  const role = page.getByRole("dialog").getByLabel("Role", { exact: true });
  await role.fill("authorized");
  await role.press("Enter");

  const [request] = await Promise.all([
    page.waitForRequest("**/api/analyze"),
    page.getByRole("button", { name: "Add to study" }).click(),
  ]);
  expect(request.postDataJSON().stations.at(-1)).toMatchObject({
    id: "<i>Añasco</i>",
    role: "authorized",
    antennaHeightM: 9.144,
  });
  await settled(page);
  expect(await rendered(page, "station", "id")).toContain("<i>Añasco</i>");
});

browserTest("a file that cannot be read says why, and cannot be added", async ({ page }) => {
  await page.getByRole("button", { name: "Import…" }).click();
  const [template] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Download a spreadsheet template").click(),
  ]);
  expect(template.suggestedFilename()).toBe("stations.csv");
  const buffer = Buffer.from(CSV.replace("41°16′ N", "41°76′ N"));
  await page.getByLabel("Drop files anywhere").setInputFiles({ name: "sites.csv", mimeType: "text/csv", buffer });
  expect(await page.getByRole("alert").innerText()).toMatch(/row 2, Latitude/);
  expect(await page.getByRole("button", { name: "Add to study" }).isDisabled()).toBe(true);
});

browserTest("an import's warnings are in plain view above a long list of columns", async ({ page }) => {
  const others = Array.from({ length: 25 }, (_, i) => `Remark ${i}`).join(",");
  const row = `a,41.2,104.7,30,${others}\n`;
  const buffer = Buffer.from(`Site,Latitude,Longitude,Antenna height,${others}\n${row}${row.replace("41.2", "41.3")}`);
  await page.getByRole("button", { name: "Import…" }).click();
  await page.getByLabel("Drop files anywhere").setInputFiles({ name: "sites.csv", mimeType: "text/csv", buffer });
  const warnings = page.getByRole("dialog").locator(".warnings");
  await warnings.waitFor({ state: "attached" });
  const [list, last] = [await warnings.boundingBox(), await warnings.locator("li").last().boundingBox()];
  const foot = await page.locator(".dialog-foot").boundingBox();
  expect(last.y + last.height).toBeLessThanOrEqual(Math.min(list.y + list.height + 1, foot.y));
});
