import { BUNDLED_ERROR_M } from "../../../formats/bundled-areas.js";
import type { LocatedFile } from "../../../formats/files.js";
import { readAtlas } from "./atlas.js";
import type { BoundaryFile, Region } from "./region.js";

export interface Counties {
  byFips: Map<string, Region>;
  errorM: number;
}

let bundled: Counties | undefined;

export function countiesOf({ counties, errorM }: Pick<BoundaryFile, "counties" | "errorM">): Counties {
  return { byFips: new Map(counties.map((county) => [county.code, county])), errorM };
}

/** The counties of a boundary file, which may be only some. With no file, or one of EAs, the bundled ones. */
export async function loadCounties(file?: LocatedFile): Promise<Counties> {
  const own = file && (await (await import("./cache.js")).openBoundaryFile(file));
  return own?.counties.length
    ? countiesOf(own)
    : (bundled ??= countiesOf({ counties: readAtlas(), errorM: BUNDLED_ERROR_M }));
}
