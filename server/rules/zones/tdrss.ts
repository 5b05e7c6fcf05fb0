// Vessels and vehicles near a site of NASA's Tracking and Data Relay Satellite System (TDRSS).
// In 2010 the zones are in 25.222(c) and 25.226(c), and the limits in 25.204(i) and (j). In 2024 all are in 25.228(j).
import { mayUseBand, missingForPosition } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { fixed, round } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import type { Applicant } from "../context.js";
import { notApplicable, notInBand, pointOf, showBand, unknown, unlessInBand } from "../findings.js";
import { judgeHorizonPower, movingLimits } from "../limits/horizon-power.js";
import { eachApplicant, type Rule, type Zone } from "../rule.js";
import { LATER_TEXT, outsideCircles, PLACES, siteOf } from "./sites.js";

const BAND: Band = [14_000, 14_200];
const RADIUS_KM = 125;
const zoneOf = (row: (typeof PLACES.tdrss)[number]) => siteOf({ ...row, radiusKm: RADIUS_KM });
const SITES = PLACES.tdrss.map(zoneOf);
const BLOSSOM_POINT = zoneOf(PLACES.blossomPoint);
const BLOSSOM_POINT_NOTE =
  "The 2010 rules do not list the TDRSS site at Blossom Point, MD, but later ones do (25.228(j)).";

interface Text {
  /** The paragraphs for both kinds of station. */
  rule: string;
  sites: typeof SITES;
  duties: Record<"esv" | "vmes", { zoneRule: string; powerRule: string; duty: string }>;
}

const TEXT_2010: Text = {
  rule: "25.222(c), 25.226(c)",
  sites: SITES,
  duties: {
    esv: { zoneRule: "25.222(c)", powerRule: "25.204(i)", duty: "Coordinate through NTIA's IRAC before operating." },
    vmes: {
      zoneRule: "25.226(c)",
      powerRule: "25.204(j)",
      duty: "Coordinate with NASA through NTIA's IRAC, then notify the FCC and wait 30 days from its public notice.",
    },
  },
};

const DUTIES_2024 = {
  zoneRule: "25.228(j)(1)",
  powerRule: "25.228(j)(2)",
  duty: "Coordinate with NASA through NTIA's IRAC, then notify the FCC's Space Bureau and wait 30 days from its public notice.",
};
const TEXT_2024: Text = {
  rule: DUTIES_2024.zoneRule,
  sites: [...SITES, BLOSSOM_POINT],
  duties: { esv: DUTIES_2024, vmes: DUTIES_2024 },
};

function judge({ station, route }: Applicant, text: Text): Finding | Finding[] {
  const duties = station.kind === "esv" || station.kind === "vmes" ? text.duties[station.kind] : undefined;
  const heading = { rule: duties?.zoneRule ?? text.rule, check: "tdrss-zone", station: station.id, band: BAND };
  const near = route?.nearest(text.sites);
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
  const spans = route.spansInside(outsideCircles(text.sites));
  if (spans.length === 0) {
    const blossomKm = route.nearest([BLOSSOM_POINT]).distanceKm;
    const note =
      !text.sites.includes(BLOSSOM_POINT) && blossomKm <= RADIUS_KM
        ? ` ${BLOSSOM_POINT_NOTE} It is ${fixed(blossomKm)} km away.`
        : "";
    return {
      ...found,
      status: "pass",
      message: `${where}, outside its ${RADIUS_KM} km zone.${note}`,
      todo: note ? "Expect to coordinate with NASA for a filing made today." : undefined,
      caution: note ? true : undefined,
    };
  }
  const zone: Finding = {
    ...found,
    status: "coordinate",
    message: `${where}, inside its ${RADIUS_KM} km zone.`,
    todo: duties.duty,
  };
  const limits = movingLimits({ rule: duties.powerRule, band: BAND, prefix: "tdrss", dbw: 16.3, dbwMhz: 12.5 });
  return [
    route.withStretches(unlessInBand(found, station, BAND) ?? zone, spans),
    ...limits.map((limit) => route.worst((site) => judgeHorizonPower(site, limit), { spans })),
  ];
}

const LATER_ZONE: Zone = {
  zone: "blossom-point",
  color: "#a78bba",
  title: "TDRSS Blossom Point (later rules only)",
  rule: "25.228(j)",
  description: BLOSSOM_POINT_NOTE,
  center: BLOSSOM_POINT,
  radiusKm: RADIUS_KM,
};

const tdrssRule = (text: Text): Rule => ({
  checks: {
    "tdrss-zone": { title: "TDRSS zone" },
    "tdrss-eirp": { title: "TDRSS EIRP" },
    "tdrss-eirp-density": { title: "TDRSS EIRP density" },
  },
  readings: {
    "tdrss-zone": {
      "2010": LATER_TEXT,
      "2024": "“Within” is read as at or inside 125 km. Stations on aircraft are not modeled.",
    },
  },
  views: async () => ({
    ...(await import("../drawing/station-plots.js")).horizonPowerViews(),
    letters: (await import("./letters/tdrss.js")).tdrssRequest,
  }),
  findings: eachApplicant((applicant) => judge(applicant, text)),
  zoneNames: { tdrss: "TDRSS zone", [LATER_ZONE.zone]: "Blossom Point (later rules)" },
  zones: (): Zone[] => [
    ...text.sites.map((center) => ({
      zone: "tdrss",
      color: "#7e22ce",
      title: `TDRSS ${center.name}`,
      rule: text.rule,
      description: `Vessels and vehicles must coordinate ${showBand(BAND)} within ${RADIUS_KM} km.`,
      center,
      radiusKm: RADIUS_KM,
    })),
    ...(text.sites.includes(BLOSSOM_POINT) ? [] : [LATER_ZONE]),
  ],
});

export const tdrss = tdrssRule(TEXT_2010);
export const tdrss2024 = tdrssRule(TEXT_2024);
