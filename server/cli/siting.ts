import { extname } from "node:path";
import { siteStudy, sitingFile, type SitingOptions } from "../app/siting.js";
import { InputError } from "../study/errors.js";
import { CELL_STATUSES, SITING_FORMATS, type SitingFormat, type SitingMap } from "../study/siting.js";
import { deliver, printNotes, printWarnings } from "./output.js";

export interface SitingFlags {
  station?: string;
  box?: string;
  size?: string;
  format?: string;
  output?: string;
}

const EXIT_INTERRUPTED = 130;
const BY_EXTENSION: Record<string, SitingFormat | undefined> = {
  "": "geojson",
  ".geojson": "geojson",
  ".json": "geojson",
  ".tif": "geotiff",
  ".tiff": "geotiff",
  ".geotiff": "geotiff",
};

function formatOf({ format, output = "-" }: SitingFlags): SitingFormat {
  const chosen =
    format === undefined ? BY_EXTENSION[extname(output).toLowerCase()] : SITING_FORMATS.find((it) => it === format);
  if (chosen === "geotiff" && output === "-" && process.stdout.isTTY)
    throw new InputError({ field: "--output", message: "is needed, since a GeoTIFF is not text" });
  if (chosen) return chosen;
  throw new InputError(
    format === undefined
      ? { field: "--output", value: output, message: "must end in .geojson or .tif, unless --format is given" }
      : { field: "--format", value: format, message: `must be ${SITING_FORMATS.join(" or ")}` },
  );
}

/** One line that is rewritten on a terminal, and a line for each quarter in a log. */
function progressPrinter(): SitingOptions["onProgress"] {
  const { isTTY } = process.stderr;
  let shown = -1;
  return (done, total) => {
    const step = Math.floor(((isTTY ? 100 : 4) * done) / total);
    if (step === shown) return;
    shown = step;
    process.stderr.write(`${isTTY ? "\r" : ""}Siting: ${done} of ${total} cells${isTTY && done < total ? "" : "\n"}`);
  };
}

function summaryOf({ cells, station, edition }: SitingMap): string {
  const counts = CELL_STATUSES.flatMap((status) => {
    const { length } = cells.filter((cell) => cell.status === status);
    return length > 0 || status === "pass" ? `${length} ${status}` : [];
  });
  return `Cells for ${station}: ${counts.join(", ")}. Rules: ${edition}.`;
}

export async function runSiting(input: unknown, options: SitingOptions, flags: SitingFlags): Promise<void> {
  const format = formatOf(flags);
  const { station, box, size } = flags;
  const controller = new AbortController();
  const { signal } = controller;
  process.once("SIGINT", () => controller.abort());
  try {
    const map = await siteStudy(input, { ...options, station, box, size, signal, onProgress: progressPrinter() });
    const { body } = sitingFile(map, format);
    // A Ctrl-C during the last cells or the encoding arrives only once the event loop has turned.
    await new Promise((resolve) => setTimeout(resolve, 1));
    signal.throwIfAborted();
    printWarnings(map.warnings);
    printNotes([summaryOf(map), ...map.assumptions]);
    await deliver(body, flags.output);
  } catch (error) {
    if (error !== signal.reason) throw error;
    process.stderr.write(`${process.stderr.isTTY ? "\n" : ""}Canceled. Nothing was written.\n`);
    process.exitCode = EXIT_INTERRUPTED;
  }
}
