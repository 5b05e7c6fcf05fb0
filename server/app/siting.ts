// The siting map, for the library, the command and the server.
import type { MapOptions, Slice } from "../analysis/siting/index.js";
import { sitingGeoJson } from "../export/siting-geojson.js";
import { sitingGeoTiff } from "../export/siting-geotiff.js";
import { fileStem } from "../formats/file-names.js";
import type { SitingFormat, SitingMap } from "../study/types.js";
import { withStudy, type StudyOptions } from "./load/index.js";
import type { ExportedFile } from "./operations.js";

export type SitingOptions = StudyOptions & MapOptions;

const WRITERS = {
  geojson: { extension: "geojson", contentType: "application/geo+json", write: sitingGeoJson },
  geotiff: { extension: "tif", contentType: "image/tiff", write: sitingGeoTiff },
};

/** Part of a map, for a page that fills it in. With no slice, all of it. */
export async function sitingCells(input: unknown, options: SitingOptions, slice?: Slice): Promise<SitingMap> {
  const { sitingMap } = await import("../analysis/siting/index.js");
  return withStudy(input, options, (prepared) => sitingMap(prepared, options, slice));
}

/** How a station would fare at each position of a grid. Throws an InputError on bad input. */
export const siteStudy = (input: unknown, options: SitingOptions = {}): Promise<SitingMap> =>
  sitingCells(input, options);

export function sitingFile(map: SitingMap, format: SitingFormat): ExportedFile {
  const { extension, contentType, write } = WRITERS[format];
  const fileName = `${fileStem(map.name)}-siting-${fileStem(map.station, "station")}.${extension}`;
  return { fileName, contentType, body: write(map), warnings: map.warnings };
}
