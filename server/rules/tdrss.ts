// Vessels and vehicles near a site of NASA's Tracking and Data Relay Satellite System (TDRSS).
// The zones are in 25.222(c) and 25.226(c), and the power limits in 25.204(i) and (j).
import { mayUseBand, missingForBand, missingForPosition, usesBand } from "../radio/inputs.js";
import type { Band } from "../radio/spectrum.js";
import type { Finding } from "../study/report.js";
import { fixed, round } from "../study/text.js";
import { notApplicable, pointOf, showBand, unknown } from "./findings.js";
import { judgeHorizonCap, type HorizonCap } from "./horizon-power.js";
import { isWithin, nearestSite, PLACES, siteOf } from "./places.js";
import type { Applicant, Rule, Zone } from "./rule.js";

const BAND: Band = [14_000, 14_200];
const RADIUS_KM = 125;
const SITES = PLACES.tdrss.map(siteOf);
const BLOSSOM_POINT = siteOf(PLACES.blossomPoint);
const BLOSSOM_POINT_NOTE =
  "The 2010 rules do not list the TDRSS site at Blossom Point, MD, but later ones do (25.228(j)).";

const CAPS: HorizonCap[] = [
  { check: "tdrss-eirp", limitDbw: 16.3 },
  { check: "tdrss-eirp-density", limitDbw: 12.5, perMhz: 1 },
];

const BOTH_RULES = "25.222(c), 25.226(c)";
const DUTIES = {
  esv: { zoneRule: "25.222(c)", powerRule: "25.204(i)", duty: "Coordinate through NTIA's IRAC before operating." },
  vmes: {
    zoneRule: "25.226(c)",
    powerRule: "25.204(j)",
    duty: "Coordinate with NASA through NTIA's IRAC, then notify the FCC and wait 30 days from its public notice.",
  },
};

function judge({ station, site }: Applicant): Finding[] {
  const duties = station.kind === "esv" || station.kind === "vmes" ? DUTIES[station.kind] : undefined;
  const heading = { rule: duties?.zoneRule ?? BOTH_RULES, check: "tdrss-zone", station: station.id, band: BAND };
  const near = site && nearestSite(site, SITES);
  const found = near
    ? {
        ...heading,
        value: round(near.distanceKm, 4),
        limit: RADIUS_KM,
        unit: "km",
        point: pointOf(site),
        place: near.nearest.name,
      }
    : heading;
  if (!duties) return [notApplicable(found, "The TDRSS zones apply only to stations on vessels and vehicles.")];
  if (!mayUseBand(station, BAND)) return [notApplicable(found, `The station does not transmit in ${showBand(BAND)}.`)];
  if (!near) return [unknown(found, missingForPosition(station))];

  const where = `The station is ${fixed(near.distanceKm)} km from the TDRSS site at ${near.nearest.name}`;
  if (!isWithin(near.distanceKm, RADIUS_KM)) {
    const blossomKm = nearestSite(site, [BLOSSOM_POINT]).distanceKm;
    const note = isWithin(blossomKm, RADIUS_KM)
      ? ` ${BLOSSOM_POINT_NOTE} It is ${fixed(blossomKm)} km away, so expect to coordinate today.`
      : "";
    return [
      {
        ...found,
        status: "pass",
        message: `${where}, outside its ${RADIUS_KM} km zone.${note}`,
        caution: note ? true : undefined,
      },
    ];
  }
  const zone: Finding = usesBand(station, BAND)
    ? { ...found, status: "coordinate", message: `${where}, inside its ${RADIUS_KM} km zone. ${duties.duty}` }
    : unknown(found, missingForBand(station, BAND));
  return [zone, ...CAPS.map((cap) => judgeHorizonCap(site, duties.powerRule, BAND, cap))];
}

export const tdrss: Rule = {
  findings: ({ applicants }) => applicants.flatMap(judge),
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
