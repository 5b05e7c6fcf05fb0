// What is lacking before a count of people under the cap can be called a pass.
import { countyLabel, type County } from "../../geo/polygons/counties.js";
import type { Population } from "../../geo/population/index.js";
import { needInWords } from "../../study/needs.js";
import { listInWords } from "../../study/text.js";
import type { Need } from "../../study/types.js";

interface Doubts {
  leavesDownload: boolean;
  isIntricate: boolean;
  hasBlankBlocks: boolean;
  isTooCoarse: boolean;
  /** The counties in which the file does not cover the contours. */
  gaps: County[];
}

function gapNeed({ form }: Population, gaps: County[]): Need {
  const where = listInWords(gaps.map(countyLabel));
  const extent = form === "points" ? "points on every side of" : "data, with no gap or overlap, for all the land in";
  const words = `population ${form === "points" ? "points all around" : "data for all the land in"} the contours in ${where}`;
  return needInWords(
    `population ${extent} the contours in ${where} (or populationIsComplete, if nobody lives where the file has no data)`,
    words,
    `Add ${words}, or declare that nobody lives where the file has no data.`,
  );
}

export function populationDoubts(population: Population, doubts: Doubts): Need[] {
  return [
    population.doubt,
    doubts.leavesDownload &&
      needInWords(
        "population fetched again (a contour leaves the extent of the download)",
        "census blocks for all of the contours",
        "Fetch the census blocks again: a contour now reaches beyond the area that was downloaded.",
      ),
    doubts.isIntricate &&
      needInWords(
        "simpler patterns or terrain, since the contours together are too intricate to trace",
        "simpler patterns or terrain",
        "Simplify the patterns or the terrain: together, the contours are too intricate to trace.",
      ),
    doubts.hasBlankBlocks && needInWords("a population for each block in the contours"),
    doubts.isTooCoarse &&
      needInWords(
        "population by block (the file's tracts or block groups are too coarse to settle this)",
        "population by block",
        "Add population by block: the file's tracts or block groups are too coarse to settle this.",
      ),
    doubts.gaps.length > 0 && gapNeed(population, doubts.gaps),
  ].filter((doubt) => typeof doubt === "object");
}
