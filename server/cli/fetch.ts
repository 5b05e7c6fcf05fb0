// The `fetch` commands. Each loads its own work, so that the other commands start without it.
import { InvalidArgumentError, type Command } from "commander";
import type { FetchTerrainFlags } from "./fetch-terrain.js";
import type { FetchFlags } from "./fetching.js";

const MAX_RADIUS_KM = 500;

function parseRadiusKm(text: string): number {
  const radiusKm = Number(text);
  if (radiusKm > 0 && radiusKm <= MAX_RADIUS_KM) return radiusKm;
  throw new InvalidArgumentError(`It must be a number over 0, up to ${MAX_RADIUS_KM}.`);
}

export function addFetchCommand(program: Command): void {
  const fetchCommand = program.command("fetch").description("download public data for a study");

  fetchCommand
    .command("terrain")
    .description("download the USGS 3DEP 1 arc-second elevation tiles around the stations")
    .argument("<study>", "the study's JSON file")
    .option("--radius-km <km>", "how far around each station", parseRadiusKm, 100)
    .option("--base-url <url>", "where the tiles are, in place of SIDELOBE_TERRAIN_URL or the USGS")
    .option("--cache-dir <folder>", "where the tiles are kept, in place of the user's cache folder")
    .option("--save", "add the tiles to the study's `terrain`")
    .action(async (path: string, flags: FetchTerrainFlags) => {
      const { fetchTerrain } = await import("./fetch-terrain.js");
      await fetchTerrain(path, flags);
    });

  fetchCommand
    .command("boundaries")
    .description("download the Census Bureau's counties at 1:500,000")
    .argument("[study]", "the study's JSON file")
    .option("--base-url <url>", "where the file is, in place of SIDELOBE_BOUNDARIES_URL or the Census Bureau")
    .option("--cache-dir <folder>", "where the file is kept, in place of the user's cache folder")
    .option("--save", "make the file the study's `boundaries`")
    .action(async (path: string | undefined, flags: FetchFlags) => {
      const { fetchBoundaries } = await import("./fetch-boundaries.js");
      await fetchBoundaries(path, flags);
    });
}
