import type { ImportKind } from "../../server/study/types.js";
import type { FileKey } from "../state/imports.js";

export type FileKind = ImportKind | FileKey | "study";

export const KINDS: Record<FileKind, { label: string; formats: string }> = {
  stations: { label: "Stations", formats: "CSV, TSV, XLSX, GeoJSON, KML" },
  licenses: {
    label: "Licenses",
    formats: "a table, the FCC ULS download, GeoJSON, GeoPackage, KML, KMZ, zipped shapefile",
  },
  pattern: { label: "An antenna pattern", formats: "text, CSV, MSI/Planet, NSMA, ADF" },
  track: { label: "A track", formats: "GPX, KML, GeoJSON, CSV" },
  links: { label: "Microwave links", formats: "a table, or the FCC’s zip of microwave licenses" },
  boundaries: { label: "County or EA boundaries", formats: "GeoJSON, zipped shapefile" },
  terrain: { label: "Terrain", formats: "GeoTIFF, SRTM .hgt" },
  population: { label: "Population, for 25.136", formats: "GeoJSON, zipped shapefile, CSV, GeoTIFF" },
  places: { label: "Roads and places, for 25.136", formats: "GeoJSON, KML, zipped shapefile" },
  study: { label: "A whole study", formats: "JSON, or a zip that Sidelobe exported" },
};

const HINTS: [RegExp, FileKind][] = [
  [/study\.json$/, "study"],
  [/^l_(micro|mw)|microwave|(?<![a-z]|feeder.)links/, "links"],
  [/population|tabblock/, "population"],
  [/roads|places|hpms/, "places"],
  [/\.(tiff?|hgt)$/, "terrain"],
  [/\.(msi|pln|adf|nsma|pat)$/, "pattern"],
  [/\.gpx$/, "track"],
  [/(?<!geo)\.json$/, "study"],
  [/licen[sc]e|uls|^l_|\.dat$/, "licenses"],
  [/count(y|ies)|boundar|\.gz$/, "boundaries"],
  [/pattern/, "pattern"],
  [/track|route|voyage/, "track"],
  [/\.zip$/, "licenses"],
];

/** A zip lists its files' names at its end. */
const ZIP_LIST_BYTES = 2 ** 18;

async function isZippedStudy(file: File): Promise<boolean> {
  return /\.zip$/i.test(file.name) && (await file.slice(-ZIP_LIST_BYTES).text()).includes("study.json");
}

export const isUlsZip = async (file: File): Promise<boolean> =>
  (await file.slice(0, 2).text()) === "PK" && /(HD|PA)\.(dat|txt)/i.test(await file.slice(-ZIP_LIST_BYTES).text());

/** Only a table of links has a latitude for each of two ends. */
async function namesTwoEnds(file: File): Promise<boolean> {
  const start = await file.slice(0, 2000).text();
  return [/(tx|transmit\w*|site.?a)[ _]?lat/i, /(rx|receiv\w*|site.?b)[ _]?lat/i].every((end) => end.test(start));
}

/** Only a first guess, which the dialog shows and lets the user change. */
export async function guessKind(file: File): Promise<FileKind> {
  // A file that cannot be read is reported when it is sent.
  if (await isZippedStudy(file).catch(() => false)) return "study";
  if (await namesTwoEnds(file).catch(() => false)) return "links";
  return HINTS.find(([pattern]) => pattern.test(file.name.toLowerCase()))?.[1] ?? "stations";
}
