// Loads what 25.136 needs from outside a study. Only the edition that has that rule pays for it.
import { listCounties } from "../../app/load/boundaries/county-list.js";
import type { Parsed } from "../../app/load/parsed-file.js";
import type { LocatedFile } from "../../app/load/study-paths.js";
import { openTerrain } from "../../app/load/terrain.js";
import type { Relief } from "../../geo/terrain/relief.js";
import type { Site } from "../../radio/site.js";
import type { RuleContext } from "../rule.js";
import { umfusBandsOf } from "./bands.js";
import type { Supplied, UmfusData } from "./data.js";
import { reachOf } from "./footprint.js";
import { padsIn } from "./pads.js";
import { populationNeeds } from "./population.js";

const MAX_RELIEF_RADIUS_M = 100_000;

async function reliefsOf(context: RuleContext, files: LocatedFile[]): Promise<Map<Site, Relief>> {
  const reliefs = new Map<Site, Relief>();
  if (files.length === 0) return reliefs;
  const terrain = await openTerrain(files);
  try {
    // An authorized station off the data takes level ground, as it takes a level horizon.
    for (const site of context.sites.filter(
      ({ isProposed, survey }) => isProposed || survey?.groundElevationM !== undefined,
    )) {
      const reachesM = umfusBandsOf(site.station)
        .flatMap((band) => padsIn(context, band))
        .flatMap((pad) => pad.transmitters.filter((each) => each.site === site).map((each) => reachOf(each, pad)));
      // A power of two, so that a small change of power finds the same relief in the cache.
      const radiusM = 2 ** Math.ceil(Math.log2(Math.max(1000, ...reachesM)));
      if (reachesM.length > 0) reliefs.set(site, await terrain.relief(site, Math.min(MAX_RELIEF_RADIUS_M, radiusM)));
    }
  } finally {
    await terrain.close();
  }
  return reliefs;
}

export interface UmfusFiles {
  terrain: LocatedFile[];
  boundaries?: LocatedFile;
  population?: LocatedFile;
  places?: LocatedFile;
}

/** Sets `context.umfus`, and returns warnings. */
export async function loadUmfus(context: RuleContext, files: UmfusFiles): Promise<string[]> {
  const warnings: string[] = [];
  const data: UmfusData = {
    counties: await listCounties(files.boundaries),
    reliefs: await reliefsOf(context, files.terrain),
  };
  context.umfus = data;
  const supplied = <T>({ shownAs: name }: LocatedFile, parsed: Parsed<T>): Supplied<T> => {
    warnings.push(...parsed.warnings);
    if (parsed.isInvented) warnings.push(`The data in ${name} is invented. Do not file a result that rests on it.`);
    return { content: parsed.content, name, isInvented: parsed.isInvented };
  };
  if (files.population) {
    const { loadPopulation } = await import("../../app/load/population/index.js");
    data.population = supplied(
      files.population,
      await loadPopulation(files.population, () => populationNeeds(context)),
    );
  }
  if (files.places) {
    const { loadPlaces } = await import("../../app/load/places.js");
    data.places = supplied(files.places, await loadPlaces(files.places));
  }
  const lacking = context.sites.filter(
    (site) =>
      site.isProposed &&
      umfusBandsOf(site.station).length > 0 &&
      (!data.reliefs.has(site) || site.station.antennaHeightM === undefined),
  );
  if (context.study.diffraction) {
    warnings.push(
      ...lacking.map(({ id }) => `The contour of ${id} has no diffraction, which needs terrain and antennaHeightM.`),
    );
  }
  return warnings;
}
