// Gets the counties, the terrain, the people and the places that 25.136 needs.
import type { Relief } from "../../geo/terrain/relief.js";
import type { Site } from "../../radio/site.js";
import { quoted } from "../../study/text.js";
import type { RuleContext } from "../context.js";
import type { Readers } from "../readers.js";
import { umfusBandsOf } from "./bands.js";
import type { UmfusContext } from "./data.js";
import { reachOf } from "./footprint.js";
import { padsIn } from "./pads.js";
import { populationNeeds } from "./population.js";

const MAX_RELIEF_RADIUS_M = 100_000;

async function reliefsOf(context: RuleContext, readers: Readers): Promise<Map<Site, Relief>> {
  // An authorized station off the data takes level ground, as it takes a level horizon.
  const around = context.sites
    .filter(({ isProposed, survey }) => survey && (isProposed || survey.groundElevationM !== undefined))
    .flatMap((site) => {
      const reachesM = umfusBandsOf(site.station)
        .flatMap((band) => padsIn(context, band))
        .flatMap((pad) => pad.transmitters.filter((each) => each.site === site).map((each) => reachOf(each, pad)));
      // A power of two, so that a small change of power finds the same relief in the cache.
      const radiusM = 2 ** Math.ceil(Math.log2(Math.max(1000, ...reachesM)));
      return reachesM.length > 0 ? { center: site, radiusM: Math.min(MAX_RELIEF_RADIUS_M, radiusM) } : [];
    });
  const reliefs = new Map<Site, Relief>();
  await readers.terrain(async (ground) => {
    for (const { center, radiusM } of around) reliefs.set(center, await ground.relief(center, radiusM));
  });
  return reliefs;
}

export async function loadUmfus(base: RuleContext, readers: Readers): Promise<UmfusContext> {
  const context: UmfusContext = { ...base, isUmfus: true, counties: await readers.counties(), reliefs: new Map() };
  context.reliefs = await reliefsOf(context, readers);
  context.population = await readers.population(() => populationNeeds(context));
  context.places = await readers.places();
  for (const site of context.study.diffraction ? context.sites : []) {
    const isJudged = site.isProposed && umfusBandsOf(site.station).length > 0;
    if (isJudged && (!context.reliefs.has(site) || site.station.antennaHeightM === undefined))
      readers.warn(
        `The contour of ${quoted(site.id)} leaves out diffraction, which needs terrain and the antenna's height.`,
      );
  }
  return context;
}
