// The `fetch` commands. Each loads its own work, so that the other commands start without it.
import { InvalidArgumentError, type Command } from "commander";
import type { FetchOptions } from "../app/fetch.js";
import { InputError } from "../study/errors.js";
import { plain, printJson, printNotes, printWarnings } from "./output.js";

type FetchFlags = Pick<FetchOptions, "cacheDir" | "save"> & { baseUrl?: string };

const EXIT_INTERRUPTED = 130;
const MAX_RADIUS_KM = 500;

function parseRadiusKm(text: string): number {
  const radiusKm = Number(text);
  if (radiusKm > 0 && radiusKm <= MAX_RADIUS_KM) return radiusKm;
  throw new InvalidArgumentError(`It must be a number over 0, up to ${MAX_RADIUS_KM}.`);
}

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);

/** One line that is rewritten on a terminal, and only the lasting lines in a log. */
const progressOf: FetchOptions["progressOf"] = (label) => {
  const restart = process.stderr.isTTY ? "\r\x1b[K" : "";
  const say = (text: string) => void process.stderr.write(`${restart}${label}: ${plain(text)}\n`);
  return {
    onDone: say,
    onRetry: (cause, waitMs) => say(`${cause}; trying again in ${waitMs / 1000} s`),
    onProgress(receivedBytes, totalBytes) {
      const total = totalBytes ? ` of ${megabytes(totalBytes)}` : "";
      if (restart) process.stderr.write(`${restart}${label}: ${megabytes(receivedBytes)}${total} MB`);
    },
  };
};

/** Exiting, unlike being killed, removes a partial download. */
const exitOnInterrupt = () => process.once("SIGINT", () => process.exit(EXIT_INTERRUPTED));

const LAYER_COMMANDS = [
  ["population", "download the census blocks around the contours", "SIDELOBE_POPULATION_URL or the Census Bureau"],
  ["places", "download the roads, railroads and transit routes around the contours", "all three usual layers"],
] as const;

/** The address is the flag's, or else the environment variable's. */
async function startFetch(flags: FetchFlags, variable: string): Promise<FetchOptions> {
  exitOnInterrupt();
  const { parseBaseUrl } = await import("../sources/download.js");
  const text = flags.baseUrl ?? (process.env[variable] || undefined);
  const baseUrl = text === undefined ? undefined : parseBaseUrl(text, flags.baseUrl === text ? "--base-url" : variable);
  return { ...flags, baseUrl, progressOf, warn: printWarnings };
}

export function addFetchCommand(program: Command): void {
  const fetchCommand = program.command("fetch").description("download public data for a study");

  for (const [key, description, usual] of LAYER_COMMANDS) {
    fetchCommand
      .command(key)
      .description(description)
      .argument("<study>", "the study's JSON file")
      .option("--room-km <km>", "how far past the contours, to leave room to move (default: 3)", parseRadiusKm)
      .option("--base-url <layer>", `an ArcGIS layer's address, ending in its number, in place of ${usual}`)
      .option("--cache-dir <folder>", "where the file is kept, in place of the user's cache folder")
      .option("--save", `name the file in the study's \`${key}\``)
      .action(async (path: string, flags: FetchFlags & { roomKm?: number }) => {
        exitOnInterrupt();
        const { fetchLayers } = await import("../app/fetch-layers.js");
        const { parseLayerUrl } = await import("../sources/addresses.js");
        const baseUrl = flags.baseUrl === undefined ? undefined : parseLayerUrl(flags.baseUrl, "--base-url");
        const file = await fetchLayers(key, path, flags.roomKm, { ...flags, baseUrl, progressOf, warn: printWarnings });
        printJson({ [key]: key === "places" ? [file] : file });
      });
  }

  fetchCommand
    .command("terrain")
    .description("download the USGS 3DEP 1 arc-second elevation tiles around the stations")
    .argument("<study>", "the study's JSON file")
    .option("--radius-km <km>", "how far around each station", parseRadiusKm, 100)
    .option("--base-url <url>", "where the tiles are, in place of SIDELOBE_TERRAIN_URL or the USGS")
    .option("--cache-dir <folder>", "where the tiles are kept, in place of the user's cache folder")
    .option("--save", "add the tiles to the study's `terrain`")
    .action(async (path: string, flags: FetchFlags & { radiusKm: number }) => {
      const { fetchTerrain } = await import("../app/fetch.js");
      printJson({ terrain: await fetchTerrain(path, flags.radiusKm, await startFetch(flags, "SIDELOBE_TERRAIN_URL")) });
    });

  fetchCommand
    .command("boundaries")
    .description("download the Census Bureau's counties at 1:500,000")
    .argument("[study]", "the study's JSON file")
    .option("--base-url <url>", "where the file is, in place of SIDELOBE_BOUNDARIES_URL or the Census Bureau")
    .option("--cache-dir <folder>", "where the file is kept, in place of the user's cache folder")
    .option("--save", "make the file the study's `boundaries`")
    .action(async (path: string | undefined, flags: FetchFlags) => {
      if (flags.save && path === undefined) {
        throw new InputError({ field: "--save", message: "needs a study: sidelobe fetch boundaries STUDY --save" });
      }
      const { fetchBoundaries } = await import("../app/fetch.js");
      printJson({ boundaries: await fetchBoundaries(path, await startFetch(flags, "SIDELOBE_BOUNDARIES_URL")) });
    });

  fetchCommand
    .command("links")
    .description("download the FCC's microwave licenses, and keep the links within reach of the stations")
    .argument("<study>", "the study's JSON file")
    .option("--base-url <url>", "the folder that holds l_micro.zip, in place of SIDELOBE_LINKS_URL or the FCC")
    .option("--cache-dir <folder>", "where the files are kept, in place of the user's cache folder")
    .option("--save", "make the list the study's `links`")
    .action(async (path: string, flags: FetchFlags) => {
      const { fetchLinks } = await import("../app/fetch-links.js");
      const { links, notes } = await fetchLinks(path, await startFetch(flags, "SIDELOBE_LINKS_URL"));
      printNotes(notes);
      printJson({ links });
    });
}
