import { extname } from "node:path";
import { siteStudy, sitingFile, type SitingOptions } from "../app/siting.js";
import { InputError } from "../study/errors.js";
import { reportStage } from "../study/progress.js";
import { CELL_STATUSES, SITING_FORMATS, type SitingFormat, type SitingMap } from "../study/siting.js";
import { listInWords } from "../study/text.js";
import { deliver, printNotes, printWarnings } from "./output.js";
import { withProgressLine } from "./progress.js";
import { requireProposed } from "./station.js";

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

function summaryOf({ cells, station, pad = [station], edition }: SitingMap): string {
  const counts = CELL_STATUSES.flatMap((status) => {
    const { length } = cells.filter((cell) => cell.status === status);
    return length > 0 || status === "pass" ? `${length} ${status}` : [];
  });
  return `Cells for ${listInWords(pad, 1)}: ${counts.join(", ")}. Rules: ${edition}.`;
}

function cancel(): never {
  process.stderr.write(`${process.stderr.isTTY ? "\n" : ""}Canceled. Nothing was written.\n`);
  process.exit(EXIT_INTERRUPTED);
}

export async function runSiting(input: unknown, options: SitingOptions, flags: SitingFlags): Promise<void> {
  const format = formatOf(flags);
  const { station, box, size } = flags;
  await requireProposed("siting", input, options, station);
  let quarter = -1;
  function onProgress(done: number, total: number): void {
    // The loop over cells lets signals in, so from its start a Ctrl-C can end the command with a word and an exit code.
    if (quarter < 0) process.once("SIGINT", cancel);
    const now = Math.floor((4 * done) / total);
    if (now > quarter && !process.stderr.isTTY) printNotes([`Siting: ${done} of ${total} cells`]);
    quarter = now;
  }
  const { map, body } = await withProgressLine(async () => {
    const map = await siteStudy(input, { ...options, station, box, size, onProgress });
    reportStage("Writing the map");
    return { map, body: sitingFile(map, format).body };
  });
  printWarnings(map.warnings);
  printNotes([
    summaryOf(map),
    ...(map.best ?? []).map((site, i) => `Site ${i + 1}: ${site.message}`),
    ...map.assumptions,
  ]);
  await deliver(body, flags.output, `the siting map as ${format === "geotiff" ? "GeoTIFF" : "GeoJSON"}`);
}
