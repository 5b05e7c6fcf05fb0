import { FLAT_HORIZON } from "../radio/antenna/horizon.js";
import { exposureOf } from "../radio/exposure.js";
import type { Site } from "../radio/site.js";
import type { RuleContext } from "../rules/context.js";
import { CLEARANCE_ASSUMPTION, describeSuppression, pointOf } from "../rules/findings.js";
import { decimal, envelopeInWords, fixed, round } from "../study/text.js";
import type { Antenna, Station, StationReport } from "../study/types.js";
import { terrainNotes } from "./terrain-notes.js";

const DEFAULTS: [key: keyof Station, value: string][] = [
  ["kind", "fixed"],
  ["groundElevationM", "0"],
  ["antennaHeightM", "0"],
  ["horizon", "0° all around"],
  ["powerControlDb", "0"],
  ["sharedWithTerrestrial", "true"],
];

/** Each key that the station leaves out, and what stands in for it. */
export function defaultsOf(station: Station, site: Site | undefined): [key: string, value: string][] {
  const isFromTerrain = (key: keyof Station): boolean =>
    (key === "horizon" || key === "groundElevationM") && site?.survey?.[key] !== undefined;
  const used = DEFAULTS.filter(([key]) => station[key] === undefined);
  return used.map(([key, value]) => [key, isFromTerrain(key) ? "from terrain" : value]);
}

function describePattern({ pattern }: Antenna = {}): string | undefined {
  if (typeof pattern !== "object") return pattern && envelopeInWords(pattern);
  if ("relativeDb" in pattern) {
    return `table of ${pattern.relativeDb.length} angles relative to the peak, ${decimal(pattern.relativeDb.at(-1)!, 1)} dB at 180°`;
  }
  const highestDbi = pattern.gainDbi.reduce((a, b) => Math.max(a, b));
  return `table of ${pattern.gainDbi.length} angles, peak ${decimal(highestDbi, 1)} dBi, ${decimal(pattern.gainDbi.at(-1)!, 1)} dBi at 180°`;
}

function stationReport(context: RuleContext, station: Station, site: Site | undefined): StationReport {
  const location = site && context.locations.get(site);
  const direction = site?.beam?.direction;
  const survey = site?.survey;
  const notes = site ? terrainNotes(site) : [];
  if (station.track && context.study.terrain?.length) notes.push("Terrain is not used along a track.");
  if (location?.offshoreM) {
    notes.push(
      `The site is ${fixed(location.offshoreM / 1000)} km off the mapped shore of ${location.area.label}, and is taken to be in it.`,
    );
  }
  if (station.antenna?.suppression?.length)
    notes.push(`The antenna is taken to be ${describeSuppression(station.antenna)}.`);
  if (station.pointing?.minElevationDeg !== undefined) notes.push(`The beam ${CLEARANCE_ASSUMPTION}`);
  return {
    id: station.id,
    role: station.role,
    point: site && pointOf(site),
    ea: location?.area.ea ?? "unknown",
    eaName: location?.area.name,
    azimuthDeg: direction && round(direction.azimuthDeg, 4),
    elevationDeg: direction && round(direction.elevationDeg, 4),
    groundElevationM: site && round(site.groundElevationM, 2),
    horizon: site?.horizon.table ?? station.horizon ?? FLAT_HORIZON,
    horizonSource: station.horizon ? "typed" : survey?.horizon ? "terrain" : "default",
    terrainReachKm: station.horizon ? undefined : survey?.reachKm,
    pattern: describePattern(station.antenna),
    ...exposureOf(station, site?.spectrum),
    defaults: defaultsOf(station, site).map(([key, value]) => `${key}: ${value}`),
    notes,
  };
}

export function stationReports(context: RuleContext): StationReport[] {
  const siteOf = new Map<Station, Site>(context.sites.map((site) => [site.station, site]));
  return context.study.stations.map((station) => stationReport(context, station, siteOf.get(station)));
}
