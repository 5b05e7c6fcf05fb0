import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { checkStudy } from "../server/index.js";

export const referenceDir = process.env.REFERENCE_DATA ?? "";
export const hasReference = referenceDir !== "" && existsSync(referenceDir);

/** A reference CSV with one header row and no quoting, with numbers read as numbers. */
export function referenceRows(...path) {
  const [header, ...rows] = readFileSync(join(referenceDir, ...path), "utf8")
    .trim()
    .split("\n")
    .map((row) => row.split(","));
  return rows.map((row) =>
    Object.fromEntries(row.map((cell, i) => [header[i], isNaN(Number(cell)) ? cell : Number(cell)])),
  );
}

export const casePath = (name, kind = "study") => join(import.meta.dirname, "cases", `${name}.${kind}.json`);
export const readCase = (name, kind = "study") => JSON.parse(readFileSync(casePath(name, kind), "utf8"));

export function expectNear(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} should be ${expected} ± ${tolerance}`).toBeLessThanOrEqual(tolerance);
}

/** A feeder link north of Cheyenne, WY. Beyond 48° off axis, its EIRP is 53 + 6 - 65 - 10 = -16 dBW/MHz. */
export const feeder = (changes = {}) => ({
  id: "new",
  role: "proposed",
  latDeg: 41.28,
  lonDeg: -104.74,
  antennaHeightM: 10,
  antenna: { diameterM: 9, gainDbi: 65, pattern: "fcc-25.209" },
  pointing: { satelliteLonDeg: -102.8 },
  emissions: [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz: 53 }],
  powerControlDb: 6,
  ...changes,
});

export const box = (west, south, east, north) => ({
  type: "Polygon",
  coordinates: [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ],
  ],
});

/** The one finding of a check, for a station or a subject if there are several. */
export function findingOf(report, check, about?) {
  const found = report.findings.filter(
    (each) => each.check === check && (!about || [each.station, each.subject].includes(about)),
  );
  expect(found, `${check} ${about ?? ""}`).toHaveLength(1);
  return found[0];
}

export async function checkOne(station, check, study = {}) {
  return findingOf(await checkStudy({ stations: [station], licenses: [], ...study }), check);
}

/** Runs the built command. */
export function sidelobe(...args) {
  const command = join(import.meta.dirname, "..", "dist", "cli.js");
  return spawnSync(process.execPath, [command, ...args], { encoding: "utf8", maxBuffer: 2 ** 28 });
}
