import type { Area, CountyGroup, EconomicAreas, Location } from "../geo/polygons/areas.js";
import type { Place } from "../geo/geodesy.js";
import type { Reach } from "../geo/polygons/overlap.js";
import type { Polygons } from "../geo/polygons/shapes.js";
import type { Site } from "../radio/site.js";
import type { Duty, Finding } from "../study/report.js";
import type { Edition, License, Station, Study } from "../study/schema.js";
import type { UmfusData } from "./umfus/data.js";
import type { Route } from "./route.js";

/** Everything that a rule may read. */
export interface RuleContext {
  study: Study;
  edition: Edition;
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
  /** What 25.136 needs. It is loaded only for the edition that has that rule. */
  umfus?: UmfusData;
  /** Loaded only for a study with a license that has its own outline, since the clipping library is slow to load. */
  reachInto?: (part: Area, whole: Area, errorM: number) => Reach;
  /** For a trial that concerns only some licenses: their ids. */
  onlyLicenses?: ReadonlySet<string>;
  /** For a trial of one station among several proposed: its id. 25.203(l) is then checked in its frequencies alone. */
  onlyBandsOf?: string;
}

export interface Applicant {
  station: Station;
  /** Undefined for a station with a track, or with no position. */
  site: Site | undefined;
  /** Its one position or its whole track. Undefined if it has neither. */
  route: Route | undefined;
}

/** A protected place, for the map. */
export type Zone = { zone: string; title: string; rule: string; description: string } & (
  { center: Place; radiusKm: number } | { polygons: Polygons }
);

export interface Rule {
  findings(context: RuleContext): Finding[];
  /** What its findings rest on that the study did not state. Give only those that bear on this study. */
  assumptions?(context: RuleContext, findings: readonly Finding[]): string[];
  /** The duties beside it that apply to this study, and that Sidelobe does not judge. */
  notChecked?(context: RuleContext): Duty[];
  zones?(context: RuleContext): Zone[];
}

/** The findings of a rule that judges each proposed station by itself. */
export function eachApplicant(
  judge: (applicant: Applicant, context: RuleContext) => Finding | Finding[],
): Rule["findings"] {
  return (context) => context.applicants.flatMap((applicant) => judge(applicant, context));
}

/** Works a value out once for each context, so that rules and map layers can share it. */
export function perContext<T>(compute: (context: RuleContext) => T): (context: RuleContext) => T {
  const known = new WeakMap<RuleContext, T>();
  return (context) => {
    if (!known.has(context)) known.set(context, compute(context));
    return known.get(context)!;
  };
}
