// Reads the links, and the terrain toward each one that shares a station's frequencies.
import { LRUCache } from "lru-cache";
import { zoneFinder } from "../../geo/terrain/zones.js";
import type { Site } from "../../radio/site.js";
import { groupBy } from "../../study/group.js";
import { climateOf } from "../../study/link-defaults.js";
import type { Link, LinkList, LoadedLinks } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import type { Ground, Readers, Supplied } from "../readers.js";
import { isFixed } from "../zones/sites.js";
import { casesOf, type Case } from "./cases.js";
import { FROM_LINK, hopOf, INTO_LINK, type LinkCheck } from "./ends.js";
import { pathsTo, type LinkPath, type Surroundings } from "./paths.js";

export interface Microwave {
  /** Undefined where the study names no links, or has no fixed station to judge. */
  file?: Supplied<LoadedLinks>;
  cases: Case[];
}

type KnownPaths = Record<LinkCheck, Map<Link, LinkPath>>;

/** A study is loaded again for every edit and every trial of a remedy, and most of those move no station. */
const knownByList = new WeakMap<LinkList, LRUCache<string, KnownPaths>>();
const MAX_KNOWN_SITES = 24;
let zoneAt: ReturnType<typeof zoneFinder> | undefined;

function knownPaths(list: LinkList, { station }: Site, { ground, deltaN }: Surroundings): KnownPaths {
  const known = knownByList.get(list) ?? new LRUCache<string, KnownPaths>({ max: MAX_KNOWN_SITES });
  knownByList.set(list, known);
  const { latDeg, lonDeg, groundElevationM, antennaHeightM } = station;
  const key = [ground?.version, deltaN, latDeg, lonDeg, groundElevationM, antennaHeightM].join();
  if (!known.has(key)) known.set(key, { [INTO_LINK]: new Map(), [FROM_LINK]: new Map() });
  return known.get(key)!;
}

/** The channels of one hop share a path. */
function byHop(cases: Case[]): Case[][] {
  const wholeKey = (each: Case): string =>
    Object.values(hopOf(each))
      .map((end) => [end.place?.latDeg, end.place?.lonDeg, end.heightM, end.groundElevationM])
      .join();
  // One number sets most of them apart, and is much quicker than the whole key.
  const likely = groupBy(cases, ({ link }) => link.txLatDeg! + link.rxLatDeg!);
  return likely.flatMap((group) => (group.length > 1 ? groupBy(group, wholeKey) : [group]));
}

async function addPaths(site: Site, cases: Case[], list: LinkList, around: Surroundings): Promise<void> {
  const known = knownPaths(list, site, around);
  const unknown = cases.filter((each) => !known[each.check].has(each.link) && hopOf(each).near.place);
  const hops = byHop(unknown);
  const paths = await pathsTo(
    site,
    hops.map((hop) => hopOf(hop[0])),
    around,
  );
  hops.forEach((hop, i) => hop.forEach(({ check, link }) => known[check].set(link, paths[i])));
  for (const each of cases) each.path = known[each.check].get(each.link);
}

export async function loadMicrowave({ study, applicants }: RuleContext, readers: Readers): Promise<Microwave> {
  const judged = applicants.filter(({ station }) => isFixed(station));
  const file = judged.length > 0 ? await readers.links(judged.flatMap(({ site }) => site ?? [])) : undefined;
  if (!file) return { cases: [] };
  const cases = judged.map((applicant) => casesOf(applicant, file.content.links));
  const zones = async () => (zoneAt ??= zoneFinder(await readers.land()));
  async function addAllPaths(ground?: Ground): Promise<void> {
    const around = { ground, zones, deltaN: climateOf(study.climate).deltaN };
    for (const [i, { site }] of judged.entries()) if (site) await addPaths(site, cases[i], file!.content, around);
  }
  await (study.terrain?.length ? readers.terrain(addAllPaths) : addAllPaths());
  return { file, cases: cases.flat() };
}
