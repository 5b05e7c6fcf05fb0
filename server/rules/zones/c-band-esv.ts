// Vessels in 5925-6425 MHz: the power limits, and the coordination near shore.
import type { Place } from "../../geo/geodesy.js";
import { Area } from "../../geo/polygons/areas.js";
import { missingForPosition } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { needInWords } from "../../study/needs.js";
import type { Finding } from "../../study/types.js";
import { perContext, type Applicant, type RuleContext } from "../context.js";
import { notApplicable, pointOf, unknown, unlessInBand } from "../findings.js";
import { judgeHorizonPower, movingLimits } from "../limits/horizon-power.js";
import type { Route } from "../route.js";
import { eachApplicant, type Rule } from "../rule.js";
import { withLaterText } from "./sites.js";

const BAND: Band = [5925, 6425];
const SHORE_ZONE_M = 200_000;
/** The baseline closes bays and takes in small islands, so it can lie this far beyond the mapped shore. */
const BASELINE_DOUBT_M = 120_000;

interface Paragraphs {
  power: string;
  shore: string;
}

const landOf = perContext(({ areas }) => new Area(areas.all.flatMap(({ polygons }) => polygons)));

const isInGulf = ({ latDeg, lonDeg }: Place): boolean => latDeg > 23 && latDeg < 31 && lonDeg > -98 && lonDeg < -82;

function judgeShore(route: Route, context: RuleContext, rule: string): Finding {
  const heading = {
    rule,
    check: "esv-coordination",
    station: route.start.id,
    band: BAND,
    point: pointOf(route.start),
  };
  const land = landOf(context);
  const within = (reachM: number) =>
    route.spansInside((place) => (land.contains(place) ? 0 : land.boundaryDistanceM(place, Infinity)) - reachM);
  const spans = within(SHORE_ZONE_M);
  if (spans.length > 0) {
    const message = "The vessel is within 200 km of the US shore, where coordination is required.";
    const todo =
      "Coordinate with the fixed service operators first, and stop transmitting automatically outside the agreed terms.";
    return route.withStretches({ ...heading, status: "coordinate", message, todo }, spans);
  }
  // The Gulf has fixed service stations on platforms.
  if (within(SHORE_ZONE_M + BASELINE_DOUBT_M).length > 0 || (route.track?.waypoints ?? [route.start]).some(isInGulf)) {
    const message =
      "The vessel is over 200 km from the mapped shore, but the rule measures from the baseline and from licensed offshore stations, which are not mapped.";
    return {
      ...heading,
      status: "unknown",
      message,
      todo: "Ask a frequency coordinator whether either is within 200 km.",
      needs: [needInWords("the US baseline and the offshore fixed service stations")],
    };
  }
  const message = "The vessel is well over 200 km from the US shore.";
  const todo =
    "Coordinate all the same within 200 km of a US-licensed offshore station. Sidelobe holds no list of those.";
  return { ...notApplicable(heading, message), todo, caution: true };
}

function judge({ station, route }: Applicant, context: RuleContext, { power, shore }: Paragraphs): Finding | Finding[] {
  const heading = { rule: power, check: "esv-eirp", station: station.id, band: BAND };
  if (station.kind !== "esv") return notApplicable(heading, "These limits apply only to stations on vessels.");
  const outOfBand = unlessInBand(heading, station, BAND);
  if (outOfBand || !route) return outOfBand ?? unknown(heading, missingForPosition(station));
  const limits = movingLimits({ rule: heading.rule, band: BAND, prefix: "esv", dbw: 20.8, dbwMhz: 17 });
  return [
    ...limits.map((limit) => route.worst((site) => judgeHorizonPower(site, limit))),
    judgeShore(route, context, shore),
  ];
}

const cBandEsvRule = (paragraphs: Paragraphs): Rule => ({
  checks: {
    "esv-eirp": { title: "Vessel EIRP" },
    "esv-eirp-density": { title: "Vessel EIRP density" },
    "esv-coordination": { title: "Vessel near shore" },
  },
  readings: {
    "esv-coordination": withLaterText(
      "The baseline and the offshore stations are not mapped, so the result is unknown out to 320 km and in the Gulf of Mexico.",
    ),
  },
  views: async () => (await import("../drawing/station-plots.js")).horizonPowerViews(),
  findings: eachApplicant((applicant, context) => judge(applicant, context, paragraphs)),
});

export const cBandEsv = cBandEsvRule({ power: "25.204(h)", shore: "25.221(a)(12)" });
export const cBandEsv2024 = cBandEsvRule({ power: "25.228(h)(7)", shore: "25.228(h)(5)" });
