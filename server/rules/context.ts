// What every rule is given to read.
import type { Area, CountyGroup, EconomicAreas, Location } from "../geo/polygons/areas.js";
import type { Reach } from "../geo/polygons/overlap.js";
import type { FccEnvelope } from "../radio/antenna/envelopes.js";
import type { Site } from "../radio/site.js";
import type { Edition, License, Station, Study } from "../study/types.js";
import type { Route } from "./route.js";

export interface RuleContext {
  study: Study;
  edition: Edition;
  /** The edition's 25.209 envelope. */
  envelope: FccEnvelope;
  areas: EconomicAreas;
  puertoRico: Area;
  /** For each license that is given by its counties. */
  countyGroups: Map<License, CountyGroup>;
  /** Every station that has a position. */
  sites: Site[];
  /** Undefined for a site in no Economic Area. */
  locations: Map<Site, Location | undefined>;
  /** The stations that are judged. */
  applicants: Applicant[];
  /** What each rule's `load` gave, by rule. */
  loaded: Map<object, unknown>;
  /** Loaded only for a study with a license that has its own outline, since the clipping library is slow to load. */
  reachInto?: (part: Area, whole: Area, errorM: number) => Reach;
  /** Set while a remedy is tried. A rule may then skip what concerns neither this station nor these subjects. */
  trial?: { station?: string; subjects?: ReadonlySet<string> };
}

export interface Applicant {
  station: Station;
  /** Undefined for a station with a track, or with no position. */
  site: Site | undefined;
  /** Its one position or its whole track. Undefined if it has neither. */
  route: Route | undefined;
}

/** Works a value out once for each context, so that a rule's findings and its views can share it. */
export function perContext<T, Context extends RuleContext = RuleContext>(
  compute: (context: Context) => T,
): (context: Context) => T {
  const known = new WeakMap<Context, T>();
  return (context) => {
    if (!known.has(context)) known.set(context, compute(context));
    return known.get(context)!;
  };
}

/** Whether the full check would work out the station's horizon from terrain. */
export const takesTerrainHorizon = ({ study }: RuleContext, { horizon }: Station): boolean =>
  !horizon && Boolean(study.terrain?.length);
