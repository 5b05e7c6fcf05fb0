// The whole package, with what the other side needs to rerun the study.
import { zipSync, type Zippable } from "fflate";
import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { SIDECARS } from "../formats/files.js";
import type { Filing } from "../rules/views.js";
import { renameFiles } from "../study/named-files.js";
import { reportStage } from "../study/progress.js";
import { writeChecklist } from "./checklist.js";
import { coverageLines } from "./coverage.js";
import { writeBlocksCsv, writeCsv } from "./csv.js";
import { writeExhibit, writeExhibitDocx } from "./exhibit/index.js";
import { writeKml } from "./kml.js";
import { writeLetters } from "./letters/index.js";
import { writeShapefile } from "./shapefile.js";
import { writeGeoJson, type Writer } from "./writer.js";

/** The archive is built in memory, and is meant to be sent. */
const MAX_INPUT_BYTES = 250 * 2 ** 20;
const PARTS = {
  "letters.docx": writeLetters,
  "exhibit.pdf": writeExhibit,
  "exhibit.docx": writeExhibitDocx,
  "checklist.pdf": writeChecklist,
  "findings.csv": writeCsv,
  "map.geojson": writeGeoJson,
  "map.kml": writeKml,
};

const json = (value: unknown): Uint8Array => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);

/** Each has a folder of its own, since two may share a name and an SRTM tile must keep its. */
const entryOf = ({ path, sha256 }: Filing["files"][number]): string =>
  `inputs/${sha256.slice(0, 12)}/${basename(path).replace(/[^\w.-]/g, "_")}`;

function readme({ report, license, version, inputHash }: Filing, leftOut: string[]): Uint8Array {
  const lines = [
    `Made with Sidelobe ${version}.`,
    `Rules: ${report.edition}`,
    `Boundaries: ${report.boundarySource}`,
    `Hash of the inputs (SHA-256): ${inputHash}`,
    ...(license === undefined
      ? []
      : [`The results are those for license ${license} alone. study.json is the whole study.`]),
    ...coverageLines(report),
    "",
    "checklist.pdf is for the filer. Take it out before you send this archive on.",
    "To rerun the study, open this archive on Sidelobe's page, or unpack this archive and run: sidelobe check study.json",
    ...leftOut,
  ];
  return Buffer.from(`${lines.join("\r\n")}\r\n`);
}

export const writeZip: Writer = async (filing, warnings) => {
  const { study, files, report, layers } = filing;
  const entries: Zippable = {};
  const parts = Object.entries(PARTS);
  if (report.findings.some(({ blocks }) => blocks?.length)) parts.push(["blocks.csv", writeBlocksCsv]);
  if (layers.features.some(({ properties }) => properties.kind === "contour"))
    parts.push(["contour.zip", writeShapefile]);
  for (const [i, [name, write]] of parts.entries()) {
    reportStage(`Writing ${name}`, i, parts.length + 1);
    entries[name] = await write(filing, warnings);
  }
  reportStage("Packing the archive", parts.length, parts.length + 1);
  entries["report.json"] = json(report);
  entries["study.json"] = json(renameFiles(study, (name) => entryOf(files.find(({ shownAs }) => shownAs === name)!)));

  const leftOut: string[] = [];
  let roomBytes = MAX_INPUT_BYTES;
  for (const file of files) {
    const { size } = await stat(file.path);
    if (size > roomBytes) {
      leftOut.push(
        `${basename(file.path)} is too large for the archive. Send it apart, with any mask or other sidecar file, to be put at ${entryOf(file)}.`,
      );
      continue;
    }
    roomBytes -= size;
    entries[entryOf(file)] = [await readFile(file.path), { level: 1 }];
    // Where case does not count, two endings find the same file.
    const sidecars = SIDECARS.filter((ending) => existsSync(file.path + ending));
    for (const ending of sidecars) entries[entryOf(file) + ending.toLowerCase()] = await readFile(file.path + ending);
  }
  warnings.push(...leftOut);
  return zipSync({ "README.txt": readme(filing, leftOut), ...entries });
};
