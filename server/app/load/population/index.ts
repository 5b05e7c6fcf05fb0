// The user's population file. The format is told from the content.
import { basename } from "node:path";
import type { LocatedFile } from "../../../formats/files.js";
import { refuseOtherRaster } from "../../../formats/raster/other-formats.js";
import { isTiff } from "../../../formats/raster/samples.js";
import { namingFile } from "../../../formats/reading.js";
import { refusePartOfMap } from "../../../formats/vector/map-file.js";
import type { County } from "../../../geo/polygons/counties.js";
import { boxesMeet, type Box } from "../../../geo/polygons/shapes.js";
import { blockPopulation } from "../../../geo/population/blocks.js";
import { holdAgainstCensus, RECORD_UNIT, STATE_UNIT } from "../../../geo/population/grid-census.js";
import type { PopulationGrid } from "../../../geo/population/grid.js";
import type { Population } from "../../../geo/population/index.js";
import { InputError } from "../../../study/errors.js";
import { needInWords } from "../../../study/needs.js";
import { baseName } from "../../../study/text.js";
import { listCounties } from "../boundaries/county-list.js";
import { parsedOnce, type Parsed } from "../parsed-file.js";
import { openIndex } from "./cache.js";
import { readIndex } from "./index-reader.js";
import type { LocalFault } from "./sense.js";

interface OpenBlocks {
  population: Population;
  localFaults: LocalFault[];
}

interface OpenGrid {
  grid: PopulationGrid;
  statesUnit: boolean;
}

const open = parsedOnce<OpenBlocks | OpenGrid>(async (file) => {
  if (isTiff(file)) {
    const { openPopulationTiff } = await import("../../../formats/raster/population.js");
    const { PopulationGrid } = await import("../../../geo/population/grid.js");
    const { raster, statesUnit } = await openPopulationTiff(file);
    return { content: { grid: new PopulationGrid(raster), statesUnit }, warnings: [], isInvented: false };
  }
  refuseOtherRaster(file);
  await refusePartOfMap(file);
  const { pages, summary, isAltered } = await openIndex(file.path, async () =>
    (await import("./blocks.js")).openBlocks(file),
  );
  const { warnings, isInvented, localFaults } = summary;
  const population = { ...blockPopulation(readIndex(pages, summary)), suspectBoxes: localFaults.map(({ box }) => box) };
  return { content: { population, localFaults }, warnings, isInvented, isStale: isAltered };
});

async function readGrid(
  file: LocatedFile,
  { grid, statesUnit }: OpenGrid,
  { boxes, counties }: { boxes: Box[]; counties: County[] },
): Promise<Population> {
  const near = (await listCounties(undefined)).filter(({ area }) => boxes.some((box) => boxesMeet(box, area.box)));
  const { population, tallies } = await grid.read(boxes, [...new Set([...counties, ...near])]);
  const doubt = holdAgainstCensus(tallies, statesUnit);
  if (statesUnit || !/density|_dens|pden|_pd_/i.test(basename(file.path))) return { ...population, doubt };
  const unit = needInWords(
    `the unit of ${file.shownAs} (its name suggests a density; ${STATE_UNIT})`,
    "the population grid's unit",
    `The name of ${baseName(file.shownAs)} suggests a density, so ${RECORD_UNIT}.`,
  );
  return { ...population, doubt: unit };
}

/** Of a grid, just the boxes and counties of `needs` are read. It is slow, so it is asked only where it matters. */
export async function loadPopulation(
  file: LocatedFile,
  needs: () => { boxes: Box[]; counties: County[] },
): Promise<Parsed<Population>> {
  const { content, ...rest } = await open(file);
  if ("grid" in content)
    return { ...rest, content: await namingFile(file.shownAs, () => readGrid(file, content, needs())) };
  const boxes = content.localFaults.length > 0 ? needs().boxes : [];
  const fault = content.localFaults.find(({ box }) => boxes.some((each) => boxesMeet(each, box)));
  if (fault) throw new InputError({ file: file.shownAs, message: fault.message });
  return { ...rest, content: content.population };
}
