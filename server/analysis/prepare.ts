// Places a study's stations on the ground, and refuses those that cannot be where or as they are said to be.
import type { Area, CountyGroup, EconomicAreas, Location } from "../geo/polygons/areas.js";
import { isPlaced, Site } from "../radio/site.js";
import type { RuleContext } from "../rules/context.js";
import { RULEBOOKS } from "../rules/editions.js";
import { areCollocated, linkedGroups } from "../rules/pads.js";
import { Route } from "../rules/route.js";
import { InputError, type Problem } from "../study/errors.js";
import { baseName, fixed, listInWords, quoted } from "../study/text.js";
import type { Edition, License, Station, Study, Survey } from "../study/types.js";
import { terrainWarnings } from "./terrain-notes.js";

/** What a study needs from outside itself. */
export interface Resources {
  areas: EconomicAreas;
  puertoRico: Area;
  countyGroups: Map<License, CountyGroup>;
  reachInto?: RuleContext["reachInto"];
  /** Empty where the study has no terrain. */
  surveys: Map<Station, Survey>;
}

export interface Prepared {
  context: RuleContext;
  warnings: string[];
  /** The names of the terrain's, and of those that a rule has read. */
  inventedFiles: string[];
  /** The context of the same study with these stations in place of those that have their ids. */
  revise: (stations: Station[]) => Promise<RuleContext>;
}

/** For a site in no Economic Area: the slip of the hand that would put it in one. */
function likelySlip({ latDeg, lonDeg }: Site, areas: EconomicAreas, field: string): Problem | undefined {
  const readings = [
    {
      latDeg,
      lonDeg: -lonDeg,
      key: "lonDeg",
      value: lonDeg,
      cause: "West longitudes are negative, and east ones positive",
    },
    { latDeg: lonDeg, lonDeg: latDeg, key: "latDeg", value: latDeg, cause: "Latitude and longitude look swapped" },
    { latDeg: lonDeg, lonDeg: -latDeg, key: "latDeg", value: latDeg, cause: "Latitude and longitude look swapped" },
  ];
  for (const reading of readings) {
    const area = Math.abs(reading.latDeg) <= 90 ? areas.locate(reading)?.area : undefined;
    if (!area) continue;
    const message = `puts the station outside the United States. ${reading.cause}: latDeg ${reading.latDeg}, lonDeg ${reading.lonDeg} is in ${area.label}`;
    return { field: `${field}.${reading.key}`, value: reading.value, message };
  }
  return undefined;
}

function belowHorizon({ station, beam }: Site, field: string): Problem | undefined {
  const key = (["satelliteLonDeg", "arcLonDeg"] as const).find((each) => station.pointing?.[each] !== undefined);
  if (!key || beam!.lowestElevationDeg >= 0) return undefined;
  const what = key === "arcLonDeg" ? "part of the arc" : "the satellite";
  const message = `${what} is ${fixed(-beam!.lowestElevationDeg, 1)}° below the horizon from ${quoted(station.id)}; it must be in view (west longitudes are negative)`;
  return { field: `${field}.pointing.${key}`, value: station.pointing![key], message };
}

export function prepare(study: Study, edition: Edition, { surveys, ...ground }: Resources): Omit<Prepared, "revise"> {
  const { areas } = ground;
  const locations = new Map<Site, Location | undefined>();
  const { envelope } = RULEBOOKS[edition];
  const context: RuleContext = {
    study,
    edition,
    envelope,
    ...ground,
    sites: [],
    locations,
    applicants: [],
    loaded: new Map(),
  };
  const problems: Problem[] = [];
  const warnings: string[] = [];
  for (const [i, station] of study.stations.entries()) {
    const site = isPlaced(station) ? new Site(station, envelope, { survey: surveys.get(station) }) : undefined;
    const route = site ? Route.at(site) : Route.along(station, envelope, surveys.get(station));
    if (station.role === "proposed") context.applicants.push({ station, site, route });
    if (!route) continue;
    const location = areas.locate(route.start);
    if (site) {
      context.sites.push(site);
      locations.set(site, location);
      warnings.push(...terrainWarnings(site));
    }

    const slip = location ? undefined : likelySlip(route.start, areas, `stations[${i}]${site ? "" : ".track[0]"}`);
    // A vessel may really be on the other side of the world.
    if (slip && station.kind === "esv")
      warnings.push(
        `Vessel ${quoted(station.id)} is outside the United States, but would be inside with its coordinates swapped or its longitude's sign changed. West longitudes are negative.`,
      );
    // A track may rightly leave its satellite's view. The check of its elevation then fails.
    const problem = (station.kind === "esv" ? undefined : slip) ?? (site && belowHorizon(site, `stations[${i}]`));
    if (problem) problems.push(problem);
    else if (!location && site?.kind === "fixed")
      warnings.push(`Station ${quoted(site.id)} is in no Economic Area. Check its coordinates.`);
  }
  if (problems.length > 0) throw new InputError(problems);
  const prepared = { context, warnings, inventedFiles: [] };
  // Terrain gives every station its horizon, whether or not a rule asks for it.
  for (const name of (study.terrain ?? []).map(baseName)) if (/invented/i.test(name)) markInvented(prepared, name);
  return prepared;
}

export function markInvented({ warnings, inventedFiles }: Omit<Prepared, "revise">, name: string): void {
  inventedFiles.push(name);
  warnings.push(`The data in ${name} is invented. Do not file a result that rests on it.`);
}

/** With no id, the only one. */
export function proposedStation({ applicants }: RuleContext, id: string | undefined): Station {
  const stations = applicants.map(({ station }) => station);
  const found = id === undefined && stations.length === 1 ? stations[0] : stations.find((station) => station.id === id);
  if (found) return found;
  const choices = listInWords(stations.map((station) => station.id)) || "there are none";
  throw new InputError({ field: "station", value: id, message: `must be the id of a proposed station: ${choices}` });
}

/** The named station first, then the proposed stations that are collocated with it. With no id, the only pad. */
export function proposedPad(context: RuleContext, id: string | undefined): Station[] {
  const pads = linkedGroups(context.applicants, (a, b) =>
    Boolean(a.site && b.site && areCollocated(a.site, b.site)),
  ).map((pad) => pad.map(({ station }) => station));
  if (id === undefined && pads.length === 1) return pads[0];
  const named = proposedStation(context, id);
  return [named, ...pads.find((pad) => pad.includes(named))!.filter((station) => station !== named)];
}
