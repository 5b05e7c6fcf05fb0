// Vessels and vehicles near a site of NASA's Tracking and Data Relay Satellite System (TDRSS).
// The zones are in 25.222(c) and 25.226(c), and the power limits in 25.204(i) and (j).
import { mayUseBand, missingForPosition } from "../radio/inputs.js";
import type { Band } from "../radio/spectrum.js";
import type { Finding } from "../study/report.js";
import { fixed, round } from "../study/text.js";
import { notApplicable, notInBand, pointOf, showBand, unknown, unlessInBand } from "./findings.js";
import { judgeHorizonPower, movingLimits } from "./horizon-power.js";
import { outsideCircles, PLACES, siteOf } from "./places.js";
import { eachApplicant, type Applicant, type Rule, type Zone } from "./rule.js";

const BAND: Band = [14_000, 14_200];
const RADIUS_KM = 125;
const SITES = PLACES.tdrss.map((row) => siteOf({ ...row, radiusKm: RADIUS_KM }));
const BLOSSOM_POINT = siteOf(PLACES.blossomPoint);
const BLOSSOM_POINT_NOTE =
  "The 2010 rules do not list the TDRSS site at Blossom Point, MD, but later ones do (25.228(j)).";

const BOTH_RULES = "25.222(c), 25.226(c)";
const DUTIES = {
  esv: { zoneRule: "25.222(c)", powerRule: "25.204(i)", duty: "Coordinate through NTIA's IRAC before operating." },
  vmes: {
    zoneRule: "25.226(c)",
    powerRule: "25.204(j)",
    duty: "Coordinate with NASA through NTIA's IRAC, then notify the FCC and wait 30 days from its public notice.",
  },
};

function judge({ station, route }: Applicant): Finding | Finding[] {
  const duties = station.kind === "esv" || station.kind === "vmes" ? DUTIES[station.kind] : undefined;
  const heading = { rule: duties?.zoneRule ?? BOTH_RULES, check: "tdrss-zone", station: station.id, band: BAND };
  const near = route?.nearest(SITES);
  const found = near
    ? {
        ...heading,
        value: round(near.distanceKm, 4),
        limit: RADIUS_KM,
        unit: "km",
        point: pointOf(near.from),
        place: near.nearest.name,
      }
    : heading;
  if (!duties) return notApplicable(found, "The TDRSS zones apply only to stations on vessels and vehicles.");
  if (!mayUseBand(station, BAND)) return notInBand(found, BAND);
  if (!route || !near) return unknown(found, missingForPosition(station));

  const where = `The ${route.track ? "track comes within" : "station is"} ${fixed(near.distanceKm)} km ${route.track ? "of" : "from"} the TDRSS site at ${near.nearest.name}`;
  const spans = route.spansInside(outsideCircles(SITES));
  if (spans.length === 0) {
    const blossomKm = route.nearest([BLOSSOM_POINT]).distanceKm;
    const note =
      blossomKm <= RADIUS_KM
        ? ` ${BLOSSOM_POINT_NOTE} It is ${fixed(blossomKm)} km away, so expect to coordinate today.`
        : "";
    return {
      ...found,
      status: "pass",
      message: `${where}, outside its ${RADIUS_KM} km zone.${note}`,
      caution: note ? true : undefined,
    };
  }
  const zone: Finding = {
    ...found,
    status: "coordinate",
    message: `${where}, inside its ${RADIUS_KM} km zone. ${duties.duty}`,
  };
  const limits = movingLimits({ rule: duties.powerRule, band: BAND, prefix: "tdrss", dbw: 16.3, dbwMhz: 12.5 });
  return [
    route.withStretches(unlessInBand(found, station, BAND) ?? zone, spans),
    ...limits.map((limit) => route.worst((site) => judgeHorizonPower(site, limit), { spans })),
  ];
}

export const tdrss: Rule = {
  findings: eachApplicant(judge),
  zones: (): Zone[] => [
    ...SITES.map((center) => ({
      zone: "tdrss",
      title: `TDRSS ${center.name}`,
      rule: BOTH_RULES,
      description: `Vessels and vehicles must coordinate ${showBand(BAND)} within ${RADIUS_KM} km.`,
      center,
      radiusKm: RADIUS_KM,
    })),
    {
      zone: "blossom-point",
      title: "TDRSS Blossom Point (later rules only)",
      rule: "25.228(j)",
      description: BLOSSOM_POINT_NOTE,
      center: BLOSSOM_POINT,
      radiusKm: RADIUS_KM,
    },
  ],
};
