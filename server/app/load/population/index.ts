// The user's population file. The format is told from the content.
import type { LocatedFile } from "../../../formats/files.js";
import { isTiff } from "../../../formats/raster/samples.js";
import { namingFile } from "../../../formats/reading.js";
import { readMapFile } from "../../../formats/vector/map-file.js";
import type { County } from "../../../geo/polygons/counties.js";
import type { Box } from "../../../geo/polygons/shapes.js";
import { blockPopulation } from "../../../geo/population/blocks.js";
import { PopulationGrid } from "../../../geo/population/grid.js";
import type { Population } from "../../../geo/population/index.js";
import { listCounties } from "../boundaries/county-list.js";
import { parsedOnce, type Parsed } from "../parsed-file.js";
import { readBlocks } from "./blocks.js";

const open = parsedOnce<Population | PopulationGrid>(async (file) => {
  if (isTiff(file)) {
    const { openPopulationTiff } = await import("../../../formats/raster/population.js");
    const warnings = /dens|_pd_/i.test(file.shownAs)
      ? ["Its name suggests a density, but it was read as people per cell. Check that it is a count."]
      : [];
    return { content: new PopulationGrid(await openPopulationTiff(file)), warnings, isInvented: false };
  }
  const parsed = await readBlocks(await readMapFile(file), await listCounties(undefined));
  return { ...parsed, content: blockPopulation(parsed.content) };
});

/** `needs` is asked only for a grid, of which just those boxes and counties are read. */
export async function loadPopulation(
  file: LocatedFile,
  needs: () => { boxes: Box[]; counties: County[] },
): Promise<Parsed<Population>> {
  const { content, ...rest } = await open(file);
  if (!(content instanceof PopulationGrid)) return { ...rest, content };
  const { boxes, counties } = needs();
  return { ...rest, content: await namingFile(file.shownAs, () => content.read(boxes, counties)) };
}
