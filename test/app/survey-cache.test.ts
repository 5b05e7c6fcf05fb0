import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { cachedSurvey } from "../../server/app/load/survey-cache.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";

const { folder } = scratchFolder();
afterEach(() => void vi.unstubAllEnvs());

test("a horizon is kept for its own key, and a damaged entry is worked out again", async () => {
  vi.stubEnv("SIDELOBE_CACHE_DIR", folder);
  const heightOf = async (key, groundElevationM) =>
    (await cachedSurvey(key, async () => ({ groundElevationM, horizon: undefined, reachKm: [] }))).groundElevationM;
  expect([await heightOf("a", 1500), await heightOf("a", 1)]).toEqual([1500, 1500]);
  const path = join(folder, "horizons", readdirSync(join(folder, "horizons"))[0]);
  writeFileSync(path, readFileSync(path, "utf8").replace(":1500", ":1400"));
  expect([await heightOf("a", 2), await heightOf("b", 3)]).toEqual([2, 3]);
});
