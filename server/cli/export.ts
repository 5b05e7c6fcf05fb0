// The `export` command.
import { basename, extname } from "node:path";
import { exportStudy, type StudyOptions } from "../app/operations.js";
import { FORMATS } from "../export/formats.js";
import { InputError } from "../study/errors.js";
import { deliver, printWarnings } from "./output.js";
import { withProgressLine } from "./progress.js";

export interface ExportFlags {
  format?: string;
  license?: string;
  output?: string;
}

const CONTENTS: Record<string, string | undefined> = {
  geojson: "the map layers as GeoJSON",
  kml: "the map layers as KML",
  csv: "the findings as CSV",
  pdf: "the exhibit as PDF",
  "exhibit-docx": "the exhibit as DOCX",
  docx: "the letters as DOCX",
  checklist: "the checklist as PDF",
  zip: "the whole package",
  blocks: "the census blocks as CSV",
  shapefile: "the contours as a zipped shapefile",
};

const contentOf = (format: string): string => CONTENTS[format] ?? `the ${format} file`;

/** The longest first, so that x-blocks.csv is not taken for any other CSV file. */
const ENDINGS = [
  ...Object.entries(FORMATS).map(([format, { ending = `.${format}` }]) => ({ format, ending })),
  { format: "geojson", ending: ".json" },
].sort((a, b) => b.ending.length - a.ending.length);

/** An ending's hyphen stands for any break between words, or for the start of the name. */
function endingOf(output: string) {
  const name = `-${basename(output).toLowerCase()}`.replace(/[\s_.](?=.*\.)/g, "-");
  return ENDINGS.find(({ ending }) => name.endsWith(ending));
}

function chooseFormat({ format, output = "-" }: ExportFlags): { format: string; warnings: string[] } {
  const named = endingOf(output);
  if (format === undefined) {
    if (named) return { format: named.format, warnings: [] };
    const extensions = [...new Set(ENDINGS.map(({ ending }) => extname(`x${ending}`)))].sort().join(", ");
    const message = `is needed, unless -o names a file that ends in one of ${extensions}. The formats are ${Object.keys(FORMATS).join(", ")}`;
    throw new InputError({ field: "--format", message });
  }
  const own = ENDINGS.find((each) => each.format === format);
  // A plain .zip suits a shapefile too.
  if (!named || !own || named.format === format || own.ending.endsWith(named.ending)) return { format, warnings: [] };
  const warning = `The file holds ${contentOf(format)}, as --format says, though its name suggests ${contentOf(named.format)}.`;
  return { format, warnings: [warning] };
}

export async function runExport(input: unknown, options: StudyOptions, flags: ExportFlags): Promise<void> {
  const { format, warnings } = chooseFormat(flags);
  const file = await withProgressLine(() => exportStudy(input, { ...options, format, license: flags.license }));
  printWarnings([...file.warnings, ...warnings]);
  await deliver(file.body, flags.output, contentOf(format));
}
